using ShelterPlan.Files;
using ShelterPlan.Files.Schema;
using ShelterPlan.Web;
using ShelterPlan.Web.Editing;

namespace ShelterPlan.Tests.Web;

public class TableMergeTests
{
    private const string Opened = "A,bed,1 B,bed,2 C,bed,3";

    /// <summary>Rows are set apart by spaces.</summary>
    private static TypedTable Offers(string rows) =>
        new(
            "offers",
            ["organization", "service", "capacity"],
            [.. rows.Split(' ').Select(row => row.Split(',').ToList())]
        );

    private static TableMerge Merge(TypedTable theirs, TypedTable mine, List<int> oldRows) =>
        new(Offers(Opened), theirs, new TableEdit(1, mine.Header, mine.Rows) { OldRows = oldRows });

    [Theory]
    [InlineData("C,bed,3 A,bed,9 B,bed,2", "A,bed,1 B,bed,8 C,bed,3", "0 1 2", "A,bed,9 B,bed,8 C,bed,3", 0)]
    [InlineData(
        "A,bed,1 B,bed,2 C,bed,3 D,bed,4",
        "A,bed,1 C,bed,3 E,bed,5",
        "0 2 -1",
        "A,bed,1 C,bed,3 E,bed,5 D,bed,4",
        0
    )]
    [InlineData("Z,bed,1 B,bed,2 C,bed,3", "A,bed,7 B,bed,2 C,bed,3", "0 1 2", "Z,bed,7 B,bed,2 C,bed,3", 0)]
    [InlineData("A,bed,9 B,bed,2 C,bed,3", "C,bed,4 B,bed,2 A,bed,1", "-1 -1 -1", "C,bed,4 B,bed,2 A,bed,9", 0)]
    [InlineData("A,bed,9 B,bed,2 C,bed,3", "A,bed,9 B,bed,2 C,bed,3", "0 1 2", "A,bed,9 B,bed,2 C,bed,3", 0)]
    [InlineData("A,bed,1 C,bed,3", "A,bed,1 B,bed,8 C,bed,3", "0 1 2", "A,bed,1 B,bed,8 C,bed,3", 1)]
    [InlineData("A,bed,1 B,bed,8 C,bed,3", "A,bed,1 C,bed,3", "0 2", "A,bed,1 C,bed,3", 1)]
    [InlineData(Opened + " D,bed,4", Opened + " D,bed,5", "0 1 2 -1", Opened + " D,bed,5", 1)]
    public void Each_side_keeps_what_only_it_changed_and_the_rest_is_a_clash(
        string theirs,
        string mine,
        string was,
        string merged,
        int clashes
    )
    {
        var merge = Merge(Offers(theirs), Offers(mine), [.. was.Split(' ').Select(int.Parse)]);

        Assert.Equal(merged, string.Join(' ', merge.Edit.Rows.Select(row => string.Join(',', row))));
        Assert.Equal(clashes, merge.Clashes.Count);
    }

    [Fact]
    public void A_column_that_one_side_added_is_kept_and_one_that_it_renamed_is_a_conflict()
    {
        var wider = Offers("A,bed,1,60 B,bed,2, C,bed,3,") with
        {
            Header = ["organization", "service", "capacity", "extra_cost"],
        };
        var renamed = Offers(Opened) with { Header = ["organization", "service", "in_use"] };

        Assert.Equal(["A", "bed", "5", "60"], Merge(wider, Offers("A,bed,5 B,bed,2 C,bed,3"), [0, 1, 2]).Edit.Rows[0]);
        Assert.Equal(409, Assert.Throws<RequestException>(() => Merge(renamed, Offers(Opened), [0, 1, 2])).Status);
    }

    [Fact]
    public void Every_table_has_a_key_of_its_own_columns() => Assert.All(CaseSchema.All, table =>
        {
            Assert.NotEmpty(TableKeys.Of(table.Name));
            Assert.Empty(TableKeys.Of(table.Name).Except(table.Header.Select(column => column.Name)));
        });
}

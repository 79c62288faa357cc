using ShelterPlan.Files;
using ShelterPlan.Web;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Tests.Web;

public class AcceptedGridTests
{
    [Theory]
    [InlineData("Harbor House", "17 18 19 20 21", "16-21")]
    [InlineData("Harbor House", "17 19 20", "16-17;19-20")]
    [InlineData("Elm Street", "18 19 20 21 22 23 unknown", "0-16;18+;unknown")]
    public void A_tick_changes_its_own_group_and_no_age_that_the_grid_does_not_show(
        string shelter,
        string ticked,
        string rule
    )
    {
        // Only the youth's ages, 17 to 23, have a tick. Harbor House accepts 16 to 20, and Elm Street all.
        var tables = Examples.Raw("two-shelters").Select(raw => TypedTables.Cells(raw, new()));
        var grid = new AcceptedGrid(new SavedCase(new(1, "", 1, default), [], [.. tables]));

        var rules = grid.Apply(new(1, [new(shelter, "age", [.. ticked.Split(' ')])]));

        Assert.Equal([shelter, "age", rule], rules.Rows[^1]);
    }

    [Theory]
    [InlineData("16-17 18-20 21+", "18-20 21+ unknown", "0-15;18+;unknown")]
    [InlineData("16-17 18-20 21+", "16-17", "0-17")]
    [InlineData("17.5 19.2", "19.2 unknown", "0-16;18+;unknown")]
    [InlineData("17 16-20", "16-20", null)]
    public void A_band_is_refused_as_a_whole_or_the_save_says_why_not(string ages, string ticked, string rule)
    {
        var town = ages.Split(' ')
            .Aggregate(Sketch.Days(3).Shelter("A", 1), (so, age) => so.Stay($"y{age}", 1, 1, 1, age));
        var grid = new AcceptedGrid(new SavedCase(new(1, "", 1, default), [], TypedTables.Of(town)));
        GridEdit edit = new(1, [new("A", "age", [.. ticked.Split(' ')])]);

        if (rule is null)
        {
            Assert.Contains("overlaps", Assert.Throws<RequestException>(() => grid.Apply(edit)).Message);
        }
        else
        {
            Assert.Equal(["A", "age", rule], grid.Apply(edit).Rows[^1]);
        }
    }
}

using System.IO.Compression;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Tests.Files;

/// <summary>Bad input gets its file, cell, value and remedy, and no echo.</summary>
public sealed class ProblemTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("two-shelters", "offers", "Elm Street,bed", "Elm Stret,bed", "A4", "Did you mean \"Elm Street\"?")]
    [InlineData("two-shelters", "offers", "137.5,194", "137.5,", "H2", "needs an overflow price")]
    [InlineData("two-shelters", "offers", "137.5,194", ",194", "G2", "extra units need a price")]
    [InlineData("two-shelters", "offers", "137.5,194", "137.5,-194", "H2", "cannot be negative")]
    [InlineData("two-shelters", "offers", "137.5,194", "137.5,1,194", "I2", "more cells than the header")]
    [InlineData("two-shelters", "offers", "137.5,194", "#REF!,194", "G2", "formula in this cell failed")]
    [InlineData("two-shelters", "offers", "bed,20,", "bed,,", "C2", "needs a capacity")]
    [InlineData("two-shelters", "offers", "bed,20,", "bed,20.5,", "C2", "not a whole number")]
    [InlineData("two-shelters", "offers", "90%", "0.9", "D2", "percent sign")]
    [InlineData("two-shelters", "offers", "max_capacity", "max_capacty", "E1", "Did you mean \"max_capacity\"?")]
    [InlineData("two-shelters", "services", "1200", "", "C2", "The cell is empty")]
    [InlineData("two-shelters", "services", "periodic", "periodc", "B3", "Did you mean \"periodic\"?")]
    [InlineData("two-shelters", "eligibility", "16-20", "5-Jan", "C2", "Excel turned into a date")]
    [InlineData("two-shelters", "eligibility", "16-20", "46027", "C2", "Excel turned into a date")]
    [InlineData("two-shelters", "eligibility", "16-20", "\"17,18\"", "C2", "Use semicolons")]
    [InlineData("two-shelters", "eligibility", "parenting", "parentng", "B3", "Did you mean \"parenting\"?")]
    [InlineData("two-shelters", "needs", "001,bed", "1,bed", "A2", "Did you mean \"001\"?")]
    [InlineData("two-shelters", "needs", "001,bed,1,2,10,10", "001,bed,1,2,10,9", "F2", "visits are its nights")]
    [InlineData("two-shelters", "needs", "001,bed,1,2", "001,bed,3,2", "D2", "before earliest_start")]
    [InlineData("two-shelters", "needs", "001,bed,1,2", "001,bed,1,3/2/2027", "D2", "either way round")]
    [InlineData("two-shelters", "needs", "001,bed", "\"001,bed", null, "never closed")]
    [InlineData("two-shelters", "youth", "008,6,19,no", "008,6,19,no\nTotal,25,159,", "A10", "row of totals")]
    [InlineData("two-shelters", "needs", "bed,1,2,10,10\n001,", "\"bed,1,2,10,10\n001,\"", null, "never closed")]
    [InlineData("two-shelters", "settings", "horizon_days,14", "horizon_days,2000000", "B3", "from 1 to 11,000")]
    [InlineData("two-shelters", "settings", "currency", "curency", "A5", "Did you mean \"currency\"?")]
    [InlineData("legal-aid", "attributes", "north,45%", "north,35%", "C2", "add up to 90%")]
    [InlineData("legal-aid", "patterns", "60%", "50%", "B3", "intensities of advice add up to 90%")]
    [InlineData("legal-aid", "population", "380", "1999999", "B2", "the limits are")]
    [InlineData("legal-aid", "scenarios", "arrivals,,,,,1.2", "arrivals,,,,,-1", "A3", "cannot be negative")]
    [InlineData("legal-aid", "scenarios", "arrivals,,,,,1.2,", "arrivals,,,,,,20%", "H3", "not a share")]
    public void One_slip_is_one_error_at_its_cell(
        string example,
        string table,
        string old,
        string with,
        string cell,
        string words
    )
    {
        var folder = scratch.Copy(example);
        scratch.Replace($"case/{table}.csv", old, with);
        var read = CaseReader.Read(folder);
        var error = Assert.Single(read.Problems, p => !p.IsWarning && p.Table == table);
        Assert.Null(read.Case);
        Assert.Equal((Path.Join(folder, $"{table}.csv"), cell), (error.File, error.Cell));
        Assert.Contains(words, error.ToString());
    }

    [Fact]
    public void A_misspelt_offer_does_not_condemn_its_calendar()
    {
        var folder = scratch.Copy("two-shelters");
        scratch.Replace("case/offers.csv", "Elm Street,bed", "Elm Stret,bed");
        Assert.Single(CaseReader.Read(folder).Problems);
    }

    [Fact]
    public void All_problems_come_at_once()
    {
        var folder = scratch.Copy("two-shelters");
        scratch.Replace("case/offers.csv", "137.5", "lots");
        scratch.Replace("case/needs.csv", "003,bed,2,3,9,9", "003,bedd,2,3,9,x");
        scratch.Replace("case/youth.csv", "008,6", "008,soon");
        Assert.Equal(["lots", "soon", "x", "bedd"], CaseReader.Read(folder).Problems.Select(p => p.Value));
    }

    [Theory]
    [InlineData("eligibility", "eligibilty.csv", "Did you mean \"eligibility\"?")]
    [InlineData("calendar", "calendar 2027.csv", "Did you mean \"calendar\"?")]
    [InlineData("calendar", "calendar.xlsx", "Save it as calendar.csv")]
    [InlineData("youth", "readme.md", "The youth table is missing")]
    public void A_table_is_never_passed_over(string table, string renamed, string words)
    {
        var folder = scratch.Copy("two-shelters");
        File.Move(scratch[$"case/{table}.csv"], scratch[$"case/{renamed}"]);
        Assert.Contains(words, Assert.Single(CaseReader.Read(folder).Problems, p => !p.IsWarning).ToString());
    }

    [Theory]
    [InlineData("offers", "85.25", "", "counts as free")]
    [InlineData("offers", "visit_cost", "colour", "not read")]
    [InlineData("youth", "001,1,17", "001,1,17 years", "which is no number")]
    [InlineData("eligibility", "parenting,no", "parenting,no;yess", "No youth has this value")]
    [InlineData("youth", "001,1,17", "001,1,", "only because their age is unknown")]
    public void What_is_doubtful_gets_a_warning(string table, string old, string with, string words)
    {
        var folder = scratch.Copy("two-shelters");
        scratch.Replace($"case/{table}.csv", old, with);
        var read = CaseReader.Read(folder);
        Assert.NotNull(read.Case);
        Assert.Contains(read.Problems, p => p.Message.Contains(words));
    }

    [Theory]
    [InlineData("femal", true)]
    [InlineData("F", true)]
    [InlineData("male", false)]
    public void A_youths_value_that_just_misses_a_rule_gets_a_warning(string value, bool warned)
    {
        var town = Sketch
            .Days(1)
            .Shelter("A", beds: 1)
            .Accepts("A", "female")
            .Stay("a", earliest: 1, latest: 1, nights: 1, "female")
            .Stay("b", earliest: 1, latest: 1, nights: 1, value);

        var problems = Case.Check(town).Problems;

        Assert.Equal(warned, problems.Any(problem => problem.Remedy.Contains("spell it so")));
    }

    [Fact]
    public void A_file_of_no_bytes_does_not_lift_every_rule()
    {
        var folder = scratch.Copy("two-shelters");
        File.WriteAllText(scratch["case/eligibility.csv"], "");
        Assert.Contains("without even a header", Assert.Single(CaseReader.Read(folder).Problems).Message);
    }

    [Slow]
    [Fact]
    public void Random_damage_never_throws()
    {
        string[] junk =
        [
            "",
            "\"",
            ",",
            "\n",
            "-1",
            "1e400",
            "99999999999",
            "2147483647",
            "0",
            "%",
            "\0",
            "=",
            "unlimited",
            "2027-02-30",
            "9999-12-31",
            "١٢",
            ";",
            "50%",
        ];
        var random = new Random(1);
        var refused = 0;
        for (var trial = 0; trial < 900; trial++)
        {
            var example = Examples.All[trial % 3];
            var tables = Examples.Raw(example).Select(raw => TypedTables.Cells(raw, new())).ToList();
            var table = tables[random.Next(tables.Count)];
            var row = random.Next(8) == 0 ? table.Header : table.Rows[random.Next(table.Rows.Count)];
            row[random.Next(row.Count)] = junk[random.Next(junk.Length)];
            var read = TypedTables.Check(tables);
            refused += read.Case is null ? 1 : 0;
            Assert.Equal(read.Case is null, read.Problems.Any(p => !p.IsWarning));

            // Whatever is accepted can be planned. New York would take too long.
            if (read.Case is not null && example != "nyc")
            {
                var firstPlan = new Core.Planning.PlanOptions
                {
                    MostRounds = 0,
                    Method = Core.Planning.PlanMethod.Decomposition,
                };
                Assert.True(Core.Planning.Planner.Plan(read.Case, firstPlan).Cost >= 0);
            }
        }

        Assert.InRange(refused, 400, 899);
    }

    [Fact]
    public void Too_much_to_unpack_is_refused_unread()
    {
        ZipFile.CreateFromDirectory(scratch.Copy("two-shelters"), scratch["case.zip"]);
        Assert.Contains(
            "larger than the limit",
            Assert.Throws<CaseException>(() => TableSource.Open(scratch["case.zip"], mostBytes: 500)).Message
        );
    }

    [Fact]
    public void Too_much_work_is_refused()
    {
        var town = Sketch.Days(11_000).Service("class", Schedule.Periodic);
        for (var youth = 0; youth < 400; youth++)
        {
            town = town.Person($"{youth}")
                .Wants($"{youth}", "class", earliest: 1, latest: 5500, days: 5500, visits: 5500);
        }
        Assert.Contains("ways to place a visit", Assert.Single(Case.Check(town).Problems).Message);
    }
}

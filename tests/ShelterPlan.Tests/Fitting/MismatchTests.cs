using ShelterPlan.Benchmarks;
using ShelterPlan.Core.Cases;
using ShelterPlan.Runs;

namespace ShelterPlan.Tests.Fitting;

/// <summary>Records that a fit could match in their totals, and still get wrong.</summary>
public sealed class MismatchTests : IDisposable
{
    private static readonly InventedCity City = new("plain");
    private static readonly CityYear Records = City.Live(seed: 7, [0, 0]);

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>The header, and the rows whose cells pass. Both files have the shelter and then a date.</summary>
    private static string Only(string file, Func<string[], bool> keeps) =>
        string.Join('\n', file.Trim().Split('\n').Where((row, number) => number == 0 || keeps(row.Split(','))));

    private static int Month(string[] cells) =>
        cells[2].StartsWith("2025", StringComparison.Ordinal)
            ? int.Parse(cells[2][5..7], CultureInfo.InvariantCulture)
            : 0;

    private StaysRun Import(string stays, string log, int bedsAtA = 14)
    {
        File.WriteAllText(scratch["stays.csv"], stays);
        File.WriteAllText(scratch["log.csv"], log);
        return StaysRun.Execute(
            scratch["stays.csv"],
            new()
            {
                From = new(2025, 1, 1),
                To = new(2025, 12, 31),
                Beds = [$"A House={bedsAtA}", "B House=10"],
                Refusals = scratch["log.csv"],
            }
        );
    }

    private static string Mismatch(StaysRun run) =>
        Assumption.Marks(run.Tables, AssumedFigure.Mismatch).SingleOrDefault()?.Text;

    [Theory]
    [InlineData(0, 6, "--from")]
    [InlineData(7, 12, "--to")]
    public void A_shelter_that_opened_or_closed_is_named(int firstShut, int lastShut, string remedy)
    {
        var stays = Only(Records.Stays, row => row[1] == "A House" || Month(row) < firstShut || Month(row) > lastShut);

        var run = Import(stays, Records.Refusals);

        Assert.Contains("does not reproduce the records", run.Answer[0]);
        Assert.Contains("B House had room and admitted nobody", run.Doubts);
        Assert.Contains(remedy, Mismatch(run));
    }

    [Fact]
    public void A_shelter_that_grew_is_named()
    {
        // From July, A House has the stays of the same youth in a city where it has six more beds.
        var larger = Only(City.Live(seed: 7, [6, 0]).Stays, row => Month(row) >= 7);
        var stays = Only(Records.Stays, row => Month(row) < 7) + larger[larger.IndexOf('\n')..];

        var text = Mismatch(Import(stays, Only(Records.Refusals, row => Month(row) < 7), bedsAtA: 20));

        Assert.Contains("A House never held more than 14 youth from Jan 1, 2025", text);
    }

    [Theory]
    [InlineData("Age", "19", "16", "have an age that no youth who stayed has")]
    [InlineData("Gender", "Female", "Male", "have a value under \"Gender\" that no youth who stayed has")]
    [InlineData("Gender", "F", "M", null)]
    [InlineData("Age", "19", "21", null)]
    public void Refused_youth_who_are_unlike_all_who_stayed_are_no_lack_of_these_beds(
        string heading,
        string usual,
        string other,
        string words
    )
    {
        string With(string file, Func<int, string> valueOf) =>
            string.Join('\n', file.Trim().Split('\n').Select((row, i) => $"{row},{(i == 0 ? heading : valueOf(i))}"));

        var stays = With(Records.Stays, row => heading == "Age" ? $"{18 + (row % 7)}" : "Female");
        var log = With(Records.Refusals, row => row % 3 == 0 ? other : usual);

        var text = Mismatch(Import(stays, log));

        Assert.Equal(words is null, text is null);
        Assert.Contains(words ?? "", text ?? "");
    }

    [Fact]
    public void A_log_with_months_missing_from_its_middle_gives_only_a_floor()
    {
        var run = Import(Records.Stays, Only(Records.Refusals, row => Month(row) is < 4 or > 8));

        Assert.True(Assumption.IsFloor(run.Tables));
        Assert.Contains(run.Warnings, warning => warning.Message.Contains("has no row from 2025-0"));
        Assert.False(Assumption.IsFloor(Import(Records.Stays, Records.Refusals).Tables));
    }

    // Most refusals are of men, while B House has a bed for a woman. That says nothing of whether women are sent on.
    [Theory]
    [InlineData(true, 1)]
    [InlineData(true, 2)]
    [InlineData(false, 1)]
    [InlineData(false, 2)]
    public void Sending_on_is_told_from_the_refusals_of_those_who_had_a_choice(bool isSentOn, int seed)
    {
        var random = new Random(seed);
        string[] names = ["A House", "B House"];
        int[][] ready = [new int[14], new int[10]];
        List<string> stays = ["Client ID,Shelter,Intake date,Exit date,Gender"];
        List<string> log = ["Client ID,Shelter,Date"];
        static string Date(int day) => $"{new DateOnly(2025, 1, 1).AddDays(day - 200):O}";
        for (var time = 0.0; (time -= Math.Log(1 - random.NextDouble())) < 565; )
        {
            var day = (int)time;
            var isWoman = random.NextDouble() < 0.45;
            var door = isWoman && random.NextDouble() < 0.7 ? 1 : 0;
            var shelter = isWoman && isSentOn && ready[door].Min() > day ? 1 - door : door;
            var bed = Array.FindIndex(ready[shelter], from => from <= day);
            if (bed < 0)
            {
                log.Add($"L{log.Count},{names[door]},{Date(day)}");
                continue;
            }

            var exit = ready[shelter][bed] = day + random.Next(1, 52);
            stays.Add($"C{stays.Count},{names[shelter]},{Date(day)},{Date(exit)},{(isWoman ? "Female" : "Male")}");
        }

        var run = Import(string.Join('\n', stays), string.Join('\n', log));

        Assert.Equal(isSentOn ? 1 : 0, run.Tables.Population.SentOn, 0.3);
    }

    [Fact]
    public void A_peak_that_the_beds_could_not_hold_is_no_sign_of_change()
    {
        // For two years, each of 24 beds is filled again on the day that it is left, after 10 to 33 nights.
        var start = new DateOnly(2024, 1, 1);
        var rows =
            from bed in Enumerable.Range(0, 24)
            from stay in Enumerable.Range(-1, 75)
            let entry = start.AddDays((stay * (10 + bed)) + (bed % 7))
            where entry.Year < 2026
            select $"C{bed}-{stay},A House,{entry:O},{entry.AddDays(10 + bed):O}";
        File.WriteAllLines(scratch["stays.csv"], rows.Prepend("Client ID,Shelter,Intake date,Exit date"));

        var run = StaysRun.Execute(scratch["stays.csv"], new() { From = start, To = new(2025, 12, 31) });

        Assert.Contains(run.Answer, text => text.Contains("since it does not know of full beds"));
        Assert.DoesNotContain(run.Answer, text => text.Contains("something changed"));
    }

    [Fact]
    public void A_log_that_one_shelter_did_not_keep_is_named_as_the_cause()
    {
        var records = (City with { AtFirstDoor = 0.45, SentOn = 0 }).Live(seed: 7, [0, 0]);

        var text = Mismatch(Import(records.Stays, Only(records.Refusals, row => row[1] == "A House")));

        Assert.Contains("The log has no row for B House", text);
    }
}

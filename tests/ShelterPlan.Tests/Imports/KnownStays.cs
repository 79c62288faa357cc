using ShelterPlan.Runs;

namespace ShelterPlan.Tests.Imports;

internal sealed record KnownStay(string Who, string Shelter, DateOnly In, int Nights)
{
    public DateOnly Out => In.AddDays(Nights);

    public override string ToString() => $"{Who},{Shelter},{In:O},{Out:O}";
}

/// <summary>Seeded stays at two shelters, for a test to write down as it likes and then find again.</summary>
internal sealed class KnownStays
{
    public const string Headings = "Client ID,Site,In,Out";

    public KnownStays(int seed = 1, int count = 70, int days = 220, int longest = 60)
    {
        Random = new Random(seed);
        var first = new DateOnly(2024, 1, 10);
        All =
        [
            .. Enumerable
                .Range(1000, count)
                .Select(who => new KnownStay(
                    $"C{who}",
                    who % 2 == 0 ? "Birch House" : "Oak Landing",
                    first.AddDays(Random.Next(days)),
                    Random.Next(1, longest + 1)
                ))
                .OrderBy(stay => stay.In),
        ];
    }

    public Random Random { get; }

    public List<KnownStay> All { get; set; }

    public string Text(string headings, Func<KnownStay, FormattableString> rows) =>
        string.Join('\n', [headings, .. All.Select(stay => FormattableString.Invariant(rows(stay)))]);

    /// <summary>
    /// Every night on its own date, each stay once, and each shelter's fullest night, by brute force.
    /// </summary>
    public void AreIn(ImportRun run)
    {
        static Dictionary<DateOnly, int> Nightly(IEnumerable<KnownStay> stays) =>
            stays
                .SelectMany(stay => Enumerable.Range(0, stay.Nights).Select(stay.In.AddDays))
                .CountBy(night => night)
                .ToDictionary();

        var found = run.Tables.Needs.Select(need => new KnownStay(
            "",
            "",
            run.Tables.DateOf(need.EarliestStart).Value,
            need.DurationDays
        ));
        Assert.Equal(Nightly(All), Nightly(found));
        Assert.Equal(All.Count, run.Tables.Youth.Length);
        Assert.Equal(
            All.GroupBy(stay => stay.Shelter).Select(own => Nightly(own).Values.Max()).Order(),
            run.Tables.Offers.Select(offer => offer.Capacity.Value).Order()
        );
    }
}

using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Plans;

/// <summary>
/// A plan with no single youth in it: what reports draw, and what a study keeps of each run. It can be the mean of
/// several.
/// </summary>
internal sealed record Digest(
    List<ShelterDigest> Shelters,
    List<ServiceDigest> Services,
    List<HoursDigest> Hours,
    List<GroupOutcome> Groups,
    Sources[] DailyBeds
)
{
    public static Digest Of(Findings findings)
    {
        var planned = findings.Case;
        var others = Enumerable.Range(0, planned.Needs.Length).Where(need => !planned.ServiceOf(need).IsBed).ToList();
        var shelters = findings
            .Offers.Where(offer => offer.Service.IsBed && offer.Organization.IsShelter)
            .GroupBy(offer => offer.Supply.Organization)
            .OrderBy(beds => beds.Key)
            .Select(beds => ShelterDigest.Of([.. beds]));
        var services = others
            .GroupBy(need => planned.ServiceOf(need).Kind, Names.Comparer)
            .OrderBy(needs => needs.Min(need => planned.Needs[need].Service))
            .Select(needs => ServiceDigest.Of(findings, needs.Key, needs));
        var hours = others
            .GroupBy(need => (Host: findings.HostOf(planned.Needs[need].Youth), planned.ServiceOf(need).Kind))
            .OrderBy(needs => needs.Key.Host)
            .Select(needs => HoursDigest.Of(findings, needs.Key.Host, needs.Key.Kind, needs));
        var nights = findings.DailyBeds.Skip(1).Select(night => (Sources)night);
        return new Digest(
            [.. shelters],
            [.. services],
            [.. hours],
            GroupOutcomes.Of(planned, findings.Result),
            [.. nights]
        );
    }

    public static Digest Mean(IReadOnlyList<Digest> runs)
    {
        var weight = 1.0 / runs.Count;
        var shelters = runs.SelectMany(run => run.Shelters).GroupBy(shelter => shelter.Name);
        var services = runs.SelectMany(run => run.Services).GroupBy(service => service.Category);
        var hours = runs.SelectMany(run => run.Hours).GroupBy(row => (row.Shelter, row.Category));
        return new Digest(
            [.. shelters.Select(same => ShelterDigest.Sum(same, weight))],
            [.. services.Select(same => ServiceDigest.Sum(same, weight))],
            [.. hours.Select(same => HoursDigest.Sum(same, weight))],
            GroupOutcome.Mean(runs.SelectMany(run => run.Groups), runs.Count),
            [.. runs[0].DailyBeds.Select((_, day) => Sources.Sum(runs.Select(run => run.DailyBeds[day]), weight))]
        );
    }

    public ShelterDigest Shelter(string name) => Shelters.First(shelter => shelter.Name == name);
}

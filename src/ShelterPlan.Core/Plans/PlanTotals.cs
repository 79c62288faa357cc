using System.Text.Json.Serialization;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Plans;

/// <summary>
/// A plan with no single youth in it: what reports draw, and what a study keeps of each run. It can be the mean of
/// several.
/// </summary>
internal sealed record PlanTotals(
    List<ShelterTotals> Shelters,
    List<ServiceTotals> Services,
    List<HoursTotals> Hours,
    List<GroupOutcome> Groups,
    MeanBySource[] DailyBeds
)
{
    /// <summary>Empty unless the case counts types of bed apart.</summary>
    [JsonPropertyName("Kinds")] // An unfinished study has saved its runs under this name.
    public List<BedTypeTotals> BedTypes { get; init; } = [];

    /// <summary>Empty unless the case has roles.</summary>
    public List<StaffTotals> Staff { get; init; } = [];

    /// <summary>Null unless the case has pathways.</summary>
    public Flows? Flows { get; init; }

    /// <summary>Null unless it was asked for.</summary>
    public Shortage? Shortage { get; init; }

    public static PlanTotals Of(PlanUsage usage)
    {
        var planned = usage.Case;
        var others = Enumerable.Range(0, planned.Needs.Length).Where(need => !planned.ServiceOf(need).IsBed).ToList();

        var services = others
            .GroupBy(need => planned.ServiceOf(need).CategoryOrName, Names.Comparer)
            .OrderBy(needs => needs.Min(need => planned.Needs[need].Service))
            .Select(needs => ServiceTotals.Of(usage, needs.Key, needs));
        var hours = others
            .GroupBy(need => new HostAndCategory(
                usage.HostOf(planned.Needs[need].Youth),
                planned.ServiceOf(need).CategoryOrName
            ))
            .OrderBy(needs => needs.Key.Host)
            .Select(needs => HoursTotals.Of(usage, needs.Key.Host, needs.Key.Category, needs));
        var nights = usage.DailyBeds.Skip(1).Select(night => (MeanBySource)night);
        return new PlanTotals(
            ShelterTotals.AllOf(usage),
            [.. services],
            [.. hours],
            GroupOutcomes.Of(planned, usage.Result),
            [.. nights]
        )
        {
            BedTypes = BedTypeTotals.AllOf(planned, usage.Result, usage.NightsIn),
            Staff = StaffCounter.Count(usage),
            Flows = planned.HasPathways ? Flows.Of(planned, usage.Result) : null,
        };
    }

    public static PlanTotals Mean(IReadOnlyList<PlanTotals> runs)
    {
        var weight = 1.0 / runs.Count;
        var shelters = runs.SelectMany(run => run.Shelters).GroupBy(shelter => shelter.Name);
        var services = runs.SelectMany(run => run.Services).GroupBy(service => service.Category);
        var hours = runs.SelectMany(run => run.Hours).GroupBy(row => (row.Shelter, row.Category));
        var staff = runs.SelectMany(run => run.Staff).GroupBy(row => (row.Role, row.Shelter));
        return new PlanTotals(
            [.. shelters.Select(same => ShelterTotals.Sum(same, weight))],
            [.. services.Select(same => ServiceTotals.Sum(same, weight))],
            [.. hours.Select(same => HoursTotals.Sum(same, weight))],
            GroupOutcome.Mean(runs.SelectMany(run => run.Groups), runs.Count),
            [.. runs[0].DailyBeds.Select((_, day) => MeanBySource.Sum(runs.Select(run => run.DailyBeds[day]), weight))]
        )
        {
            BedTypes = BedTypeTotals.Mean(runs.SelectMany(run => run.BedTypes)),
            Staff = [.. staff.Select(same => StaffTotals.Sum(same, weight))],
            Flows = runs[0].Flows is null ? null : Flows.Mean([.. runs.Select(run => run.Flows!)]),
            Shortage = runs.Any(run => run.Shortage is null)
                ? null
                : Shortage.Mean([.. runs.Select(run => run.Shortage!)]),
        };
    }

    public ShelterTotals Shelter(string name) => Shelters.First(shelter => shelter.Name == name);

    private sealed record HostAndCategory(int Host, string Category);
}

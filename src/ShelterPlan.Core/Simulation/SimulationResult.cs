using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Studies;

namespace ShelterPlan.Core.Simulation;

/// <summary>What the replications of a simulation add up to.</summary>
internal sealed class SimulationResult
{
    private readonly Dictionary<(string, string), (GroupOutcome Sum, Tally[] PerYouth)> groups = [];

    public SimulationResult(Case source, SimulationOptions options, Replication first)
    {
        (Source, Options, First) = (source, options, first);
        Nights = [.. Enumerable.Range(0, source.Horizon).Select(_ => Tallies(4))];
        Shelters = [.. first.Shelters.Select(s => (s.Name, new Tally(), new Tally(), new Tally()))];
        Add(first);
    }

    /// <summary>What is followed for each group, as an amount for each of its youth, or for each of those who had a bed.</summary>
    public static (string Name, Func<GroupOutcome, double> Each)[] GroupMeasures { get; } =
    [
        ("wait_days", g => g.WaitDays / g.Youth),
        ("nights_without_bed", g => g.NightsWithoutBed / g.Youth),
        ("overflow_nights", g => g.OverflowNights / g.Youth),
        ("bed_nights_when_placed", g => g.PerPlaced(g.BedNights)),
        ("cost_when_placed", g => g.PerPlaced(g.PlacedCost)),
        ("cost", g => g.Cost / g.Youth),
    ];

    public Case Source { get; }

    public SimulationOptions Options { get; }

    /// <summary>The one replication that is kept whole.</summary>
    public Replication First { get; }

    public List<Dictionary<string, double>> Runs { get; } = [];

    /// <summary>The plans of the first replications.</summary>
    public List<Dictionary<string, double>> Foresight { get; } = [];

    /// <summary>By night from the first: existing, extra, overflow, and youth with no bed.</summary>
    public Tally[][] Nights { get; }

    public (string Name, Tally Occupancy, Tally ExtraNights, Tally OverflowNights)[] Shelters { get; }

    public bool WasInterrupted { get; set; }

    public int Count => Runs.Count;

    /// <summary>Whether every need was served as a plan would have to serve it, so that costs can be compared.</summary>
    public bool KeptTheRules => Runs.TrueForAll(r => r[Replication.TurnedAway] + r[Replication.Missed] == 0);

    /// <summary>Each group in the mean replication.</summary>
    public List<GroupOutcome> Groups => GroupOutcome.Mean(groups.Values.Select(g => g.Sum), Count);

    public static Dictionary<string, double> MeasuresOf(PlanResult plan)
    {
        var findings = plan.Findings;
        var waits = findings.BedNeeds.Select(findings.Wait).DefaultIfEmpty().ToList();
        return new()
        {
            [StudyRun.Cost] = plan.Cost,
            [StudyRun.LowerBound] = plan.LowerBound,
            [StudyRun.Gap] = plan.Gap,
            [StudyRun.PeakAdded] = findings.PeakAdded,
            [StudyRun.PeakOverflow] = plan.PeakBeds.Overflow,
            [StudyRun.OverflowNights] = plan.BedNights.Overflow,
            [Replication.WaitDays] = waits.Average(),
            [Replication.WithoutBed] = waits.Sum() + plan.BedNights.Unmet,
        };
    }

    public Interval Of(string measure) => Interval.Of(Runs.Select(r => r[measure])).FromZero();

    /// <summary>A group's amount for each youth, over the replications that drew any of it. Null for a group made by merging.</summary>
    public Interval? Of(GroupOutcome group, int measure) =>
        groups.TryGetValue((group.Attribute, group.Value), out var known)
            ? known.PerYouth[measure].Interval.FromZero()
            : null;

    /// <summary>On the draws that were planned too: lived, planned, and the first less the second.</summary>
    public (Interval Lived, Interval Planned, Interval Difference) Compare(string measure)
    {
        var (lived, planned) = (Runs.Take(Foresight.Count).Select(r => r[measure]), Foresight.Select(r => r[measure]));
        return (Interval.Of(lived).FromZero(), Interval.Of(planned).FromZero(), Interval.Paired(lived, planned));
    }

    public void Add(Replication run)
    {
        Runs.Add(run.Measures);
        foreach (var (tallies, night) in Nights.Zip(run.Nights.Skip(1)))
        {
            tallies[0].Add(night.Existing);
            tallies[1].Add(night.Extra);
            tallies[2].Add(night.Overflow);
            tallies[3].Add(night.Unmet);
        }

        foreach (var (tallies, shelter) in Shelters.Zip(run.Shelters))
        {
            tallies.Occupancy.Add(shelter.Filled / Math.Max(1, shelter.Free));
            tallies.ExtraNights.Add(shelter.Nights.Extra);
            tallies.OverflowNights.Add(shelter.Nights.Overflow);
        }

        foreach (var group in run.Groups)
        {
            var (sum, perYouth) = groups.TryGetValue((group.Attribute, group.Value), out var known)
                ? known
                : (new GroupOutcome(group.Attribute, group.Value), Tallies(GroupMeasures.Length));
            groups[(group.Attribute, group.Value)] = (
                GroupOutcome.Sum(group.Attribute, group.Value, [sum, group]),
                perYouth
            );
            foreach (var (tally, (_, each)) in perYouth.Zip(GroupMeasures))
            {
                tally.Add(each(group));
            }
        }
    }

    private static Tally[] Tallies(int count) => [.. Enumerable.Range(0, count).Select(_ => new Tally())];
}

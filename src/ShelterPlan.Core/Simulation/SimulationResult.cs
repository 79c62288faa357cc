using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Simulation;

/// <summary>
/// A measure on the draws that were both simulated and planned. <c>Difference</c> is the first less the second.
/// </summary>
internal sealed record SimulatedAndPlanned(Interval Simulated, Interval Planned, Interval Difference);

/// <summary>What the replications of a simulation add up to.</summary>
internal sealed class SimulationResult
{
    private readonly Dictionary<(string Attribute, string Value), GroupTallies> groups = [];

    private readonly List<Flows> flows = [];
    private readonly BedTypeTallies bedTypes = new();

    // Whether residents stayed on in beds that had closed, which a plan would pay for.
    private bool wasOverfull;

    public SimulationResult(Case source, SimulationSettings settings, SimulationModel model)
    {
        Source = source;
        Settings = settings;
        Model = model;
        Nights = [.. Enumerable.Range(1, source.Horizon).Select(day => new NightTallies(day))];
    }

    public Case Source { get; }
    public SimulationSettings Settings { get; }
    public SimulationModel Model { get; }

    /// <summary>
    /// The nights and visits of the first replication. Null if a large case was stopped before they were listed.
    /// </summary>
    public Plan? Visits { get; set; }

    /// <summary>By replication.</summary>
    public List<Requests> RequestsOfRuns { get; } = [];

    public List<Dictionary<Measure, double>> Runs { get; } = [];

    /// <summary>The plans of the first replications.</summary>
    public List<Dictionary<Measure, double>> Foresight { get; } = [];

    public NightTallies[] Nights { get; }

    public List<ShelterTallies> Shelters { get; } = [];
    public bool WasInterrupted { get; set; }

    /// <summary>Null unless the case starts empty, and has overflow.</summary>
    public EmptyStart? EmptyStart { get; set; }

    /// <summary>
    /// The same replications, each with its own level of demand. Means are for today's level, and ranges come from
    /// these. Null where the level does not move.
    /// </summary>
    public SimulationResult? WithLevels { get; set; }

    public int Count => Runs.Count;

    /// <summary>In the mean replication.</summary>
    public Requests Requests => RequestsOfRuns.Aggregate((a, b) => a + b).MeanOver(Count);

    /// <summary>The share turned away in a single period.</summary>
    public PredictionInterval TurnedAwayRange =>
        PredictionInterval.Of((WithLevels ?? this).RequestsOfRuns.Select(run => run.TurnedAwayShare));

    /// <summary>Whether the period's end cut stays and waits as it does a plan's.</summary>
    public bool CutsStays => Model.Demand.Planned is { CutsStays: true };

    /// <summary>
    /// Whether every need was served as a plan would have to serve it, so that costs can be compared.
    /// </summary>
    public bool KeptTheRules =>
        Runs.TrueForAll(r => r[Measure.YouthTurnedAway] + r[Measure.NeedsMissed] == 0) && HasThePlansStays;

    /// <summary>The mean flows. Null unless the case has pathways.</summary>
    public Flows? Flows => flows.Count == 0 ? null : Flows.Mean(flows);

    /// <summary>Each type of bed in the mean replication, where the case counts them apart.</summary>
    public List<BedTypeTotals> BedTypes => bedTypes.Mean;

    /// <summary>The youth who arrive and get no bed of a type, in the mean replication.</summary>
    public double TurnedAwayFrom(int service) => bedTypes.TurnedAway.GetValueOrDefault(service) / Count;

    /// <summary>Each group in the mean replication.</summary>
    public List<GroupOutcome> Groups =>
        GroupOutcome.Mean(groups.Values.Select(g => g.Sum).Where(sum => sum.Youth > 0), Count);

    private bool HasThePlansStays
    {
        get
        {
            if (!Settings.TurnAway)
            {
                return CutsStays;
            }

            var hasOtherWaits = Model.Demand.Patience.IsAssumed || StartWindows.DistortedNights(Source.Tables) > 0;
            var hasOtherWarmUp = Model.WarmUp?.Days != Source.Tables.Population?.WarmUpDays;
            var isPapers = PaperModel.LeftOut(Source.Tables).Count == 0;
            return isPapers && !Source.HasPathways && !hasOtherWaits && !hasOtherWarmUp && !wasOverfull;
        }
    }

    public static Dictionary<Measure, double> MeasuresOf(PlanResult plan)
    {
        var usage = plan.Usage;
        var waited = plan.Case.BedNeeds().Sum(need => (double)usage.Wait(need));
        var requests = plan.Case.BedNeeds().Count(need => PlannedStays.IsRequest(plan.Case, need));
        var measures = new Dictionary<Measure, double>
        {
            [Measure.Cost] = plan.Cost,
            [Measure.LowerBound] = plan.LowerBound,
            [Measure.Gap] = plan.Gap,
            [Measure.PeakAddedBeds] = usage.PeakAdded,
            [Measure.PeakOverflowBeds] = plan.PeakBeds.Overflow,
            [Measure.OverflowBedNights] = plan.BedNights.Overflow,
            [Measure.MeanWaitDays] = waited / Math.Max(1, requests),
            [Measure.NightsWithoutBed] = waited + plan.BedNights.Unmet,
        };
        MoneyAndWaits.Add(measures, plan.Case, usage.Result);
        return measures;
    }

    public Outcome Simulated => new(Runs, forRanges: WithLevels?.Runs);

    public Outcome Planned => new(Foresight);

    public Interval Of(Measure measure) => Simulated.Of(measure);

    /// <summary>One count of youth on each night.</summary>
    public Interval[] ByNight(Func<NightTallies, Tally> count) =>
        [
            .. Nights.Zip((WithLevels ?? this).Nights, (night, wider) =>
                count(night).Interval.WithRangeOf(count(wider).Interval).FromZero()
            ),
        ];

    /// <summary>
    /// A group's amount for each youth, over the replications that drew any of it. Null for a group made by merging.
    /// </summary>
    public Interval? Of(GroupOutcome group, GroupAmount amount) =>
        groups.GetValueOrDefault((group.Attribute, group.Value))?.Amounts[amount].Interval.FromZero();

    public SimulatedAndPlanned Compare(Measure measure)
    {
        var simulated = new Outcome(Runs[..Foresight.Count]);
        return new SimulatedAndPlanned(
            simulated.Of(measure),
            Planned.Of(measure),
            simulated.ChangeFrom(Planned, measure)
        );
    }

    public SimulatedAndPlanned CompareAppointments()
    {
        static double Spent(Dictionary<Measure, double> run) => run[Measure.Spending] - run[Measure.BedSpending];
        var simulated = Runs[..Foresight.Count].ConvertAll(Spent);
        var planned = Foresight.ConvertAll(Spent);
        return new SimulatedAndPlanned(
            Interval.Of(simulated),
            Interval.Of(planned),
            Interval.Paired(simulated, planned)
        );
    }

    public void Add(Replication run)
    {
        Runs.Add(run.Measures);
        bedTypes.Add(run);
        if (run.Flows is not null)
        {
            flows.Add(run.Flows);
        }

        RequestsOfRuns.Add(run.Requests);
        wasOverfull |= run.Shelters.Exists(one => one.Occupancy.Free > 0 && one.Nights.Existing > one.Occupancy.Filled);
        Visits = run.Visits ?? Visits;
        Shelters.AddRange(run.Shelters.Skip(Shelters.Count).Select(shelter => new ShelterTallies(shelter.Name)));
        foreach (var night in Nights)
        {
            night.Add(run.Nights[night.Day]);
        }

        foreach (var (tallies, shelter) in Shelters.Zip(run.Shelters))
        {
            tallies.Add(shelter);
        }

        foreach (var group in run.Groups)
        {
            groups.GetOrAdd((group.Attribute, group.Value), key => new(key.Attribute, key.Value)).Add(group);
        }
    }
}

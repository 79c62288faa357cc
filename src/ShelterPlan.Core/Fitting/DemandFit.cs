using MathNet.Numerics.Statistics;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Fitting;

/// <summary>A population that is tried against the records.</summary>
/// <param name="Weights">By shelter, the youth who asked for each one who got a bed, but for a common factor.</param>
/// <param name="Level">All who asked over those who got a bed. Null where a count settles it.</param>
/// <param name="HasDoors">Whether youth ask at doors, and do not go to the most free beds.</param>
internal sealed record Trial(double[] Weights, double? Level, bool HasDoors)
{
    public double SentOn { get; init; } = 1;
    public double AskAgain { get; init; }
}

/// <summary>
/// A trial that has settled, with the records that it leaves and the relative standard error of its level.
/// </summary>
internal sealed record Solved(Trial Trial, RecordSummary[] Records, double LevelError);

/// <summary>
/// Fits how many youth ask and at which shelters, for given shares who are sent on and who ask again. Each round
/// scales the demand by the admissions that were recorded over those that the model expects on the same days with
/// room, as in iterative proportional fitting.
/// </summary>
internal sealed class DemandFit
{
    private const int Rounds = 3;
    private const double LevelStep = 1.15;
    private const double LongestStep = 0.3;
    private const double LeastElasticity = 0.02;

    // Added to both sides of a ratio of counts, so that a shelter with few youth keeps its weight.
    private const double Smoothing = 2;
    private const double WidestWeight = 20;

    // Youth go to the most free beds if so many of those who had a choice did.
    private const double NearlyAll = 0.9;

    private readonly Population served;
    private readonly double servedYouth;
    private readonly Evidence evidence;
    private readonly RecordSummary recorded;
    private readonly RecordSimulator simulator;
    private readonly string[] names;

    // By shelter. Those with the same key take the same youth.
    private readonly string[] pools;
    private readonly bool[] hasRules;

    public DemandFit(CaseTables tables, Evidence evidence, RecordSummary recorded, RecordSimulator simulator)
    {
        this.evidence = evidence;
        this.recorded = recorded;
        this.simulator = simulator;
        served = tables.Population!;
        servedYouth = ArrivalCurve.ExpectedInHorizon(tables);
        HasChoice = served.Pathways.IsEmpty && simulator.AcceptsSomeAtSeveral();
        var offers = Array.ConvertAll(simulator.Beds.Capacity.Shelters, shelter => shelter.Offer);
        names = Array.ConvertAll(offers, offer => offer.Organization);
        hasRules = Array.ConvertAll(names, name => tables.RulesKeyOf(name).Length > 0);
        pools = Array.ConvertAll(offers, offer => $"{offer.Service}\n{tables.RulesKeyOf(offer.Organization)}");
    }

    /// <summary>Whether some youth have several shelters to ask at.</summary>
    public bool HasChoice { get; }

    /// <summary>Whether some shelters have rules, and some have none.</summary>
    public bool HasSomeRules => hasRules.Distinct().Count() > 1;

    private bool IsCensus => evidence.Mix is null;

    public Trial Start(bool estimatesLevel) =>
        new(Array.ConvertAll(names, _ => 1.0), estimatesLevel ? 1 : null, HasChoice && !GoToMostFree());

    public double LevelOf(Trial trial) =>
        trial.Level ?? 1 + ((evidence.Refusals?.Lost(trial.AskAgain) ?? 0) / servedYouth);

    /// <summary>
    /// The admissions for each day with room. Unlike the admissions, it goes on rising once beds are often full.
    /// </summary>
    public double Pressure(RecordSummary records)
    {
        double Expected(ShelterSummary real, ShelterSummary own) =>
            real.DaysWithRoom * own.Admissions / Math.Max(1, own.DaysWithRoom);

        return Math.Max(1e-9, IsCensus ? records.MeanYouth : recorded.Shelters.Zip(records.Shelters, Expected).Sum());
    }

    /// <summary>
    /// The share of refusals that were at shelters with rules. Their youth have more places to go than others, so this
    /// is small if youth are sent on.
    /// </summary>
    public double RefusedUnderRules(RecordSummary records) =>
        records.Shelters.Where((_, shelter) => hasRules[shelter]).Sum(shelter => shelter.Refusals)
        / Math.Max(1, records.Refusals);

    public Population PopulationOf(Trial trial)
    {
        var weights = names.Zip(trial.Weights).DistinctBy(pair => pair.First).ToDictionary();
        double WeightAt(string? shelter) => weights.GetValueOrDefault(shelter ?? "", 1);

        var population = served.Pathways.IsEmpty ? evidence.Mix?.ApplyTo(served, WeightAt) ?? served : served;
        var days = evidence.Refusals?.Repeats is { Share: > 0 } repeats
            ? Math.Round(repeats.MeanDays, 2)
            : served.AskAgainDays;
        return population with
        {
            Arrivals = Math.Round(served.Arrivals * LevelOf(trial), 6),
            Doors = trial.HasDoors ? evidence.Mix?.Doors(WeightAt) ?? [.. DoorsOfCensus(trial)] : [],
            SentOn = trial.SentOn,
            AskAgain = trial.AskAgain,
            AskAgainDays = days,
        };
    }

    /// <summary>Each value in turn, starting from where the one before it ended.</summary>
    public List<Solved> SolveEach(Trial start, double[] values, Func<Trial, double, Trial> with)
    {
        var solved = new List<Solved>();
        foreach (var value in values)
        {
            solved.Add(Solve(with(solved.LastOrDefault()?.Trial ?? start, value)));
        }

        return solved;
    }

    public Solved Solve(Trial trial)
    {
        var hasWeights = served.Pathways.IsEmpty && (trial.HasDoors || (!IsCensus && pools.Distinct().Count() > 1));
        var records = Simulate(trial);
        double error = 0;
        for (var round = 0; round < Rounds && (hasWeights || trial.Level is not null); round++)
        {
            var next = hasWeights ? trial with { Weights = Reweighted(trial, records) } : trial;
            if (trial.Level is { } level)
            {
                // Newton's step, on logarithms.
                var pressure = records.Average(Pressure);
                var higher = Simulate(trial with { Level = level * LevelStep }).Average(Pressure);
                var elasticity = Math.Max(LeastElasticity, Math.Log(higher / pressure) / Math.Log(LevelStep));
                var step = Math.Clamp(Math.Log(Pressure(recorded) / pressure) / elasticity, -LongestStep, LongestStep);
                error = records.Select(Pressure).StandardDeviation() / pressure / elasticity;
                next = next with { Level = Math.Max(1, level * Math.Exp(step)) };
            }

            trial = next;
            records = Simulate(trial);
        }

        return new Solved(trial, records, error);
    }

    private RecordSummary[] Simulate(Trial trial) => simulator.Simulate(PopulationOf(trial), simulator.Draws);

    /// <summary>
    /// Without doors, only whom a shelter takes can have a weight, so those that take the same youth share one.
    /// </summary>
    private double[] Reweighted(Trial trial, RecordSummary[] records)
    {
        var usesLog = trial.HasDoors && recorded.NamesDoors;
        var counts = names.Select((_, shelter) => Compare(shelter, records, usesLog)).ToList();
        var overall = counts.Sum(count => count.Recorded) / Math.Max(1e-9, counts.Sum(count => count.Expected));
        var sharing = counts
            .Index()
            .ToLookup(count => trial.HasDoors ? $"{count.Index}" : pools[count.Index], count => count.Item);
        double Scaled(double weight, int shelter)
        {
            var own = sharing[trial.HasDoors ? $"{shelter}" : pools[shelter]];
            var ratio =
                (own.Sum(count => count.Recorded) + Smoothing)
                / ((overall * own.Sum(count => count.Expected)) + Smoothing);
            return Math.Clamp(weight * ratio, 1 / WidestWeight, WidestWeight);
        }

        return [.. trial.Weights.Select(Scaled)];
    }

    private Counts Compare(int shelter, RecordSummary[] records, bool usesLog)
    {
        var real = recorded.Shelters[shelter];
        double Sum(Func<ShelterSummary, double> figure) => records.Sum(one => figure(one.Shelters[shelter]));

        if (IsCensus)
        {
            var nights = simulator.Beds.Nights.Length;
            return new Counts(nights * real.MeanYouth, nights * Sum(own => own.MeanYouth) / records.Length);
        }

        var admissions = real.DaysWithRoom * Sum(own => own.Admissions) / Math.Max(1, Sum(own => own.DaysWithRoom));
        var refusals = real.FullNights * Sum(own => own.Refusals) / Math.Max(1, Sum(own => own.FullNights));
        return usesLog
            ? new Counts(real.Admissions + real.Refusals, admissions + refusals)
            : new Counts(real.Admissions, admissions);
    }

    private IEnumerable<Door> DoorsOfCensus(Trial trial)
    {
        double[] youth = [.. recorded.Shelters.Zip(trial.Weights, (shelter, weight) => shelter.MeanYouth * weight)];
        return names.Zip(youth, (name, own) => new Door(name, PopulationFit.Share(own, youth.Sum())));
    }

    /// <summary>
    /// Judged on the days with one admission, where shelters that take the same youth differed in free beds.
    /// </summary>
    private bool GoToMostFree()
    {
        if (IsCensus)
        {
            return false;
        }

        var counts = evidence.Counts;
        var choices = 0;
        var mostFree = 0;
        foreach (var pool in Enumerable.Range(0, names.Length).GroupBy(shelter => pools[shelter]))
        {
            foreach (
                var night in simulator.Beds.Nights.Where(night =>
                    pool.Sum(shelter => counts.Admitted[shelter][night]) == 1
                )
            )
            {
                var free = pool.ToDictionary(shelter => shelter, shelter => FreeInMorning(shelter, night));
                if (free.Values.Where(beds => beds > 0).Distinct().Count() > 1)
                {
                    choices++;
                    mostFree +=
                        free[pool.First(shelter => counts.Admitted[shelter][night] == 1)] == free.Values.Max() ? 1 : 0;
                }
            }
        }

        return choices > 0 && mostFree >= NearlyAll * choices;
    }

    private int FreeInMorning(int shelter, int night)
    {
        var counts = evidence.Counts;
        var turnover = Math.Min(night + 1, simulator.Beds.Capacity.Turnover[shelter]);
        var notReady = counts.Left[shelter].Skip(night + 1 - turnover).Take(turnover).Sum();
        return simulator.Beds.Beds[shelter][night]
            - counts.Youth[shelter][night]
            + counts.Admitted[shelter][night]
            - notReady;
    }

    private sealed record Counts(double Recorded, double Expected);
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Fitting;

/// <summary>What a population is calibrated to.</summary>
/// <param name="Counts">The records.</param>
/// <param name="Refusals">Null if nobody counted them.</param>
/// <param name="Mix">Who arrives. Null for a census, which shows neither that nor admissions.</param>
internal sealed record Evidence(NightlyCounts Counts, RefusalCount? Refusals, ArrivalMix? Mix)
{
    /// <summary>Whether full nights say anything, which they do not if the beds are only the fullest night's.</summary>
    public required bool AreBedsKnown { get; init; }

    public static bool AreBedsKnownIn(CaseTables tables) =>
        Assumption.Marks(tables, AssumedFigure.FullestNight).Count == 0;
}

/// <summary>A calibrated population.</summary>
/// <param name="Population">With the ranges of its arrivals, of sending on and of asking again.</param>
/// <param name="Lost">The youth whom it adds to those who got a bed.</param>
/// <param name="IsEstimated">Whether their number was worked out, and not counted.</param>
internal sealed record Calibrated(Population Population, double Lost, bool IsEstimated);

/// <summary>
/// Fits what records do not show directly: how many youth ask, where, whether they are sent on, and whether they ask
/// again. It simulates today's beds until they leave the same records.
/// </summary>
internal sealed class Calibration
{
    // Shelters that are full on fewer of their nights show nothing of what happens then.
    private const double OftenFull = 0.05;

    // Beds that are fuller than this hide how many more youth asked, since a waiting list would fill them as well.
    private const double Saturated = 0.95;
    private const int FewestNights = 60;
    private const double ManyNights = 0.25;
    private const double FewLost = 0.03;
    private const double MostLevel = 3;

    // With more refusals than this for each admission, no bed is free for long enough to show how youth behave.
    private const double MostRefused = 10;
    private const double WidestError = 0.3;
    private const double MostAskAgain = 0.9;

    // Fewer youth and more repeats go together, and both lower the need. Ranges are drawn apart, so one is widened.
    private const double ForCorrelation = 1.3;

    private readonly Population served;
    private readonly double servedYouth;
    private readonly Evidence evidence;
    private readonly RecordSimulator simulator;
    private readonly RecordSummary recorded;
    private readonly DemandFit demand;

    /// <param name="tables">A case whose population is that of the youth who got a bed.</param>
    /// <param name="evidence">The records.</param>
    /// <param name="simulator">Today's beds.</param>
    public Calibration(CaseTables tables, Evidence evidence, RecordSimulator simulator)
    {
        this.evidence = evidence;
        this.simulator = simulator;
        served = tables.Population!;
        servedYouth = ArrivalCurve.ExpectedInHorizon(tables);
        recorded = new RecordSummary(evidence.Counts, simulator.Beds);
        demand = new DemandFit(tables, evidence, recorded, simulator);
    }

    private RefusalCount? Refusals => evidence.Refusals;

    /// <summary>Whether the records show what happens at full shelters, and the beds can be believed.</summary>
    private bool IsTelling =>
        (evidence.AreBedsKnown || Refusals?.Lost(0) > 0)
        && (Refusals is null || Refusals.Lost(0) / servedYouth is > 0 and <= MostRefused)
        && recorded.Shelters.Any(shelter => shelter.FullNights >= OftenFull * simulator.Beds.Nights.Length)
        && !Reproduction.IsOverBeds(evidence.Counts, simulator.Beds);

    private bool HasOneStay => evidence.Mix is not null && served.Pathways.IsEmpty;

    /// <param name="leastError">The relative standard error of the arrivals, if all were counted.</param>
    public Calibrated Fit(double leastError)
    {
        if (ShowsHiddenDemand() && Solve(leastError, estimatesLevel: true) is { } estimated)
        {
            return estimated;
        }

        return Solve(leastError, estimatesLevel: false)!;
    }

    /// <summary>For records of a single night, which no simulation could be fitted to.</summary>
    public static Calibrated OfCountAlone(CaseTables tables, RefusalCount? refusals, double error)
    {
        var population = tables.Population!;
        var served = ArrivalCurve.ExpectedInHorizon(tables);
        double Level(double askAgain) => 1 + ((refusals?.Lost(askAgain) ?? 0) / served);

        return new Calibrated(
            population with
            {
                Arrivals = Math.Round(population.Arrivals * Level(0), 6),
                Ranges = [ArrivalsRange(error, [Math.Log(Level(MostAskAgain) / Level(0))])],
            },
            refusals?.Lost(0) ?? 0,
            IsEstimated: refusals is { Requests: > 0 }
        );
    }

    private static FigureRange[] RangeOf(UncertainFigure figure, Estimate share) =>
        share.Low == share.High
            ? []
            :
            [
                new(figure)
                {
                    Below = Math.Round(share.Value - share.Low, 3),
                    Above = Math.Round(share.High - share.Value, 3),
                },
            ];

    /// <summary>Null if the level was to be estimated, and the records put no upper limit on it.</summary>
    private Calibrated? Solve(double leastError, bool estimatesLevel)
    {
        var isFitted = IsTelling && (estimatesLevel || Refusals is not null);
        var askAgain = AskAgainBeforehand();
        var sentOn = Estimate.Exact(1);
        var trial = demand.Start(estimatesLevel) with { AskAgain = askAgain.Value };
        var shifts = new List<double>();
        if (isFitted && HasOneStay)
        {
            trial = demand.Solve(trial).Trial;
            sentOn = SentOn(trial, shifts);
            trial = trial with { SentOn = sentOn.Value, HasDoors = trial.HasDoors || sentOn.Low < 1 };
            askAgain = Refusals?.Repeats is null ? AskAgain(trial, shifts) : askAgain;
        }
        else if (Refusals is { Repeats: null, Unfollowed: > 0 })
        {
            askAgain = new Estimate(0, 0, MostAskAgain);
            shifts.Add(Math.Log(demand.LevelOf(trial with { AskAgain = MostAskAgain }) / demand.LevelOf(trial)));
        }

        trial = trial with { AskAgain = askAgain.Value };
        var error = leastError * Math.Sqrt(1 / demand.LevelOf(trial));
        if (isFitted)
        {
            var solved = demand.Solve(demand.Solve(trial).Trial);
            trial = solved.Trial;
            error = Math.Max(error, solved.LevelError);
        }

        if (estimatesLevel && (trial.Level >= MostLevel || !(error < WidestError)))
        {
            return null;
        }

        var population = demand.PopulationOf(trial);
        FigureRange[] ranges =
        [
            ArrivalsRange(error, shifts),
            .. RangeOf(UncertainFigure.SentOn, sentOn),
            .. RangeOf(UncertainFigure.AskAgain, askAgain),
        ];
        return new Calibrated(
            population with
            {
                Ranges = [.. ranges, .. population.Ranges],
            },
            (demand.LevelOf(trial) - 1) * servedYouth,
            IsEstimated: estimatesLevel || Refusals is { Repeats: null, Unfollowed: > 0 }
        );
    }

    /// <summary>Chance, and on each side what the other figures' ranges do to the level, added as squares.</summary>
    private static FigureRange ArrivalsRange(double error, List<double> shifts)
    {
        double Reach(IEnumerable<double> some) =>
            Math.Sqrt(Math.Pow(Interval.Z * error, 2) + some.Sum(shift => shift * shift));

        return PopulationFit.RangeOf(
            UncertainFigure.Arrivals,
            Reach(shifts.Where(shift => shift < 0)),
            Reach(shifts.Where(shift => shift > 0))
        );
    }

    /// <summary>Whether, with no count, the nights on which beds were full can say how many more youth asked.</summary>
    private bool ShowsHiddenDemand()
    {
        var isLongEnough = simulator.Beds.Nights.Length >= FewestNights;
        if (Refusals is not null || !served.Pathways.IsEmpty || !isLongEnough || !IsTelling || IsSaturated())
        {
            return false;
        }

        // If the beds would hold nearly all who stayed, those youth reproduce the records already.
        var isOneOftenFull =
            evidence.Mix is not null
            && recorded.Shelters.Any(shelter => shelter.FullNights >= ManyNights * simulator.Beds.Nights.Length);
        return isOneOftenFull
            || simulator.Simulate(served, simulator.Draws).Average(records => records.Lost) >= FewLost * servedYouth;
    }

    private bool IsSaturated()
    {
        var beds = simulator.Beds;
        return recorded.MeanYouth >= Saturated * beds.Beds.Sum(own => beds.Nights.Average(night => own[night]));
    }

    private Estimate AskAgainBeforehand()
    {
        if (Refusals?.Repeats is not { Share: > 0 } repeats)
        {
            return Estimate.Exact(0);
        }

        var share = Interval.OfShare((int)Math.Round(repeats.Share * repeats.Followed), repeats.Followed);
        double Capped(double? value) => Math.Round(Math.Min(Limits.AskAgain, value ?? share.Mean), 3);

        return new Estimate(Capped(share.Mean), Capped(share.Low), Capped(share.High));
    }

    /// <summary>Most places send on all youth or none, which the prior allows for.</summary>
    private Estimate SentOn(Trial trial, List<double> shifts)
    {
        const double FewRefused = 0.02;
        var hasLog = Refusals?.Log is not null;
        var isOneQueue = hasLog ? recorded.RefusedWithRoom <= FewRefused : !trial.HasDoors;
        if (!demand.HasChoice || isOneQueue)
        {
            return Estimate.Exact(1);
        }

        List<Func<RecordSummary, double>> statistics = [records => records.Spillover];
        statistics.AddRange(
            hasLog ? [records => records.RefusedWithRoom, records => Math.Log(1 + records.Refusals)] : []
        );
        if (recorded.NamesDoors && demand.HasSomeRules)
        {
            statistics.Add(demand.RefusedUnderRules);
        }

        double[] values = [1, 0.85, 0.5, 0];
        var solved = demand.SolveEach(trial with { HasDoors = true }, values, (one, value) =>
            one with
            {
                SentOn = value,
            }
        );
        return Infer(values, solved, statistics, new Prior(AtFirst: 0.4, AtLast: 0.3), shifts);
    }

    /// <summary>
    /// Unless the records show otherwise, each refusal is taken to be another youth, which errs toward more beds.
    /// </summary>
    private Estimate AskAgain(Trial trial, List<double> shifts)
    {
        double[] values = [0, 0.4, 0.7, MostAskAgain];
        var solved = demand.SolveEach(trial, values, (one, value) => one with { AskAgain = value });
        List<Func<RecordSummary, double>> statistics = [records => records.Rebound];
        if (Refusals is not null)
        {
            statistics.Add(records => Math.Log(demand.Pressure(records)));
        }

        return Infer(values, solved, statistics, new Prior(AtFirst: 0.3, AtLast: 0), shifts);
    }

    /// <summary>
    /// A figure, from the trials at some of its values. The shifts get how far the logarithm of the level moves at each
    /// end of its range.
    /// </summary>
    private Estimate Infer(
        double[] values,
        List<Solved> solved,
        List<Func<RecordSummary, double>> statistics,
        Prior prior,
        List<double> shifts
    )
    {
        var posterior = new GridPosterior(values, [.. solved.Select(one => one.Records)]);
        var figure = posterior.Given(recorded, statistics, prior);
        var level = GridPosterior.Between(values, solved.Select(one => Math.Log(demand.LevelOf(one.Trial))));
        shifts.Add(ForCorrelation * (level(figure.Low) - level(figure.Value)));
        shifts.Add(ForCorrelation * (level(figure.High) - level(figure.Value)));
        return figure;
    }
}

using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Sizing;

/// <summary>A share in one period: some youth of all, or some bed nights of all.</summary>
internal readonly record struct Counted(double Part, double Whole)
{
    public double Share => Whole > 0 ? Part / Whole : 0;

    public static Counted operator +(Counted a, Counted b) => new(a.Part + b.Part, a.Whole + b.Whole);
}

/// <summary>How one buildout did: for each period, a count for each criterion.</summary>
internal sealed record Evaluation(Criteria Criteria, Counted[][] Periods)
{
    // Shares are ratios of whole numbers, and one that equals its limit must not miss it by rounding.
    private const double Rounding = 1e-9;

    // A verdict is clear at this many standard errors.
    private const double Clear = 2;

    // Bed nights weigh less than youth, so that neither kind of target drowns the other.
    private const double NightsPerYouth = 30;

    /// <summary>
    /// Over all periods and windows, the turned away of each kind of youth. Empty unless it was asked for.
    /// </summary>
    public Counted[] ByKind { get; init; } = [];

    /// <summary>The youth who are turned away in a period, of all who arrive in its windows.</summary>
    public Counted TurnedAway => Mean(Aim.TurnedAway);

    private double? Confidence => Criteria.Targets.Confidence;

    /// <summary>For all youth, over all windows or in one, in the mean period.</summary>
    public Counted Mean(Aim aim, int? window = null)
    {
        var sum = ByPeriod(aim, window).Aggregate((a, b) => a + b);
        return new Counted(sum.Part / Periods.Length, sum.Whole / Periods.Length);
    }

    public IEnumerable<Counted> ByPeriod(Aim aim, int? window = null)
    {
        int[] parts =
        [
            .. Criteria
                .All.Index()
                .Where(one =>
                    one.Item.Aim == aim
                    && one.Item is { Group: null, IsSettled: false }
                    && (window ?? one.Item.Window) == one.Item.Window
                )
                .Select(one => one.Index),
        ];
        return Periods.Select(period => parts.Aggregate(default(Counted), (sum, criterion) => sum + period[criterion]));
    }

    /// <summary>The share of all youth who are turned away, with how closely the periods pin it down.</summary>
    public Interval TurnedAwayShare()
    {
        // A ratio of means varies as the mean of its residuals does.
        var mean = TurnedAway;
        var residuals = ByPeriod(Aim.TurnedAway)
            .Select(period =>
                mean.Share + ((period.Part - (mean.Share * period.Whole)) / Math.Max(Rounding, mean.Whole))
            );
        var interval = Interval.Of(residuals);
        return new Interval(mean.Share, interval.Low, interval.High).FromZero();
    }

    /// <summary>
    /// What a limit is set against: the share over all periods, or that which enough of them stay within.
    /// </summary>
    public double Level(int criterion)
    {
        if (Confidence is null)
        {
            return Periods.Aggregate(default(Counted), (sum, period) => sum + period[criterion]).Share;
        }

        return Periods.Select(period => period[criterion].Share).Order().ElementAt(PeriodsNeeded - 1);
    }

    /// <summary>The share of single periods in which a criterion is within its own limit.</summary>
    public double ShareOfPeriodsWithin(int criterion) =>
        Periods.Average(period => Excess(period[criterion], Criteria.All[criterion].Limit) <= 0 ? 1.0 : 0);

    /// <summary>
    /// How many youth too many a period has. It is 0 just when the limit is met, and falls smoothly to that.
    /// </summary>
    public double Shortfall(int criterion, double limit)
    {
        if (limit >= 1)
        {
            return 0;
        }

        var excesses = new double[Periods.Length];
        for (var period = 0; period < excesses.Length; period++)
        {
            excesses[period] = Excess(Periods[period][criterion], limit);
        }

        var weight = Criteria.All[criterion].Aim == Aim.Occupancy ? 1 / NightsPerYouth : 1;
        if (Confidence is null)
        {
            return weight * Math.Max(0, excesses.Average());
        }

        Array.Sort(excesses);
        return weight * excesses.Take(PeriodsNeeded).Sum(excess => Math.Max(0, excess)) / Periods.Length;
    }

    /// <summary>The positions of the criteria that miss the limits of the targets.</summary>
    public List<int> Missed() =>
        [
            .. Enumerable
                .Range(0, Criteria.All.Count)
                .Where(criterion => Shortfall(criterion, Criteria.All[criterion].Limit) > 0),
        ];

    /// <summary>
    /// Whether more periods would hardly change the verdict: all criteria clearly hold, or one clearly does not.
    /// </summary>
    public bool IsDecided()
    {
        var missed = Missed();
        return missed.Count > 0 ? missed.Exists(IsClear) : Enumerable.Range(0, Criteria.All.Count).All(IsClear);
    }

    public Evaluation Plus(Evaluation more) =>
        new(Criteria, [.. Periods, .. more.Periods])
        {
            ByKind = [.. more.ByKind.Select((counted, kind) => counted + ByKind.ElementAtOrDefault(kind))],
        };

    private static double Excess(Counted counted, double limit) => counted.Part - ((limit + Rounding) * counted.Whole);

    private int PeriodsNeeded => Math.Max(1, (int)Math.Ceiling((Confidence!.Value * Periods.Length) - Rounding));

    private bool IsClear(int criterion)
    {
        var limit = Criteria.All[criterion].Limit;
        if (limit >= 1 || Periods.Length == 1)
        {
            return true;
        }

        if (Confidence is { } wanted)
        {
            return Math.Abs(ShareOfPeriodsWithin(criterion) - wanted)
                >= Clear * Math.Sqrt(wanted * (1 - wanted) / Periods.Length);
        }

        var excesses = Array.ConvertAll(Periods, period => Excess(period[criterion], limit));
        var mean = excesses.Average();
        var variance = excesses.Sum(excess => (excess - mean) * (excess - mean)) / (excesses.Length - 1);
        return Math.Abs(mean) >= Clear * Math.Sqrt(variance / excesses.Length);
    }
}

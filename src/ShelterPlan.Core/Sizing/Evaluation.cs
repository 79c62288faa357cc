using ShelterPlan.Core.Simulation;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Sizing;

/// <summary>A share in one period: some youth of all, or some bed nights of all.</summary>
internal readonly record struct Ratio(double Part, double Whole)
{
    public double Share => Requests.ShareOf(Part, Whole);

    public static Ratio operator +(Ratio a, Ratio b) => new(a.Part + b.Part, a.Whole + b.Whole);
}

/// <summary>How one buildout did on the first draws of a sample.</summary>
/// <param name="Criteria">What is counted.</param>
/// <param name="Counts">By draw and then by criterion. There can be more than those of these draws.</param>
/// <param name="Draws">How many draws count.</param>
internal sealed record Evaluation(Criteria Criteria, Ratio[] Counts, int Draws)
{
    // Shares are ratios of whole numbers, and one that equals its limit must not miss it by rounding.
    private const double Rounding = 1e-9;

    // A verdict is clear at this many standard errors.
    private const double Clear = 2;

    // Bed nights weigh less than youth, so that neither kind of target drowns the other.
    private const double NightsPerYouth = 30;

    // A buildout clearly misses a limit at this many standard errors. It is tested several times, and on few draws.
    private const double ClearlyWorse = 3;

    private readonly int width = Criteria.All.Count;

    /// <summary>The youth who are turned away in a period, of all who arrive in its windows.</summary>
    public Ratio TurnedAway => Mean(TargetType.TurnedAway);

    /// <summary>The same, or the youth who get no bed in time where that is the only target on youth.</summary>
    public Ratio Unserved => Mean(Criteria.Targets.Leading);

    private double? Confidence => Criteria.Targets.Confidence;

    public Ratio this[int draw, int criterion] => Counts[(draw * width) + criterion];

    /// <summary>For all youth, over all windows or in one, in the mean period.</summary>
    public Ratio Mean(TargetType aim, int? window = null)
    {
        var sum = PartsOf(aim, window).Aggregate(default(Ratio), (total, criterion) => total + Sum(criterion));
        return new Ratio(sum.Part / Draws, sum.Whole / Draws);
    }

    public IEnumerable<Ratio> ByPeriod(TargetType aim, int? window = null)
    {
        int[] parts = [.. PartsOf(aim, window)];
        return Enumerable
            .Range(0, Draws)
            .Select(draw => parts.Aggregate(default(Ratio), (sum, criterion) => sum + this[draw, criterion]));
    }

    /// <summary>A share of all youth in a single period.</summary>
    public PredictionInterval RangeOf(TargetType aim, int? window = null) =>
        PredictionInterval.Of(ByPeriod(aim, window).Select(period => period.Share));

    /// <summary>The share of all youth who are turned away, with how closely the periods pin it down.</summary>
    public Interval TurnedAwayShare()
    {
        // A ratio of means varies as the mean of its residuals does.
        var mean = TurnedAway;
        var residuals = ByPeriod(TargetType.TurnedAway)
            .Select(period =>
                mean.Share + ((period.Part - (mean.Share * period.Whole)) / Math.Max(Rounding, mean.Whole))
            );
        var interval = Interval.Of(residuals);
        return new Interval(mean.Share, interval.Low, interval.High).FromZero();
    }

    /// <summary>
    /// What a limit is set against: the share over all periods, or that which enough of them stay within.
    /// </summary>
    public double Level(int criterion) =>
        Confidence is null
            ? Sum(criterion).Share
            : Enumerable
                .Range(0, Draws)
                .Select(draw => this[draw, criterion].Share)
                .Order()
                .ElementAt(PeriodsNeeded - 1);

    /// <summary>The share of single periods in which a criterion is within its own limit.</summary>
    public double ShareOfPeriodsWithin(int criterion) =>
        Enumerable
            .Range(0, Draws)
            .Average(draw => Excess(this[draw, criterion], Criteria.All[criterion].Limit) <= 0 ? 1.0 : 0);

    /// <summary>
    /// How many youth too many a period has. It is 0 just when the limit is met, and falls smoothly to that.
    /// </summary>
    public double Shortfall(int criterion, double limit)
    {
        if (limit >= 1)
        {
            return 0;
        }

        var weight = Criteria.All[criterion].TargetType == TargetType.Occupancy ? 1 / NightsPerYouth : 1;
        if (Confidence is null)
        {
            return weight * Math.Max(0, Excess(Sum(criterion), limit)) / Draws;
        }

        var excesses = new double[Draws];
        for (var draw = 0; draw < Draws; draw++)
        {
            excesses[draw] = Excess(this[draw, criterion], limit);
        }

        Array.Sort(excesses);
        return weight * excesses.Take(PeriodsNeeded).Sum(excess => Math.Max(0, excess)) / Draws;
    }

    /// <summary>The positions of the criteria that miss the limits of the targets.</summary>
    public List<int> Missed() =>
        [.. Enumerable.Range(0, width).Where(criterion => Shortfall(criterion, Criteria.All[criterion].Limit) > 0)];

    /// <summary>
    /// Whether more periods would hardly change the verdict: all criteria clearly hold, or one clearly does not.
    /// </summary>
    public bool IsDecided()
    {
        var missed = Missed();
        return missed.Count > 0 ? missed.Exists(IsClear) : Enumerable.Range(0, width).All(IsClear);
    }

    /// <summary>
    /// Whether this buildout would clearly miss a limit on all the draws that a similar one has had. The two meet the
    /// same youth, so a few draws give their difference well (a control variate).
    /// </summary>
    public bool ClearlyMisses(int criterion, double limit, Evaluation similar)
    {
        if (limit >= 1)
        {
            return false;
        }

        double sum = 0;
        double squares = 0;
        for (var draw = 0; draw < Draws; draw++)
        {
            var difference = Miss(draw, criterion, limit) - similar.Miss(draw, criterion, limit);
            sum += difference;
            squares += difference * difference;
        }

        double theirs = 0;
        for (var draw = 0; draw < similar.Draws; draw++)
        {
            theirs += similar.Miss(draw, criterion, limit);
        }

        var mean = sum / Draws;
        var variance = Math.Max(0, squares - (sum * mean)) / (Draws - 1);
        var error = Math.Sqrt(variance / Draws * (1 - ((double)Draws / similar.Draws)));
        return (theirs / similar.Draws) + mean > Rounding + (ClearlyWorse * error);
    }

    private static double Excess(Ratio counted, double limit) => counted.Part - ((limit + Rounding) * counted.Whole);

    private int PeriodsNeeded => Math.Max(1, (int)Math.Ceiling((Confidence!.Value * Draws) - Rounding));

    private Ratio Sum(int criterion)
    {
        Ratio sum = default;
        for (var draw = 0; draw < Draws; draw++)
        {
            sum += this[draw, criterion];
        }

        return sum;
    }

    private IEnumerable<int> PartsOf(TargetType aim, int? window)
    {
        for (var position = 0; position < width; position++)
        {
            var one = Criteria.All[position];
            if (
                one.TargetType == aim
                && one is { Group: null, IsSettled: false }
                && (window ?? one.Window) == one.Window
            )
            {
                yield return position;
            }
        }
    }

    /// <summary>A figure of one period whose mean is above 0 just when the limit is missed.</summary>
    private double Miss(int draw, int criterion, double limit)
    {
        var excess = Excess(this[draw, criterion], limit);
        if (Confidence is not { } wanted)
        {
            return excess;
        }

        return excess > 0 ? wanted : wanted - 1;
    }

    private bool IsClear(int criterion)
    {
        var limit = Criteria.All[criterion].Limit;
        if (limit >= 1 || Draws == 1)
        {
            return true;
        }

        double[] misses = [.. Enumerable.Range(0, Draws).Select(draw => Miss(draw, criterion, limit))];
        var mean = misses.Average();
        var variance = Confidence is { } wanted
            ? wanted * (1 - wanted)
            : misses.Sum(miss => (miss - mean) * (miss - mean)) / (Draws - 1);
        return Math.Abs(mean) >= Clear * Math.Sqrt(variance / Draws);
    }
}

namespace ShelterPlan.Core.Sizing;

/// <summary>
/// How far a buildout is from the limits in each window, in youth a period, and how many it turns away.
/// </summary>
internal sealed record Score(double[] Shortfalls, double TurnedAway)
{
    // Small enough to decide only between equal shortfalls.
    private const double TieBreak = 1e-4;

    public double Shortfall { get; } = Shortfalls.Sum();

    public bool IsMet => Shortfall == 0;

    /// <summary>For ranking: the shortfall of one window or of all, and then the youth turned away.</summary>
    public double Badness(int? window = null) =>
        (window is { } one ? Shortfalls[one] : Shortfall) + (TieBreak * TurnedAway);
}

/// <summary>Scores buildouts against some limits on one set of periods, and remembers each.</summary>
internal sealed class Objective(Evaluator evaluator, BedChoices choices, double[] limits)
{
    // Where a limit cannot be reached, the best that can is good enough within this share.
    private const double NearEnough = 0.001;

    private const int MostEvaluationsKept = 40;

    private readonly Dictionary<string, Score> known = [];

    // The latest, which other limits on the same periods are likely to ask for again.
    private Dictionary<string, Evaluation> Recent { get; init; } = [];

    public Evaluator Evaluator => evaluator;

    /// <summary>By criterion.</summary>
    public double[] Limits => limits;

    /// <summary>With each limit that no building can meet eased to what building everything gives.</summary>
    public static Objective Reachable(Evaluator evaluator, BedChoices choices)
    {
        var limits = evaluator.Criteria.Limits;
        var best = evaluator.Evaluate(choices.Orders(choices.Everything));
        foreach (var criterion in best.Missed())
        {
            limits[criterion] = best.Level(criterion) + NearEnough;
        }

        return new Objective(evaluator, choices, limits) { IsEased = best.Missed().Count > 0 };
    }

    /// <summary>Whether some limit is not the target's own, because that cannot be reached.</summary>
    public bool IsEased { get; init; }

    /// <summary>Other limits on the same periods.</summary>
    public Objective With(double[] others) => new(evaluator, choices, others) { Recent = Recent };

    /// <summary>
    /// By criterion, how much higher a buildout's level is on these periods than in an evaluation on others.
    /// </summary>
    public double[] Bias(int[] counts, Evaluation other)
    {
        var own = Evaluate(counts);
        return [.. limits.Select((_, criterion) => own.Level(criterion) - other.Level(criterion))];
    }

    /// <summary>The targets' limits, moved by a bias, so that these periods judge as the others do.</summary>
    public double[] LimitsFor(double[] bias) =>
        [.. evaluator.Criteria.Limits.Zip(bias, (limit, more) => limit >= 1 ? 1 : Math.Max(0, limit + more))];

    public Evaluation Evaluate(int[] counts)
    {
        if (Recent.Count > MostEvaluationsKept)
        {
            Recent.Clear();
        }

        return Recent.GetOrAdd(string.Join(' ', counts), _ => evaluator.Evaluate(choices.Orders(counts)));
    }

    public Score Of(int[] counts) => known.GetOrAdd(string.Join(' ', counts), _ => Of(Evaluate(counts)));

    public Score Of(Evaluation evaluation)
    {
        var shortfalls = new double[evaluator.Criteria.Windows.Count];
        foreach (var (position, criterion) in evaluator.Criteria.All.Index())
        {
            shortfalls[criterion.Window] += evaluation.Shortfall(position, limits[position]);
        }

        return new Score(shortfalls, evaluation.TurnedAway.Part);
    }
}

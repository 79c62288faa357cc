using System.Runtime.InteropServices;
using ShelterPlan.Core.Investment;

namespace ShelterPlan.Core.Sizing;

/// <summary>
/// How far a buildout is from the limits in each window, in youth a period, and how many it leaves unserved.
/// </summary>
internal sealed record Score(double[] Shortfalls, double Unserved)
{
    // Small enough to decide only between equal shortfalls.
    private const double TieBreak = 1e-4;

    public double Shortfall { get; } = Shortfalls.Sum();
    public bool IsMet => Shortfall == 0;

    /// <summary>For ranking: the shortfall of one window or of all, and then the youth unserved.</summary>
    public double Badness(int? window = null) =>
        (window is { } one ? Shortfalls[one] : Shortfall) + (TieBreak * Unserved);
}

/// <summary>Scores buildouts against some limits on the first draws of a sample, and remembers each.</summary>
internal sealed class Objective(Evaluator evaluator, int draws, BedChoices choices, double[] limits)
{
    // Where a limit cannot be reached, the best that can is good enough within this share.
    private const double NearEnough = 0.001;

    // A race starts with at least so many draws, and each round has this many times those of the last.
    private const int FewestInRace = 8;
    private const int RaceGrowth = 2;
    private const int MostInRaceOverFirst = 32;

    private readonly Dictionary<int[], Score> known = new(new CountsComparer());

    /// <summary>With the targets' own limits.</summary>
    public Objective(Evaluator evaluator, int draws, BedChoices choices)
        : this(evaluator, draws, choices, evaluator.Criteria.Limits) { }

    public Evaluator Evaluator => evaluator;
    public int Draws => draws;

    /// <summary>By criterion.</summary>
    public double[] Limits => limits;

    /// <summary>Whether some limit is not the target's own, because that cannot be reached.</summary>
    public bool IsRelaxed { get; private init; }

    /// <summary>With each limit that no building can meet eased to what building everything gives.</summary>
    public static Objective Reachable(Evaluator evaluator, int draws, BedChoices choices)
    {
        var limits = evaluator.Criteria.Limits;
        var best = evaluator.Evaluate(choices.Orders(choices.Everything), draws);
        foreach (var criterion in best.Missed())
        {
            limits[criterion] = best.Level(criterion) + NearEnough;
        }

        return new Objective(evaluator, draws, choices, limits) { IsRelaxed = best.Missed().Count > 0 };
    }

    /// <summary>
    /// These draws with another objective's limits, moved so that the two agree on one buildout. They then nearly agree
    /// on those near it, for much less work.
    /// </summary>
    public Objective Like(Objective other, int[] counts)
    {
        var own = Evaluate(counts);
        var theirs = other.Evaluate(counts);
        double Moved(double limit, int criterion) =>
            limit >= 1 ? 1 : Math.Max(0, limit + own.Level(criterion) - theirs.Level(criterion));

        return new Objective(evaluator, draws, choices, [.. other.Limits.Select(Moved)]);
    }

    /// <summary>The same limits on another number of draws.</summary>
    public Objective On(int otherDraws) => new(evaluator, otherDraws, choices, limits);

    /// <summary>The same up to the end of a window. It may go on past it.</summary>
    public Objective Through(int window)
    {
        var shorter = evaluator.Through(window);
        return shorter == evaluator ? this : new(shorter, draws, choices, limits[..shorter.Criteria.All.Count]);
    }

    public Evaluation Evaluate(int[] counts) =>
        evaluator.Evaluate([choices.Orders(counts)], draws, Around([counts]))[0];

    public Score Of(int[] counts) => known.GetOrAdd(counts, _ => Of(Evaluate(counts)));

    public Score Of(Evaluation evaluation)
    {
        var shortfalls = new double[evaluator.Criteria.Windows.Count];
        foreach (var (position, criterion) in evaluator.Criteria.All.Index())
        {
            shortfalls[criterion.Window] += evaluation.Shortfall(position, limits[position]);
        }

        return new Score(shortfalls, evaluation.Unserved.Part);
    }

    /// <summary>
    /// Tells of buildouts that may be asked for next. Where that costs little, they are simulated together.
    /// </summary>
    public void Expect(IEnumerable<int[]> likely)
    {
        if (evaluator.UsesLanes)
        {
            List<int[]> unknown = [.. likely.Where(counts => !known.ContainsKey(counts))];
            evaluator.Evaluate(unknown.ConvertAll(choices.Orders), draws, Around(unknown));
        }
    }

    /// <summary>The same for buildouts that may be raced against another.</summary>
    public void Expect(IEnumerable<int[]> likely, int[] near)
    {
        if (evaluator.UsesLanes)
        {
            evaluator.Evaluate(Race([.. likely.Select(choices.Orders)], Evaluate(near)), draws);
        }
    }

    /// <summary>Whether a buildout meets the limits. It is dropped as soon as it clearly does not.</summary>
    /// <param name="counts">The buildout.</param>
    /// <param name="near">One that is like it.</param>
    public bool Meets(int[] counts, int[] near) =>
        Race([choices.Orders(counts)], Evaluate(near)).Count > 0 && Of(counts).IsMet;

    public bool Meets(Order[] orders, Order[] near) =>
        Race([orders], evaluator.Evaluate(near, draws)).Count > 0 && Of(evaluator.Evaluate(orders, draws)).IsMet;

    private IEnumerable<Order[]> Around(List<int[]> some) => some.SelectMany(choices.Neighbours).Select(choices.Orders);

    /// <summary>The buildouts that may meet the limits, after more and more of the draws.</summary>
    private List<Order[]> Race(List<Order[]> buildouts, Evaluation near)
    {
        var first = Math.Max(FewestInRace, draws / MostInRaceOverFirst);
        for (var some = first; 2 * some <= draws && buildouts.Count > 0; some *= RaceGrowth)
        {
            var evaluations = evaluator.Evaluate(buildouts, some);
            buildouts = [.. buildouts.Where((_, one) => !ClearlyMisses(evaluations[one], near))];
        }

        return buildouts;
    }

    private bool ClearlyMisses(Evaluation evaluation, Evaluation near)
    {
        for (var criterion = 0; criterion < limits.Length; criterion++)
        {
            if (evaluation.ClearlyMisses(criterion, limits[criterion], near))
            {
                return true;
            }
        }

        return false;
    }

    private sealed class CountsComparer : IEqualityComparer<int[]>
    {
        public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(int[] counts)
        {
            HashCode hash = default;
            hash.AddBytes(MemoryMarshal.AsBytes(counts.AsSpan()));
            return hash.ToHashCode();
        }
    }
}

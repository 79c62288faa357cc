namespace ShelterPlan.Core.Engine.Exact;

/// <summary>
/// Solves a small integer program with no native library. Every column needs a finite upper bound. From the node with
/// the lowest bound it dives until it finds a solution or can prune, and it branches by pseudocosts. It is limited by
/// its pivots, so it ends at the same point on every machine.
/// </summary>
internal sealed class BranchAndBound
{
    private const double Integrality = 1e-7;
    private const double Rounding = 1e-10;

    // A gain that is too small to tell two branches apart.
    private const double LeastGain = 1e-9;

    private readonly IntegerProgram program;
    private readonly DualSimplex simplex;
    private readonly double gap;
    private readonly Func<bool> stop;
    private readonly int[] integers;
    private readonly PriorityQueue<Node, double> open = new();

    // By column, the rise of the bound for each unit by which it was last pushed down, and up.
    private readonly double?[] downCosts;
    private readonly double?[] upCosts;
    private double[]? best;
    private double bestCost = double.PositiveInfinity;

    // The least bound of the nodes that were closed, which a gap above 0 lets lie under the best cost.
    private double closedBound = double.PositiveInfinity;
    private long solves;

    private BranchAndBound(IntegerProgram program, double gap, Func<bool> stop)
    {
        this.program = program;
        this.gap = gap;
        this.stop = stop;
        simplex = new DualSimplex(new DenseProgram(program));
        integers = [.. Enumerable.Range(0, program.Columns.Count).Where(column => program.Columns[column].IsInteger)];
        downCosts = new double?[program.Columns.Count];
        upCosts = new double?[program.Columns.Count];
    }

    /// <summary>About the entries of the tableau that have been visited.</summary>
    private double Work =>
        (double)(simplex.Pivots + (2 * solves)) * (program.Rows.Count + 20) * (program.Columns.Count + 20);

    /// <param name="program">The program.</param>
    /// <param name="gap">The share of the best cost by which the bound may lie under it.</param>
    /// <param name="mostWork">In entries of the tableau.</param>
    /// <param name="hint">Values of the integer columns to start from.</param>
    /// <param name="stop">Ends the search early.</param>
    public static MipSolution Solve(
        IntegerProgram program,
        double gap,
        double mostWork,
        IEnumerable<ColumnValue> hint,
        Func<bool> stop
    )
    {
        var search = new BranchAndBound(program, gap, stop);
        var root = new Node(new double[program.Columns.Count], [.. program.Columns.Select(column => column.Upper)]);
        var hinted = new Node([.. root.Least], [.. root.Most]);
        foreach (var (column, value) in hint)
        {
            hinted.Least[column] = value;
            hinted.Most[column] = value;
        }

        search.Dive(hinted);
        search.open.Enqueue(root, double.NegativeInfinity);
        while (
            search.open.TryPeek(out _, out var bound) && !search.CanClose(bound) && search.Work < mostWork && !stop()
        )
        {
            search.Dive(search.open.Dequeue());
        }

        return search.Result();
    }

    private MipSolution Result()
    {
        var bound = Math.Min(bestCost, closedBound);
        if (open.TryPeek(out _, out var openBound))
        {
            bound = Math.Min(bound, openBound);
        }

        return new MipSolution(best, bestCost, bound, IsFinished: CanClose(bound)) { Iterations = simplex.Pivots };
    }

    private bool CanClose(double bound) =>
        double.IsPositiveInfinity(bound)
        || bound >= bestCost - (Math.Max(gap, Rounding) * Math.Abs(bestCost)) - Rounding;

    private double BoundOf(Node node)
    {
        solves++;
        return simplex.Solve(node.Least, node.Most);
    }

    private void Dive(Node node)
    {
        var bound = BoundOf(node);
        while (!CanClose(bound) && !stop())
        {
            var values = simplex.Values.ToArray();
            if (BranchingColumn(node, values, bound) is not { } column)
            {
                Keep(values);
                break;
            }

            var isUp = values[column] - Math.Floor(values[column]) > 0.5;
            var next = Probe(node, column, values[column], isUp, bound);
            if (CanClose(next))
            {
                // Turning back at a dead end finds solutions much sooner than starting a new dive.
                closedBound = Math.Min(closedBound, next);
                isUp = !isUp;
                next = Probe(node, column, values[column], isUp, bound);
            }
            else
            {
                open.Enqueue(node.Branch(column, values[column], !isUp), bound);
            }

            node = node.Branch(column, values[column], isUp);
            bound = next;
        }

        closedBound = Math.Min(closedBound, bound);
    }

    /// <summary>Solves one branch, and learns its pseudocost.</summary>
    private double Probe(Node node, int column, double value, bool isUp, double bound)
    {
        var raised = BoundOf(node.Branch(column, value, isUp));
        var moved = isUp ? Math.Ceiling(value) - value : value - Math.Floor(value);
        var costs = isUp ? upCosts : downCosts;
        if (double.IsFinite(raised))
        {
            var cost = Math.Max(0, raised - bound) / moved;
            costs[column] = costs[column] is { } earlier ? (earlier + cost) / 2 : cost;
        }

        costs[column] ??= 0;
        return raised;
    }

    /// <summary>The fractional column whose two branches promise the most together. Null if there is none.</summary>
    private int? BranchingColumn(Node node, double[] values, double bound)
    {
        int? chosen = null;
        double highest = -1;
        foreach (var column in integers)
        {
            var value = values[column];
            if (
                Math.Abs(value - Math.Round(value)) <= Integrality
                || value < node.Least[column]
                || value > node.Most[column]
            )
            {
                continue;
            }

            if (downCosts[column] is null)
            {
                Probe(node, column, value, isUp: false, bound);
                Probe(node, column, value, isUp: true, bound);
            }

            var fraction = value - Math.Floor(value);
            var down = Math.Max(LeastGain, fraction * downCosts[column]!.Value);
            var up = Math.Max(LeastGain, (1 - fraction) * upCosts[column]!.Value);
            if (down * up > highest)
            {
                chosen = column;
                highest = down * up;
            }
        }

        return chosen;
    }

    private void Keep(double[] values)
    {
        foreach (var column in integers)
        {
            values[column] = Math.Round(values[column]);
        }

        var cost = program.CostOf(values);
        if (cost < bestCost && program.Allows(values))
        {
            best = values;
            bestCost = cost;
        }
    }

    /// <summary>The bounds of every column.</summary>
    private sealed record Node(double[] Least, double[] Most)
    {
        public Node Branch(int column, double value, bool isUp) =>
            isUp ? Within(column, Math.Ceiling(value), Most[column]) : Within(column, Least[column], Math.Floor(value));

        private Node Within(int column, double least, double most)
        {
            var narrower = new Node([.. Least], [.. Most]);
            narrower.Least[column] = least;
            narrower.Most[column] = most;
            return narrower;
        }
    }
}

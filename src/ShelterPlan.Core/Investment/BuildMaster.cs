using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine;
using ShelterPlan.Core.Engine.Exact;

namespace ShelterPlan.Core.Investment;

/// <summary>
/// What a search minimises: investment plus operating cost within the phases' budgets or, given a cap, operating cost
/// within that cap.
/// </summary>
internal readonly record struct Goal(double? Cap)
{
    public static Goal WithinBudgets => new(null);

    // Under a cap, money counts just enough that none is spent for nothing.
    public double Weight => Cap is null ? 1 : 0.01;
}

/// <summary>A buildout, as a count of each choice, with a lower bound.</summary>
internal sealed record Proposal(int[] Counts, double Bound);

/// <summary>
/// The master problem of what to build. Each replication's operating cost theta is known to it only by cuts, so its
/// optimum is a lower bound:
/// <code>
///     minimise    sum of cost * x  +  mean of theta_r
///     subject to  theta_r  >=  constant - sum of worth * x,  for each cut of replication r
///                 the ceilings, sites and budgets
/// </code>
/// </summary>
internal sealed class BuildMaster(BuildChoices choices, int replications)
{
    // Our own search takes a program of up to this many rows times columns, so that it ends alike on every machine. A
    // larger one goes to SCIP, or, where that does not load, to our search still if its tableau fits in memory.
    private const double SmallTableau = 250_000;
    private const double LargestTableau = 50_000_000;

    // The limits of the two searches.
    private const double TableauVisits = 2e8;
    private const long Nodes = 300;

    // Money is counted in units that make the largest cut about this large, which keeps the solver's tolerances
    // meaningful.
    private const double LargestConstant = 1e4;

    private readonly List<(int Replication, OptimalityCut Cut)> cuts = [];

    public void Add(int replication, OptimalityCut cut) => cuts.Add((replication, cut));

    /// <summary>The mean operating cost that the cuts prove for a buildout.</summary>
    public double Estimate(int[] counts) =>
        cuts.GroupBy(c => c.Replication).Average(own => Math.Max(0, own.Max(c => c.Cut.At(counts))));

    /// <summary>Null if the solver was stopped before it had anything.</summary>
    public Proposal? Solve(Goal goal, double gap, int[] hint, Func<bool> stop)
    {
        var unit = Math.Max(1, cuts.Max(c => Math.Abs(c.Cut.Constant)) / LargestConstant);
        var program = FirstStage(choices, goal, unit);
        var most = 1 + (cuts.Max(c => Highest(c.Cut)) / unit);
        int[] theta =
        [
            .. Enumerable
                .Range(0, replications)
                .Select(f => program.Column($"operating_{f}", 1.0 / replications, most)),
        ];
        foreach (var (replication, cut) in cuts)
        {
            var row = program.Row("cut", Sense.AtMost, -cut.Constant / unit);
            program.Add(row, theta[replication], -1);
            foreach (var (choice, worth) in cut.Worth.Index().Where(w => w.Item != 0))
            {
                program.Add(row, choice, -worth / unit);
            }
        }

        var solution = Solve(program, gap, [.. hint.Select((count, choice) => new ColumnValue(choice, count))], stop);
        if (solution.Values is not { } values)
        {
            return null;
        }

        int[] counts = [.. values.Take(choices.All.Count).Select(value => (int)Math.Round(value))];
        return new Proposal(counts, solution.Bound * unit * (1 - 1e-9));
    }

    /// <summary>
    /// The choices as the first columns of a program, with their ceilings, their sites and the budgets.
    /// </summary>
    public static IntegerProgram FirstStage(BuildChoices choices, Goal goal, double unit = 1)
    {
        var program = new IntegerProgram();
        foreach (var (column, choice) in choices.All.Index())
        {
            program.Column($"order_{column}", goal.Weight * choice.Cost / unit, choice.Most, isInteger: true);
        }

        foreach (var phases in choices.Ceilings())
        {
            var target = choices.All[phases[0]].Target;
            AddCeiling(program, phases, choices.All[phases[0]].Most);

            if (!target.Opens && choices.Tables.IsSite(target.Organization))
            {
                foreach (var column in phases)
                {
                    RequireOpenSite(program, choices, choices.All[column]);
                }
            }
        }

        if (goal.Cap is { } cap)
        {
            AddBudget(program, choices, cap, choice => choice.Cash);
            return program;
        }

        foreach (var (k, phase) in choices.Tables.Phases.Index())
        {
            if (phase.Budget is { } budget)
            {
                AddBudget(program, choices, budget, choice => choice.Spending[k]);
            }
        }

        return program;
    }

    private static MipSolution Solve(IntegerProgram program, double gap, ColumnValue[] hint, Func<bool> stop)
    {
        var tableau = (double)program.Rows.Count * program.Columns.Count;
        if (tableau > LargestTableau)
        {
            SolverLibrary.Require("an investment plan with this many choices");
        }

        if (tableau <= SmallTableau || !SolverLibrary.IsAvailable)
        {
            return BranchAndBound.Solve(program, gap, TableauVisits * Math.Max(1, tableau / SmallTableau), hint, stop);
        }

        return Scip.Solve(program, new SolveLimits(gap, Nodes: Nodes) { Effort = SolveEffort.Quick }, hint, stop);
    }

    /// <summary>The most that a cut can ask, which is with nothing built that saves anything.</summary>
    private double Highest(OptimalityCut cut) =>
        Math.Max(0, cut.Constant + cut.Worth.Select((worth, i) => Math.Max(0, -worth) * choices.All[i].Most).Sum());

    private static void AddCeiling(IntegerProgram program, int[] columns, int most)
    {
        // A column's own bound is its ceiling.
        if (columns.Length == 1)
        {
            return;
        }

        var ceiling = program.Row("ceiling", Sense.AtMost, most);
        foreach (var column in columns)
        {
            program.Add(ceiling, column);
        }
    }

    /// <summary>
    /// The steps that are ready by a day number at most their ceiling times the openings that are ready by then.
    /// </summary>
    private static void RequireOpenSite(IntegerProgram program, BuildChoices choices, BuildChoice step)
    {
        var row = program.Row("opened", Sense.AtMost);
        var ready = choices.All.Index().Where(other => other.Item.Order.ReadyDay <= step.Order.ReadyDay).ToList();
        foreach (var (column, other) in ready)
        {
            if (other.Target == step.Target)
            {
                program.Add(row, column);
            }
        }

        foreach (var (column, other) in ready)
        {
            if (other.Order.Opens && Names.Same(other.Order.Organization, step.Order.Organization))
            {
                program.Add(row, column, -step.Most);
            }
        }
    }

    // Budgets stay in whole money, so that a tolerance cannot let one be passed.
    private static void AddBudget(
        IntegerProgram program,
        BuildChoices choices,
        double budget,
        Func<BuildChoice, double> spending
    )
    {
        var row = program.Row("budget", Sense.AtMost, budget);
        foreach (var (column, choice) in choices.All.Index())
        {
            program.Add(row, column, spending(choice));
        }
    }
}

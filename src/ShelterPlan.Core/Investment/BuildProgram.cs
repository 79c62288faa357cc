using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning.Exact;

namespace ShelterPlan.Core.Investment;

/// <summary>What a search minimises: investment plus operating cost within the phases' budgets or, given a cap, operating cost within that cap.</summary>
internal readonly record struct Goal(double? Cap)
{
    // Under a cap, money counts just enough that none is spent for nothing.
    public double Weight => Cap is null ? 1 : 0.01;
}

/// <summary>The small integer program of what to build. Each future's operating cost is known to it only by cuts, so its optimum is a lower bound.</summary>
internal sealed class BuildProgram(Menu menu, int futures)
{
    private const long Nodes = 300;

    private readonly List<(int Future, Cut Cut)> cuts = [];

    public void Add(int future, Cut cut) => cuts.Add((future, cut));

    /// <summary>The mean operating cost that the cuts prove for a buildout.</summary>
    public double Estimate(int[] counts) =>
        cuts.GroupBy(c => c.Future).Average(own => Math.Max(0, own.Max(c => c.Cut.At(counts))));

    /// <summary>Null if the solver was stopped before it had anything.</summary>
    public (int[] Counts, double Bound)? Solve(Goal goal, double gap, int[] hint, Func<bool> stop)
    {
        // Money is counted in units near the costs' own size, which keeps the solver's tolerances meaningful.
        var unit = Math.Max(1, cuts.Max(c => Math.Abs(c.Cut.Constant)) / 1e4);
        var program = Choices(menu, goal, unit);
        int[] operating =
        [
            .. Enumerable.Range(0, futures).Select(f => program.Column($"operating_{f}", 1.0 / futures)),
        ];
        foreach (var (future, cut) in cuts)
        {
            var row = program.Row("cut", Sense.AtMost, -cut.Constant / unit);
            program.Add(row, operating[future], -1);
            foreach (var (i, worth) in cut.Worth.Index().Where(w => w.Item != 0))
            {
                program.Add(row, i, -worth / unit);
            }
        }

        var solution = Scip.Solve(
            program,
            new SolveLimits(gap, Nodes: Nodes) { Effort = SolveEffort.Quick },
            hint.Select((count, i) => (i, (double)count)),
            stop
        );
        return solution.Values is { } values
            ? ([.. menu.Choices.Select((_, i) => (int)Math.Round(values[i]))], solution.Bound * unit * (1 - 1e-9))
            : null;
    }

    /// <summary>The choices as the first columns of a program, with their ceilings, their sites and the budgets.</summary>
    public static IntegerProgram Choices(Menu menu, Goal goal, double unit = 1)
    {
        var program = new IntegerProgram();
        var choices = menu
            .Choices.Select(
                (c, i) =>
                    (
                        c.Order,
                        c.Most,
                        c.Spending,
                        Column: program.Column($"order_{i}", goal.Weight * c.Cost / unit, c.Most, isInteger: true)
                    )
            )
            .ToList();
        foreach (var same in choices.GroupBy(c => (c.Order.Organization, c.Order.Service, c.Order.Opens)))
        {
            var ceiling = program.Row("ceiling", Sense.AtMost, same.First().Most);
            same.ToList().ForEach(c => program.Add(ceiling, c.Column));
            foreach (
                var step in same.Where(c =>
                    !c.Order.Opens && menu.Tables.Sites.Any(s => Names.Same(s.Organization, c.Order.Organization))
                )
            )
            {
                var opened = program.Row("opened", Sense.AtMost);
                same.Where(c => c.Order.ReadyDay <= step.Order.ReadyDay)
                    .ToList()
                    .ForEach(c => program.Add(opened, c.Column));
                choices
                    .Where(c =>
                        c.Order.Opens
                        && Names.Same(c.Order.Organization, step.Order.Organization)
                        && c.Order.ReadyDay <= step.Order.ReadyDay
                    )
                    .ToList()
                    .ForEach(c => program.Add(opened, c.Column, -step.Most));
            }
        }

        // Budgets stay in whole money, so that a tolerance cannot let one be passed.
        foreach (
            var (k, budget) in goal.Cap is { } cap
                ? [(-1, cap)]
                : menu
                    .Tables.Phases.Index()
                    .Where(p => p.Item.Budget is not null)
                    .Select(p => (p.Index, p.Item.Budget!.Value))
        )
        {
            var row = program.Row("budget", Sense.AtMost, budget);
            choices.ForEach(c => program.Add(row, c.Column, k < 0 ? c.Spending.Sum() : c.Spending[k]));
        }

        return program;
    }
}

using System.Diagnostics;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Studies;

namespace ShelterPlan.Core.Investment;

/// <summary>
/// Chooses lasting capacity once for many futures. A small integer program proposes a buildout; each future's prices answer
/// with a cut; and so on, until the program's bound meets the cost of real plans for the best buildout. Costs leave out
/// what no buildout can avoid, until the result is made.
/// </summary>
internal sealed class Investor
{
    private const int FirstPasses = 40;
    private const int MostPasses = 1280;
    private const int MostProposals = 150;
    private const int CurveProposals = 3;
    private const int MostBuildouts = 20_000;
    private const int MostPlans = 200;

    private readonly InvestmentOptions options;
    private readonly Action<string> progress;
    private readonly CancellationToken cancellation;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Menu menu;
    private readonly Future[] futures;
    private readonly BuildProgram program;
    private readonly List<int[]> tried = [];
    private readonly double unavoidable;

    private Investor(Case source, InvestmentOptions options, Action<string> progress, CancellationToken cancellation)
    {
        (this.options, this.progress, this.cancellation) = (options, progress, cancellation);
        menu = new Menu(source.Tables);
        var count = source.Tables.Population is null ? 1 : options.Futures;
        SizeCheck.RequireMemory("population", 0.4 * count * SizeCheck.Memory(source.Sample(options.Search.Seed)));
        futures = ForEach(count, f => new Future(menu, options.Search.Seed, f + 1));
        program = new BuildProgram(menu, futures.Length);
        unavoidable = futures.Average(f => f.UnavoidableCost);
    }

    private bool IsLate => clock.Elapsed > options.Search.TimeLimit;

    private bool MustStop => IsLate || cancellation.IsCancellationRequested;

    public static InvestmentResult Invest(
        Case source,
        InvestmentOptions options,
        Action<string> progress,
        CancellationToken cancellation
    )
    {
        var investor = new Investor(source, options, progress, cancellation);
        var result = investor.Choose();
        result = result with { Trial = investor.Judge(result.Buildout) };
        result = result with { Curve = result.Trial is var (_, nothing) ? investor.Curve(result, nothing) : [] };
        return cancellation.IsCancellationRequested ? result with { Status = PlanStatus.Interrupted } : result;
    }

    private InvestmentResult Choose()
    {
        var wanted = options.Search.Gap;
        var (best, cost, bound) = (new int[menu.Choices.Count], double.PositiveInfinity, 0.0);
        Try(best, FirstPasses);

        // Each round asks more of the prices and of the plans, in case theirs is the part of the gap that is left.
        for (var (passes, share) = (FirstPasses, 0.4); ; (passes, share) = (passes * 2, share / 2))
        {
            var (candidate, proven) = Propose(new Goal(null), wanted * share, passes, MostProposals);
            bound = Math.Max(bound, proven);
            progress("Planning every future with the best buildout so far");
            var search = Within(Math.Max(wanted * share, 0.0025 * share));
            var total = Operate(candidate, search).Cost;
            (best, cost) = total < cost ? (candidate, total) : (best, cost);
            if (passes >= MostPasses && GapOf(cost, bound) > wanted && menu.AllCounts(MostBuildouts) is { } all)
            {
                (best, cost, bound) = Enumerate(all, best, cost, bound);
            }

            var gap = GapOf(cost, bound);
            if (gap <= wanted || MustStop || passes >= MostPasses)
            {
                var check = new BuildoutVerifier(menu.Tables, menu.Build(best));
                if (
                    check.Faults.Count > 0
                    || Math.Abs(check.Spending.Sum(s => s.Total) - menu.Cost(best)) > 1e-6 + (1e-9 * cost)
                    || bound > cost + 1e-6 + (1e-7 * cost) + (1e-12 * unavoidable)
                )
                {
                    throw new InvalidOperationException(
                        $"The verifier refused the investment. {string.Join(' ', check.Faults)}"
                    );
                }

                return new InvestmentResult(menu, menu.Build(best), check.Spending, futures.Length)
                {
                    OperatingCost = unavoidable + cost - menu.Cost(best),
                    LowerBound = unavoidable + (gap == 0 ? cost : bound),
                    Gap = gap,
                    Status =
                        IsLate ? PlanStatus.TimeLimit
                        : gap == 0 ? PlanStatus.Optimal
                        : gap <= wanted ? PlanStatus.GapReached
                        : PlanStatus.Stalled,
                };
            }

            Try(candidate, passes * 2);
        }
    }

    /// <summary>The cost of a buildout with real plans for every future, and the bound that those plans prove for it.</summary>
    private (double Cost, double Bound) Operate(int[] counts, PlanOptions search)
    {
        var plans = ForEach(futures.Length, f =>
        {
            var plan = futures[f].Plan(menu.Build(counts), search, cancellation);
            return (
                Cost: plan.Cost - futures[f].UnavoidableCost,
                LowerBound: plan.LowerBound - futures[f].UnavoidableCost
            );
        });
        return (menu.Cost(counts) + plans.Average(p => p.Cost), menu.Cost(counts) + plans.Average(p => p.LowerBound));
    }

    /// <summary>Cuts cannot see what whole youth cost beyond their prices. On a short menu, the buildouts that cuts leave in doubt are planned one by one.</summary>
    private (int[] Best, double Cost, double Bound) Enumerate(
        IEnumerable<int[]> all,
        int[] best,
        double cost,
        double bound
    )
    {
        var (least, plansLeft) = (double.PositiveInfinity, MostPlans / futures.Length);
        foreach (
            var (counts, estimate) in all.Where(counts => Fits(new Goal(null), counts))
                .Select(counts => (counts, Estimate: menu.Cost(counts) + program.Estimate(counts)))
                .OrderBy(c => c.Estimate)
        )
        {
            if (GapOf(cost, estimate) <= options.Search.Gap || plansLeft-- <= 0 || MustStop)
            {
                return (best, cost, Math.Max(bound, Math.Min(least, estimate)));
            }

            var planned = Operate(counts, Within(options.Search.Gap / 2));
            (best, cost) = planned.Cost < cost ? (counts, planned.Cost) : (best, cost);
            least = Math.Min(least, Math.Max(estimate, planned.Bound));
        }

        return (best, cost, Math.Max(bound, least));
    }

    /// <summary>Proposes and prices buildouts until the best of them, by its prices, is within a gap of the bound.</summary>
    private (int[] Best, double Bound) Propose(Goal goal, double gap, int passes, int proposals)
    {
        double Estimate(int[] counts) => (goal.Weight * menu.Cost(counts)) + program.Estimate(counts);
        int[] Best() => tried.Where(counts => Fits(goal, counts)).MinBy(Estimate)!;

        double bound = 0;
        bool Stop() => goal.Cap is null ? MustStop : cancellation.IsCancellationRequested;
        for (
            var i = 0;
            i < proposals && !Stop() && program.Solve(goal, gap / 3, Best(), Stop) is var (counts, proven);
            i++
        )
        {
            bound = Math.Max(bound, proven);
            if (goal.Cap is null)
            {
                progress(
                    $"Choosing what to build: proposal {tried.Count}, estimated gap {100 * GapOf(Estimate(Best()), bound):0.0}%"
                );
            }

            if (GapOf(Estimate(Best()), bound) <= gap || tried.Exists(t => t.SequenceEqual(counts)))
            {
                break;
            }

            Try(counts, passes);
        }

        return (Best(), bound);
    }

    private bool Fits(Goal goal, int[] counts) =>
        goal.Cap is { } cap
            ? menu.Cost(counts) <= cap + 1e-6
            : new BuildoutVerifier(menu.Tables, menu.Build(counts)).Faults.Count == 0;

    private void Try(int[] counts, int passes)
    {
        var buildout = menu.Build(counts);
        foreach (
            var (f, cut) in ForEach(futures.Length, f =>
                    futures[f].Cut(buildout, tried.Count == 0 ? 2 * passes : passes, options.Search.Seed, cancellation)
                )
                .Index()
        )
        {
            program.Add(f, cut);
        }

        tried.Add(counts);
    }

    private (ScenarioResults, ScenarioResults)? Judge(Buildout buildout)
    {
        progress("Trying the result on fresh futures");
        return
            OnFreshFutures(Buildout.Nothing) is { } nothing
            && (buildout.Orders.IsEmpty ? nothing : OnFreshFutures(buildout)) is { } built
            ? (built, nothing)
            : null;
    }

    private List<CurvePoint> Curve(InvestmentResult chosen, ScenarioResults nothing)
    {
        // The curve runs past the chosen spending, to show where a dollar stops paying for itself.
        var everything = menu
            .Choices.GroupBy(c => (c.Order.Organization, c.Order.Service, c.Order.Opens))
            .Sum(same => same.Max(c => c.Cost * c.Most));
        var top = Math.Min(everything, Math.Max(1.5 * chosen.InvestmentCost, nothing.Of(StudyRun.OverflowCost).Mean));
        var curve = new List<CurvePoint> { new(0, 0, 0, nothing) };
        for (var point = 1; point <= options.CurvePoints && top > 0 && !cancellation.IsCancellationRequested; point++)
        {
            progress($"Budget curve: {point} of {options.CurvePoints}");
            var cap = top * point / options.CurvePoints;
            var counts = Propose(
                new Goal(cap),
                Math.Max(0.005, options.Search.Gap / 2),
                FirstPasses,
                CurveProposals
            ).Best;
            var buildout = menu.Build(counts);
            if (menu.Cost(counts) > curve[^1].Spent && OnFreshFutures(buildout) is { } results)
            {
                curve.Add(new CurvePoint(cap, menu.Cost(counts), buildout.Beds(menu.Tables), results));
            }
        }

        return curve;
    }

    /// <summary>Draws that the choice never saw: the replications after those that it did. Null if cancelled.</summary>
    private ScenarioResults? OnFreshFutures(Buildout buildout)
    {
        var built = new Case(buildout.Apply(menu.Tables));
        var search = Within(Math.Clamp(options.Search.Gap / 2, 0.001, 0.01));
        var runs = ForEach(menu.Tables.Population is null ? 1 : options.FreshFutures, f =>
            cancellation.IsCancellationRequested
                ? null
                : StudyRun.Of(
                    new RunKey(0, futures.Length + f + 1),
                    Planner.Plan(built.Sample(search.Seed, futures.Length + f + 1), search, null, cancellation)
                )
        );
        return cancellation.IsCancellationRequested ? null : new ScenarioResults("", [.. runs.OfType<StudyRun>()]);
    }

    // Rounds bound the work on one future, where a limit on time would make the result depend on the machine.
    private PlanOptions Within(double gap) =>
        options.Search with
        {
            Gap = gap,
            Threads = Math.Max(1, options.Search.Threads / futures.Length),
            TimeLimit = null,
            MostRounds = IsLate ? 1 : 4,
        };

    private static double GapOf(double cost, double bound) =>
        cost - bound <= 1e-8 * cost ? 0 : Scoreboard.GapOf(cost, bound);

    private T[] ForEach<T>(int count, Func<int, T> work)
    {
        var results = new T[count];
        new Crew(options.Search.Threads).Run(count, 1, (_, i, _) => results[i] = work(i));
        return results;
    }
}

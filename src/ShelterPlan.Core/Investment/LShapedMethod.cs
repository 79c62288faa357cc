using System.Diagnostics;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Core.Engine;
using ShelterPlan.Core.Planning;

namespace ShelterPlan.Core.Investment;

/// <summary>
/// Solves the two-stage stochastic program by the multi-cut L-shaped method, on a sample of futures:
/// <code>
///     minimise    cost of building x  +  mean over futures f of Q_f(x),  the least operating cost of f with x built
/// </code>
/// The master problem proposes a buildout, and each future answers with an optimality cut from its Lagrangian bound.
/// Real plans for the best buildout give the upper bound. Costs leave out what no buildout can avoid, until the result
/// is made.
/// </summary>
internal sealed class LShapedMethod
{
    private const int FirstPasses = 40;
    private const int MostPasses = 1280;
    private const int MostProposals = 150;
    private const int ProposalsUnderCap = 3;
    private const int MostBuildouts = 20_000;
    private const int MostPlans = 200;
    private const int RoundsPerPlan = 4;

    // In the first round the master, and then the plans, may each leave this share of the wanted gap. It halves each
    // round.
    private const double FirstShareOfGap = 0.4;
    private const double LeastGapOfPlans = 0.0025;

    // A future keeps its case and prices, and no search: about this share of the memory that planning it takes.
    private const double MemoryPerFuture = 0.4;

    private readonly BuildChoices choices;
    private readonly InvestmentSettings settings;
    private readonly Action<string> progress;
    private readonly CancellationToken cancellation;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly ThreadTeam team;
    private readonly FutureSubproblem[] futures;
    private readonly BuildMaster master;
    private readonly List<int[]> tried = [];
    private readonly double unavoidable;
    private int[] incumbent;
    private double upperBound = double.PositiveInfinity;
    private double lowerBound;

    public LShapedMethod(
        Case source,
        BuildChoices choices,
        InvestmentSettings settings,
        Action<string> progress,
        CancellationToken cancellation
    )
    {
        this.choices = choices;
        this.settings = settings;
        this.progress = progress;
        this.cancellation = cancellation;
        team = new ThreadTeam(settings.Search.Threads);
        var count = source.Tables.Population is null ? 1 : settings.Futures;
        SizeCheck.RequireMemory(
            "population",
            MemoryPerFuture * count * SizeCheck.Memory(source.Sample(settings.Search.Seed))
        );
        futures = team.Map(count, future => new FutureSubproblem(choices, settings.Search.Seed, future + 1));
        master = new BuildMaster(choices, futures.Length);
        unavoidable = futures.Average(future => future.UnavoidableCost);
        incumbent = new int[choices.All.Count];
    }

    public int Futures => futures.Length;

    private double Gap => GapOf(upperBound, lowerBound);

    private bool IsLate => clock.Elapsed > settings.Search.TimeLimit;

    private bool MustStop => IsLate || cancellation.IsCancellationRequested;

    public InvestmentResult Solve()
    {
        var wanted = settings.Search.Gap;
        var passes = FirstPasses;
        var share = FirstShareOfGap;
        AddCuts(incumbent, 2 * passes);
        while (true)
        {
            var proposal = Propose(Goal.WithinBudgets, wanted * share, passes, MostProposals);
            lowerBound = Math.Max(lowerBound, proposal.Bound);
            progress("Planning every future with the best buildout so far");
            Evaluate(proposal.Counts, Math.Max(wanted, LeastGapOfPlans) * share);
            var isLastRound = passes >= MostPasses;
            if (isLastRound && Gap > wanted && choices.AllCounts(MostBuildouts) is { } all)
            {
                Enumerate(all);
            }

            if (Gap <= wanted || MustStop || isLastRound)
            {
                return VerifiedResult();
            }

            // The next round asks more of the prices and of the plans, in case theirs is the part of the gap that is
            // left.
            passes *= 2;
            share /= 2;
            AddCuts(proposal.Counts, passes);
        }
    }

    /// <summary>
    /// The best buildout that a few more proposals find under a cap on all spending. It is not proven best.
    /// </summary>
    public int[] BestUnder(double cap, double gap) =>
        Propose(new Goal(cap), gap, FirstPasses, ProposalsUnderCap).Counts;

    // Rounds bound the work on one future, where a limit on time would make the result depend on the machine.
    public PlanOptions Within(double gap) =>
        settings.Search with
        {
            Gap = gap,
            Threads = Math.Max(1, settings.Search.Threads / futures.Length),
            TimeLimit = null,
            MostRounds = IsLate ? 1 : RoundsPerPlan,
        };

    private static double GapOf(double cost, double bound) =>
        cost - bound <= 1e-8 * cost ? 0 : SearchState.GapOf(cost, bound);

    /// <summary>
    /// Solves the master and adds cuts, until the best buildout by its cuts is within a gap of the master's bound.
    /// </summary>
    private Proposal Propose(Goal goal, double gap, int passes, int mostProposals)
    {
        double Estimate(int[] counts) => (goal.Weight * choices.Cost(counts)) + master.Estimate(counts);
        int[] Best() => tried.Where(counts => Fits(goal, counts)).MinBy(Estimate)!;

        // The time limit is for the choice, and not for the curve.
        bool Stop() => goal.Cap is null ? MustStop : cancellation.IsCancellationRequested;

        double bound = 0;
        for (var i = 0; i < mostProposals && !Stop(); i++)
        {
            if (master.Solve(goal, gap / 3, Best(), Stop) is not { } proposal)
            {
                break;
            }

            bound = Math.Max(bound, proposal.Bound);
            var left = GapOf(Estimate(Best()), bound);
            if (goal.Cap is null)
            {
                progress($"Choosing what to build: proposal {tried.Count}, estimated gap {100 * left:0.0}%");
            }

            if (left <= gap || tried.Exists(counts => counts.SequenceEqual(proposal.Counts)))
            {
                break;
            }

            AddCuts(proposal.Counts, passes);
        }

        return new Proposal(Best(), bound);
    }

    private void AddCuts(int[] counts, int passes)
    {
        var buildout = choices.Build(counts);
        var cuts = team.Map(futures.Length, future =>
            futures[future].Cut(buildout, passes, settings.Search.Seed, cancellation)
        );
        foreach (var (future, cut) in cuts.Index())
        {
            master.Add(future, cut);
        }

        tried.Add(counts);
    }

    /// <summary>
    /// Plans every future with a buildout, which may become the incumbent. Gives the bound that the plans prove for it.
    /// </summary>
    private double Evaluate(int[] counts, double gap)
    {
        var within = Within(gap);
        var operating = team.Map(futures.Length, future =>
            futures[future].Operate(choices.Build(counts), within, cancellation)
        );
        var cost = choices.Cost(counts) + operating.Average(one => one.Cost);
        if (cost < upperBound)
        {
            incumbent = counts;
            upperBound = cost;
        }

        return choices.Cost(counts) + operating.Average(one => one.LowerBound);
    }

    /// <summary>
    /// Cuts cannot see the duality gap of whole youth. Where the choices are few, the buildouts that cuts leave in
    /// doubt are planned one by one.
    /// </summary>
    private void Enumerate(IEnumerable<int[]> all)
    {
        var candidates = all.Where(counts => Fits(Goal.WithinBudgets, counts))
            .Select(counts => new Proposal(counts, choices.Cost(counts) + master.Estimate(counts)))
            .OrderBy(candidate => candidate.Bound);
        var least = double.PositiveInfinity;
        var plansLeft = MostPlans / futures.Length;
        foreach (var (counts, estimate) in candidates)
        {
            if (GapOf(upperBound, estimate) <= settings.Search.Gap || plansLeft <= 0 || MustStop)
            {
                // No candidate that is left can cost less than this one's estimate.
                least = Math.Min(least, estimate);
                break;
            }

            plansLeft--;
            least = Math.Min(least, Math.Max(estimate, Evaluate(counts, settings.Search.Gap / 2)));
        }

        lowerBound = Math.Max(lowerBound, least);
    }

    private bool Fits(Goal goal, int[] counts)
    {
        if (goal.Cap is { } cap)
        {
            return choices.Cost(counts) <= cap + 1e-6;
        }

        return new BuildoutVerifier(choices.Tables, choices.Build(counts)).Faults.Count == 0;
    }

    private InvestmentResult VerifiedResult()
    {
        var buildout = choices.Build(incumbent);
        var check = new BuildoutVerifier(choices.Tables, buildout);
        var costsAgree =
            Math.Abs(check.Spending.Sum(s => s.Total) - choices.Cost(incumbent)) <= 1e-6 + (1e-9 * upperBound);
        var boundHolds = lowerBound <= upperBound + 1e-6 + (1e-7 * upperBound) + (1e-12 * unavoidable);
        if (check.Faults.Count > 0 || !costsAgree || !boundHolds)
        {
            throw new InvalidOperationException(
                $"The verifier refused the investment. {string.Join(' ', check.Faults)}"
            );
        }

        return new InvestmentResult(choices, buildout, check.Spending, futures.Length)
        {
            OperatingCost = unavoidable + upperBound - choices.Cost(incumbent),
            LowerBound = unavoidable + (Gap == 0 ? upperBound : lowerBound),
            Gap = Gap,
            Status = IsLate ? PlanStatus.TimeLimit : SearchState.StatusAt(Gap, settings.Search.Gap),
        };
    }
}

using System.Diagnostics;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Core.Engine;
using ShelterPlan.Core.Planning;

namespace ShelterPlan.Core.Investment;

/// <summary>
/// Solves the two-stage stochastic program by the multi-cut L-shaped method, on a sample of replications:
/// <code>
///     minimise    cost of building x  +  mean over replications r of Q_r(x)
///     where       Q_r(x) is the least operating cost of r with x built
/// </code>
/// The master problem proposes a buildout, and each replication answers with an optimality cut from its Lagrangian
/// bound. Real plans for the best buildout give the upper bound. Costs leave out what no buildout can avoid, until the
/// result is made.
/// </summary>
internal sealed class LShapedMethod
{
    private const int MostPasses = 1280;
    private const int MostPassesUnderCap = 160;
    private const int MostProposals = 150;
    private const int ProposalsUnderCap = 2;
    private const int MostBuildouts = 20_000;
    private const int MostNeighbours = 50_000;
    private const int MostPlans = 200;
    private const int RoundsPerPlan = 4;
    private const int RoundsPerValidation = 2;
    private const int PassesUnderCap = 12;
    private const double MostEasing = 20;

    // In the first round the master, and then the plans, may each leave this share of the wanted gap. It halves each
    // round.
    private const double FirstShareOfGap = 0.4;
    private const double LeastGapOfPlans = 0.0025;

    // With at most this many needs in all replications, each point of the curve is searched for as the choice is.
    private const int SmallNeeds = 2000;
    private const double SmallCurveGap = 0.001;
    private const int RoundsPerSmallPoint = 6;

    // A replication keeps its case and prices, and no search: about this share of the memory that planning it takes.
    private const double MemoryPerReplication = 0.4;

    private readonly BuildChoices choices;
    private readonly InvestmentSettings settings;
    private readonly Action<string> progress;
    private readonly CancellationToken cancellation;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly ThreadTeam team;
    private readonly RecourseProblem[] subproblems;
    private readonly BuildMaster master;
    private readonly List<int[]> tried = [];
    private readonly double unavoidable;

    private readonly CaseTables unbudgeted;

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
        var count = source.Tables.Population is null ? 1 : settings.Replications;
        SizeCheck.RequireMemory(
            "population",
            MemoryPerReplication * count * SizeCheck.Memory(source.Sample(settings.Search.Seed))
        );
        subproblems = team.Map(count, replication => new RecourseProblem(
            choices,
            settings.Search.Seed,
            replication + 1
        ));
        master = new BuildMaster(choices, subproblems.Length);
        unavoidable = subproblems.Average(subproblem => subproblem.UnavoidableCost);
        IsSmall = subproblems.Sum(subproblem => subproblem.Needs) <= SmallNeeds;
        unbudgeted = choices.Tables with
        {
            Phases = [.. choices.Tables.Phases.Select(phase => phase with { Budget = null })],
        };
    }

    public int Subproblems => subproblems.Length;
    public bool IsSmall { get; }

    // In a small case passes cost little, and a further round of exact plans costs much.
    private int FirstPasses => IsSmall ? 80 : 20;

    private bool IsLate => clock.Elapsed > settings.Search.TimeLimit;

    public InvestmentResult Solve()
    {
        AddCuts(new int[choices.All.Count], 2 * FirstPasses);
        return VerifiedResult(Search(Goal.WithinBudgets, settings.Search.Gap));
    }

    /// <summary>
    /// The best buildout that is found under a cap on all spending. A large case gets only a few more proposals.
    /// </summary>
    public int[] BestUnder(double cap, double gap) =>
        IsSmall
            ? Search(new Goal(cap), SmallCurveGap).Counts
            : Propose(new Goal(cap), gap, PassesUnderCap, ProposalsUnderCap).Counts;

    /// <summary>
    /// The gap that a buildout's plans may leave, for a gap on the cost of building and operating together. The less
    /// there is left to operate, the harder a share of that alone would be to prove.
    /// </summary>
    public double GapOfPlans(int[] counts, double gap)
    {
        var operating = Math.Max(1e-9, master.Estimate(counts));
        return IsSmall ? gap : gap * Math.Min(MostEasing, 1 + (choices.Cost(counts) / operating));
    }

    // Rounds bound the work on one replication, where a limit on time would make the result depend on the machine.
    public PlanOptions Within(double gap) =>
        settings.Search with
        {
            Gap = gap,
            Threads = Math.Max(1, settings.Search.Threads / subproblems.Length),
            TimeLimit = null,
            MostRounds = IsLate ? 1 : RoundsPerPlan,
        };

    /// <summary>
    /// For plans of which only the cost is wanted. In a large case, most of the work would go to the proof.
    /// </summary>
    private PlanOptions WithoutProof(double gap) =>
        IsSmall ? Within(gap) : Within(gap) with { MostRounds = 1, IsCostOnly = true };

    /// <summary>
    /// For plans that try a buildout. A few hard draws of a large case would take as long as all the rest.
    /// </summary>
    public PlanOptions ForValidation(double gap) =>
        IsSmall || IsLate ? Within(gap) : Within(gap) with { MostRounds = RoundsPerValidation };

    /// <summary>
    /// A small case's points were chosen to a fine gap, which a plan that stops early would throw away.
    /// </summary>
    public PlanOptions ForCurve(double gap) =>
        IsSmall
            ? Within(Math.Min(gap, SmallCurveGap)) with
            {
                Method = PlanMethod.Decomposition,
                MostRounds = RoundsPerSmallPoint,
            }
            : WithoutProof(gap);

    private static double GapOf(double cost, double bound) =>
        cost - bound <= 1e-8 * cost ? 0 : SearchState.GapOf(cost, bound);

    // The time limit is for the choice, and not for the curve.
    private bool MustStop(Goal goal) => cancellation.IsCancellationRequested || (goal.Cap is null && IsLate);

    private Incumbent Search(Goal goal, double wanted)
    {
        var best = new Incumbent(goal, new int[choices.All.Count]);
        var passes = FirstPasses;
        var share = FirstShareOfGap;
        while (true)
        {
            var proposal = Propose(goal, wanted * share, passes, MostProposals);
            best.LowerBound = Math.Max(best.LowerBound, proposal.Bound);
            if (goal.Cap is null)
            {
                progress("Planning every future with the best buildout so far");
            }

            // The master gives the bound, so the first plans need prove none of their own.
            var gap = GapOfPlans(proposal.Counts, Math.Max(wanted, LeastGapOfPlans) * share);
            Evaluate(best, proposal.Counts, passes == FirstPasses ? WithoutProof(gap) : Within(gap));
            var isLastRound = passes >= (goal.Cap is null ? MostPasses : MostPassesUnderCap);
            if (isLastRound && best.Gap > wanted)
            {
                Enumerate(best, wanted);
            }

            if (best.Gap <= wanted || MustStop(goal) || isLastRound)
            {
                return best;
            }

            // The next round asks more of the prices and of the plans, in case theirs is the part of the gap that is
            // left.
            passes *= 2;
            share /= 2;
            AddCuts(proposal.Counts, passes);
        }
    }

    /// <summary>
    /// Solves the master and adds cuts, until the best buildout by its cuts is within a gap of the master's bound.
    /// </summary>
    private Proposal Propose(Goal goal, double gap, int passes, int mostProposals)
    {
        int[] Best() => tried.Where(counts => Fits(goal, counts)).MinBy(counts => Estimate(goal, counts))!;

        bool Stop() => MustStop(goal);

        double bound = 0;
        for (var i = 0; i < mostProposals && !Stop(); i++)
        {
            var hint = Best();

            // Under a cap the objective is little more than the operating cost, which may be a small part of the whole.
            var masterGap = (goal.Cap is null ? gap : GapOfPlans(hint, gap)) / 3;
            if (master.Solve(goal, masterGap, hint, Stop) is not { } proposal)
            {
                break;
            }

            bound = Math.Max(bound, proposal.Bound);
            var left = GapOf(Estimate(goal, Best()), bound);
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
        var cuts = team.Map(subproblems.Length, replication =>
            subproblems[replication].Cut(buildout, passes, settings.Search.Seed, cancellation)
        );
        foreach (var (replication, cut) in cuts.Index())
        {
            master.Add(replication, cut);
        }

        tried.Add(counts);
    }

    /// <summary>
    /// Plans every replication with a buildout, which may become the incumbent. Gives the bound that the plans prove
    /// for it.
    /// </summary>
    private double Evaluate(Incumbent best, int[] counts, PlanOptions within)
    {
        // A plan that is stopped at the time limit still has a true cost.
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (best.Goal.Cap is null && settings.Search.TimeLimit - clock.Elapsed is { Ticks: > 0, TotalDays: < 1 } left)
        {
            deadline.CancelAfter(left);
        }

        var operating = team.Map(subproblems.Length, replication =>
            subproblems[replication].Operate(choices.Build(counts), within, deadline.Token)
        );
        var building = best.Goal.Weight * choices.Cost(counts);
        var cost = building + operating.Average(one => one.Cost);
        if (cost < best.Cost)
        {
            best.Counts = counts;
            best.Cost = cost;
        }

        return building + operating.Average(one => one.LowerBound);
    }

    /// <summary>
    /// Cuts cannot see the duality gap of whole youth. So the buildouts that cuts leave in
    /// doubt are planned one by one: all of them where the choices are few, and else, in a small case, those near the
    /// best.
    /// </summary>
    private void Enumerate(Incumbent best, double wanted)
    {
        if (choices.AllCounts(MostBuildouts) is { } all)
        {
            best.LowerBound = Math.Max(best.LowerBound, PlanInOrder(best, all, wanted));
            return;
        }

        for (int[]? centre = null; IsSmall && centre != best.Counts; )
        {
            centre = best.Counts;
            var near = choices.Neighbours(centre).ToList();
            var further = near.Count * near.Count > MostNeighbours ? [] : near.SelectMany(choices.Neighbours);
            PlanInOrder(best, near.Concat(further).DistinctBy(counts => string.Join(' ', counts)), wanted);
        }
    }

    /// <summary>Gives the least that any of these buildouts can cost.</summary>
    private double PlanInOrder(Incumbent best, IEnumerable<int[]> some, double wanted)
    {
        var candidates = some.Where(counts => Fits(best.Goal, counts))
            .Select(counts => new Proposal(counts, Estimate(best.Goal, counts)))
            .OrderBy(candidate => candidate.Bound);
        var least = double.PositiveInfinity;
        var plansLeft = MostPlans / subproblems.Length;
        foreach (var (counts, estimate) in candidates)
        {
            if (GapOf(best.Cost, estimate) <= wanted || plansLeft <= 0 || MustStop(best.Goal))
            {
                // No candidate that is left can cost less than this one's estimate.
                return Math.Min(least, estimate);
            }

            plansLeft--;
            least = Math.Min(least, Math.Max(estimate, Evaluate(best, counts, Within(wanted / 2))));
        }

        return least;
    }

    private double Estimate(Goal goal, int[] counts) => (goal.Weight * choices.Cost(counts)) + master.Estimate(counts);

    private bool Fits(Goal goal, int[] counts)
    {
        if (choices.Cash(counts) > goal.Cap + 1e-6)
        {
            return false;
        }

        return new BuildoutVerifier(goal.Cap is null ? choices.Tables : unbudgeted, choices.Build(counts)).Faults.Count
            == 0;
    }

    private InvestmentResult VerifiedResult(Incumbent best)
    {
        var costed = new CostedBuildout(choices.Tables, choices.Build(best.Counts));
        var costsAgree = Math.Abs(costed.AmortizedCost - choices.Cost(best.Counts)) <= 1e-6 + (1e-9 * best.Cost);
        var boundHolds = best.LowerBound <= best.Cost + 1e-6 + (1e-7 * best.Cost) + (1e-12 * unavoidable);
        if (costed.Faults.Count > 0 || !costsAgree || !boundHolds)
        {
            throw new InvalidOperationException(
                $"The verifier refused the investment. {string.Join(' ', costed.Faults)}"
            );
        }

        return new InvestmentResult(choices, costed, best.Counts, subproblems.Length)
        {
            OperatingCost = unavoidable + best.Cost - choices.Cost(best.Counts),
            LowerBound = unavoidable + (best.Gap == 0 ? best.Cost : best.LowerBound),
            Gap = best.Gap,
            Status = IsLate ? PlanStatus.TimeLimit : SearchState.StatusAt(best.Gap, settings.Search.Gap),
        };
    }

    /// <summary>The best buildout that has been planned for a goal, and the bound on all others.</summary>
    private sealed class Incumbent(Goal goal, int[] counts)
    {
        public Goal Goal { get; } = goal;
        public int[] Counts { get; set; } = counts;
        public double Cost { get; set; } = double.PositiveInfinity;
        public double LowerBound { get; set; }
        public double Gap => GapOf(Cost, LowerBound);
    }
}

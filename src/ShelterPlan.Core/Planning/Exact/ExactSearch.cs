using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning.Search;

namespace ShelterPlan.Core.Planning.Exact;

/// <summary>Closes the gap with the whole integer program, starting from the best plan so far.</summary>
internal static class ExactSearch
{
    private const long SmallSize = 25_000;
    private const long LargestSize = 3_000_000;

    // Limits on nodes end a stalled search at the same point on every machine, which a limit on time would not.
    private const long NodesForAuto = 2_000;
    private const long NodesForExact = 200_000;

    // Under an allowance of work: the share of it that the first node may take, and how fast the nodes grow from run to
    // run.
    private const double RootShare = 0.35;
    private const double MostGrowth = 12;

    public static bool IsSmall(Case source) => !Formulation.IsLargerThan(source, SmallSize);

    public static void RequireFits(Case source, long largest = LargestSize)
    {
        if (Formulation.IsLargerThan(source, largest))
        {
            var message = FormattableString.Invariant(
                $"As one integer program, this case has more than {largest:N0} variables."
            );
            throw new CaseException("needs", message, "Plan it by decomposition, or take a part of it.");
        }
    }

    public static void Run(Instance instance, PlanOptions options, Board board, Scoreboard score)
    {
        var formulation = new Formulation(instance.Case, stop: score.MustStop);
        if (score.MustStop())
        {
            return;
        }

        var program = formulation.Program;
        foreach (var column in formulation.AlwaysUnmet)
        {
            program.Columns[column] = program.Columns[column] with { Cost = 0 };
        }

        Solution Solve(SolveLimits limits)
        {
            var hint = formulation.ValuesOf(score.Plan, instance.Needs);
            var solution = Scip.Solve(
                program,
                limits with
                {
                    Gap = score.Target,
                    Seconds = score.SecondsLeft,
                },
                hint,
                () => score.IsCancelled || score.SecondsLeft < -0.1
            );
            Adopt(solution, formulation, instance, board, score);
            return solution;
        }

        if (score.Work.IsLimited)
        {
            SolveWithinWork(program, score, Solve);
        }
        else
        {
            Solve(new SolveLimits(Nodes: options.Method == PlanMethod.Auto ? NodesForAuto : NodesForExact));
        }
    }

    /// <summary>
    /// SCIP has no limit on its work as a whole. So it runs with ever more nodes, each time as many as the last run
    /// shows there is work for.
    /// </summary>
    private static void SolveWithinWork(IntegerProgram program, Scoreboard score, Func<SolveLimits, Solution> solve)
    {
        var perIteration = WorkMeter.SimplexIteration + (WorkMeter.SimplexRow * program.Rows.Count);
        var rootIterations = (long)(RootShare * score.Work.Left / perIteration);
        for (long nodes = 1; rootIterations > 0 && !score.IsOver(); )
        {
            var solution = solve(
                new SolveLimits(Nodes: nodes) { Effort = SolveEffort.Counted, RootIterations = rootIterations }
            );
            var iterations = solution.Values is null ? rootIterations : solution.Iterations + nodes;
            var work = (perIteration * iterations) + (WorkMeter.ProgramEntry * program.Entries.Count);
            score.Work.Add(work);
            var growth = Math.Min(MostGrowth, score.Work.Left / work);
            var isRootUnsolved = nodes == 1 && iterations >= rootIterations;
            if (solution.IsFinished || isRootUnsolved || growth < 2)
            {
                return;
            }

            nodes = (long)(growth * nodes);
        }
    }

    private static void Adopt(
        Solution solution,
        Formulation formulation,
        Instance instance,
        Board board,
        Scoreboard score
    )
    {
        score.WasHurried |= !solution.IsFinished && score.SecondsLeft < 0.1;
        if (solution.Values is not { } values)
        {
            return;
        }

        var plan = new Assignment(instance);
        formulation.Read(values, plan, instance.Needs);
        board.Load(plan);
        score.Offer(board);

        // Within its tolerances SCIP may price its own plan a little below the true cost, and its bound with it.
        var bound = solution.Bound;
        var isClosed = solution.IsFinished && solution.Objective - bound <= 1e-9 * Math.Max(1, solution.Objective);
        var isProven = isClosed && score.Cost - bound <= 1e-7 * Math.Max(1, bound);
        score.Raise(isProven ? score.Cost : Math.Min(score.Cost, bound - (1e-9 * Math.Abs(bound))));
    }
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine.Heuristics;
using ShelterPlan.Core.Planning;

namespace ShelterPlan.Core.Engine.Exact;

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

    public static void Run(Instance instance, PlanOptions options, WorkingSolution working, SearchState state)
    {
        var formulation = new Formulation(instance.Case, stop: state.MustStop);
        if (state.MustStop())
        {
            return;
        }

        var program = formulation.Program;
        foreach (var column in formulation.AlwaysUnmet)
        {
            program.Columns[column] = program.Columns[column] with { Cost = 0 };
        }

        MipSolution Solve(SolveLimits limits)
        {
            var hint = formulation.ValuesOf(state.Incumbent, instance.Needs);
            var solution = Scip.Solve(
                program,
                limits with
                {
                    Gap = state.Target,
                    Seconds = state.SecondsLeft,
                },
                hint,
                () => state.IsCancelled || state.SecondsLeft < -0.1
            );
            Adopt(solution, formulation, instance, working, state);
            return solution;
        }

        if (state.Work.IsLimited)
        {
            SolveWithinWork(program, state, Solve);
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
    private static void SolveWithinWork(IntegerProgram program, SearchState state, Func<SolveLimits, MipSolution> solve)
    {
        var perIteration = WorkMeter.SimplexIteration + (WorkMeter.SimplexRow * program.Rows.Count);
        var rootIterations = (long)(RootShare * state.Work.Left / perIteration);
        for (long nodes = 1; rootIterations > 0 && !state.IsOver(); )
        {
            var solution = solve(
                new SolveLimits(Nodes: nodes) { Effort = SolveEffort.Ratio, RootIterations = rootIterations }
            );
            var iterations = solution.Values is null ? rootIterations : solution.Iterations + nodes;
            var work = (perIteration * iterations) + (WorkMeter.ProgramEntry * program.Entries.Count);
            state.Work.Add(work);
            var growth = Math.Min(MostGrowth, state.Work.Left / work);
            var isRootUnsolved = nodes == 1 && iterations >= rootIterations;
            if (solution.IsFinished || isRootUnsolved || growth < 2)
            {
                return;
            }

            nodes = (long)(growth * nodes);
        }
    }

    private static void Adopt(
        MipSolution solution,
        Formulation formulation,
        Instance instance,
        WorkingSolution working,
        SearchState state
    )
    {
        state.WasHurried |= !solution.IsFinished && state.SecondsLeft < 0.1;
        if (solution.Values is not { } values)
        {
            return;
        }

        var plan = new Assignment(instance);
        formulation.Read(values, plan, instance.Needs);
        working.Load(plan);
        state.Submit(working);

        // Within its tolerances SCIP may price its own plan a little below the true cost, and its bound with it.
        var bound = solution.Bound;
        var isClosed = solution.IsFinished && solution.Objective - bound <= 1e-9 * Math.Max(1, solution.Objective);
        var isProven = isClosed && state.UpperBound - bound <= 1e-7 * Math.Max(1, bound);
        state.RaiseBound(isProven ? state.UpperBound : Math.Min(state.UpperBound, bound - (1e-9 * Math.Abs(bound))));
    }
}

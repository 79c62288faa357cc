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

    public static bool IsSmall(Case source) => Formulation.Size(source) <= SmallSize;

    public static void RequireFits(Case source, long largest = LargestSize)
    {
        if (Formulation.Size(source) > largest)
        {
            var message = FormattableString.Invariant(
                $"As one integer program, this case has more than {largest:N0} variables."
            );
            throw new CaseException("needs", message, "Plan it by decomposition, or take a part of it.");
        }
    }

    public static void Run(Instance instance, PlanOptions options, Board board, Scoreboard score)
    {
        var formulation = new Formulation(instance.Case);
        var program = formulation.Program;
        formulation.AlwaysUnmet.ForEach(column => program.Columns[column] = program.Columns[column] with { Cost = 0 });
        var limits = new SolveLimits(
            options.Gap,
            score.SecondsLeft,
            options.Method == PlanMethod.Auto ? NodesForAuto : NodesForExact
        );
        var solution = Scip.Solve(program, limits, formulation.ValuesOf(score.Plan, instance.Needs), () =>
            score.IsCancelled || score.SecondsLeft < -0.2
        );
        if (solution.Values is { } values)
        {
            var plan = new Assignment(instance);
            formulation.Read(values, plan, instance.Needs);
            board.Load(plan);
            score.Offer(board);

            // Within its tolerances SCIP may price its own plan a little below the true cost, and its bound with it.
            var proven =
                solution.IsFinished && solution.Objective - solution.Bound <= 1e-9 * Math.Max(1, solution.Objective);
            var bound = solution.Bound;
            score.Raise(
                Math.Min(
                    score.Cost,
                    proven && score.Cost - bound <= 1e-7 * Math.Max(1, bound)
                        ? score.Cost
                        : bound - (1e-9 * Math.Abs(bound))
                )
            );
        }

        score.WasHurried |= !solution.IsFinished && score.SecondsLeft < 0.1;
    }
}

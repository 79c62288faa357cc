using System.Diagnostics;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine;
using ShelterPlan.Core.Engine.Exact;
using ShelterPlan.Core.Engine.Lagrangian;
using ShelterPlan.Core.Plans;

namespace ShelterPlan.Core.Planning;

/// <summary>Finds the least-cost plan of a case.</summary>
public static class Planner
{
    /// <summary>Null unless a run of this process had to do without the native solver.</summary>
    internal static Problem? SolverWarning => SolverLibrary.Warning;

    /// <summary>
    /// Plans a case, after drawing its youth if it has a population. Cancelling returns the best plan so far. Progress
    /// is reported on the calling thread.
    /// </summary>
    /// <exception cref="CaseException">The case is too large for the exact method or for the memory at hand, or the
    /// exact method was asked for and its native library does not load.</exception>
    public static PlanResult Plan(
        Case source,
        PlanOptions? options = null,
        IProgress<PlanProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(source);
        options = Checked(options ?? new PlanOptions());
        var clock = Stopwatch.StartNew();
        var instance = new Instance(source.Sample(options.Seed));
        if (options.Method == PlanMethod.Exact)
        {
            ExactSearch.RequireFits(instance.Case);
            SolverLibrary.Require("the exact method");
        }

        var state = new SearchState(instance, options, clock, progress, cancellation);
        var driver = new SearchDriver(instance, options, state);
        driver.Run();

        var plan = state.Incumbent.ToPlan();
        var verifying = new Task<double>(() => VerifiedCost(instance, plan, state));
        if (options.Threads > 1)
        {
            verifying.Start();
        }
        else
        {
            verifying.RunSynchronously();
        }

        var peakRanges = options.RangesPeaks && !state.IsCancelled ? driver.RangePeaks() : [];
        var usage = new PlanUsage(instance.Case, plan);
        var cost = verifying.GetAwaiter().GetResult();
        return new PlanResult(plan, usage)
        {
            Cost = cost,
            LowerBound = state.Gap == 0 ? cost : Math.Min(cost, instance.UnavoidableCost + state.LowerBound),
            Gap = state.Gap,
            Status = state.Status,
            CouldGoOn = options.IsUsualWorkOnly && state.Status == PlanStatus.Stalled,
            LackedSolver = state.LackedSolver,
            Method = driver.LastMethod,
            UnavoidableCost = instance.UnavoidableCost,
            TiedYouth = driver.TiedYouth,
            Prices = new NamedPrices(instance, driver.Prices),
            PeakRanges = peakRanges,
            Elapsed = clock.Elapsed,
        };
    }

    /// <summary>
    /// One plan among many, which is of use only if its search ran its course. Null if it was cancelled.
    /// </summary>
    internal static PlanResult? PlanWhole(Func<Case> draw, PlanOptions options, CancellationToken cancellation)
    {
        if (cancellation.IsCancellationRequested)
        {
            return null;
        }

        var result = Plan(draw(), options, null, cancellation);
        return result.Status == PlanStatus.Interrupted ? null : result;
    }

    private static PlanOptions Checked(PlanOptions options)
    {
        var isValid =
            options.Gap is >= 0 and <= 1
            && options.Threads >= 1
            && !(options.TimeLimit < TimeSpan.Zero)
            && Enum.IsDefined(options.Method);
        if (!isValid)
        {
            throw new ArgumentOutOfRangeException(
                nameof(options),
                "The gap lies from 0 to 1, there is at least one thread, and the time limit is not negative."
            );
        }

        return options;
    }

    private static double VerifiedCost(Instance instance, Plan plan, SearchState state)
    {
        var verdict = Verifier.Verify(instance.Case, plan);
        var cost = instance.UnavoidableCost + state.UpperBound;
        var bound = instance.UnavoidableCost + state.LowerBound;
        var slack = 1e-6 + (1e-9 * verdict.Cost);
        if (verdict.IsValid && Math.Abs(verdict.Cost - cost) <= slack && bound <= verdict.Cost + slack)
        {
            return Math.Round(verdict.Cost, 9);
        }

        var costs = FormattableString.Invariant($"cost {verdict.Cost} against {cost}, bound {bound}");
        throw new InvalidOperationException(
            $"The verifier refused the plan: {verdict.Violations.Length} broken rules, {costs}."
        );
    }
}

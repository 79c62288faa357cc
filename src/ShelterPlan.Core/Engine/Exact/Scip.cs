using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Google.OrTools.LinearSolver;

namespace ShelterPlan.Core.Engine.Exact;

/// <summary>
/// Solves an integer program with SCIP. This is the only class that touches OR-Tools, so its native library loads only
/// when it is needed. SCIP is used because it reports a true bound and can be interrupted, which HiGHS cannot through
/// this wrapper.
/// </summary>
internal static class Scip
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(50);

    private static readonly string[] SlowHeuristics =
    [
        "alns",
        "conflictdiving",
        "crossover",
        "farkasdiving",
        "feaspump",
        "gins",
        "rens",
        "rins",
    ];

    // SCIP does not look up while it works on a large LP. After this many polls it is left to end by itself.
    private const int PollsOfGrace = 8;

    public static MipSolution Solve(
        IntegerProgram program,
        SolveLimits limits,
        IEnumerable<ColumnValue>? hint = null,
        Func<bool>? stop = null
    )
    {
        var running = new Running();
        var start = hint?.ToList();
        var task = Task.Factory.StartNew(
            () => Run(program, limits, start, running),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        var late = 0;
        while (Task.WaitAny([task], Poll) < 0)
        {
            if (stop?.Invoke() == true)
            {
                running.Interrupt();
                if (++late > PollsOfGrace)
                {
                    return Nothing;
                }
            }
        }

        return task.GetAwaiter().GetResult();
    }

    /// <summary>Whether the library and all that it needs are there.</summary>
    public static bool Loads()
    {
        try
        {
            return HasSolver();
        }
        catch (Exception e)
            when (e is TypeInitializationException or TypeLoadException or BadImageFormatException or IOException)
        {
            return false;
        }
    }

    // Apart from its caller, which could not otherwise be compiled without the wrapper's assembly.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool HasSolver()
    {
        // Asked first, because under Wine a call into a library that cannot be loaded ends the process.
        if (!NativeLibrary.TryLoad("google-ortools-native", typeof(Solver).Assembly, searchPath: null, out _))
        {
            return false;
        }

        using var solver = Solver.CreateSolver("SCIP");
        return solver is not null;
    }

    private static MipSolution Nothing => new(null, double.PositiveInfinity, double.NegativeInfinity, false);

    private static MipSolution Run(IntegerProgram program, SolveLimits limits, List<ColumnValue>? hint, Running running)
    {
        using var solver = Solver.CreateSolver("SCIP");
        Variable[] columns = [.. program.Columns.Select(c => solver.MakeVar(0, c.Upper, c.IsInteger, ""))];
        Constraint[] rows =
        [
            .. program.Rows.Select(r =>
                solver.MakeConstraint(r.Sense == Sense.Equal ? r.Limit : double.NegativeInfinity, r.Limit, "")
            ),
        ];

        // OR-Tools hands a new row over in the order of memory addresses, and SCIP's course then differs from run to
        // run. Once a solve has handed the rows over empty, each entry goes straight to SCIP in the order given.
        solver.SetSolverSpecificParametersAsString("misc/catchctrlc = FALSE\nlimits/totalnodes = 0\n");
        solver.Solve();
        foreach (var e in program.Entries)
        {
            rows[e.Row].SetCoefficient(columns[e.Column], e.Value);
        }

        var objective = solver.Objective();
        foreach (var (i, column) in program.Columns.Index().Where(c => c.Item.Cost != 0))
        {
            objective.SetCoefficient(columns[i], column.Cost);
        }

        objective.SetMinimization();
        if (hint is not null)
        {
            solver.SetHint([.. hint.Select(h => columns[h.Column])], [.. hint.Select(h => h.Value)]);
        }

        if (limits.Seconds < 1e9)
        {
            solver.SetTimeLimit((long)Math.Max(1, limits.Seconds * 1000));
        }

        solver.SetSolverSpecificParametersAsString(string.Concat(Settings(limits).Select(line => line + "\n")));
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, limits.Gap);
        var status = running.While(solver, () => solver.Solve(parameters));
        if (status is not (Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE))
        {
            return Nothing;
        }

        double[] values = [.. columns.Select(c => c.SolutionValue())];
        return new MipSolution(values, objective.Value(), objective.BestBound(), status == Solver.ResultStatus.OPTIMAL)
        {
            Iterations = solver.Iterations(),
        };
    }

    private static IEnumerable<string> Settings(SolveLimits limits)
    {
        yield return "misc/catchctrlc = FALSE";
        yield return FormattableString.Invariant($"limits/totalnodes = {limits.Nodes}");
        if (limits.RootIterations >= 0)
        {
            yield return FormattableString.Invariant($"lp/rootiterlim = {limits.RootIterations}");
            yield return FormattableString.Invariant($"lp/iterlim = {limits.RootIterations / 4}");
        }

        if (limits.Effort is SolveEffort.Quick or SolveEffort.Ratio)
        {
            yield return "separating/maxrounds = 0";
            yield return "presolving/maxrestarts = 0";
        }

        if (limits.Effort == SolveEffort.Quick)
        {
            yield return "separating/maxroundsroot = 0";
            yield return "numerics/feastol = 1e-9";
        }

        if (limits.Effort == SolveEffort.Ratio)
        {
            yield return "separating/maxroundsroot = 5";
            yield return "branching/pscost/priority = 100000";
        }

        if (limits.Effort is SolveEffort.Bound or SolveEffort.Ratio)
        {
            yield return "heuristics/completesol/maxunknownrate = 1";
            yield return "propagating/probing/maxprerounds = 0";
            foreach (var name in SlowHeuristics)
            {
                yield return $"heuristics/{name}/freq = -1";
            }
        }
    }

    /// <summary>Lets another thread interrupt the solver for exactly as long as it is solving.</summary>
    private sealed class Running
    {
        private readonly Lock gate = new();
        private Solver? solver;
        private bool interrupted;

        public Solver.ResultStatus While(Solver active, Func<Solver.ResultStatus> solve)
        {
            lock (gate)
            {
                if (interrupted)
                {
                    return Solver.ResultStatus.NOT_SOLVED;
                }

                solver = active;
            }

            try
            {
                return solve();
            }
            finally
            {
                lock (gate)
                {
                    solver = null;
                }
            }
        }

        public void Interrupt()
        {
            lock (gate)
            {
                interrupted = true;
                solver?.InterruptSolve();
            }
        }
    }
}

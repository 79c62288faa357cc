using System.Runtime.InteropServices;

namespace ShelterPlan.Benchmarks;

/// <summary>
/// HiGHS and SCIP through their own C interfaces, from the libraries that OR-Tools ships. Both stop at a 1% gap.
/// </summary>
internal static class Solvers
{
    private const string Highs = "highs";
    private const string Scip = "scip";
    private const UnmanagedType Text = UnmanagedType.LPUTF8Str;

    public static string Solve(string solver, string model, int seconds)
    {
        NativeLibrary.SetDllImportResolver(typeof(Solvers).Assembly, (name, _, _) =>
            NativeLibrary.Load(Directory.GetFiles(Path.GetDirectoryName(WholeRuns.Tool)!, $"*{name}.*").First())
        );
        var (cost, bound) = solver == Highs ? WithHighs(model, seconds) : WithScip(model, seconds);
        return FormattableString.Invariant($"{cost:R} {bound:R}");
    }

    private static (double, double) WithHighs(string model, int seconds)
    {
        var highs = Highs_create();
        Require(Highs_setBoolOptionValue(highs, "output_flag", 0) == 0 && Highs_readModel(highs, model) == 0);
        Require(
            Highs_setDoubleOptionValue(highs, "time_limit", seconds) == 0
                && Highs_setDoubleOptionValue(highs, "mip_rel_gap", 0.01) == 0
                && Highs_run(highs) >= 0
        );
        Require(
            Highs_getDoubleInfoValue(highs, "objective_function_value", out var cost) == 0
                & Highs_getDoubleInfoValue(highs, "mip_dual_bound", out var bound) == 0
        );
        return (cost, bound);
    }

    private static (double, double) WithScip(string model, int seconds)
    {
        const int Okay = 1;
        Require(
            SCIPcreate(out var scip) == Okay
                && SCIPincludeDefaultPlugins(scip) == Okay
                && SCIPreadProb(scip, model, "mps") == Okay
        );
        Require(
            SCIPsetRealParam(scip, "limits/time", seconds) == Okay
                && SCIPsetRealParam(scip, "limits/gap", 0.01) == Okay
                && SCIPsolve(scip) == Okay
        );
        return (SCIPgetPrimalbound(scip), SCIPgetDualbound(scip));
    }

    private static void Require(bool succeeded)
    {
        if (!succeeded)
        {
            throw new InvalidOperationException("The solver refused a call.");
        }
    }

#pragma warning disable CA2101 // Every string is marshalled as UTF-8, which the rule does not recognize.
    [DllImport(Highs)]
    private static extern nint Highs_create();

    [DllImport(Highs)]
    private static extern int Highs_readModel(nint highs, [MarshalAs(Text)] string file);

    [DllImport(Highs)]
    private static extern int Highs_setBoolOptionValue(nint highs, [MarshalAs(Text)] string option, int value);

    [DllImport(Highs)]
    private static extern int Highs_setDoubleOptionValue(nint highs, [MarshalAs(Text)] string option, double value);

    [DllImport(Highs)]
    private static extern int Highs_run(nint highs);

    [DllImport(Highs)]
    private static extern int Highs_getDoubleInfoValue(nint highs, [MarshalAs(Text)] string info, out double value);

    [DllImport(Scip)]
    private static extern int SCIPcreate(out nint scip);

    [DllImport(Scip)]
    private static extern int SCIPincludeDefaultPlugins(nint scip);

    [DllImport(Scip)]
    private static extern int SCIPreadProb(nint scip, [MarshalAs(Text)] string file, [MarshalAs(Text)] string format);

    [DllImport(Scip)]
    private static extern int SCIPsetRealParam(nint scip, [MarshalAs(Text)] string name, double value);

    [DllImport(Scip)]
    private static extern int SCIPsolve(nint scip);

    [DllImport(Scip)]
    private static extern double SCIPgetPrimalbound(nint scip);

    [DllImport(Scip)]
    private static extern double SCIPgetDualbound(nint scip);
#pragma warning restore CA2101
}

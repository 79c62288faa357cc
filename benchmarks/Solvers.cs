using System.Runtime.InteropServices;

namespace ShelterPlan.Benchmarks;

/// <summary>
/// HiGHS and SCIP through their own C interfaces, from the libraries that OR-Tools ships. Both stop at a 1% gap.
/// </summary>
internal static class Solvers
{
    private const string Highs = "highs";
    private const string Scip = "scip";
    private const double Gap = 0.01;
    private const UnmanagedType Text = UnmanagedType.LPUTF8Str;

    public static string Solve(string solver, string model, int seconds)
    {
        NativeLibrary.SetDllImportResolver(typeof(Solvers).Assembly, (name, _, _) =>
            NativeLibrary.Load(Directory.GetFiles(Path.GetDirectoryName(WholeRuns.Tool)!, $"*{name}.*").First())
        );
        var found = solver == Highs ? WithHighs(model, seconds) : WithScip(model, seconds);
        return FormattableString.Invariant($"{found.Cost:R} {found.Bound:R}");
    }

    private static Found WithHighs(string model, int seconds)
    {
        const int Okay = 0;
        var highs = Highs_create();
        Require(Highs_setBoolOptionValue(highs, "output_flag", 0) == Okay);
        Require(Highs_readModel(highs, model) == Okay);
        Require(Highs_setDoubleOptionValue(highs, "time_limit", seconds) == Okay);
        Require(Highs_setDoubleOptionValue(highs, "mip_rel_gap", Gap) == Okay);

        // A run that reaches its time limit ends with a warning, which is above Okay.
        Require(Highs_run(highs) >= Okay);
        Require(Highs_getDoubleInfoValue(highs, "objective_function_value", out var cost) == Okay);
        Require(Highs_getDoubleInfoValue(highs, "mip_dual_bound", out var bound) == Okay);
        return new Found(cost, bound);
    }

    private static Found WithScip(string model, int seconds)
    {
        const int Okay = 1;
        Require(SCIPcreate(out var scip) == Okay);
        Require(SCIPincludeDefaultPlugins(scip) == Okay);
        Require(SCIPreadProb(scip, model, "mps") == Okay);
        Require(SCIPsetRealParam(scip, "limits/time", seconds) == Okay);
        Require(SCIPsetRealParam(scip, "limits/gap", Gap) == Okay);
        Require(SCIPsolve(scip) == Okay);
        return new Found(SCIPgetPrimalbound(scip), SCIPgetDualbound(scip));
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

    private sealed record Found(double Cost, double Bound);
}

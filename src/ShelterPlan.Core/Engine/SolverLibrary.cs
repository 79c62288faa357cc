using System.Diagnostics;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine.Exact;

namespace ShelterPlan.Core.Engine;

/// <summary>
/// Whether the native solver loads on this machine. On Windows it needs the Visual C++ runtime, which many managed
/// computers lack. Planning goes on without it, and only what cannot is refused.
/// </summary>
internal static class SolverLibrary
{
    private const string Place = "solver";

    private const string Remedy =
        "On Windows, install the latest Microsoft Visual C++ Redistributable for x64, or ask your IT staff to, from "
        + "https://aka.ms/vs/17/release/vc_redist.x64.exe and then start ShelterPlan again. "
        + "If it is installed, or this is another system, download ShelterPlan again and unpack all its files.";
    private const string CppRuntime = "msvcp140.dll";

    // An older runtime lets the library load, and then ends the whole process at its first lock.
    private static readonly Version OldestCppRuntime = new(14, 40);

    private static readonly Lazy<bool> IsCppRuntimeOld = new(HasOldCppRuntime);
    private static readonly Lazy<bool> Loads = new(() => !IsCppRuntimeOld.Value && Scip.Loads());

    /// <summary>The first call loads it, so ask only when it is about to be used.</summary>
    public static bool IsAvailable => Loads.Value;

    /// <summary>Null unless a search of this process has had to do without it.</summary>
    public static Problem? Warning
    {
        get
        {
            if (!Loads.IsValueCreated || Loads.Value)
            {
                return null;
            }

            const string Effect = "The results hold, but with it a cheaper plan or a closer proof may be found.";
            return new Problem(Place, $"{Missing}. {Effect}", Remedy) { IsWarning = true };
        }
    }

    private static string Missing =>
        IsCppRuntimeOld.Value
            ? "This computer's Visual C++ runtime is too old for the solver library OR-Tools"
            : "The solver library OR-Tools cannot be loaded on this computer";

    public static void Require(string what)
    {
        if (!IsAvailable)
        {
            throw new CaseException(Place, $"{Missing}, and {what} cannot do without it.", Remedy);
        }
    }

    /// <summary>A runtime that states no version, such as Wine's, is given the benefit of the doubt.</summary>
    internal static bool IsTooOld(Version cppRuntime) => cppRuntime.Major > 0 && cppRuntime < OldestCppRuntime;

    private static bool HasOldCppRuntime()
    {
        if (!OperatingSystem.IsWindows())
        {
            return false;
        }

        // In the order in which Windows looks.
        string[] folders = [AppContext.BaseDirectory, Environment.SystemDirectory];
        if (folders.Select(folder => Path.Join(folder, CppRuntime)).FirstOrDefault(File.Exists) is not { } file)
        {
            return false;
        }

        var stated = FileVersionInfo.GetVersionInfo(file);
        return IsTooOld(new Version(stated.FileMajorPart, stated.FileMinorPart));
    }
}

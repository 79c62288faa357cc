using System.Runtime.CompilerServices;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Tests.Support;

/// <summary>The tests, and the programs that they start, always run on the same date.</summary>
internal static class FixedDate
{
    [ModuleInitializer]
    public static void Set() => Environment.SetEnvironmentVariable(Today.Variable, "2026-12-01");
}

using ShelterPlan.Runs.Definitions;

namespace ShelterPlan.Runs;

/// <summary>Every kind of run. The command line and the app are made from these lists.</summary>
internal static class RunKinds
{
    public static IReadOnlyList<CaseRunKind> OnCases { get; } =
    [SizeRun.Kind, PlanRun.Kind, StudyRun.Kind, InvestmentRun.Kind, SimulationRun.Kind];

    public static IReadOnlyList<ImportKind> Imports { get; } =
    [StaysRun.Kind, HmisRun.Kind, CensusRun.Kind, HicRun.Kind];

    public static IEnumerable<RunKind> All => OnCases.Concat<RunKind>(Imports);

    public static RunKind? Find(string name) => All.FirstOrDefault(kind => kind.Name == name);
}

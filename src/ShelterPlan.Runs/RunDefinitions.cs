using ShelterPlan.Runs.Definitions;

namespace ShelterPlan.Runs;

/// <summary>Every kind of run. The command line and the app are made from these lists.</summary>
internal static class RunDefinitions
{
    public static IReadOnlyList<CaseRunDefinition> OnCases { get; } =
    [
        SizeRun.Definition,
        ComparisonRun.Definition,
        PlanRun.Definition,
        StudyRun.Definition,
        InvestmentRun.Definition,
        SimulationRun.Definition,
    ];

    public static IReadOnlyList<ImportDefinition> Imports { get; } =
    [StaysRun.Definition, HmisRun.Definition, CensusRun.Definition, HicRun.Definition];

    public static IEnumerable<RunDefinition> All => OnCases.Concat<RunDefinition>(Imports);

    public static RunDefinition? Find(string name) => All.FirstOrDefault(definition => definition.Name == name);
}

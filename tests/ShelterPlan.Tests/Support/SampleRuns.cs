using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Runs;
using ShelterPlan.Tests.Hmis;
using ShelterPlan.Tests.Imports;

namespace ShelterPlan.Tests.Support;

/// <summary>One finished run for each type of brief. Each is made once, and the tests share it.</summary>
internal static class SampleRuns
{
    private const string Stays = """
        Client,Shelter,Date In,Date Out
        1,Elm,2026-03-13,2026-03-20
        2,Elm,2026-03-14,2026-03-16
        3,Oak,2026-03-15,2026-03-19
        2,Oak,2026-03-18,2026-03-21
        """;

    public static readonly Dictionary<string, Lazy<Run>> All = new()
    {
        ["size"] = new(() => SizeRun.Execute(Town)),
        ["size-pathways"] = new(() => SizeRun.Execute(Pathways)),
        ["compare"] = new(() => ComparisonRun.Execute(Town)),
        ["compare-budget"] = new(() => ComparisonRun.Execute(Town, new() { Budget = 400_000 })),
        ["compare-cut"] = new(() => ComparisonRun.Execute(Town, new() { Cut = 200_000 })),
        ["plan"] = new(() => PlanRun.Execute(Town)),
        ["plan-pathways"] = new(() => PlanRun.Execute(Pathways)),
        ["study"] = new(() => StudyRun.Execute(Town, new() { Replications = 3 })),
        ["simulate"] = new(() => SimulationRun.Execute(Town, new() { Replications = 20, Foresight = 2 })),
        ["simulate-turn-away"] = new(() => SimulationRun.Execute(Town, new() { TurnAway = true, Foresight = 0 })),
        ["invest"] = new(() => InvestmentRun.Execute(Machine.Case("lasting"))),
        ["stays"] = new(() => Given.Stays(Stays)),
        ["census"] = new(() => Given.Census(CensusTests.Small, new() { Stay = 14, Where = ["sector=youth"] })),
        ["hic"] = new(() => Given.Hic(Given.Csv(HicTests.Projects), new() { ContinuumOfCare = "ZZ-500" })),
        ["hmis"] = new(Hmis),
    };

    public static TheoryData<string> Names => [.. All.Keys];

    public static Case Town => CaseReader.Read(Machine.Example("town")).OrThrow();

    public static Case Pathways => Machine.Case("returns");

    public static Run Of(string name) => All[name].Value;

    private static HmisRun Hmis()
    {
        using var scratch = new Scratch();
        return HmisRun.Execute(SmallExport.Write(scratch["export"], SmallExport.Files()));
    }
}

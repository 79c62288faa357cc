using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Files.Tables;
using ShelterPlan.Runs.Definitions;
using Policies = ShelterPlan.Core.Simulation.Policy;
using Scenarios = ShelterPlan.Core.Cases.Scenarios.Scenario;

namespace ShelterPlan.Runs;

/// <summary>How beds are given out, in a run whose days are simulated one by one.</summary>
public abstract record DeskOptions : RunOptions
{
    private const int UsualReserve = 1;

    private protected DeskOptions() { }

    /// <summary>
    /// How a shelter is chosen. When null, by most free beds, holding some back if <see cref="Reserve"/> is given.
    /// </summary>
    [ChoiceOption(
        "policy",
        typeof(Policy),
        Label = "Send youth to",
        Labels = ["the most free beds", "the most restrictive shelter", "the most free beds, holding some back"],
        Help = "How a shelter is chosen. Default: {default}.",
        Usual = "most-free"
    )]
    public Policy? Policy { get; init; }

    /// <summary>The group that goes first in the queue, and for whom beds are held.</summary>
    [GroupOption(
        "priority",
        Label = "Priority group",
        Help = "The group that goes first in the queue, such as survivor=yes."
    )]
    public YouthGroup? Priority { get; init; }

    /// <summary>The beds that each shelter holds for that group. When null, 1 if the policy holds any.</summary>
    [WholeOption(
        "reserve",
        0,
        100_000,
        Label = "Beds held back at each shelter, if some are",
        Help = "Beds that each shelter holds for that group. It implies --policy reserve. Default: {default}.",
        Usual = UsualReserve,
        InFormOnlyWith = "policy=reserve"
    )]
    public int? Reserve { get; init; }

    /// <summary>
    /// The most days that a youth waits for a bed. It shortens a start window, and is the window of drawn youth who
    /// have none.
    /// </summary>
    [WholeOption(
        "patience",
        0,
        Limits.Day,
        Label = "Most days that a youth waits",
        Help = "The most days that a youth waits for a bed. Default: the case's start window, if it has one.",
        Quantity = Quantity.Nights
    )]
    public int? Patience { get; init; }

    /// <summary>A scenario of the case, whose changes are made first. The case as it stands when null.</summary>
    [TextOption(
        "scenario",
        "NAME",
        Label = "With the changes of this scenario",
        Help = "Make the changes of one of the case's scenarios first."
    )]
    public string? Scenario { get; init; }

    internal Case InScenario(Case source)
    {
        if (string.IsNullOrWhiteSpace(Scenario) || Names.Same(Scenario, ScenarioChange.Base))
        {
            return source;
        }

        var names = Scenarios.NamesOf(source.Tables);
        if (!names.Contains(Scenario, Names.Comparer))
        {
            var remedy = Names.Suggest(Scenario, names, $"It has {Names.List(names)}.");
            throw new CaseException([
                new Problem(Mention.Option("scenario"), "The case has no such scenario.", remedy) { Value = Scenario },
            ]);
        }

        // What was counted is true of the case as it stands, and no test of a change to it.
        var changed = Scenarios.Of(source.Tables, Scenario);
        var assumptions = changed.Assumptions.Select(row =>
            row.Figure == AssumedFigure.Unserved ? row with { Value = null } : row
        );
        var tables = changed with
        {
            Name = $"{changed.Name ?? "The case"}, with {Scenario}",
            Assumptions = [Assumption.Note(Described(source.Tables)), .. assumptions],
        };
        var inScenario = Case.Check(tables).OrThrow();
        inScenario.InputFiles = source.InputFiles;
        return inScenario;
    }

    private string Described(CaseTables tables)
    {
        static string Amount(ScenarioChange change) =>
            change switch
            {
                { Times: { } factor } => FormattableString.Invariant($"multiplied by {factor:0.###}"),
                { Plus: { } amount } => FormattableString.Invariant($"changed by {amount:+0.###;-0.###}"),
                _ => FormattableString.Invariant($"set to {change.SetToList}{change.SetTo:0.###}"),
            };

        var changes = tables.Scenarios.Where(change => Names.Same(change.Scenario, Scenario));
        return $"These figures are for the scenario {Scenario}, "
            + $"with {Names.List(changes.Select(change => $"{Names.Snake(change.Figure)} {Amount(change)}"))}.";
    }

    private protected AdmissionPolicy Admission()
    {
        var implied = Reserve is null ? Policies.MostFree : Policies.Reserve;
        var policy = Policy ?? implied;
        if (Reserve is not null && policy != Policies.Reserve)
        {
            throw new CaseException(
                Mention.Option("reserve"),
                "This policy holds no beds back.",
                $"Leave out {Mention.Option("policy")}, or give {Mention.Option("policy", "reserve")}."
            );
        }

        return new AdmissionPolicy(policy, Priority, Reserve ?? UsualReserve, Patience);
    }
}

using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Statistics;
using ShelterPlan.Files.Results;

namespace ShelterPlan.Runs.Pathways;

/// <summary>One outcome of a run, such as a scenario, by type of bed.</summary>
internal sealed record BedTypeOutcome(string Name, List<BedTypeTotals> BedTypes, Flows? Flows)
{
    /// <summary>By service, the youth who got no bed, where the flows do not know.</summary>
    public Func<int, double>? TurnedAway { get; init; }

    public static BedTypeOutcome Of(string name, PlanTotals totals) => new(name, totals.BedTypes, totals.Flows);
}

/// <summary>kinds.csv and flows.csv.</summary>
internal static class BedTypeFiles
{
    public static string[] NamesFor(Case source) => source.CountsBedTypes ? ["kinds.csv", "flows.csv"] : [];

    /// <param name="folder">Where they go. A case with nothing to tell apart gets neither.</param>
    /// <param name="tables">The case.</param>
    /// <param name="heading">The column that names the outcome, or null for a run that has only one.</param>
    /// <param name="outcomes">The outcomes.</param>
    public static void Add(
        OutputFolder folder,
        CaseTables tables,
        string? heading,
        params List<BedTypeOutcome> outcomes
    )
    {
        if (outcomes.Exists(outcome => outcome.BedTypes.Count > 0))
        {
            folder.Add(BedTypes(tables, heading, outcomes));
        }

        AddFlows(folder, tables, heading, outcomes);
    }

    public static void AddFlows(
        OutputFolder folder,
        CaseTables tables,
        string? heading,
        params List<BedTypeOutcome> outcomes
    )
    {
        if (outcomes.TrueForAll(outcome => outcome.Flows is null))
        {
            return;
        }

        var columns = OutcomeRow.FirstColumns<Flow>(heading);
        columns.Add("from", row => PathwayNodes.NameOf(row.Item.From, tables.Services));
        columns.Add("to", row => PathwayNodes.NameOf(row.Item.To, tables.Services));
        columns.Add("youth", row => Interval.Rounded(row.Item.Went));
        columns.Add("turned_away", row => Interval.Rounded(row.Item.TurnedAway));
        columns.Add("timed_out", row => Interval.Rounded(row.Item.TimedOut));
        columns.Add("blocked", row => Interval.Rounded(row.Item.Blocked));
        folder.Add(columns.ToTable("flows", Rows(outcomes, outcome => outcome.Flows?.All ?? [])));
    }

    private static Table BedTypes(CaseTables tables, string? heading, List<BedTypeOutcome> outcomes)
    {
        var columns = OutcomeRow.FirstColumns<BedTypeTotals>(heading);
        void Add(string name, Func<BedTypeTotals, double> figure) =>
            columns.Add(name, row => Interval.Rounded(figure(row.Item)));
        columns.Add("service", row => tables.Services[row.Item.Service].Name);
        Add("occupied", bedType => bedType.Nightly.Average());
        if (outcomes[0].TurnedAway is { } turnedAway)
        {
            var flows = outcomes[0].Flows;
            Add("blocked", bedType => flows?.Blocked(bedType.Service) ?? 0);
            Add("turned_away", bedType => turnedAway(bedType.Service));
            Add("timed_out", bedType => flows?.TimedOut(bedType.Service) ?? 0);
        }

        Add("youth", bedType => bedType.Youth);
        Add("stays", bedType => bedType.Stays);
        Add("existing_nights", bedType => bedType.Nights.Existing);
        Add("extra_nights", bedType => bedType.Nights.Extra);
        Add("overflow_nights", bedType => bedType.Nights.Overflow);
        Add("unmet_nights", bedType => bedType.Nights.Unmet);
        Add("peak_added", bedType => bedType.PeakAdded);
        Add("added_cost", bedType => bedType.AddedCost);
        Add("cost", bedType => bedType.Cost);
        return columns.ToTable("kinds", Rows(outcomes, outcome => outcome.BedTypes));
    }

    private static IEnumerable<OutcomeRow<T>> Rows<T>(
        List<BedTypeOutcome> outcomes,
        Func<BedTypeOutcome, List<T>> items
    ) => outcomes.SelectMany(outcome => items(outcome).Select(item => new OutcomeRow<T>(outcome.Name, item)));
}

using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Statistics;
using ShelterPlan.Files.Results;

namespace ShelterPlan.Runs.Pathways;

/// <summary>One outcome of a run, such as a scenario, by kind of bed.</summary>
internal sealed record KindOutcome(string Name, List<KindTotals> Kinds, Flows? Flows)
{
    /// <summary>By service, the youth who got no bed, where the flows do not know.</summary>
    public Func<int, double>? TurnedAway { get; init; }

    public static KindOutcome Of(string name, PlanTotals totals) => new(name, totals.Kinds, totals.Flows);
}

/// <summary>kinds.csv and flows.csv.</summary>
internal static class KindFiles
{
    public static string[] NamesFor(Case source) => source.CountsKinds ? ["kinds.csv", "flows.csv"] : [];

    /// <param name="folder">Where they go. A case with nothing to tell apart gets neither.</param>
    /// <param name="tables">The case.</param>
    /// <param name="heading">The column that names the outcome, or null for a run that has only one.</param>
    /// <param name="outcomes">The outcomes.</param>
    public static void Add(OutputFolder folder, CaseTables tables, string? heading, params List<KindOutcome> outcomes)
    {
        if (outcomes.Exists(outcome => outcome.Kinds.Count > 0))
        {
            folder.Add(Kinds(tables, heading, outcomes));
        }

        AddFlows(folder, tables, heading, outcomes);
    }

    public static void AddFlows(
        OutputFolder folder,
        CaseTables tables,
        string? heading,
        params List<KindOutcome> outcomes
    )
    {
        if (outcomes.TrueForAll(outcome => outcome.Flows is null))
        {
            return;
        }

        var columns = Start<Flow>(heading);
        columns.Add("from", row => Places.NameOf(row.Item.From, tables.Services));
        columns.Add("to", row => Places.NameOf(row.Item.To, tables.Services));
        columns.Add("youth", row => Interval.Rounded(row.Item.Went));
        columns.Add("turned_away", row => Interval.Rounded(row.Item.TurnedAway));
        columns.Add("timed_out", row => Interval.Rounded(row.Item.TimedOut));
        columns.Add("blocked", row => Interval.Rounded(row.Item.Blocked));
        folder.Add(columns.ToTable("flows", Rows(outcomes, outcome => outcome.Flows?.All ?? [])));
    }

    private static Table Kinds(CaseTables tables, string? heading, List<KindOutcome> outcomes)
    {
        var columns = Start<KindTotals>(heading);
        void Add(string name, Func<KindTotals, double> figure) =>
            columns.Add(name, row => Interval.Rounded(figure(row.Item)));
        columns.Add("service", row => tables.Services[row.Item.Service].Name);
        Add("occupied", kind => kind.Nightly.Average());
        if (outcomes[0].TurnedAway is { } turnedAway)
        {
            var flows = outcomes[0].Flows;
            Add("blocked", kind => flows?.Blocked(kind.Service) ?? 0);
            Add("turned_away", kind => turnedAway(kind.Service));
            Add("timed_out", kind => flows?.TimedOut(kind.Service) ?? 0);
        }

        Add("youth", kind => kind.Youth);
        Add("stays", kind => kind.Stays);
        Add("existing_nights", kind => kind.Nights.Existing);
        Add("extra_nights", kind => kind.Nights.Extra);
        Add("overflow_nights", kind => kind.Nights.Overflow);
        Add("unmet_nights", kind => kind.Nights.Unmet);
        Add("peak_added", kind => kind.PeakAdded);
        Add("added_cost", kind => kind.AddedCost);
        Add("cost", kind => kind.Cost);
        return columns.ToTable("kinds", Rows(outcomes, outcome => outcome.Kinds));
    }

    private static Columns<Row<T>> Start<T>(string? heading) =>
        heading is null ? [] : new() { { heading, row => row.Outcome } };

    private static IEnumerable<Row<T>> Rows<T>(List<KindOutcome> outcomes, Func<KindOutcome, List<T>> items) =>
        outcomes.SelectMany(outcome => items(outcome).Select(item => new Row<T>(outcome.Name, item)));

    private sealed record Row<T>(string Outcome, T Item);
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;

namespace ShelterPlan.Core.Studies;

/// <summary>Checks that every change of a scenario matches something, and that it leaves a valid case.</summary>
internal static class ScenarioCheck
{
    public static void Run(CaseCheck check, bool apply)
    {
        var tables = check.Tables;
        if (tables.Scenarios.IsEmpty)
        {
            return;
        }

        var services = Names.Index([.. tables.Services.SelectMany(s => new[] { s.Name, s.Kind })], name => name);
        var attributes = new AttributeValues(tables);
        foreach (var (i, change) in tables.Scenarios.Index())
        {
            var row = check.Problems.At("scenarios", i);
            Form(row, change);
            _ = change.Organization is null ? 0 : check.FindOrganization(row, change.Organization);
            _ = change.Service is null ? 0 : row.Find("service", change.Service, services, "services");
            if (
                change.Attribute is not null
                && attributes.Find(row, "attribute", change.Attribute) is { } values
                && change is { Figure: Lever.Accepts, SetToList: { } list }
                && !Scenario.IsAny(list)
            )
            {
                EligibilityCheck.Accepts(row, "set_to", list, values);
            }
        }

        if (apply && !check.Problems.HasErrors)
        {
            foreach (var rows in tables.Scenarios.Index().GroupBy(c => c.Item.Scenario, Names.Comparer))
            {
                Try(check, [.. rows]);
            }
        }
    }

    private static void Form(RowCheck row, ScenarioChange change)
    {
        if (Names.Same(change.Scenario, ScenarioChange.Base))
        {
            row.Error(
                "scenario",
                change.Scenario,
                "This name is kept for the case as it stands, which every study runs.",
                "Give the scenario another name."
            );
        }

        var amounts = new object?[] { change.SetTo, change.SetToList, change.Times, change.Plus }.Count(a =>
            a is not null
        );
        if (amounts != 1 || (change.TakesList && change.SetToList is null))
        {
            row.Error(
                "set_to",
                null,
                "A change needs one amount.",
                change.TakesList ? "Give the new list in set_to." : "Fill in exactly one of set_to, times and plus."
            );
        }

        if (change is { Figure: Lever.Stay, Times: null })
        {
            row.Error(
                "times",
                null,
                "The stay as a whole can only be scaled.",
                "Give a factor in times, or change stay_mean."
            );
        }

        var isShare =
            change.Figure
            is Lever.Growth
                or Lever.LeaveEarly
                or Lever.QuickExitShare
                or Lever.EarlyExitFraction
                or (>= Lever.SeasonWeight and <= Lever.IntensityShare);
        if ((change.SetToShare || change.PlusShare) && !isShare && change.Figure != Lever.InUse)
        {
            row.Error(
                change.PlusShare ? "plus" : "set_to",
                null,
                "This figure is not a share.",
                "To scale it, use times: 110% adds a tenth."
            );
        }

        if (
            change is { Figure: Lever.InUse, SetToShare: false, PlusShare: false }
            && !double.IsInteger(change.SetTo ?? change.Plus ?? 0)
        )
        {
            row.Error(
                change.Plus is null ? "set_to" : "plus",
                change.SetTo ?? change.Plus,
                "This is neither a count nor a percentage.",
                "Write a share with a percent sign, such as 90%."
            );
        }

        var uses = Scenario.ColumnsOf(change.Figure);
        foreach (
            var (column, value) in new[]
            {
                ("organization", change.Organization),
                ("service", change.Service),
                ("attribute", change.Attribute),
                ("value", change.Value),
            }
        )
        {
            if (value is not null && !uses.Contains(column))
            {
                row.Error(
                    column,
                    value,
                    $"{Names.Snake(change.Figure)} does not depend on this.",
                    "Leave the cell empty."
                );
            }
        }
    }

    private static void Try(CaseCheck check, (int Index, ScenarioChange Item)[] rows)
    {
        // No change touches the listed youth, so they need not be checked again.
        var scenario = new Scenario(check.Tables with { Youth = [], Needs = [], Preferences = [] });
        foreach (var (i, change) in rows.Where(r => !scenario.Apply(r.Item)))
        {
            check
                .Problems.At("scenarios", i)
                .Error(
                    "change",
                    Names.Snake(change.Figure),
                    "The change matches nothing in the case.",
                    "Check that the case has this figure for the organization, service or group named."
                );
        }

        foreach (
            var problem in CaseCheck.Run(scenario.Result(), buildCase: false).Problems.Where(p => !p.IsWarning).Take(3)
        )
        {
            var message =
                $"After its changes, {problem.Column} in the {problem.Table} table is {problem.Value ?? "wrong"}. {problem.Message}";
            check
                .Problems.At("scenarios", rows[0].Index)
                .Error("scenario", rows[0].Item.Scenario, message, problem.Remedy);
        }
    }
}

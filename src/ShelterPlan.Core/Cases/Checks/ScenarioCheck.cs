using ShelterPlan.Core.Cases.Scenarios;

namespace ShelterPlan.Core.Cases.Checks;

/// <summary>Checks that each scenario leaves a valid case, and warns of one that changes nothing.</summary>
internal static class ScenarioCheck
{
    public static void Run(CaseCheck check, bool apply)
    {
        var tables = check.Tables;
        if (tables.Scenarios.IsEmpty)
        {
            return;
        }

        var services = Names.Index([.. tables.Services.SelectMany(s => new[] { s.Name, s.CategoryOrName })], name =>
            name
        );
        var attributes = new AttributeValues(tables);
        foreach (var (i, change) in tables.Scenarios.Index())
        {
            var row = check.Problems.At("scenarios", i);
            CheckName(row, change);
            CheckAmount(row, change);
            CheckColumns(row, change);
            if (change.Organization is not null)
            {
                check.FindOrganization(row, change.Organization);
            }

            if (change.Service is not null)
            {
                row.Find("service", change.Service, services, "services");
            }

            var values = change.Attribute is null ? null : attributes.Find(row, "attribute", change.Attribute);
            if (values is not null && change is { Figure: Lever.Accepts, SetToList: { } list } && !Scenario.IsAny(list))
            {
                EligibilityCheck.Accepts(row, "set_to", list, values);
            }
        }

        if (apply && !check.Problems.HasErrors)
        {
            foreach (var name in tables.Scenarios.Select(change => change.Scenario).Distinct(Names.Comparer))
            {
                TryOut(check, name);
            }
        }
    }

    private static void CheckName(RowCheck row, ScenarioChange change)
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
    }

    private static void CheckAmount(RowCheck row, ScenarioChange change)
    {
        object?[] amounts = [change.SetTo, change.SetToList, change.Times, change.Plus];
        if (amounts.Count(amount => amount is not null) != 1 || (change.TakesList && change.SetToList is null))
        {
            row.Error(
                "set_to",
                null,
                "A change needs one amount.",
                change.TakesList
                    ? (Message)$"Give the new list in {Mention.Column("set_to")}."
                    : $"Fill in exactly one of {Mention.Column("set_to")}, times and plus."
            );
        }

        if (change is { Figure: Lever.Stay, Times: null })
        {
            row.Error(
                "times",
                null,
                "The stay as a whole can only be scaled.",
                $"Give a factor in times, or change {Mention.Column("stay_mean")}."
            );
        }

        if ((change.SetToShare || change.PlusShare) && !Levers.TakesShare(change.Figure))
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
    }

    private static void CheckColumns(RowCheck row, ScenarioChange change)
    {
        var cells = new Dictionary<string, string?>
        {
            ["organization"] = change.Organization,
            ["service"] = change.Service,
            ["attribute"] = change.Attribute,
            ["value"] = change.Value,
            ["from"] = change.From,
            ["to"] = change.To,
        };
        foreach (var (column, value) in cells)
        {
            if (value is not null && !Levers.ColumnsOf(change.Figure).Contains(column))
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

    private static void TryOut(CaseCheck check, string name)
    {
        const int MostTold = 3;

        var scenario = new Scenario(check.Tables);
        var rows = check.Tables.Scenarios.Index().Where(row => Names.Same(row.Item.Scenario, name)).ToList();
        var allMatch = true;
        foreach (var (i, change) in rows)
        {
            if (!scenario.Apply(change))
            {
                allMatch = false;
                check
                    .Problems.At("scenarios", i)
                    .Warn(
                        "change",
                        Names.Snake(change.Figure),
                        $"This change of the scenario {name} matches nothing in the case, so it has no effect.",
                        "Check that the case has this figure for the organization, service or group named."
                    );
            }
        }

        if (allMatch && !scenario.HasChanged)
        {
            check
                .Problems.At("scenarios", rows[0].Index)
                .Warn("scenario", name, "This scenario leaves every figure as it is.", "Check its amounts.");
        }

        foreach (var error in CaseCheck.ErrorsAfterChange(scenario.Result()).Take(MostTold))
        {
            var what = $"{error.Column} in the {error.Table} table is {error.Value ?? "wrong"}";
            check
                .Problems.At("scenarios", rows[0].Index)
                .Error("scenario", name, $"After its changes, {what}. {error.MessageParts}", error.RemedyParts);
        }
    }
}

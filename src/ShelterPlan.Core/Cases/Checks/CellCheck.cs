namespace ShelterPlan.Core.Cases.Checks;

/// <summary>
/// Refuses in tables that were built in code what no cell of a file could be read as. The other checks rely on it.
/// </summary>
internal sealed class CellCheck
{
    private readonly ProblemList problems = new();

    public static ProblemList Run(CaseTables tables)
    {
        var check = new CellCheck();
        check.Supply(tables);
        check.Scenarios(tables);
        if (tables.Population is { } population)
        {
            check.Population(population);
        }

        return check.problems;
    }

    private static void Choice<T>(RowCheck row, string column, T value)
        where T : struct, Enum
    {
        if (!Enum.IsDefined(value))
        {
            row.Error(column, value, "This is not one of the choices.", $"Give a member of {typeof(T).Name}.");
        }
    }

    private static void Filled(RowCheck row, string column, string? text)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            row.Error(column, null, "The text is empty.", "Fill it in.");
        }
    }

    private static void Finite(RowCheck row, string column, double? amount)
    {
        if (amount is { } number && !double.IsFinite(number))
        {
            row.Error(column, number, "This is not a finite number.", "Check how it was computed.");
        }
    }

    private void Supply(CaseTables tables)
    {
        foreach (var (i, service) in tables.Services.Index())
        {
            Choice(problems.At("services", i), "schedule", service.Schedule);
        }

        foreach (var (i, organization) in tables.Organizations.Index())
        {
            Choice(problems.At("organizations", i), "kind", organization.Kind);
        }

        foreach (var (i, need) in tables.Needs.Index().Where(row => row.Item.Exit is not null))
        {
            Choice(problems.At("needs", i), "exit", need.Exit!.Value);
        }

        foreach (var (i, entry) in tables.Calendar.Index())
        {
            foreach (var weekday in entry.Weekdays)
            {
                Choice(problems.At("calendar", i), "weekdays", weekday);
            }
        }
    }

    private void Population(Population population)
    {
        Choice(problems.At("population"), "arrival_process", population.ArrivalProcess);
        Choice(problems.At("population"), "stay_distribution", population.StayDistribution);
        foreach (var (i, season) in population.Seasons.Index())
        {
            problems.At("seasons", i).Within("month", season.Month, 1, 12);
        }

        foreach (var (i, range) in population.Ranges.Index())
        {
            Choice(problems.At("ranges", i), "figure", range.Figure);
        }

        foreach (var (i, pathway) in population.Pathways.Index())
        {
            Filled(problems.At("pathways", i), "from", pathway.From);
            Filled(problems.At("pathways", i), "to", pathway.To);
        }

        foreach (var (i, share) in population.Shares.Index())
        {
            Filled(problems.At("attributes", i), "attribute", share.Attribute);
            Filled(problems.At("attributes", i), "value", share.Value);
        }
    }

    private void Scenarios(CaseTables tables)
    {
        foreach (var (i, option) in tables.Options.Index())
        {
            Filled(problems.At("options", i), "option", option.Scenario);
        }

        foreach (var (i, change) in tables.Scenarios.Index())
        {
            var row = problems.At("scenarios", i);
            Filled(row, "scenario", change.Scenario);
            Choice(row, "change", change.Figure);
            Finite(row, "set_to", change.SetTo);
            Finite(row, "times", change.Times);
            Finite(row, "plus", change.Plus);
            if (change.SetToList is null)
            {
                continue;
            }

            Filled(row, "set_to", change.SetToList);
            if (!change.TakesList)
            {
                row.Error("set_to", change.SetToList, "This figure is not a list.", "Give a number in SetTo.");
            }
        }
    }
}

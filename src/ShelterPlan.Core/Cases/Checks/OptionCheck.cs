using ShelterPlan.Core.Cases.Scenarios;

namespace ShelterPlan.Core.Cases.Checks;

/// <summary>Checks the options table.</summary>
internal static class OptionCheck
{
    private const double LargestEffect = 10;

    public static void Run(CaseCheck check)
    {
        var tables = check.Tables;
        var options = Names.Index(tables.Options, option => option.Scenario);
        foreach (var (i, option) in tables.Options.Index())
        {
            var row = check.Problems.At("options", i);
            row.Unique("option", option.Scenario, options);
            Prices(row, option);
            row.Within("lead_days", option.LeadDays, 0, Limits.Day);
            row.Within("effect_low", option.EffectLow, 0, 1);
            row.Within("effect_high", option.EffectHigh, 1, LargestEffect);

            var changes = Scenario.ChangesOf(tables, option.Scenario);
            if (changes.Length == 0)
            {
                check.Problems.Add(NoScenario(tables, option, row));
            }
            else if ((option.EffectLow ?? option.EffectHigh) is not null && !changes.Any(Levers.IsEffect))
            {
                row.Warn(
                    option.EffectLow is null ? "effect_high" : "effect_low",
                    option.EffectLow ?? option.EffectHigh,
                    "Beds, staff, vouchers and rules are what they are, so this option has no effect to scale.",
                    "Leave the cell empty."
                );
            }
        }
    }

    /// <summary>Only a comparison needs the options, so one with no scenario stops no other run.</summary>
    public static void RequireScenarios(Case source)
    {
        var missing = source.Warnings.Where(problem => problem is { Table: "options", SoughtIn: "scenarios" }).ToList();
        if (missing.Count > 0)
        {
            throw new CaseException(missing.Select(problem => problem with { IsWarning = false }));
        }
    }

    private static void Prices(RowCheck row, PricedOption option)
    {
        if (option.YearlyCost < 0)
        {
            row.Error(
                "yearly_cost",
                option.YearlyCost,
                "A price cannot be negative.",
                $"If the option saves money, leave this empty, and give the sum as {Mention.Column("yearly_saving")}."
            );
        }
        else
        {
            row.Price("yearly_cost", option.YearlyCost);
        }

        row.Price("yearly_saving", option.YearlySaving);
        row.Price("one_off_cost", option.OneOffCost);
        row.Within("life_years", option.LifeYears, Limits.ShortestLife, Limits.LongestLife);
    }

    private static Problem NoScenario(CaseTables tables, PricedOption option, RowCheck row)
    {
        var remedy = Names.Suggest(
            option.Scenario,
            Scenario.NamesOf(tables).Skip(1),
            $"Say what it changes in the {Mention.Table("scenarios")} table, or remove this row."
        );
        return new Problem(row.Table, "No scenario has this name, so the option cannot be compared.", remedy)
        {
            IsWarning = true,
            Row = row.Row,
            Column = "option",
            Value = option.Scenario,
            SoughtIn = "scenarios",
        };
    }
}

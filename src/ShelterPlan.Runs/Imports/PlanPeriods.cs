using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports;
using ShelterPlan.Files.Imports.Forward;

namespace ShelterPlan.Runs.Imports;

/// <summary>Chooses the years that an imported case plans, from the options and any case that is updated.</summary>
internal static class PlanPeriods
{
    private const int LastYear = 2099;

    /// <summary>Null where the case keeps the period of its records.</summary>
    public static PlanPeriod? Of(ImportOptions options, Import import)
    {
        var updated = options.Earlier?.Earlier;
        var earlier = updated?.PlansAhead(import.Tables.RecordsEnd) == true ? updated.Tables : null;
        if (!options.PlansAhead && earlier is null)
        {
            return options.UseTrend
                ? throw new CaseException(
                    Mention.Option("trend"),
                    "A trend is carried on only in a plan for later years.",
                    $"Give {Mention.Option("plan-from")} too."
                )
                : null;
        }

        var start = options.PlanFrom ?? NextStart(earlier, import.LastNight);
        if (start < import.Tables.RecordsStart || start?.Year > LastYear)
        {
            throw new CaseException(
                Mention.Option("plan-from"),
                $"A plan cannot start {(start?.Year > LastYear ? "so far ahead" : "before its records")}.",
                "Check the year."
            );
        }

        if (options.Years is not null || earlier is null)
        {
            return new PlanPeriod(start, Years.DaysIn(options.Years ?? 1, start), options.UseTrend);
        }

        var years = Years.Of(earlier).Length;
        var isOfWholeYears = earlier.HorizonDays == Years.DaysIn(years, earlier.StartDate);
        return new PlanPeriod(
            start,
            isOfWholeYears ? Years.DaysIn(years, start) : earlier.HorizonDays,
            options.UseTrend
        );
    }

    /// <summary>
    /// A plan moves on by whole years, to the first year of which the records have no more than a little. One that had
    /// no dates starts with the next month.
    /// </summary>
    private static DateOnly? NextStart(CaseTables? earlier, DateOnly? lastNight)
    {
        if (earlier is null)
        {
            return lastNight?.AddDays(1);
        }

        if (earlier.StartDate is not { } start)
        {
            return lastNight?.AddDays(1 - lastNight.Value.Day).AddMonths(1);
        }

        while (start.AddDays(Years.ShortestDays) < lastNight)
        {
            start = start.AddYears(1);
        }

        return start;
    }
}

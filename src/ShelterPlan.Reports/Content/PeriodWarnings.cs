using ShelterPlan.Core.Cases;

namespace ShelterPlan.Reports.Content;

/// <summary>What every brief of a case says first, where its period is not one to plan with.</summary>
internal static class PeriodWarnings
{
    // In days. A plan of the running fiscal year is in use, and needs no warning at first.
    private const int LongUnderWay = 180;

    public static IEnumerable<Message?> Of(CaseTables tables, Words words)
    {
        if (tables.DateOf(tables.HorizonDays) < Today.Date)
        {
            Message remedy = tables.RecordsEnd is null
                ? (Message)$"To plan ahead, change {Mention.Column("start_date")}."
                : "To plan ahead, import the records again " + (Message)$"with {Mention.Option("plan-from")}.";
            yield return $"This report is about the past, since its period ended on {words.Day(tables.HorizonDays)}. "
                + remedy;
        }
        else if (tables.RecordsEnd < tables.StartDate && tables.StartDate < Today.Date.AddDays(-LongUnderWay))
        {
            yield return $"This plan began on {words.Day(1)}, so its first dates are past. "
                + Message.Either(
                    $"Bring it up to date from newer records, with {Mention.Option("update")}.",
                    "To bring it up to date, drop newer records on the case's page."
                );
        }

        if (CalendarEnd.Of(tables) is { } end)
        {
            yield return end.Fault(words.Day(end.LastDay));
        }
    }
}

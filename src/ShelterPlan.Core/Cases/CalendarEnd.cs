namespace ShelterPlan.Core.Cases;

/// <summary>A calendar that was written for a shorter period than the case now has.</summary>
/// <param name="Row">The position of its last row.</param>
/// <param name="LastDay">The day on which that ends.</param>
/// <param name="Organizations">Those whose rows run out.</param>
internal sealed record CalendarEnd(int Row, int LastDay, List<string> Organizations)
{
    // Fewer days than this are no pattern, and are not missed at the end.
    private const int Month = 28;

    /// <summary>Null unless one seems to end early.</summary>
    public static CalendarEnd? Of(CaseTables tables)
    {
        // Listed youth, and arrivals that are stated for just this period, show that the period is the calendar's own.
        if (tables.Population is not { } population || population.ArrivalsDays == tables.HorizonDays)
        {
            return null;
        }

        var rows = tables
            .Calendar.GroupBy(entry => $"{entry.Organization}\n{entry.Service}", Names.Comparer)
            .Where(own => RunsOut([.. own], tables.HorizonDays))
            .SelectMany(own => own)
            .ToList();
        if (rows.MaxBy(entry => entry.LastDay) is not { } last)
        {
            return null;
        }

        var organizations = rows.Select(entry => entry.Organization).Distinct(Names.Comparer);
        return new CalendarEnd(tables.Calendar.IndexOf(last), last.LastDay, [.. organizations]);
    }

    public string Fault(string lastDay)
    {
        var whose = Organizations is [var only] ? only : $"{Organizations[0]} and {Organizations.Count - 1} more";
        return $"The calendar of {whose} ends on {lastDay}, and the period goes on. "
            + "After that day, nothing is closed or held by others unless it is so all year.";
    }

    /// <summary>Whether an offer's rows tell of something lasting, or of only the first of several years.</summary>
    private static bool RunsOut(List<CalendarEntry> rows, int horizon)
    {
        var last = rows.Max(entry => entry.LastDay);
        if (last < Month || last > horizon - Month)
        {
            return false;
        }

        var standing = rows.Where(entry => entry.InUse is not null || !entry.Weekdays.IsEmpty);
        var covered = standing.Sum(entry => Math.Max(0L, entry.LastDay - Math.Max(1L, entry.FirstDay) + 1));
        var isOfFirstYear = last <= Years.DaysInOne + 1 && horizon >= 2 * Years.DaysInOne;
        return 2 * covered >= last || isOfFirstYear;
    }
}

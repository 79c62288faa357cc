namespace ShelterPlan.Core.Cases;

/// <summary>What a calendar entry sets on one day. The default sets nothing.</summary>
internal readonly record struct DayValues(int? Capacity, int? InUse, int? Ceiling = null);

/// <summary>Turns an offer's values day by day into few calendar entries.</summary>
internal static class CalendarRuns
{
    /// <summary>One entry for each run of days with the same values. A day with none gets no entry.</summary>
    public static IEnumerable<CalendarEntry> Of(
        string organization,
        string service,
        int horizon,
        Func<int, DayValues> valuesOn
    )
    {
        var first = 1;
        for (var day = 1; day <= horizon; day++)
        {
            var values = valuesOn(day);
            if (day < horizon && valuesOn(day + 1) == values)
            {
                continue;
            }

            if (values != default)
            {
                yield return new(organization, service, first, day)
                {
                    Capacity = values.Capacity,
                    InUse = values.InUse is { } units ? InUse.Count(units) : null,
                    MaxCapacity = values.Ceiling,
                };
            }

            first = day + 1;
        }
    }
}

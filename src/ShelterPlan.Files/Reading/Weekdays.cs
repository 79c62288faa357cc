using System.Text.RegularExpressions;

namespace ShelterPlan.Files.Reading;

/// <summary>Reads days of the week: Mon;Wed, Mon-Fri, weekends, or 1-5 with Monday as 1.</summary>
internal static partial class Weekdays
{
    public static ImmutableArray<DayOfWeek>? Parse(string text)
    {
        var days = new SortedSet<DayOfWeek>();
        var withDashes = RangeMark().Replace(text.ToLowerInvariant(), "-");
        foreach (var item in withDashes.Split([';', ',', ' ', '/'], StringSplitOptions.RemoveEmptyEntries))
        {
            var range = item.TrimEnd('s') switch
            {
                "weekday" => "mon-fri",
                "weekend" => "sat-sun",
                "all" or "daily" => "mon-sun",
                _ => item,
            };
            var ends = range.Split('-');
            if (ends.Length > 2 || One(ends[0]) is not { } day || One(ends[^1]) is not { } last)
            {
                return null;
            }

            days.Add(day);
            while (day != last)
            {
                day = (DayOfWeek)(((int)day + 1) % 7);
                days.Add(day);
            }
        }

        return days.Count > 0 ? [.. days] : null;
    }

    private static DayOfWeek? One(string name)
    {
        if (name is [>= '1' and <= '7'])
        {
            return (DayOfWeek)((name[0] - '0') % 7);
        }

        // Any start of two letters or more, up to the plural: mo, mon, mondays.
        var start = name.TrimEnd('.');
        foreach (var day in Enum.GetValues<DayOfWeek>())
        {
            if (start.Length >= 2 && $"{day}s".StartsWith(start, StringComparison.OrdinalIgnoreCase))
            {
                return day;
            }
        }

        return null;
    }

    [GeneratedRegex(@" ?[-\u2010-\u2015] ?| to ")]
    private static partial Regex RangeMark();
}

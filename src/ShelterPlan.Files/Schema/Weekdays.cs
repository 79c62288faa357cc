using System.Text.RegularExpressions;

namespace ShelterPlan.Files.Schema;

/// <summary>Reads days of the week: Mon;Wed, Mon-Fri, weekends, or 1-5 with Monday as 1.</summary>
internal static partial class Weekdays
{
    public static ImmutableArray<DayOfWeek>? Parse(string text)
    {
        var days = new SortedSet<DayOfWeek>();
        foreach (
            var item in RangeMark()
                .Replace(text.ToLowerInvariant(), "-")
                .Split([';', ',', ' ', '/'], StringSplitOptions.RemoveEmptyEntries)
        )
        {
            var ends = (
                item.TrimEnd('s') switch
                {
                    "weekday" => "mon-fri",
                    "weekend" => "sat-sun",
                    "all" or "daily" => "mon-sun",
                    _ => item,
                }
            ).Split('-');
            if (ends.Length > 2 || One(ends[0]) is not { } day || One(ends[^1]) is not { } last)
            {
                return null;
            }

            for (days.Add(day); day != last; days.Add(day))
            {
                day = (DayOfWeek)(((int)day + 1) % 7);
            }
        }

        return days.Count > 0 ? [.. days] : null;
    }

    private static DayOfWeek? One(string name) =>
        name is [>= '1' and <= '7']
            ? (DayOfWeek)((name[0] - '0') % 7)
            : Enum.GetValues<DayOfWeek>()
                .Cast<DayOfWeek?>()
                .FirstOrDefault(day =>
                    name.TrimEnd('.').Length >= 2
                    && $"{day}s".StartsWith(name.TrimEnd('.'), StringComparison.OrdinalIgnoreCase)
                );

    [GeneratedRegex(@" ?[-\u2010-\u2015] ?| to ")]
    private static partial Regex RangeMark();
}

using ShelterPlan.Files.Imports.SenseChecks;

namespace ShelterPlan.Files.Imports.Census;

/// <summary>
/// A census with a row for each week, month, quarter or year may give each period's total of bed nights. Such a total
/// is shared out over its nights.
/// </summary>
internal sealed class PeriodTotals(CensusReader census)
{
    private const string OfTotals = "nights bednights beddays days";

    private static readonly Interval[] Intervals =
    [
        new("week", 7, 7, Months: 0),
        new("fortnight", 14, 14, Months: 0),
        new("month", 26, 35, Months: 1),
        new("quarter", 86, 96, Months: 3),
        new("year", 360, 371, Months: 12),
    ];

    private readonly bool isDatedByEnd = census.Choices[CensusColumns.Date]!.Words.Has("ending ended end through");

    public bool AreSharedOut { get; private set; }

    /// <summary>The counts as they are, if each is of one night.</summary>
    public List<NightCount> ByNight(List<NightCount> counts)
    {
        var answer = census.Check.Answers.To(Ambiguity.CountsAreTotals);
        if (answer == false || IntervalOf(counts) is not { } interval)
        {
            return counts;
        }

        var rows = counts.Select(count => count.Row).Distinct();
        var cause =
            $"The rows are a {interval.Name} apart. Each count may be of one night, "
            + $"or the {interval.Name}'s total of bed nights.";
        var areTotals = answer
            ?? AreTotals(counts, interval)
            ?? throw census.Check.Ask(Ambiguity.CountsAreTotals, cause, rows);
        if (!areTotals)
        {
            return counts;
        }

        census.Check.Take(
            Ambiguity.CountsAreTotals,
            $"Each count is taken as a {interval.Name}'s total of bed nights, and is shared evenly over its nights. "
                + "The fullest nights are therefore not known.",
            rows
        );
        AreSharedOut = true;
        var isCapacityTotal = Says(CensusColumns.Capacity, OfTotals) || !AreMostFarAboveCapacity(counts);
        return [.. counts.SelectMany(count => Share(count, NightsOf(count.Day, interval), isCapacityTotal))];
    }

    private static bool AreMostFarAboveCapacity(List<NightCount> counts) =>
        2 * counts.Count(count => count.IsFarAboveCapacity) > counts.Count;

    private static IEnumerable<NightCount> Share(NightCount total, NightRange nights, bool isCapacityTotal)
    {
        int Through(int night) => (int)((long)total.Count * night / nights.Nights);
        var beds = isCapacityTotal ? (int?)((total.Capacity + (nights.Nights / 2)) / nights.Nights) : total.Capacity;
        return Enumerable
            .Range(0, nights.Nights)
            .Select(night =>
                total with
                {
                    Day = nights.First + night,
                    Count = Through(night + 1) - Through(night),
                    Capacity = beds,
                    TurnedAway = night == 0 ? total.TurnedAway : 0,
                }
            );
    }

    private Interval? IntervalOf(List<NightCount> counts)
    {
        const double Most = 0.7;
        int[] days = [.. counts.Select(count => count.Day).Distinct().Order()];
        var gaps = days.Zip(days.Skip(1), (earlier, later) => later - earlier).ToList();
        var interval = Array.Find(Intervals, one => gaps.Count > 0 && gaps.Count(one.Fits) >= Most * gaps.Count);
        var isOfMonths =
            census.Choices[CensusColumns.Date]!.HoldsMonths || (gaps.Count == 0 && Says(CensusColumns.Count, OfTotals));
        return interval ?? (isOfMonths ? Array.Find(Intervals, one => one.Months == 1) : null);
    }

    /// <summary>Null if neither the headings nor the beds show it.</summary>
    private bool? AreTotals(List<NightCount> counts, Interval interval)
    {
        if (Says(CensusColumns.Count, "average avg mean nightly daily pernight perday"))
        {
            return false;
        }

        if (Says(CensusColumns.Count, OfTotals) || Says(CensusColumns.Capacity, OfTotals))
        {
            return true;
        }

        // Beds that are always a multiple of the period's nights may be its total of bed nights too.
        var beds = counts.FindAll(count => count.Capacity > 0);
        if (beds.Count > 0 && beds.TrueForAll(count => count.Capacity % NightsOf(count.Day, interval).Nights == 0))
        {
            return beds.DistinctBy(count => NightsOf(count.Day, interval).Nights).Count() > 1 ? true : null;
        }

        // Far more than its beds may also be the youth who were served in the month.
        return beds.Count > 0 && !AreMostFarAboveCapacity(counts) ? false : null;
    }

    private bool Says(string role, string words) => census.Choices.All(role).Exists(column => column.Words.Has(words));

    private NightRange NightsOf(int day, Interval interval)
    {
        if (interval.Months == 0)
        {
            var first = isDatedByEnd ? day - interval.LeastDays + 1 : day;
            return new NightRange(first, first + interval.LeastDays - 1);
        }

        var date = DateOnly.FromDayNumber(Math.Min(day, new DateOnly(9998, 1, 1).DayNumber));
        var isLastMonth = isDatedByEnd || date.AddDays(1).Day == 1;
        var start = date.AddDays(1 - date.Day).AddMonths(isLastMonth ? 1 - interval.Months : 0);
        return new NightRange(start.DayNumber, start.AddMonths(interval.Months).DayNumber - 1);
    }

    private sealed record Interval(string Name, int LeastDays, int MostDays, int Months)
    {
        public bool Fits(int days) => LeastDays <= days && days <= MostDays;
    }
}

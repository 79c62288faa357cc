namespace ShelterPlan.Core.Cases;

/// <summary>The year of growth rates and yearly costs. It has no leap day.</summary>
internal static class Years
{
    public const int DaysInOne = 365;

    /// <summary>So many days show every season, though a few weeks may be missing.</summary>
    public const int DaysInNearlyOne = 330;

    /// <summary>Fewer days at the end of a period are no year of their own.</summary>
    public const int ShortestDays = 90;

    public static double In(double days) => days / DaysInOne;

    /// <summary>The same for a period that figures are counted over, where a leap year is one year too.</summary>
    public static double Counted(int days) => days == DaysInOne + 1 ? 1 : In(days);

    /// <summary>The most leap days that so many years can have.</summary>
    public static int LeapDaysIn(double years) => (int)Math.Ceiling(years / 4);

    /// <summary>The days of so many years from a date. With no date, no year has a leap day.</summary>
    public static int DaysIn(int years, DateOnly? from) =>
        from?.AddYears(years).DayNumber - from?.DayNumber ?? years * DaysInOne;

    /// <summary>Of a year that is counted from 0.</summary>
    public static string NameOf(CaseTables tables, int year) =>
        tables.StartDate is { DayOfYear: 1, Year: var first } ? $"{first + year}" : $"Year {year + 1}";

    /// <summary>
    /// The years of a case from its first day, each as a phase. A short rest goes with the last of them.
    /// </summary>
    public static ImmutableArray<Phase> Of(CaseTables tables)
    {
        int FirstDay(int year) => 1 + DaysIn(year, tables.StartDate);
        var years = Enumerable
            .Range(0, int.MaxValue)
            .TakeWhile(year => year == 0 || FirstDay(year) + ShortestDays <= tables.HorizonDays);
        return [.. years.Select(year => new Phase(NameOf(tables, year), FirstDay(year), Budget: null))];
    }
}

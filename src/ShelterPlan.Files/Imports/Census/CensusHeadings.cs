using ShelterPlan.Files.Imports.Records;

namespace ShelterPlan.Files.Imports.Census;

/// <summary>What one column of a census may be, judged by itself.</summary>
internal static class CensusHeadings
{
    public const string Taken =
        "occupied occupancy filled used use census residents youth clients guests people persons individuals "
        + "users user headcount sheltered overnight occupants stayed staying slept served provided bednights heads";
    public const string Neither =
        "rate percent pct percentage unoccupied unavailable vacant empty free open remaining available turned "
        + "turnaways "
        + "waitlist waiting new intakes admissions exits discharges "
        + "not vacancy vacancies unused unfilled type id code year month age";

    /// <summary>Beds that are neither in use nor free, as during repairs.</summary>
    public static bool IsOutOfUse(SurveyedColumn column) =>
        column.HoldsNumbers && column.Words.Has("unavailable offline outof closed") && !IsOfRooms(column);

    public static bool IsTurnedAway(SurveyedColumn column) =>
        column.HoldsNumbers && column.Words.Has("turnedaway turnaway turnaways denied");

    public static bool IsDate(SurveyedColumn column) =>
        (column.HoldsDates || (column.Words.Has("date night day") && column.ShareOfDatesOrSerials >= 0.5))
        && !column.Words.Has(SharedHeadings.Bookkeeping);

    public static bool IsMonthAlone(SurveyedColumn column) => column.Words.HasOnly("month");

    public static bool IsAmount(SurveyedColumn column)
    {
        // "Total beds available" and "Bed nights available" are all of them, and not those that are left.
        var isAllAvailable = column.Words.Has("total bednights") && column.Words.Has("available");
        var isOfPeriod = column.Words.Has("bednights") && column.Words.Has("month year");
        var isOther = column.Words.Has(Neither) && !isAllAvailable && !isOfPeriod;
        return column.HoldsNumbers
            && !isOther
            && !IsOutOfUse(column)
            && !column.Heading.Contains('%')
            && !IsDate(column);
    }

    public static bool IsCapacity(SurveyedColumn column) =>
        IsAmount(column)
        && (
            column.Words.Has("capacity available")
            || column.Words.HasOnly("max maximum limit")
            || (column.Words.Has("bed beds rooms spaces units mats cots") && !column.Words.Has(Taken))
        );

    public static bool IsCount(SurveyedColumn column) =>
        IsAmount(column) && !IsCapacity(column) && column.Words.Has($"{Taken} count total");

    public static bool IsVacant(SurveyedColumn column) =>
        column.HoldsNumbers
        && column.Words.Has(
            "vacant vacancy vacancies empty free open remaining available unoccupied unused unfilled not"
        )
        && !column.Words.Has("rate percent pct percentage total bednights")
        && !column.Heading.Contains('%');

    public static bool IsUnexplained(SurveyedColumn column) =>
        IsAmount(column)
        && !IsCapacity(column)
        && column.Distinct > 1
        && !column.Words.Has("day week weeks months row stay length los zip uid identifier");

    public static bool IsOfRooms(SurveyedColumn column) => column.Words.Has("room rooms units");

    public static bool IsOnPaper(SurveyedColumn column) =>
        column.Words.Has("funding funded licensed contracted max maximum overflow");
}

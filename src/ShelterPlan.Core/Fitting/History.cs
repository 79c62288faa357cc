using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Fitting;

/// <summary>
/// Whose a stay is, and whether it ended in housing. The person is a number that never reaches a case.
/// </summary>
internal readonly record struct StayOutcome(long Person, bool IsToHousing);

/// <summary>Whose a stay is, and at which shelter of the case. Neither reaches the case.</summary>
internal readonly record struct StayOrigin(long Person, string? Shelter);

/// <summary>Youth who really stayed: those of a case, each with what the records show of the stay.</summary>
internal sealed class History
{
    // With this many arrivals expected, a run of days with none is no chance.
    private const int ArrivalsMissed = 10;

    /// <param name="tables">A case with dates and listed youth.</param>
    /// <param name="stays">Each youth's stay, in the same order.</param>
    public History(CaseTables tables, IReadOnlyList<RecordedStay> stays)
    {
        Tables = tables;
        Stays = stays;
        var daily = new int[tables.HorizonDays];
        var change = new double[tables.HorizonDays + 1];
        foreach (var (youth, stay) in tables.Youth.Zip(stays))
        {
            daily[youth.ArrivalDay - 1] += stay.Before == 0 ? 1 : 0;
            change[youth.ArrivalDay - 1]++;
            change[youth.ArrivalDay - 1 + stay.Nights - stay.Before]--;
        }

        Nightly = WeightedChoice.Cumulative(change[..^1]);
        OpensWithRoll = IsRoll(daily);
        daily[0] = OpensWithRoll ? 0 : daily[0];
        DailyArrivals = WithoutEmptyEnd(daily);
    }

    public CaseTables Tables { get; }

    public IReadOnlyList<RecordedStay> Stays { get; }

    /// <summary>For each stay, what ties it to others. Null unless pathways are to be fitted.</summary>
    public IReadOnlyList<StayOutcome>? StayOutcomes { get; init; }

    /// <summary>For each stay. Empty where the records say neither.</summary>
    public IReadOnlyList<StayOrigin> Origins { get; init; } = [];

    /// <summary>The same stays in a case that has the same youth.</summary>
    public History In(CaseTables tables) => new(tables, Stays) { StayOutcomes = StayOutcomes, Origins = Origins };

    public string? ShelterOf(int youth) => Origins.Count == 0 ? null : Origins[youth].Shelter;

    public bool HasNight(int youth, int day) =>
        day - Tables.Youth[youth].ArrivalDay is >= 0 and var night && night < Stays[youth].Nights - Stays[youth].Before;

    /// <summary>Each youth's type of bed.</summary>
    public string[] Beds()
    {
        var beds = Tables.Services.Where(service => service.IsBed).Select(service => service.Name).ToHashSet();
        var bedOf = Tables
            .Needs.Where(need => beds.Contains(need.Service))
            .ToDictionary(need => need.Youth, need => need.Service);
        return [.. Tables.Youth.Select(youth => bedOf[youth.Id])];
    }

    /// <summary>The youth in shelter on each night, from the first.</summary>
    public double[] Nightly { get; }

    /// <summary>
    /// The arrivals on each day from the first. It is shorter than the period if exits go on long after the last entry.
    /// </summary>
    public int[] DailyArrivals { get; }

    public DateOnly Start => Tables.StartDate!.Value;

    /// <summary>
    /// Whether those who were already there when the records began are all entered on their first day.
    /// </summary>
    private bool OpensWithRoll { get; }

    /// <summary>Whether a youth came during the period, and was not a resident when it began.</summary>
    public bool IsArrival(int youth) =>
        Stays[youth].Before == 0 && !(OpensWithRoll && Tables.Youth[youth].ArrivalDay == 1);

    private static bool IsRoll(int[] daily)
    {
        var usual = daily.Skip(1).DefaultIfEmpty().Average();
        return usual > 0 && daily[0] > 5 + (5 * usual) && daily[0] > daily.Skip(1).Max();
    }

    private static int[] WithoutEmptyEnd(int[] daily)
    {
        var days = Array.FindLastIndex(daily, count => count > 0) + 1;
        var daysWithArrivals = daily.Count(count => count > 0);
        var isCutOff = (double)(daily.Length - days) * daysWithArrivals > (double)ArrivalsMissed * days;
        return isCutOff ? daily[..days] : daily;
    }
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.Records;
using ShelterPlan.Files.Imports.SenseChecks;

namespace ShelterPlan.Files.Imports.StayLists;

/// <summary>Looks at a list's dates as a whole, for slips and for stays that it cannot hold.</summary>
internal sealed class ListChecks(RecordRows rows, ImportSettings settings)
{
    private const int ManyStays = StayOutliers.ManyStays;

    // Lax, since a list that is wrongly taken to reach back only loses its first weeks.
    private const double Unlikely = 0.05;

    private readonly StayListWarnings warnings = new(rows.File);

    /// <summary>
    /// Shelters' names reach the case, and one that only one person has may be anything, in a long list or if it reads
    /// like a note.
    /// </summary>
    public List<ListedStay> WithoutLoneShelters(List<ListedStay> stays, ShelterNames names)
    {
        const int LongList = 30;
        var isLone = stays
            .GroupBy(stay => stay.Shelter)
            .ToDictionary(own => own.Key, own => own.All(stay => stay.Person == own.First().Person));
        var usual = isLone.Keys.Where(shelter => !isLone[shelter]).ToList();
        var isLong = stays.Count >= LongList && usual.Count > 0;
        var moved = isLone
            .Keys.Where(shelter => isLone[shelter] && (isLong || names.IsLikeNote(shelter)))
            .ToDictionary(shelter => shelter, shelter => names.InPlaceOf(shelter, usual));
        if (moved.Count == 0)
        {
            return stays;
        }

        ListedStay Placed(ListedStay stay)
        {
            if (!moved.TryGetValue(stay.Shelter, out var shelter) || shelter == stay.Shelter)
            {
                return stay;
            }

            rows.Account.Warn(warnings.LoneShelter, stay.Row);
            return stay with { Shelter = shelter };
        }

        return stays.ConvertAll(Placed);
    }

    /// <summary>Months with no entry at all are more likely a missing page than a quiet spell.</summary>
    public void WarnOfGap(NightRange period, Core.Fitting.History history)
    {
        const int LeastGap = 30;
        const int EntryDaysMissed = 12;
        var days = history
            .DailyArrivals.Index()
            .Where(day => day.Item > 0)
            .Select(day => period.First + day.Index)
            .ToList();
        var gap = NightRange.Gaps(days).DefaultIfEmpty().MaxBy(run => run.Nights);
        if (
            gap.Nights >= LeastGap
            && (double)gap.Nights * days.Count > EntryDaysMissed * (days[^1] - days[0] - gap.Nights)
        )
        {
            rows.Account.Warn(warnings.Gap(gap));
        }
    }

    /// <summary>A list that was cut by entry or by exit gives too few youth at one end of its period.</summary>
    public void WarnOfEnds(List<ListedStay> stays, NightRange period, Core.Fitting.History history)
    {
        if (stays.Count(stay => !stay.IsOpen) < ManyStays)
        {
            return;
        }

        var usual = history.Nightly.Average();
        if (CutByExit(stays, period.First) is { } firstExit)
        {
            rows.Account.Warn(warnings.OnlyLongStayers(firstExit));
        }
        else if (stays.TrueForAll(stay => stay.Entry >= period.First) && history.Nightly[0] < usual / 2)
        {
            rows.Account.Warn(warnings.EmptyStart);
        }

        if (history.DailyArrivals.Length < period.Nights && history.DailyArrivals.Length > 0)
        {
            rows.Account.Warn(warnings.EmptyEnd(period.First + history.DailyArrivals.Length - 1));
        }
        else if (history.Nightly[^1] == 0 && usual >= 3)
        {
            rows.Account.Warn(warnings.NoOpenStay);
        }
    }

    public void WarnOfLongStays(List<ListedStay> stays, NightRange period, ShelterBeds[] shelters)
    {
        foreach (var own in stays.GroupBy(stay => stay.Shelter))
        {
            var longStay = LongStay.Among(own.Where(stay => !stay.IsOpen).Select(stay => stay.Nights.Nights));
            foreach (var stay in own.Where(stay => stay.Nights.Meets(period)))
            {
                var nights = Math.Min(stay.Nights.Last, period.Last) - stay.Entry;
                if (nights >= (stay.IsOpen ? longStay : Math.Max(Years.DaysInOne, longStay)))
                {
                    rows.Account.Warn(
                        warnings.LongStay,
                        stay.Row,
                        shelters[own.Key],
                        stay.Nights.Within(period).Nights
                    );
                }
            }
        }
    }

    /// <summary>
    /// The list's own first night. A list of all who were served in a year reaches back to its longest stayer's entry,
    /// and a population that was fitted from there would take the thin months for growth.
    /// </summary>
    public int FirstNight(List<ListedStay> stays)
    {
        var firstEntry = stays.Min(stay => stay.Entry);
        var mayMove = settings is { FitPopulation: true, From: null };
        if (!mayMove || CutByExit(stays, firstEntry) is not { } firstExit || settings.To?.DayNumber < firstExit)
        {
            return firstEntry;
        }

        rows.Account.Warn(warnings.FittedFromFirstExit(firstExit));
        return firstExit;
    }

    /// <summary>The first exit, if it is well into the period and too late to be chance.</summary>
    private static int? CutByExit(List<ListedStay> stays, int firstNight)
    {
        var ended = stays.FindAll(stay => !stay.IsOpen);
        if (ended.Count < ManyStays)
        {
            return null;
        }

        var median = ended.Select(stay => stay.Nights.Nights).Order().ElementAt(ended.Count / 2);
        var firstExit = ended.Min(stay => stay.Exit);
        return firstNight < firstExit - median && IsUnlikelyThatAllStayUntil(firstExit, stays) ? firstExit : null;
    }

    /// <summary>By the list's own lengths of stay. An open stay is taken to outlast any length.</summary>
    private static bool IsUnlikelyThatAllStayUntil(int day, List<ListedStay> stays)
    {
        var chance = 1.0;
        var entries = stays.Where(stay => stay.Entry < day).CountBy(stay => stay.Entry);
        foreach (var (entry, youth) in entries.OrderBy(pair => pair.Key))
        {
            var asLong = stays.Count(stay => stay.IsOpen || stay.Nights.Nights >= day - entry);
            chance *= Math.Pow((double)asLong / stays.Count, youth);
            if (chance < Unlikely)
            {
                return true;
            }
        }

        return false;
    }
}

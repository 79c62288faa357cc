using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Simulation;

namespace ShelterPlan.Core.Fitting;

/// <summary>What a history shows of each shelter night by night, before anything is simulated.</summary>
internal sealed class RecordedStays
{
    /// <param name="history">The stays.</param>
    /// <param name="tables">Their case, with what it assumes of its beds.</param>
    public RecordedStays(History history, CaseTables tables)
    {
        History = history;
        Beds = RecordedBeds.Of(tables, [.. Enumerable.Range(0, history.DailyArrivals.Length)]);
        Counts = CountsOf(history, Beds.Capacity);
        AreBedsRight = Evidence.AreBedsKnownIn(tables) && !Reproduction.IsOverBeds(Counts, Beds);
        Turnover = AreBedsRight ? TurnoverFit.Of(Counts, Beds) : new int[Beds.Beds.Length];
    }

    public History History { get; }
    public RecordedBeds Beds { get; }
    public NightlyCounts Counts { get; }

    /// <summary>Whether they were given, and could hold the youth who stayed.</summary>
    public bool AreBedsRight { get; }

    /// <summary>By shelter, in nights.</summary>
    public int[] Turnover { get; }

    /// <summary>The same case with the turnover that was found.</summary>
    public CaseTables WithTurnover(CaseTables tables)
    {
        Offer Changed(Offer offer) =>
            Beds.Capacity.ShelterOf(offer.Organization, offer.Service) is >= 0 and var shelter && Turnover[shelter] > 0
                ? offer with
                {
                    TurnoverNights = Turnover[shelter],
                }
                : offer;

        return tables with
        {
            Offers = [.. tables.Offers.Select(Changed)],
        };
    }

    private static NightlyCounts CountsOf(History history, BedCapacity capacity)
    {
        var counts = new NightlyCounts(capacity.Shelters.Length, history.Tables.HorizonDays);
        var beds = history.Beds();
        foreach (var (youth, stay) in history.Stays.Index())
        {
            if (capacity.ShelterOf(history.ShelterOf(youth) ?? "", beds[youth]) is >= 0 and var shelter)
            {
                var first = history.Tables.Youth[youth].ArrivalDay - 1;
                counts.AddStay(shelter, first, first + stay.Nights - stay.Before, history.IsArrival(youth));
            }
        }

        return counts;
    }
}

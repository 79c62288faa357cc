using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Comparing;

/// <summary>The units that an offer gains, or loses if they are negative.</summary>
/// <param name="Mean">Over all the days of the period.</param>
/// <param name="Most">On the day when it gains most.</param>
internal sealed record CapacityChange(double Mean, int Most)
{
    /// <summary>Null if it becomes unlimited, or stops being so.</summary>
    public static CapacityChange? Of(Offer offer, CaseTables before, CaseTables after)
    {
        var changed = after.OfferOf(offer.Organization, offer.Service);
        if (changed == offer && before.CalendarOf(offer).SequenceEqual(after.CalendarOf(offer)))
        {
            return new CapacityChange(0, 0);
        }

        var days = Supply.DaysOf(offer, before).Zip(Supply.DaysOf(changed, after)).Skip(1).ToList();
        if (days.Exists(day => (day.First.Capacity == Offer.Unlimited) != (day.Second.Capacity == Offer.Unlimited)))
        {
            return null;
        }

        var gains = days.ConvertAll(day => Gain(day.First, day.Second));
        return new CapacityChange(gains.Average(), gains.Max());
    }

    /// <summary>
    /// Units that others hold are not youth's to give up, and the harm of losing them is not simulated.
    /// </summary>
    private static int Gain(DayUnits before, DayUnits after) =>
        after.Capacity >= before.Capacity ? after.Capacity - before.Capacity : Math.Min(0, after.Free - before.Free);
}

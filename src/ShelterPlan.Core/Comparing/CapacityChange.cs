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
        if (changed == offer && before.Calendar.SequenceEqual(after.Calendar))
        {
            return new CapacityChange(0, 0);
        }

        var days = Supply.DaysOf(offer, before).Zip(Supply.DaysOf(changed, after)).Skip(1).ToList();
        if (days.Exists(day => (day.First.Capacity == Offer.Unlimited) != (day.Second.Capacity == Offer.Unlimited)))
        {
            return null;
        }

        var gains = days.ConvertAll(day => day.Second.Capacity - day.First.Capacity);
        return new CapacityChange(gains.Average(), gains.Max());
    }
}

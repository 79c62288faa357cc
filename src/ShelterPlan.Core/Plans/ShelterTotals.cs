using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Plans;

/// <summary>
/// One shelter's beds. <c>Added</c> is its own peak of extra and overflow beds together. <c>Capacity</c> is -1 if it is
/// unlimited.
/// </summary>
internal sealed record ShelterTotals(
    string Name,
    double Capacity,
    MeanBySource Peak,
    double Added,
    MeanBySource Nights,
    MeanBySource Youth,
    double[] DailyOverflow
)
{
    public static List<ShelterTotals> AllOf(PlanUsage usage) =>
        [
            .. usage
                .Offers.Where(offer => offer.Service.IsBed && offer.Organization.IsShelter)
                .GroupBy(offer => offer.Supply.Organization)
                .OrderBy(beds => beds.Key)
                .Select(beds => Of([.. beds])),
        ];

    /// <summary>From the use of each of its types of bed, whose peaks fall on different nights.</summary>
    public static ShelterTotals Of(IReadOnlyList<OfferUse> beds)
    {
        var nights = beds.Select(offer => offer.Daily().Select(day => day.Units))
            .Aggregate((sum, next) => sum.Zip(next, (a, b) => a.Plus(b)))
            .ToList();
        var isUnlimited = beds.Any(offer => offer.Capacity == Offer.Unlimited);
        return new ShelterTotals(
            beds[0].Organization.Name,
            Capacity: isUnlimited ? -1 : beds.Sum(offer => (double)offer.Capacity),
            Peak: nights.Aggregate((a, b) => a.Max(b)),
            Added: nights.Max(night => night.Beyond),
            Nights: BySource.Sum(beds.Select(offer => offer.UnitDays)),
            Youth: BySource.Sum(beds.Select(offer => offer.Youth)),
            DailyOverflow: [.. nights.Select(night => (double)night.Overflow)]
        );
    }

    public static ShelterTotals Sum(IEnumerable<ShelterTotals> all, double weight)
    {
        var first = all.First();
        return first with
        {
            Peak = MeanBySource.Sum(all.Select(one => one.Peak), weight),
            Added = weight * all.Sum(one => one.Added),
            Nights = MeanBySource.Sum(all.Select(one => one.Nights), weight),
            Youth = MeanBySource.Sum(all.Select(one => one.Youth), weight),
            DailyOverflow =
            [
                .. first.DailyOverflow.Select((_, day) => weight * all.Sum(one => one.DailyOverflow[day])),
            ],
        };
    }
}

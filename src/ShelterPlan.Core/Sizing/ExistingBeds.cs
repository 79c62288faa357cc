using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;

namespace ShelterPlan.Core.Sizing;

/// <summary>What today's beds cost to run, and so what closing one saves.</summary>
internal static class ExistingBeds
{
    /// <summary>Of all the beds that are free for youth, and have a price.</summary>
    public static double YearlyCost(SizedCase sized) =>
        Years.DaysInOne * AsAdditions(sized).Additions.Sum(row => row.MaxUnits * row.DailyCost);

    /// <summary>The case in which the beds that could be closed are all that may be built.</summary>
    public static CaseTables AsAdditions(SizedCase sized) =>
        sized.Tables with
        {
            Additions =
            [
                .. sized.Model.Capacity.Shelters.Select(shelter => Closable(shelter, sized)).OfType<Addition>(),
            ],
            Sites = [],
            Phases = [],
        };

    /// <summary>Each bed goes from the shelter that has then lost the least share. Null if all are too few.</summary>
    public static CostedBuildout? CloseEvenly(SizedCase sized, double saving)
    {
        var beds = new BuildChoices(AsAdditions(sized));
        var closed = new int[beds.All.Count];
        var inTurn = beds
            .All.SelectMany(
                (shelter, i) =>
                    Enumerable.Range(1, shelter.Most).Select(bed => (Shelter: i, Share: (bed - 0.5) / shelter.Most))
            )
            .OrderBy(bed => bed.Share);
        foreach (var (shelter, _) in inTurn)
        {
            closed[shelter]++;
            saving -= beds.All[shelter].Annualized;
            if (saving < CostItem.Rounding)
            {
                return Closing(beds, closed);
            }
        }

        return null;
    }

    /// <param name="beds">The choices of <see cref="AsAdditions"/>.</param>
    /// <param name="closed">By choice, how many beds go.</param>
    public static CostedBuildout Closing(BuildChoices beds, IEnumerable<int> closed)
    {
        var orders = beds.All.Zip(closed, (shelter, count) => shelter.Order with { Units = -count });
        return new CostedBuildout(beds.Tables, new Buildout([.. orders.Where(order => order.Units < 0)]));
    }

    /// <summary>A bed is paid for on the days that its shelter is open, and must be youth's on all of those.</summary>
    private static Addition? Closable(Supply shelter, SizedCase sized)
    {
        var offer = shelter.Offer;
        var open = shelter.Days(sized.Tables).Skip(1).Where(day => day.Capacity > 0).ToList();
        if (open.Count == 0 || open.Exists(day => day.Capacity == Offer.Unlimited))
        {
            return null;
        }

        var beds = open.Min(day => day.Free);
        var daily = (sized.Prices.DailyCost(offer) ?? 0) * open.Count / sized.Tables.HorizonDays;
        return beds > 0 && daily > 0
            ? new Addition(offer.Organization, offer.Service, beds, OneOffCost: 0, daily)
            : null;
    }
}

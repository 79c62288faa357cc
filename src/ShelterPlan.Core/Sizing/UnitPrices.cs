using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Sizing;

/// <summary>The price of one lasting unit of an offer: a bed, or an appointment a day.</summary>
/// <param name="tables">The case as it was typed.</param>
/// <param name="usualBedCost">The daily price of a bed that has none of its own.</param>
internal sealed class UnitPrices(CaseTables tables, double? usualBedCost)
{
    public Addition? AdditionTo(Offer offer) =>
        tables.Additions.FirstOrDefault(row =>
            Names.Same(row.Organization, offer.Organization) && Names.Same(row.Service, offer.Service)
        );

    /// <summary>Null if there is nothing to go by.</summary>
    public double? DailyCost(Offer offer)
    {
        var own = AdditionTo(offer)?.DailyCost ?? tables.OfferOf(offer.Organization, offer.Service).ExtraCost;
        return tables.IsBed(offer.Service) ? own ?? usualBedCost : own;
    }
}

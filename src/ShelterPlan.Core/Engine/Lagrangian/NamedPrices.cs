namespace ShelterPlan.Core.Engine.Lagrangian;

/// <summary>
/// A plan's prices by the names of their offers, so that the search of a related case can start from them.
/// </summary>
internal sealed class NamedPrices
{
    private readonly Dictionary<OfferName, ReadOnlyMemory<double>> rows = [];

    public NamedPrices(Instance instance, double[] prices)
    {
        for (var row = 1; row < instance.Rows; row++)
        {
            rows[Key(instance, row)] = prices.AsMemory(row * instance.Stride, instance.Case.Horizon + 1);
        }
    }

    /// <summary>Copies what matches, cut to the range in which prices give a valid bound.</summary>
    public void CopyTo(Instance instance, double[] prices)
    {
        for (var row = 1; row < instance.Rows; row++)
        {
            var known = rows.GetValueOrDefault(Key(instance, row)).Span;
            for (var day = 1; day < Math.Min(known.Length, instance.Case.Horizon + 1); day++)
            {
                var cell = (row * instance.Stride) + day;
                prices[cell] = Math.Min(known[day], instance.MostPrice(row, cell));
            }
        }
    }

    private static OfferName Key(Instance instance, int row)
    {
        var offer = instance.OfferOf(row).Offer;
        return new OfferName(offer.Organization.ToUpperInvariant(), offer.Service.ToUpperInvariant());
    }

    private sealed record OfferName(string Organization, string Service);
}

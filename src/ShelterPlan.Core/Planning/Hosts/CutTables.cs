namespace ShelterPlan.Core.Planning.Hosts;

/// <summary>
/// The cuts so far, laid out in whole vectors for <see cref="CutSums"/>. They never change, so threads share them.
/// </summary>
internal sealed class CutTables
{
    private readonly Dictionary<OfferCuts, int> places = [];

    public CutTables(HostChoices choices)
    {
        OfferCuts[] offers = [.. choices.Offers.Where(offer => offer.Cuts.Count > 0)];
        foreach (var offer in offers)
        {
            places[offer] = places.Count;
        }

        Constants = [.. offers.Select(offer => Padded(offer, offer.Cuts.Select(cut => cut.Constant)))];
        Errands = [.. choices.All.Select(CountedNeedsOf)];
        Needs = choices.Instance.Needs.Length;
    }

    /// <summary>By place of an offer, the constants of its cuts.</summary>
    public double[][] Constants { get; }

    /// <summary>By host column, the needs on which any cut depends.</summary>
    public CountedNeed[][] Errands { get; }

    public int Needs { get; }

    private static double[] Padded(OfferCuts offer, IEnumerable<double> values) =>
        [.. values, .. new double[Cells.Padded(offer.Cuts.Count) - offer.Cuts.Count]];

    private CountedNeed[] CountedNeedsOf(HostChoice choice)
    {
        var counted = choice.Errands.Where(errand => errand.Ways.Any(way => way.IsCounted));
        return [.. counted.Select(errand => new CountedNeed(errand.Need, Array.ConvertAll(errand.Ways, TermOf)))];
    }

    private Term TermOf(Way way)
    {
        if (!way.IsCounted)
        {
            return new Term(way.Offer, way.Regret, Place: 0, Rises: null);
        }

        return new Term(way.Offer, way.Regret, places[way.Cuts!], Padded(way.Cuts!, way.Rises));
    }

    internal readonly record struct CountedNeed(int Need, Term[] Terms);

    /// <summary>
    /// One offer of a need, with its coefficients in the cuts at that place. They are null where all are 0.
    /// </summary>
    internal readonly record struct Term(int Offer, double Regret, int Place, double[]? Rises);
}

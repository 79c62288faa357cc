namespace ShelterPlan.Core.Engine.Benders;

/// <summary>
/// The cuts so far, laid out in whole vectors for <see cref="CutEvaluator"/>. They never change, so threads share them.
/// </summary>
internal sealed class CutTables
{
    private readonly Dictionary<OfferSubproblem, int> places = [];

    public CutTables(MasterColumns columns)
    {
        OfferSubproblem[] offers = [.. columns.Offers.Where(offer => offer.Cuts.Count > 0)];
        foreach (var offer in offers)
        {
            places[offer] = places.Count;
        }

        Constants = [.. offers.Select(offer => Padded(offer, offer.Cuts.Select(cut => cut.Constant)))];
        Services = [.. columns.All.Select(CountedNeedsOf)];
        Needs = columns.Instance.Needs.Length;
    }

    /// <summary>By place of an offer, the constants of its cuts.</summary>
    public double[][] Constants { get; }

    /// <summary>By host column, the needs on which any cut depends.</summary>
    public CountedNeed[][] Services { get; }

    public int Needs { get; }

    private static double[] Padded(OfferSubproblem offer, IEnumerable<double> values) =>
        [.. values, .. new double[Cells.Padded(offer.Cuts.Count) - offer.Cuts.Count]];

    private CountedNeed[] CountedNeedsOf(HostColumn choice)
    {
        var counted = choice.Services.Where(service => service.Offers.Any(offer => offer.IsCounted));
        return [.. counted.Select(service => new CountedNeed(service.Need, Array.ConvertAll(service.Offers, TermOf)))];
    }

    private Term TermOf(OfferColumn offer)
    {
        if (!offer.IsCounted)
        {
            return new Term(offer.Offer, offer.ReducedCost, Place: 0, Coefficients: null);
        }

        return new Term(offer.Offer, offer.ReducedCost, places[offer.Cuts!], Padded(offer.Cuts!, offer.Coefficients));
    }

    internal readonly record struct CountedNeed(int Need, Term[] Terms);

    /// <summary>
    /// One offer of a need, with its coefficients in the cuts at that place. They are null where all are 0.
    /// </summary>
    internal readonly record struct Term(int Offer, double ReducedCost, int Place, double[]? Coefficients);
}

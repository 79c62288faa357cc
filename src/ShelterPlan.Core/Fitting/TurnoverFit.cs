namespace ShelterPlan.Core.Fitting;

/// <summary>
/// Estimates the nights for which a bed is empty between youth. Each admission is taken to get the bed that has been
/// empty longest. If the next bed in line is hardly ever filled until it has been empty so many nights, and is then
/// filled at the usual rate, that is the turnover: a change point, found by maximum likelihood.
/// </summary>
internal sealed class TurnoverFit
{
    private const int MostNights = 21;

    // A bed that is being turned over is still filled at this share of the usual rate, as in an emergency.
    private const double EarlyShare = 0.1;

    // The gain in log-likelihood that chance gives about once in a thousand times.
    private const double Clear = 6;

    // By the nights that the next bed had been empty, the times that it could be filled, and was. The last takes the
    // rest.
    private readonly double[] offered = new double[MostNights + 1];
    private readonly double[] filled = new double[MostNights + 1];

    /// <summary>By shelter. One that was too seldom full to show its own has that of its type of bed.</summary>
    public static int[] Of(NightlyCounts counts, RecordedBeds beds)
    {
        var nights = new int[beds.Beds.Length];
        foreach (var ofType in beds.ByType)
        {
            var together = new TurnoverFit();
            Array.ForEach(ofType, shelter => together.Add(counts, beds, shelter));
            foreach (var shelter in ofType)
            {
                var own = new TurnoverFit();
                own.Add(counts, beds, shelter);
                var usual = together.Best();
                nights[shelter] = own.Fit(own.Best()) - own.Fit(usual) > Clear ? own.Best() : usual;
            }
        }

        return nights;
    }

    private void Add(NightlyCounts counts, RecordedBeds beds, int shelter)
    {
        var left = counts.Left[shelter];
        for (var night = 0; night < left.Length; night++)
        {
            var admitted = counts.Admitted[shelter][night];
            var emptyTonight = beds.Beds[shelter][night] - counts.Youth[shelter][night];
            for (var taken = 0; taken <= admitted && emptyTonight + admitted - taken > 0; taken++)
            {
                var age = LongestEmpty(left, night, emptyTonight + admitted - taken);
                offered[age]++;
                filled[age] += taken < admitted ? 1 : 0;
            }
        }
    }

    /// <summary>The empty beds are those that were left last, so the oldest was left when they add up to all.</summary>
    private static int LongestEmpty(int[] left, int night, int empty)
    {
        for (var age = 0; age < MostNights && age <= night; age++)
        {
            empty -= left[night - age];
            if (empty <= 0)
            {
                return age;
            }
        }

        return MostNights;
    }

    private int Best()
    {
        var best = Enumerable.Range(0, MostNights).MaxBy(Fit);
        return Fit(best) - Fit(0) > Clear ? best : 0;
    }

    /// <summary>The log-likelihood of a turnover.</summary>
    private double Fit(int nights)
    {
        static double Binomial(double tries, double hits, double chance) =>
            (hits * Math.Log(chance)) + ((tries - hits) * Math.Log(1 - chance));

        var tries = offered[nights..].Sum();
        var hits = filled[nights..].Sum();
        var usual = (hits + 0.5) / (tries + 1);
        return Binomial(tries, hits, usual)
            + Binomial(offered[..nights].Sum(), filled[..nights].Sum(), EarlyShare * usual);
    }
}

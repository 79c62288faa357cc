namespace ShelterPlan.Core.Engine.Lagrangian;

/// <summary>
/// A subgradient search that has settled on <see cref="PooledPrices"/>, and then let the offers part.
/// </summary>
/// <param name="Parted">The search over each offer's own prices, which can go on.</param>
/// <param name="PooledBound">What the pooled prices prove.</param>
/// <param name="PartedBound">What the offers' own prove so far. At first their noise often makes it lower.</param>
/// <param name="BestPrices">Those of the higher bound.</param>
internal sealed record PooledStart(
    SubgradientMethod Parted,
    double PooledBound,
    double PartedBound,
    double[] BestPrices
)
{
    // Shelters count as alike if the average need is offered at this share of them.
    private const double LeastOffered = 0.85;

    // The passes double until they gain less than this share of the bound.
    private const int FirstPasses = 200;
    private const double SettledShare = 0.01;

    // Offers part in steps as small as those of a search that is this many passes old.
    private const double PartingAge = 800;
    private const int PartingPasses = 300;

    // If parting gains this share of the bound at once, prices have too far to go for such small steps.
    private const double FarShare = 0.02;

    /// <summary>Null where shelters differ too much for pooled prices to be of use.</summary>
    public static PooledStart? Find(
        Instance instance,
        SubgradientMethod dual,
        BoundRaiser raiser,
        double boundToBeat,
        Func<bool> stop
    )
    {
        if (!AreSheltersAlike(instance))
        {
            return null;
        }

        var pooled = new SubgradientMethod(dual, new PooledPrices(instance, dual.Steps, dual.AveragePrices));
        if (raiser.Raise(pooled, FirstPasses, stop) is not { } bound || bound <= boundToBeat)
        {
            return null;
        }

        var gain = bound;
        while (gain > SettledShare * Math.Abs(bound) && !stop())
        {
            var next = raiser.Raise(pooled, pooled.Passes, stop) ?? bound;
            gain = next - bound;
            bound = next;
        }

        var parted = new SubgradientMethod(pooled, PartingAge);
        var partedBound = raiser.Raise(parted, PartingPasses, stop) ?? double.NegativeInfinity;
        if (partedBound > (1 + FarShare) * bound)
        {
            return null;
        }

        var best = partedBound > bound ? parted : pooled;
        return new PooledStart(parted, bound, partedBound, best.AveragePrices);
    }

    private static bool AreSheltersAlike(Instance instance)
    {
        var tables = instance.Case.Tables;
        int[] shelters =
        [
            .. Enumerable.Range(0, tables.Organizations.Length).Where(o => tables.Organizations[o].IsShelter),
        ];
        int[] offering =
        [
            .. tables.Services.Select(
                (_, service) => shelters.Count(host => instance.Case.Routes.ThroughHost(host, service).Length > 0)
            ),
        ];

        // A service that no shelter gives is the same everywhere too.
        var inHouse = instance.Needs.Select(need => offering[need.Service]).Where(count => count > 0);
        return shelters.Length > 1
            && inHouse.DefaultIfEmpty(shelters.Length).Average() >= LeastOffered * shelters.Length;
    }
}

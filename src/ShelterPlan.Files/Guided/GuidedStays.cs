using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Statistics;
using static System.FormattableString;

namespace ShelterPlan.Files.Guided;

/// <summary>
/// The stays in one type of bed. A planner's average is of stays that already keep to the limits, so where any limit
/// binds, the stays are stretched until they have that average after they are cut.
/// </summary>
internal sealed class GuidedStays
{
    public const int LongestAverage = 1000;
    private const int StaysListed = 50;
    private const int Halvings = 40;

    // Stretched to this many times a limit, even the shortest stay reaches it.
    private const int FullStretch = 20;

    // A limit binds if it takes more than this share of the nights.
    private const double LeastCut = 0.005;

    private static readonly double[] Shape = Quantiles.Evenly(Quantiles.OfLognormal(1, 1), StaysListed);
    private readonly List<GuidedShelter> shelters;
    private readonly List<LimitGroup> groups;
    private readonly double stretch;

    public GuidedStays(string service, List<GuidedShelter> shelters, List<AttributeShare> shares, double average)
    {
        Service = service;
        this.shelters = shelters;
        Average = average;
        groups = GuidedLimits.Of(shelters, shares);
        Deviation = WholeNights.UsualDeviation(average);
        AreCut = groups.Exists(group => Binds(group.Limit));
        stretch = FindStretch();
    }

    public string Service { get; }

    public double Average { get; }

    /// <summary>That of the lognormal, where stays are not cut.</summary>
    public double Deviation { get; }

    /// <summary>The limit of the type of bed, which is the longest of its shelters'.</summary>
    public int? Limit => GuidedLimits.Longest(shelters.Select(one => one.Limit));

    /// <summary>
    /// Whether some limit binds. If not, a lognormal with the average will do, and there are no rows.
    /// </summary>
    public bool AreCut { get; }

    /// <summary>The average of the group that stays longest, which the warm-up must outlast.</summary>
    public double Slowest =>
        AreCut ? Math.Min(LongestAverage, groups.Max(group => Nights(group, stretch).Average())) : Average;

    /// <param name="service">Null for the population's own stays.</param>
    public IEnumerable<ObservedStay> Rows(string? service)
    {
        foreach (var group in AreCut ? groups : [])
        {
            foreach (var (nights, count) in Nights(group, stretch).CountBy(nights => nights))
            {
                yield return new ObservedStay(nights, count) { Given = group.Given, Service = service };
            }
        }
    }

    public IEnumerable<string> Notes()
    {
        if (!shelters.Exists(one => Binds(one.Limit)))
        {
            yield break;
        }

        var limited = shelters.Where(one => one.Limit is not null).Select(one => one.Name).ToList();
        var reached = AverageOf(groups, stretch);
        if (AreCut && reached < Average - 0.5)
        {
            yield return Invariant($"An average stay of {Average:0.#} nights was given, but the most nights at ")
                + Invariant($"{Names.List(limited)} allow only {reached:0.#}, which is assumed. ")
                + "If youth do stay longer, more beds are needed.";
        }

        var shortest = groups.Min(group => group.Limit);
        var held = groups.FindAll(group => group.Limit == shortest);
        var free = groups.FindAll(group => group.Limit != shortest);
        if (AreCut && free.Count > 0)
        {
            var strictest = shelters.Where(one => one.Limit <= shortest).Select(one => one.Name);
            yield return Invariant($"Youth who can go only to {Names.List(strictest)} are assumed to stay ")
                + Invariant(
                    $"{AverageOf(held, stretch):0} nights on average, and the others {AverageOf(free, stretch):0}."
                );
        }

        var shorter = shelters.Where(one => one.Limit != Limit).Select(one => one.Name).ToList();
        if (shorter.Count > 0)
        {
            yield return $"A youth who reaches the most nights at {Names.List(shorter)} is assumed to stay on, "
                + "if another shelter that accepts them allows longer.";
        }
    }

    private static IEnumerable<int> Nights(LimitGroup group, double stretch) =>
        Shape.Select(stay => WholeNights.Of(stretch * stay, group.Limit ?? Limits.Day));

    private static double AverageOf(List<LimitGroup> groups, double stretch) =>
        groups.Sum(group => group.Share * Nights(group, stretch).Average()) / groups.Sum(group => group.Share);

    private bool Binds(int? limit)
    {
        var at = Quantiles.OfLognormal(Average, Deviation);
        return WholeNights.Mean(Average, at, limit) < (1 - LeastCut) * WholeNights.Mean(Average, at);
    }

    /// <summary>
    /// The average never falls as stays are stretched, so bisection finds the least stretch that gives it.
    /// </summary>
    private double FindStretch()
    {
        double low = 0;
        double high = FullStretch * GuidedLimits.Longest(groups.Select(group => group.Limit)) ?? 2 * LongestAverage;
        for (var halving = 0; halving < Halvings; halving++)
        {
            var middle = (low + high) / 2;
            if (AverageOf(groups, middle) < Average)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return high;
    }
}

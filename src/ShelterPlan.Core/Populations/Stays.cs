using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Populations;

/// <summary>Draws how long a youth stays in one type of bed.</summary>
internal sealed class Stays
{
    private const long StayKey = 2;
    private const long RoundingKey = 9;
    private const int StaysSampled = 4000;
    private readonly Population population;
    private readonly double scale;

    // A youth has the first that is for a group of theirs, or for everyone.
    private readonly Source[] sources;

    /// <param name="population">The population.</param>
    /// <param name="attributes">Those of the youth who are drawn.</param>
    /// <param name="bed">The type of bed, or null for the population's own stay.</param>
    public Stays(Population population, IEnumerable<string> attributes, Service? bed = null)
        : this(population, bed, SourcesOf(population, attributes, bed)) { }

    private Stays(Population population, Service? bed, Source[] sources)
    {
        this.population = population;
        this.sources = sources;
        var pattern = bed is null ? null : population.PatternOf(bed.Name);
        scale = population.StayScale * (pattern?.StayScale ?? 1);
        Longest = bed?.MaxNights ?? Limits.Day;
    }

    /// <summary>The most nights that a stay may have.</summary>
    public int Longest { get; }

    /// <summary>Whether a youth's attributes must be known before the stay is drawn.</summary>
    public bool DependOnYouth => sources.Length > 1;

    /// <summary>False where the case gives no such stay, which it then does not need.</summary>
    public bool AreGiven => sources.Length > 0;

    /// <summary>A shelter's own stays in a type of bed. Null if it has none.</summary>
    public static Stays? AtShelter(Population population, IEnumerable<string> attributes, Service bed, string shelter)
    {
        var rows = population.Stays.Where(stay =>
            Names.Same(stay.Organization, shelter) && Names.Same(stay.Service ?? bed.Name, bed.Name)
        );
        return Observed(rows, attributes).ToArray() is [_, ..] sources ? new Stays(population, bed, sources) : null;
    }

    /// <summary>A stay times a factor, rounded up or down by chance so that the mean is scaled just so much.</summary>
    public static int Scaled(int nights, double factor, RandomStream ofYouth, int longest) =>
        factor == 1 ? nights : (int)Math.Clamp((nights * factor) + ofYouth.For(RoundingKey).Uniform(), 1, longest);

    /// <summary>False where a shelter has stays only for other groups.</summary>
    public bool AreFor(ReadOnlySpan<string> youth)
    {
        foreach (var source in sources)
        {
            if (source.Members?.Holds(youth) != false)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A stay in nights.</summary>
    public int Draw(RandomStream ofYouth, ReadOnlySpan<string> youth) => Draw(SourceOf(youth), ofYouth);

    /// <summary>
    /// The whole stay of one who is found in a bed, where a stay is met once for each night after its first.
    /// </summary>
    public int DrawUnderWay(RandomStream ofYouth, ReadOnlySpan<string> youth)
    {
        var source = SourceOf(youth);
        source.UnderWay ??= new StayTable(
            Enumerable
                .Range(0, StaysSampled)
                .Select(i => Draw(source, RandomStream.Seeded(i), quantile: (i + 0.5) / StaysSampled))
                .Select(nights => new ObservedStay(nights, Weight: Math.Max(nights - 1, 1e-9)))
        );
        return source.UnderWay.At(ofYouth.For(StayKey).Uniform());
    }

    /// <summary>Each of the four draws has one use, so that changing one setting leaves the others' alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Draw(Source source, RandomStream ofYouth, double? quantile = null)
    {
        var random = ofYouth.For(StayKey);
        var drawn = random.Uniform();
        var leavesEarly = population.LeaveEarly > 0 && random.Uniform() < population.LeaveEarly;
        if (!leavesEarly)
        {
            source.Nights ??= TableOf(source);
            return source.Nights.At(quantile ?? drawn);
        }

        var stay = scale * source.At(quantile ?? drawn);
        if (random.Uniform() >= population.QuickExitShare)
        {
            return InNights(stay * population.EarlyExitFraction);
        }

        var quickExit = population.QuickExitMean + (population.QuickExitSd * Normal.InvCDF(0, 1, random.Uniform()));
        return InNights(Math.Min(stay, quickExit));
    }

    private GuideTable TableOf(Source source) => new(quantile => InNights(scale * source.At(quantile)));

    private int InNights(double stay) => WholeNights.Of(stay, Longest);

    private Source SourceOf(ReadOnlySpan<string> youth)
    {
        var position = 0;
        while (sources[position].Members?.Holds(youth) == false)
        {
            position++;
        }

        return sources[position];
    }

    private static Source[] SourcesOf(Population population, IEnumerable<string> attributes, Service? bed)
    {
        IEnumerable<ObservedStay> RowsOf(string? service) =>
            population.CommonStays().Where(stay => Names.Same(stay.Service, service));

        var pattern = bed is null ? null : population.PatternOf(bed.Name);
        var found = new List<Source>();
        if (bed is not null)
        {
            found.AddRange(Observed(RowsOf(bed.Name), attributes));
        }

        if (pattern is { StayMean: { } ownMean, StaySd: { } ownDeviation })
        {
            found.Add(new Source(null, Quantiles.OfLognormal(ownMean, ownDeviation)));
        }

        if (population.StayDistribution == StayDistribution.Observed)
        {
            found.AddRange(Observed(RowsOf(null), attributes));
        }
        else if (population.StayByQuantile() is { } at)
        {
            found.Add(new Source(null, at));
        }

        return [.. found.Take(found.FindIndex(source => source.Members is null) + 1)];
    }

    private static IEnumerable<Source> Observed(IEnumerable<ObservedStay> stays, IEnumerable<string> attributes)
    {
        var groups = stays.GroupBy(stay => stay.Given?.Key);
        foreach (var rows in groups.OrderBy(rows => rows.Key is null))
        {
            var table = new StayTable(rows);
            var members = rows.First().Given is { } given ? new Membership(given, attributes) : null;
            yield return new Source(members, quantile => table.At(quantile));
        }
    }

    /// <summary>The stays of one group, or of everyone, by quantile.</summary>
    private sealed record Source(Membership? Members, Func<double, double> At)
    {
        public GuideTable? Nights { get; set; }
        public StayTable? UnderWay { get; set; }
    }
}

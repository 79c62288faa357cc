using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Cases;

/// <summary>How the number of arrivals is drawn.</summary>
public enum ArrivalProcess
{
    /// <summary>Exactly the stated number.</summary>
    Fixed,

    /// <summary>The stated number on average.</summary>
    Poisson,
}

/// <summary>The shape of the stays.</summary>
public enum StayDistribution
{
    /// <summary>A bell curve with the stated mean and deviation.</summary>
    Normal,

    /// <summary>Skewed toward long stays, with the stated mean and deviation.</summary>
    Lognormal,

    /// <summary>Drawn from <see cref="Population.Stays"/>.</summary>
    Observed,
}

/// <summary>A profile of the youth who will arrive. They come in place of listed youth, or on top of them.</summary>
public sealed record Population
{
    internal const double UsualAskAgainDays = 3;

    /// <summary>How many youth arrive over the horizon, or in <see cref="ArrivalsDays"/>, before growth.</summary>
    public required double Arrivals { get; init; }

    /// <summary>The days in which that many arrive, which makes them a rate. The horizon when null.</summary>
    public int? ArrivalsDays { get; init; }

    /// <summary>Whether that is exact or a mean.</summary>
    public ArrivalProcess ArrivalProcess { get; init; }

    /// <summary>The mean number of youth who arrive together. Above 1, arrivals come in bursts.</summary>
    public double ArriveTogether { get; init; } = 1;

    /// <summary>How much arrivals grow in a year, as a share.</summary>
    public double Growth { get; init; }

    /// <summary>Youth also arrive for this long before day 1, and those still there are residents on day 1.</summary>
    public int WarmUpDays { get; init; }

    /// <summary>A factor on the arrivals before day 1, for a system that starts fuller or emptier than usual.</summary>
    public double WarmUpScale { get; init; } = 1;

    /// <summary>The shape of the stays.</summary>
    public StayDistribution StayDistribution { get; init; }

    /// <summary>The mean stay in days, before anyone leaves early.</summary>
    public double? StayMean { get; init; }

    /// <summary>Its standard deviation in days.</summary>
    public double? StaySd { get; init; }

    /// <summary>A factor on every stay.</summary>
    public double StayScale { get; init; } = 1;

    /// <summary>The share who leave early.</summary>
    public double LeaveEarly { get; init; }

    /// <summary>Of those, the share who leave within days.</summary>
    public double QuickExitShare { get; init; } = 0.5;

    /// <summary>The mean days before such an exit.</summary>
    public double QuickExitMean { get; init; } = 3;

    /// <summary>Its standard deviation.</summary>
    public double QuickExitSd { get; init; } = 0.5;

    /// <summary>The part of their stay after which the other early leavers go.</summary>
    public double EarlyExitFraction { get; init; } = 1.0 / 3;

    /// <summary>When more or fewer arrive.</summary>
    public ImmutableArray<Season> Seasons { get; init; } = [];

    /// <summary>Who arrives: the attributes table.</summary>
    public ImmutableArray<AttributeShare> Shares { get; init; } = [];

    /// <summary>The stays to draw from, for <see cref="StayDistribution.Observed"/>.</summary>
    public ImmutableArray<ObservedStay> Stays { get; init; } = [];

    /// <summary>Who needs each kind of service, the bed included.</summary>
    public ImmutableArray<Demand> Demand { get; init; } = [];

    /// <summary>How each service is used.</summary>
    public ImmutableArray<NeedPattern> Patterns { get; init; } = [];

    /// <summary>Which type of bed youth go to first, and where after each. It replaces the demand for beds.</summary>
    public ImmutableArray<Pathway> Pathways { get; init; } = [];

    /// <summary>The days over which the patterns' backlog is taken in, evenly from day 1.</summary>
    public int? BacklogDays { get; init; }

    /// <summary>Where youth ask first. With none, each goes wherever a bed is free.</summary>
    public ImmutableArray<Door> Doors { get; init; } = [];

    /// <summary>Of those who ask at a full shelter, the share who are sent on to a free bed elsewhere.</summary>
    public double SentOn { get; init; } = 1;

    /// <summary>The chance that a youth who is refused asks again, each time.</summary>
    public double AskAgain { get; init; }

    /// <summary>The mean days before they do.</summary>
    public double AskAgainDays { get; init; } = UsualAskAgainDays;

    /// <summary>The standard deviation of a year's level of arrivals, beyond chance, as a share.</summary>
    public double YearToYear { get; init; }

    /// <summary>How uncertain the figures are. One with no range is taken as exact.</summary>
    public ImmutableArray<FigureRange> Ranges { get; init; } = [];

    /// <summary>The observed stays that are not those of one shelter.</summary>
    internal IEnumerable<ObservedStay> CommonStays() => Stays.Where(stay => stay.Organization is null);

    /// <summary>For a change to a figure, whose range then moves with it.</summary>
    internal Population WithRangesAsDistances() =>
        this with
        {
            Ranges = [.. Ranges.Select(range => range.AsDistances(this))],
        };

    /// <summary>
    /// In nights, before anyone leaves early. Null if groups, shelters or types of bed have their own.
    /// </summary>
    internal double? MeanStay()
    {
        var hasSeveral =
            Stays.Any(stay => stay is not { Given: null, Service: null, Organization: null })
            || Patterns.Any(pattern => (pattern.StayMean ?? pattern.StayScale) is not null);
        if (hasSeveral)
        {
            return null;
        }

        if (StayDistribution != StayDistribution.Observed)
        {
            return StayScale * StayMean;
        }

        var weight = Stays.Sum(stay => stay.Weight);
        return weight > 0 ? StayScale * Stays.Sum(stay => stay.Days * stay.Weight) / weight : null;
    }

    internal NeedPattern? PatternOf(string service) =>
        Patterns.FirstOrDefault(pattern => Names.Same(pattern.Service, service));

    /// <summary>The stay that the mean and deviation give, by quantile. Null if it is observed, or not given.</summary>
    internal Func<double, double>? StayByQuantile()
    {
        if (StayDistribution == StayDistribution.Observed || StayMean is not { } mean || StaySd is not { } deviation)
        {
            return null;
        }

        return StayDistribution == StayDistribution.Normal
            ? Quantiles.OfNormal(mean, deviation)
            : Quantiles.OfLognormal(mean, deviation);
    }
}

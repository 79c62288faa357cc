using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Populations;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Fitting;

/// <summary>
/// The attribute that decides which type of bed a youth needs, and the others whose shares depend on it.
/// </summary>
internal sealed record FitBasis(string? Attribute, string[] Dependent)
{
    public static readonly FitBasis None = new(null, []);
}

/// <summary>A population fitted to a history.</summary>
/// <param name="Population">The population.</param>
/// <param name="MeanStay">In nights, over all who arrive. Null for pathways, whose steps have their own.</param>
/// <param name="Expected">The youth whom it puts in shelter on each night, on average.</param>
internal sealed record PopulationFit(Population Population, double? MeanStay, double[] Expected)
{
    private const double MostWarmUpScale = 1000;
    private const double ClearDeviations = 2;
    private const double SlightShare = 0.03;

    /// <summary>Each type of bed, where there are several.</summary>
    public List<BedTypeFit> BedTypes { get; init; } = [];

    /// <summary>Who its arrivals are.</summary>
    public required ArrivalMix Mix { get; init; }

    /// <summary>What the history could not show, and was assumed.</summary>
    public List<string> Notes { get; init; } = [];

    /// <param name="history">The youth who stayed.</param>
    /// <param name="patterns">How often each service is used, which a history does not show.</param>
    /// <param name="basis">What is not drawn independently.</param>
    /// <param name="asking">What gives the trend and the seasons. Without it, the admissions do.</param>
    public static PopulationFit Of(
        History history,
        ImmutableArray<NeedPattern> patterns,
        FitBasis basis,
        DailyDemand? asking = null
    )
    {
        if (history.StayOutcomes is not null)
        {
            return new PathwayFit(history, basis).Fit(patterns);
        }

        // Those who were there when the period began are mostly long stayers, so only arrivals say who comes.
        var tables = history.Tables;
        var arrivals = tables.Youth.Where((_, youth) => history.IsArrival(youth)).ToList();
        var beds = Beds(tables, arrivals, basis.Attribute).ToList();
        var apart = beds.Select(bed => bed.Given).OfType<YouthGroup>().ToList();
        if (arrivals.Count == 0 || StayFit.Of(history, apart) is not { } stays)
        {
            throw NothingToFit(Mention.Option("population"));
        }

        var mix = new ArrivalMix(history, basis);
        var population = mix.ApplyTo(OfArrivals(history, arrivals, patterns, asking), _ => 1);
        population = population with
        {
            Stays = stays.Rows,
            Demand = [.. beds, .. population.Demand],
            Ranges = [StayRange(stays.OfArrivals.Variation, history)],
        };

        population = WithResidents(
            tables,
            population,
            stays.OfArrivals,
            residents: tables.Youth.Length - arrivals.Count
        );
        var expected = Occupancy(
            tables with
            {
                Population = population,
            },
            stays.OfArrivals.Survival(),
            tables.HorizonDays
        );
        return new PopulationFit(population, stays.OfArrivals.Mean, expected)
        {
            BedTypes = tables.HasBedTypes ? BedTypeFit.All(history, population) : [],
            Mix = mix,
        };
    }

    public static CaseException NothingToFit(Message option) =>
        new(
            option,
            "No youth both arrived and left in the period, so there is nothing to fit.",
            "Choose a longer period, or import the history itself."
        );

    /// <summary>How many come and which services they need, with no attributes, beds or stays yet.</summary>
    public static Population OfArrivals(
        History history,
        List<Youth> arrivals,
        ImmutableArray<NeedPattern> patterns,
        DailyDemand? asking = null
    )
    {
        var tables = history.Tables;
        ImmutableArray<Demand> demand = [.. Services(tables, arrivals)];
        return ArrivalsOf(history, asking) with
        {
            StayDistribution = StayDistribution.Observed,
            Demand = demand,
            Patterns = [.. patterns.Where(pattern => demand.Any(row => row.Category == pattern.Service))],
        };
    }

    /// <summary>A range whose ends are so far from the figure's logarithm.</summary>
    public static FigureRange RangeOf(UncertainFigure figure, double below, double above)
    {
        const double Widest = 1.5;
        return new FigureRange(figure)
        {
            Below = Math.Round(1 - Math.Exp(-Math.Min(Widest, below)), 3),
            Above = Math.Round(Math.Exp(Math.Min(Widest, above)) - 1, 3),
        };
    }

    /// <summary>The mean stay is as sure as a mean of the stays that have ended.</summary>
    /// <param name="variation">The deviation of one stay over its mean.</param>
    /// <param name="history">The stays.</param>
    public static FigureRange StayRange(double variation, History history)
    {
        var reach = Interval.Z * variation / Math.Sqrt(Math.Max(1, history.Stays.Count(stay => !stay.IsOpen)));
        return RangeOf(UncertainFigure.Stay, reach, reach);
    }

    private static Population ArrivalsOf(History history, DailyDemand? asking)
    {
        var daily = history.DailyArrivals;
        var days = history.Tables.HorizonDays;
        var fit = new ArrivalFit(asking ?? DailyDemand.Of(daily), history.Start);
        var seasons = fit.Seasons();
        var population = new Population
        {
            Arrivals = 1,
            ArrivalProcess = ArrivalProcess.Poisson,
            ArriveTogether = Math.Round(Math.Min(fit.Seen.PartySize, Limits.Party), 2),
            Growth = fit.Growth(seasons),
            Seasons = daily.Length < days ? seasons.Add(new Season(null, daily.Length + 1, days, 0)) : seasons,
        };

        // The stated arrivals are before growth.
        var growth = new ArrivalCurve(history.Tables with { Population = population }, 1, days).Expected;
        return population with { Arrivals = Math.Round(daily.Sum() / growth, 6) };
    }

    /// <summary>
    /// A history seldom starts as full as its own arrivals would keep it, so the warm-up is scaled to its residents,
    /// unless they differ only by chance, and by few of the period's nights.
    /// </summary>
    private static Population WithResidents(CaseTables tables, Population population, StayTable stays, int residents)
    {
        var lasting = stays.Survival();
        var warmed = population with { WarmUpDays = WarmUp.Reach(stays) };
        var onFirstNight = Occupancy(tables with { Population = warmed }, lasting, days: 1)[0];
        var newcomers = Occupancy(tables with { Population = population }, lasting, days: 1)[0];
        if (residents == 0 || onFirstNight <= newcomers)
        {
            return population;
        }

        var expected = onFirstNight - newcomers;
        var isChance = Math.Abs(residents - expected) <= ClearDeviations * Math.Sqrt(expected);
        var nightsLeft = stays.Mean * (1 + (stays.Variation * stays.Variation)) / 2;
        var isSlight = Math.Abs(residents - expected) * nightsLeft <= SlightShare * population.Arrivals * stays.Mean;
        var scale = isChance && isSlight ? 1 : Math.Min(MostWarmUpScale, residents / expected);
        return warmed with { WarmUpScale = Math.Round(scale, 4) };
    }

    private static IEnumerable<Demand> Services(CaseTables history, List<Youth> arrivals)
    {
        var ids = arrivals.Select(youth => youth.Id).ToHashSet();
        return history
            .Needs.Where(need => ids.Contains(need.Youth) && !history.IsBed(need.Service))
            .CountBy(need => need.Service)
            .OrderBy(count => count.Key, StringComparer.Ordinal)
            .Select(count => new Demand(count.Key, Share(count.Value, arrivals.Count), null));
    }

    public static double Share(double part, double whole) => Math.Round(part / whole, 9);

    /// <summary>
    /// Every youth needs one bed. Where there are several types, each is for those with some values of the attribute.
    /// </summary>
    private static IEnumerable<Demand> Beds(CaseTables history, List<Youth> arrivals, string? attribute)
    {
        if (attribute is null)
        {
            yield return new Demand(history.Services.First(service => service.IsBed).CategoryOrName, 1);
            yield break;
        }

        var position = history.Attributes.IndexOf(attribute);
        var valueOf = arrivals.ToDictionary(youth => youth.Id, youth => youth.Values[position]);
        var bedTypes = history
            .Needs.Where(need => valueOf.ContainsKey(need.Youth) && history.IsBed(need.Service))
            .ToLookup(need => need.Service, need => valueOf[need.Youth]);
        foreach (var bedType in bedTypes.OrderBy(bedType => bedType.Key, StringComparer.Ordinal))
        {
            var values = string.Join(';', bedType.Distinct().Order(StringComparer.Ordinal));
            yield return new Demand(bedType.Key, 1, bedTypes.Count == 1 ? null : new YouthGroup(attribute, values));
        }
    }

    /// <summary>Each night has every earlier day's arrivals, times the share of stays that last until then.</summary>
    private static double[] Occupancy(CaseTables tables, double[] lasting, int days)
    {
        var warmUp = tables.Population!.WarmUpDays;
        var nights = new double[days];
        foreach (var (position, arrivals) in new ArrivalCurve(tables, 1 - warmUp, days).Daily().Index())
        {
            var first = position - warmUp;
            for (var night = Math.Max(0, first); night < Math.Min(days, first + lasting.Length); night++)
            {
                nights[night] += arrivals * lasting[night - first];
            }
        }

        return nights;
    }
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Populations;

/// <summary>
/// The attribute that decides which kind of bed a youth needs, and the others whose shares depend on it.
/// </summary>
internal sealed record FitBasis(string Attribute, string[] Dependent);

/// <summary>
/// A population fitted to a history, and how many youth each of the two has in shelter on each night.
/// </summary>
internal sealed record PopulationFit(Population Population, double[] History, Interval[] Drawn)
{
    private const int DrawnYouth = 200_000;
    private const int MostDraws = 100;
    private const int LongestWarmUp = 3650;

    /// <param name="history">The listed youth.</param>
    /// <param name="stays">Each one's stay, in the same order.</param>
    /// <param name="patterns">How often each service is used, which a history does not show.</param>
    /// <param name="basis">What is not drawn independently.</param>
    public static PopulationFit Of(
        CaseTables history,
        IReadOnlyList<SeenStay> stays,
        ImmutableArray<NeedPattern> patterns,
        FitBasis basis
    )
    {
        // Those who were there when the period began are mostly long stayers, so only arrivals say who comes.
        var arrivals = history.Youth.Where((_, i) => stays[i].Before == 0).ToList();
        if (arrivals.Count == 0 || KaplanMeier.Fit(stays) is not { } fitted)
        {
            throw new CaseException(
                "--population",
                "No youth both arrived and left in the period, so there is nothing to fit.",
                "Choose a longer period, or import the history itself."
            );
        }

        ImmutableArray<Demand> demand = [.. Beds(history, arrivals, basis.Attribute), .. Services(history, arrivals)];
        var population = new Population
        {
            Arrivals = arrivals.Count,
            ArrivalProcess = ArrivalProcess.Poisson,
            WarmUpDays = Math.Min(LongestWarmUp, fitted[^1].Days),
            StayDistribution = StayDistribution.Observed,
            Stays = [.. fitted.Select(s => s with { Weight = Math.Round(s.Weight, 9) })],
            Seasons = [.. Seasons(history, arrivals)],
            Shares = [.. history.Attributes.SelectMany(attribute => Shares(history, arrivals, attribute, basis))],
            Demand = demand,
            Patterns = [.. patterns.Where(pattern => demand.Any(row => row.Category == pattern.Service))],
        };
        return new PopulationFit(population, Occupancy(history), DrawnOccupancy(history, population));
    }

    /// <summary>By night, the youth in shelter over many draws of the population.</summary>
    private static Interval[] DrawnOccupancy(CaseTables history, Population population)
    {
        var bedsOnly = history with
        {
            Youth = [],
            Needs = [],
            Attributes = [],
            Population = population with { Shares = [], Demand = [population.Demand[0] with { Given = null }] },
        };
        var count = Math.Clamp(DrawnYouth / (int)population.Arrivals, 1, MostDraws);
        double[][] draws = [.. Enumerable.Range(1, count).Select(draw => Occupancy(Sampler.Draw(bedsOnly, 1, draw)))];
        return [.. draws[0].Select((_, night) => Interval.Of(draws.Select(draw => draw[night])).FromZero())];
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

    private static double Share(int part, int whole) => Math.Round((double)part / whole, 9);

    /// <summary>
    /// Every youth needs one bed. Where there are several kinds, each is for those with some values of the attribute.
    /// </summary>
    private static IEnumerable<Demand> Beds(CaseTables history, List<Youth> arrivals, string attribute)
    {
        var position = history.Attributes.IndexOf(attribute);
        var valueOf = arrivals.ToDictionary(youth => youth.Id, youth => youth.Values[position]);
        var kinds = history
            .Needs.Where(need => valueOf.ContainsKey(need.Youth) && history.IsBed(need.Service))
            .ToLookup(need => need.Service, need => valueOf[need.Youth]);
        foreach (var kind in kinds.OrderBy(kind => kind.Key, StringComparer.Ordinal))
        {
            var values = string.Join(';', kind.Distinct().Order(StringComparer.Ordinal));
            yield return new Demand(kind.Key, 1, kinds.Count == 1 ? null : new YouthGroup(attribute, values));
        }
    }

    // Less than a year cannot tell a season from a trend.
    private static IEnumerable<Season> Seasons(CaseTables history, List<Youth> arrivals)
    {
        if (history.HorizonDays < 365)
        {
            yield break;
        }

        int MonthOf(int day) => history.DateOf(day)!.Value.Month;

        var counts = arrivals.CountBy(youth => MonthOf(youth.ArrivalDay)).ToDictionary();
        foreach (var (month, days) in Enumerable.Range(1, history.HorizonDays).CountBy(MonthOf).OrderBy(m => m.Key))
        {
            var daily = (double)counts.GetValueOrDefault(month) / days;
            yield return new Season(month, null, null, Math.Round(daily * history.HorizonDays / arrivals.Count, 4));
        }
    }

    private static IEnumerable<AttributeShare> Shares(
        CaseTables history,
        List<Youth> arrivals,
        string attribute,
        FitBasis basis
    )
    {
        string ValueOf(Youth youth, string name)
        {
            var value = youth.Values[history.Attributes.IndexOf(name)];
            return value.Length == 0 ? ValueSet.Unknown : value;
        }

        var given = basis.Dependent.Contains(attribute) ? basis.Attribute : null;
        var groups = arrivals.GroupBy(youth => given is null ? null : ValueOf(youth, given));
        foreach (var group in groups.OrderBy(group => group.Key, StringComparer.Ordinal))
        {
            var counts = group.CountBy(youth => ValueOf(youth, attribute));
            foreach (var (value, count) in counts.OrderBy(count => count.Key, StringComparer.Ordinal))
            {
                yield return new AttributeShare(
                    attribute,
                    value,
                    Share(count, group.Count()),
                    YouthGroup.Of(given, group.Key)
                );
            }
        }
    }

    private static double[] Occupancy(CaseTables tables)
    {
        var beds = tables.Services.Where(s => s.IsBed).Select(s => s.Name).ToHashSet();
        var change = new double[tables.HorizonDays + 1];
        foreach (var stay in tables.Needs.Where(n => beds.Contains(n.Service)))
        {
            change[stay.EarliestStart - 1]++;
            change[Math.Min(tables.HorizonDays, stay.EarliestStart - 1 + stay.DurationDays)]--;
        }

        return Pick.Cumulative(change[..^1]);
    }
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Populations;

/// <summary>The attribute that decides which kind of bed a youth needs, and the others whose shares depend on it.</summary>
internal sealed record FitBasis(string Attribute, string[] Dependent);

/// <summary>A population fitted to a history, and how many youth each of the two has in shelter on each night.</summary>
internal sealed record PopulationFit(Population Population, double[] History, Interval[] Drawn)
{
    private const int DrawnYouth = 200_000;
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

        var ids = arrivals.Select(y => y.Id).ToHashSet();
        var population = new Population
        {
            Arrivals = arrivals.Count,
            ArrivalProcess = ArrivalProcess.Poisson,
            WarmUpDays = Math.Min(LongestWarmUp, fitted[^1].Days),
            StayDistribution = StayDistribution.Observed,
            Stays = [.. fitted.Select(s => s with { Weight = Math.Round(s.Weight, 9) })],
            Seasons = [.. Seasons(history, arrivals)],
            Shares =
            [
                .. history.Attributes.SelectMany(
                    (name, a) =>
                        Shares(
                            arrivals,
                            name,
                            a,
                            basis.Dependent.Contains(name) ? basis.Attribute : null,
                            history.Attributes.IndexOf(basis.Attribute)
                        )
                ),
            ],
            Demand =
            [
                .. Beds(history, arrivals, basis.Attribute),
                .. history
                    .Needs.Where(n => ids.Contains(n.Youth) && !history.IsBed(n.Service))
                    .CountBy(n => n.Service)
                    .OrderBy(s => s.Key, StringComparer.Ordinal)
                    .Select(s => new Demand(s.Key, Share(s.Value, arrivals.Count), null)),
            ],
        };
        population = population with
        {
            Patterns = [.. patterns.Where(p => population.Demand.Any(d => d.Category == p.Service))],
        };

        var bedsOnly = history with
        {
            Youth = [],
            Needs = [],
            Attributes = [],
            Population = population with { Shares = [], Demand = [population.Demand[0] with { Given = null }] },
        };
        double[][] draws =
        [
            .. Enumerable
                .Range(1, Math.Clamp(DrawnYouth / arrivals.Count, 1, 100))
                .Select(draw => Occupancy(Sampler.Draw(bedsOnly, 1, draw))),
        ];
        return new PopulationFit(
            population,
            Occupancy(history),
            [.. draws[0].Select((_, day) => Interval.Of(draws.Select(d => d[day])).FromZero())]
        );
    }

    private static double Share(int part, int whole) => Math.Round((double)part / whole, 9);

    /// <summary>Every youth needs one bed. Where there are several kinds, each is for those with some values of the attribute.</summary>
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
            yield return new Demand(kind.Key, 1, kinds.Count == 1 ? null : new Group(attribute, values));
        }
    }

    // Less than a year cannot tell a season from a trend.
    private static IEnumerable<Season> Seasons(CaseTables history, List<Youth> arrivals)
    {
        var counts = arrivals.CountBy(y => history.DateOf(y.ArrivalDay)!.Value.Month).ToDictionary();
        return history.HorizonDays < 365
            ? []
            : Enumerable
                .Range(1, history.HorizonDays)
                .CountBy(day => history.DateOf(day)!.Value.Month)
                .OrderBy(month => month.Key)
                .Select(month => new Season(
                    month.Key,
                    null,
                    null,
                    Math.Round(
                        (double)counts.GetValueOrDefault(month.Key)
                            / month.Value
                            * history.HorizonDays
                            / arrivals.Count,
                        4
                    )
                ));
    }

    private static IEnumerable<AttributeShare> Shares(
        List<Youth> arrivals,
        string name,
        int attribute,
        string? on,
        int onAttribute
    )
    {
        static string Known(string value) => value.Length == 0 ? ValueSet.Unknown : value;

        return arrivals
            .GroupBy(y => on is null ? null : Known(y.Values[onAttribute]))
            .OrderBy(g => g.Key, StringComparer.Ordinal)
            .SelectMany(group =>
                group
                    .CountBy(y => Known(y.Values[attribute]))
                    .OrderBy(v => v.Key, StringComparer.Ordinal)
                    .Select(v => new AttributeShare(
                        name,
                        v.Key,
                        Share(v.Value, group.Count()),
                        Group.Of(on, group.Key)
                    ))
            );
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

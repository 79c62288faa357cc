using MathNet.Numerics.Distributions;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Populations;

namespace ShelterPlan.Core.Fitting;

/// <summary>The stays of a history, fitted apart for the groups whose stays differ.</summary>
/// <param name="Rows">For the case.</param>
/// <param name="OfArrivals">The groups' stays together, each by its share of the arrivals.</param>
internal sealed record StayFit(ImmutableArray<ObservedStay> Rows, StayTable OfArrivals)
{
    private const int FewestExits = 3;
    private const int MostValues = 12;

    // The stays of fewer youth could be told apart in the case.
    private const int FewestAtShelter = 11;

    // Several attributes are tried, so a difference must be well beyond chance.
    private const double ClearChance = 0.001;

    /// <summary>Null when no stay has ended.</summary>
    /// <param name="history">It has arrivals.</param>
    /// <param name="apart">
    /// Groups that need different types of bed, where a shared stay would move need from one type to another. With
    /// none, the attribute whose stays differ most clearly is used, if any does.
    /// </param>
    public static StayFit? Of(History history, List<YouthGroup> apart)
    {
        var parts = history.Tables.HasBedTypes
            ? ByBedType(history)
            : ByGroup(history, apart.Count > 0 ? apart : ClearestSplit(history));
        var arrivals = Enumerable.Range(0, history.Stays.Count).Count(history.IsArrival);
        var rows = new List<ObservedStay>();
        var mixed = new List<ObservedStay>();
        var fitted = Fitted(history, parts);
        foreach (var (group, service, youth) in fitted)
        {
            if (KaplanMeier.Fit(youth.ConvertAll(y => history.Stays[y])) is not { } stays)
            {
                return null;
            }

            var share = (double)youth.Count(history.IsArrival) / arrivals;
            rows.AddRange(
                stays.Select(stay =>
                    stay with
                    {
                        Weight = Math.Round(stay.Weight, 9),
                        Given = group,
                        Service = service,
                    }
                )
            );
            mixed.AddRange(stays.Select(stay => stay with { Weight = stay.Weight * share }));
        }

        return new StayFit([.. rows, .. AtShelters(history, fitted)], new StayTable(mixed));
    }

    /// <summary>Each shelter's own stays, if shelters differ clearly by more than their youth do.</summary>
    private static IEnumerable<ObservedStay> AtShelters(History history, List<Part> parts)
    {
        var expected = new double[history.Stays.Count];
        foreach (var part in parts)
        {
            var hazard = new RiskTable(part.Youth.ConvertAll(youth => history.Stays[youth])).CumulativeHazard();
            part.Youth.ForEach(youth => expected[youth] = ExpectedExits(history.Stays[youth], hazard));
        }

        int Exits(IEnumerable<int> youth) => youth.Count(one => !history.Stays[one].IsOpen);
        var shelters = Enumerable
            .Range(0, expected.Length)
            .GroupBy(history.ShelterOf)
            .Where(own => own.Key is not null && Exits(own) >= FewestAtShelter)
            .OrderBy(own => own.Key, Names.Order!)
            .ToList();

        // The log-rank test again, now within the parts.
        var statistic = shelters.Sum(own => Discrepancy(Exits(own), own.Sum(youth => expected[youth])));
        if (shelters.Count < 2 || 1 - ChiSquared.CDF(shelters.Count - 1, statistic) >= ClearChance)
        {
            return [];
        }

        return shelters.SelectMany(own =>
            KaplanMeier
                .Fit([.. own.Select(youth => history.Stays[youth])])!
                .Select(stay => stay with { Weight = Math.Round(stay.Weight, 9), Organization = own.Key })
        );
    }

    private static double ExpectedExits(RecordedStay stay, double[] hazard) =>
        hazard[stay.LastAtRisk] - hazard[stay.Before];

    private static double Discrepancy(int exits, double expected) =>
        expected > 0 ? Math.Pow(exits - expected, 2) / expected : 0;

    /// <summary>The parts with enough to go by. The largest stands for everyone else, and takes in the rest.</summary>
    private static List<Part> Fitted(History history, IEnumerable<Part> parts)
    {
        var own = parts
            .Where(part =>
                part.Youth.Count(y => !history.Stays[y].IsOpen) >= FewestExits && part.Youth.Exists(history.IsArrival)
            )
            .OrderByDescending(part => part.Youth.Count)
            .Skip(1)
            .ToList();
        var rest = Enumerable.Range(0, history.Stays.Count).Except(own.SelectMany(part => part.Youth));
        return [new Part(null, null, [.. rest]), .. own];
    }

    private static IEnumerable<Part> ByBedType(History history) =>
        history
            .Beds()
            .Index()
            .GroupBy(stay => stay.Item, stay => stay.Index)
            .Select(bedType => new Part(null, bedType.Key, [.. bedType]));

    private static IEnumerable<Part> ByGroup(History history, List<YouthGroup> groups)
    {
        foreach (var group in groups)
        {
            var members = new Membership(group, history.Tables.Attributes);
            var youth = Enumerable
                .Range(0, history.Stays.Count)
                .Where(y => members.Holds(history.Tables.Youth[y].Values.AsSpan()));
            yield return new Part(group, null, [.. youth]);
        }
    }

    private static List<YouthGroup> ClearestSplit(History history)
    {
        List<YouthGroup> clearest = [];
        var leastChance = ClearChance;
        foreach (var (position, attribute) in history.Tables.Attributes.Index())
        {
            var byValue = Enumerable
                .Range(0, history.Stays.Count)
                .ToLookup(y => history.Tables.Youth[y].Values[position], y => history.Stays[y]);
            if (byValue.Count is < 2 or > MostValues || byValue.Any(stays => stays.Key.Contains(';')))
            {
                continue;
            }

            var chance = 1 - ChiSquared.CDF(byValue.Count - 1, LogRank(history.Stays, byValue));
            if (chance < leastChance)
            {
                leastChance = chance;
                var values = byValue.Select(stays => stays.Key.Length == 0 ? ValueSet.Unknown : stays.Key);
                clearest = [.. values.Order(StringComparer.Ordinal).Select(value => new YouthGroup(attribute, value))];
            }
        }

        return clearest;
    }

    /// <summary>
    /// The log-rank statistic: each group's exits against those that it would have at everyone's rate.
    /// </summary>
    private static double LogRank(IReadOnlyList<RecordedStay> all, IEnumerable<IEnumerable<RecordedStay>> groups)
    {
        var hazard = new RiskTable(all).CumulativeHazard();
        return groups.Sum(stays =>
            Discrepancy(stays.Count(stay => !stay.IsOpen), stays.Sum(stay => ExpectedExits(stay, hazard)))
        );
    }

    private sealed record Part(YouthGroup? Group, string? Service, List<int> Youth);
}

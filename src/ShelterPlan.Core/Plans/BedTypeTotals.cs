using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Plans;

/// <summary>The need for one type of bed and its cost, in all shelters together. It can be a mean.</summary>
/// <param name="Service">Its position among the services.</param>
/// <param name="Youth">The people who need it.</param>
/// <param name="Stays">Their stays.</param>
/// <param name="Nights">The bed nights.</param>
/// <param name="Nightly">The youth in such a bed on each night.</param>
internal sealed record BedTypeTotals(int Service, double Youth, double Stays, MeanBySource Nights, double[] Nightly)
{
    /// <summary>The most extra and overflow beds on one night.</summary>
    public double PeakAdded { get; init; }

    /// <summary>The cost of its extra and overflow beds.</summary>
    public double AddedCost { get; init; }

    /// <summary>That and the price of every night, with no penalties.</summary>
    public double Cost { get; init; }

    /// <summary>One for each type of bed. None in a case that has nothing to tell apart.</summary>
    /// <param name="planned">The case.</param>
    /// <param name="resultOf">How each need fared.</param>
    /// <param name="nightsOf">A service's beds on each night, from the first.</param>
    public static List<BedTypeTotals> AllOf(
        Case planned,
        Func<int, NeedResult> resultOf,
        Func<int, BySource[]> nightsOf
    )
    {
        if (!planned.CountsBedTypes)
        {
            return [];
        }

        var needs = planned.BedNeeds().ToLookup(need => planned.Needs[need].Service);
        var beds = Enumerable.Range(0, planned.Tables.Services.Length).Where(s => planned.Tables.Services[s].IsBed);
        return [.. beds.Select(service => Of(planned, service, [.. needs[service]], resultOf, nightsOf(service)))];
    }

    public static List<BedTypeTotals> Mean(IEnumerable<BedTypeTotals> all) =>
        [.. all.GroupBy(bedType => bedType.Service).Select(MeanOf)];

    /// <summary>Moved part of the way to another, as a running mean is by one more draw.</summary>
    public BedTypeTotals Toward(BedTypeTotals other, double part)
    {
        double Between(Func<BedTypeTotals, double> figure) => double.Lerp(figure(this), figure(other), part);
        var nights = new MeanBySource(
            Between(bedType => bedType.Nights.Existing),
            Between(bedType => bedType.Nights.Extra),
            Between(bedType => bedType.Nights.Overflow),
            Between(bedType => bedType.Nights.Unmet)
        );
        double[] nightly = [.. Nightly.Zip(other.Nightly, (own, theirs) => double.Lerp(own, theirs, part))];
        return new BedTypeTotals(
            Service,
            Between(bedType => bedType.Youth),
            Between(bedType => bedType.Stays),
            nights,
            nightly
        )
        {
            PeakAdded = Between(bedType => bedType.PeakAdded),
            AddedCost = Between(bedType => bedType.AddedCost),
            Cost = Between(bedType => bedType.Cost),
        };
    }

    private static BedTypeTotals MeanOf(IEnumerable<BedTypeTotals> same) =>
        same.Index().Aggregate(same.First(), (mean, next) => mean.Toward(next.Item, 1.0 / (next.Index + 1)));

    private static BedTypeTotals Of(
        Case planned,
        int service,
        List<int> needs,
        Func<int, NeedResult> resultOf,
        BySource[] nights
    )
    {
        double added = 0;
        double prices = 0;
        foreach (var need in needs.Where(need => resultOf(need).Offer >= 0))
        {
            var (offer, units, _) = resultOf(need);
            added += units.Spending(planned.Offers[offer], visitCost: 0);
            prices += units.Total * planned.VisitCost(planned.Needs[need].Youth, offer);
        }

        return new BedTypeTotals(
            service,
            planned.ByPerson(needs).Count(),
            needs.Count,
            BySource.Sum(needs.Select(need => resultOf(need).Units)),
            [.. nights.Select(night => (double)night.Total)]
        )
        {
            PeakAdded = nights.Max(night => night.Extra + night.Overflow),
            AddedCost = added,
            Cost = added + prices,
        };
    }
}

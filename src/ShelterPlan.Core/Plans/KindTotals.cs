using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Plans;

/// <summary>The need for one kind of bed and its cost, in all shelters together. It can be a mean.</summary>
/// <param name="Service">Its position among the services.</param>
/// <param name="Youth">The people who need it.</param>
/// <param name="Stays">Their stays.</param>
/// <param name="Nights">The bed nights.</param>
/// <param name="Nightly">The youth in such a bed on each night.</param>
internal sealed record KindTotals(int Service, double Youth, double Stays, MeanBySource Nights, double[] Nightly)
{
    /// <summary>The most extra and overflow beds on one night.</summary>
    public double PeakAdded { get; init; }

    /// <summary>The cost of its extra and overflow beds.</summary>
    public double AddedCost { get; init; }

    /// <summary>That and the price of every night, with no penalties.</summary>
    public double Cost { get; init; }

    /// <summary>One for each kind of bed. None in a case that has nothing to tell apart.</summary>
    /// <param name="planned">The case.</param>
    /// <param name="resultOf">How each need fared.</param>
    /// <param name="nightsOf">A service's beds on each night, from the first.</param>
    public static List<KindTotals> AllOf(Case planned, Func<int, NeedResult> resultOf, Func<int, BySource[]> nightsOf)
    {
        if (!planned.CountsKinds)
        {
            return [];
        }

        var needs = planned.BedNeeds().ToLookup(need => planned.Needs[need].Service);
        var beds = Enumerable.Range(0, planned.Tables.Services.Length).Where(s => planned.Tables.Services[s].IsBed);
        return [.. beds.Select(service => Of(planned, service, [.. needs[service]], resultOf, nightsOf(service)))];
    }

    public static List<KindTotals> Mean(IEnumerable<KindTotals> all) =>
        [.. all.GroupBy(kind => kind.Service).Select(MeanOf)];

    /// <summary>Moved part of the way to another, as a running mean is by one more draw.</summary>
    public KindTotals Toward(KindTotals other, double part)
    {
        double Between(Func<KindTotals, double> figure) => double.Lerp(figure(this), figure(other), part);
        var nights = new MeanBySource(
            Between(kind => kind.Nights.Existing),
            Between(kind => kind.Nights.Extra),
            Between(kind => kind.Nights.Overflow),
            Between(kind => kind.Nights.Unmet)
        );
        double[] nightly = [.. Nightly.Zip(other.Nightly, (own, theirs) => double.Lerp(own, theirs, part))];
        return new KindTotals(Service, Between(kind => kind.Youth), Between(kind => kind.Stays), nights, nightly)
        {
            PeakAdded = Between(kind => kind.PeakAdded),
            AddedCost = Between(kind => kind.AddedCost),
            Cost = Between(kind => kind.Cost),
        };
    }

    private static KindTotals MeanOf(IEnumerable<KindTotals> same) =>
        same.Index().Aggregate(same.First(), (mean, next) => mean.Toward(next.Item, 1.0 / (next.Index + 1)));

    private static KindTotals Of(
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

        return new KindTotals(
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

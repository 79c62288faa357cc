using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Plans;

/// <summary>One day of an offer: what there is, and what is used.</summary>
internal readonly record struct DayUse(int Day, DayUnits Terms, BySource Units);

/// <summary>What a plan asks of one offer.</summary>
internal sealed class OfferUse
{
    private readonly CaseTables tables;
    private readonly int[] load;

    /// <summary>Hands out the offer's units in order of first visit, and notes on each outcome what it got.</summary>
    public OfferUse(Case planned, int offer, IEnumerable<int> served, NeedOutcome[] outcomes)
    {
        tables = planned.Tables;
        Supply = planned.Offers[offer];
        var days = Supply.Days(tables);
        load = new int[days.Length];
        Capacity = days.Max(day => day.Capacity);
        foreach (var need in served.OrderBy(n => outcomes[n].Days[0]))
        {
            BySource units = default;
            foreach (var day in outcomes[need].Days)
            {
                units = units.Plus(BySource.UnitAt(load[day], days[day]));
                load[day]++;
            }

            outcomes[need].Units = units;
            UnitDays = UnitDays.Plus(units);

            VisitCost += units.Total * planned.VisitCost(planned.Needs[need].Youth, offer);
        }

        Youth = PlanUsage.YouthIn(planned, served, outcomes);
        YouthServed = planned.HasPathways ? planned.ByPerson(served).Count() : served.Count();
        for (var day = 1; day < days.Length; day++)
        {
            var units = Split(load[day], days[day]);
            Peak = Peak.Max(units);
            PeakBeyond = Math.Max(PeakBeyond, units.Beyond);
        }
    }

    public Supply Supply { get; }

    public Organization Organization => tables.Organizations[Supply.Organization];

    public Service Service => tables.Services[Supply.Service];

    /// <summary>The largest capacity on any day.</summary>
    public int Capacity { get; }

    public BySource UnitDays { get; }

    /// <summary>Each source's own busiest day.</summary>
    public BySource Peak { get; }

    /// <summary>The most extra and overflow units together on one day.</summary>
    public long PeakBeyond { get; }

    /// <summary>Youth with at least one day of each type.</summary>
    public BySource Youth { get; }

    public int YouthServed { get; }

    public double VisitCost { get; }

    public double ExtraCost => UnitDays.Extra * Supply.ExtraCost;

    public double OverflowCost => UnitDays.Overflow * Supply.OverflowCost;

    /// <summary>
    /// The peak beyond existing units as a share of capacity. Null where there is no capacity to compare with.
    /// </summary>
    public double? Expansion => Capacity is > 0 and < Offer.Unlimited ? (double)PeakBeyond / Capacity : null;

    /// <summary>The hours that some visits take. Null for beds.</summary>
    public double? Hours(long visits) => Service.IsBed ? null : visits * Service.Hours;

    public IEnumerable<DayUse> Daily()
    {
        var days = Supply.Days(tables);
        for (var day = 1; day < days.Length; day++)
        {
            yield return new DayUse(day, days[day], Split(load[day], days[day]));
        }
    }

    private static BySource Split(int load, DayUnits day)
    {
        var existing = Math.Min(load, day.Free);
        var extra = Math.Min(load - existing, day.Room);
        return new BySource(existing, extra, load - existing - extra, 0);
    }
}

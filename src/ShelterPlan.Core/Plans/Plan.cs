using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Plans;

/// <summary>Where and when every need is served. An unmet need has no placement.</summary>
public sealed record Plan(ImmutableArray<Placement> Placements);

/// <summary>The days on which one organization gives one youth one service.</summary>
public sealed record Placement(string Youth, string Service, string Organization, ImmutableArray<int> Days);

/// <summary>A count split by where the units came from.</summary>
public readonly record struct BySource(long Existing, long Extra, long Overflow, long Unmet)
{
    internal long Total => Existing + Extra + Overflow + Unmet;

    /// <summary>All that existing capacity did not cover.</summary>
    internal long Beyond => Extra + Overflow + Unmet;

    /// <summary>The unit that falls to whoever comes at this position of a day, from 0.</summary>
    internal static BySource UnitAt(int position, in DayUnits day)
    {
        if (position < day.Free)
        {
            return new(Existing: 1, 0, 0, 0);
        }

        return position - day.Free < day.Room ? new(0, Extra: 1, 0, 0) : new(0, 0, Overflow: 1, 0);
    }

    internal static BySource OfUnmet(long count) => new(0, 0, 0, count);

    internal static BySource Sum(IEnumerable<BySource> all) => all.Aggregate(default(BySource), (a, b) => a.Plus(b));

    /// <summary>
    /// What these units cost at an offer, where each has this price beside that of extra and overflow units.
    /// </summary>
    internal double Spending(Supply offer, double visitCost) =>
        (Total * visitCost) + (Extra * offer.ExtraCost) + (Overflow * offer.OverflowCost);

    internal BySource Plus(BySource other) =>
        new(Existing + other.Existing, Extra + other.Extra, Overflow + other.Overflow, Unmet + other.Unmet);

    internal BySource Max(BySource other) =>
        new(
            Math.Max(Existing, other.Existing),
            Math.Max(Extra, other.Extra),
            Math.Max(Overflow, other.Overflow),
            Math.Max(Unmet, other.Unmet)
        );

    /// <summary>1 for each source that was used at all.</summary>
    internal BySource Any() => new(Math.Sign(Existing), Math.Sign(Extra), Math.Sign(Overflow), Math.Sign(Unmet));
}

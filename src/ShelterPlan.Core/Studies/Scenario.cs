using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Populations;

namespace ShelterPlan.Core.Studies;

/// <summary>Applies changes to a case's tables, one after another.</summary>
internal sealed class Scenario(CaseTables tables)
{
    private readonly HashSet<object> setShares = new(ReferenceEqualityComparer.Instance);
    private ScenarioChange change = new("", default);
    private bool matched;

    /// <summary>The base, then each scenario in the order of the table.</summary>
    public static string[] NamesOf(CaseTables tables) =>
        [ScenarioChange.Base, .. tables.Scenarios.Select(c => c.Scenario).Distinct(Names.Comparer)];

    public static CaseTables Of(CaseTables tables, string name) =>
        With(tables, tables.Scenarios.Where(c => Names.Same(c.Scenario, name)));

    public static CaseTables With(CaseTables tables, IEnumerable<ScenarioChange> changes)
    {
        var scenario = new Scenario(tables);
        foreach (var change in changes)
        {
            scenario.Apply(change);
        }

        return scenario.Result();
    }

    public static bool IsAny(string list) => Names.Key(list) is "any" or "all" or "anyone" or "everyone";

    /// <summary>The columns that can narrow a change of this figure.</summary>
    public static string[] ColumnsOf(Lever figure) =>
        figure switch
        {
            Lever.SeasonWeight => ["value"],
            Lever.AttributeShare => ["attribute", "value"],
            Lever.NeedShare => ["service", "attribute", "value"],
            Lever.Accepts => ["organization", "attribute"],
            Lever.OpenTo or (>= Lever.Capacity and <= Lever.OverflowCost) => ["organization", "service"],
            >= Lever.IntensityShare => ["service"],
            _ => [],
        };

    /// <summary>False if the change matched nothing.</summary>
    public bool Apply(ScenarioChange next)
    {
        (change, matched) = (next, false);
        if (change is { Figure: Lever.Capacity, Plus: not null })
        {
            CountUnitsInUse();
        }

        tables = change.Figure switch
        {
            < Lever.Capacity => tables with
            {
                Population = tables.Population is { } population ? Changed(population) : null,
            },
            Lever.Accepts => tables with { Eligibility = Rules() },
            Lever.UnmetCost or Lever.WaitCost or Lever.FlexibilityDays => tables with
            {
                Services = Each(tables.Services, s => IsService(s.Name), Changed),
            },
            _ => tables with
            {
                Offers = Each(tables.Offers, o => IsOrganization(o.Organization) && IsService(o.Service), Changed),
                Calendar = Each(tables.Calendar, c => IsOrganization(c.Organization) && IsService(c.Service), Changed),
            },
        };
        return matched;
    }

    /// <summary>The changed tables. Shares that no change set make up the rest of their 100%, in their old proportions.</summary>
    public CaseTables Result() =>
        tables with
        {
            Scenarios = [],
            Population = tables.Population is not { } population
                ? null
                : population with
                {
                    Shares = Balance(
                        population.Shares,
                        s => $"{Names.Key(s.Attribute)} {s.Given?.Key}",
                        s => s.Share,
                        (s, share) => s with { Share = share }
                    ),
                    Patterns = Balance(
                        population.Patterns,
                        p => KindOf(p.Service),
                        p => p.Share ?? 1,
                        (p, share) => p with { Share = share }
                    ),
                },
        };

    private static ImmutableArray<T> Each<T>(ImmutableArray<T> rows, Func<T, bool> picks, Func<T, T> changed) =>
        [.. rows.Select(row => picks(row) ? changed(row) : row)];

    private ImmutableArray<T> Balance<T>(
        ImmutableArray<T> rows,
        Func<T, string> groupOf,
        Func<T, double> shareOf,
        Func<T, double, T> with
    )
        where T : class
    {
        var groups = rows.ToLookup(groupOf);
        return Each(
            rows,
            row => !setShares.Contains(row) && groups[groupOf(row)].Any(setShares.Contains),
            row =>
            {
                var sums = groups[groupOf(row)].ToLookup(setShares.Contains, shareOf);
                return with(
                    row,
                    sums[false].Sum() > 0 ? shareOf(row) * Math.Max(0, 1 - sums[true].Sum()) / sums[false].Sum() : 0
                );
            }
        );
    }

    // Were a share to stay a share, others would take nine of every ten beds that a scenario adds.
    private void CountUnitsInUse()
    {
        foreach (
            var offer in tables.Offers.Where(o =>
                o.Capacity is < Offer.Unlimited && IsOrganization(o.Organization) && IsService(o.Service)
            )
        )
        {
            var (days, usual) = (
                Supply.DaysOf(offer, tables),
                Math.Min(offer.Capacity!.Value, offer.InUse.UnitsOf(offer.Capacity.Value))
            );
            var hasOwn = tables.Calendar.Any(c =>
                c.InUse is not null
                && Names.Same(c.Organization, offer.Organization)
                && Names.Same(c.Service, offer.Service)
            );
            tables = tables with
            {
                Offers = tables.Offers.Replace(offer, offer with { InUse = InUse.Count(usual) }),
                Calendar = tables.Calendar.AddRange(
                    CalendarEntry.Runs(offer.Organization, offer.Service, tables.HorizonDays, day =>
                        hasOwn || days[day].Held != usual ? (null, days[day].Held, null) : default
                    )
                ),
            };
        }
    }

    private T Set<T>(T row)
        where T : class
    {
        setShares.Add(row);
        return row;
    }

    private string KindOf(string service) =>
        tables.Services.First(s => Names.Same(s.Name, service)).Kind.ToUpperInvariant();

    // A candidate site is in no study, so no change can match it.
    private bool IsOrganization(string name) =>
        Names.Same(change.Organization ?? name, name) && !tables.Sites.Any(s => Names.Same(s.Organization, name));

    private bool IsService(string name) =>
        change.Service is null || Names.Same(change.Service, name) || Names.Same(change.Service, KindOf(name));

    private bool IsAttribute(string? name) =>
        change.Attribute is null || Names.Key(change.Attribute) == Names.Key(name ?? "");

    private bool IsValue(string? value) =>
        change.Value is null || (value is not null && ValueSet.Canonical(change.Value) == ValueSet.Canonical(value));

    /// <summary>The figure after the change. One that is missing can be set, but not scaled or added to.</summary>
    private double? New(double? old)
    {
        var value = change.SetTo ?? (old * change.Times) ?? (old + change.Plus);
        matched |= value is not null;
        return value ?? old;
    }

    private double New(double old) => New((double?)old)!.Value;

    private int? Whole(int? old) =>
        change.SetTo == Offer.Unlimited ? (int)New(0)
        : New(old == Offer.Unlimited ? null : old) is { } value ? (int)Math.Min(Math.Floor(value + 0.5 + 1e-9), 2e9)
        : old;

    private InUse Changed(InUse old, int capacity) =>
        change.Plus is not null && change.PlusShare != old.IsShare
            ? InUse.Count(
                Math.Max(
                    0,
                    (int)Math.Floor(old.UnitsOf(capacity) + (New(0.0) * (change.PlusShare ? capacity : 1)) + 0.5)
                )
            )
        : (change.SetTo is null ? old.IsShare : change.SetToShare) ? InUse.Share(New(old.Amount))
        : InUse.Count(Whole((int)old.Amount)!.Value);

    private Population Changed(Population p) =>
        change.Figure switch
        {
            Lever.Arrivals => p with { Arrivals = New(p.Arrivals) },
            Lever.Growth => p with { Growth = New(p.Growth) },
            Lever.WarmUpDays => p with { WarmUpDays = Whole(p.WarmUpDays)!.Value },
            Lever.Stay => p with { StayScale = New(p.StayScale) },
            Lever.StayMean when p.StayDistribution != StayDistribution.Observed => p with
            {
                StayMean = New(p.StayMean),
            },
            Lever.StaySd when p.StayDistribution != StayDistribution.Observed => p with { StaySd = New(p.StaySd) },
            Lever.LeaveEarly => p with { LeaveEarly = New(p.LeaveEarly) },
            Lever.QuickExitShare => p with { QuickExitShare = New(p.QuickExitShare) },
            Lever.QuickExitMean => p with { QuickExitMean = New(p.QuickExitMean) },
            Lever.QuickExitSd => p with { QuickExitSd = New(p.QuickExitSd) },
            Lever.EarlyExitFraction => p with { EarlyExitFraction = New(p.EarlyExitFraction) },
            Lever.SeasonWeight => p with
            {
                Seasons = Each(
                    p.Seasons,
                    s =>
                        IsValue($"{s.Month ?? s.FirstDay}")
                        || (s.Month is { } month && month == Months.Parse(change.Value!)),
                    s => s with { Weight = New(s.Weight) }
                ),
            },
            Lever.AttributeShare => p with
            {
                Shares = Each(
                    p.Shares,
                    s => IsAttribute(s.Attribute) && IsValue(s.Value),
                    s => Set(s with { Share = New(s.Share) })
                ),
            },
            Lever.NeedShare => p with
            {
                Demand = Each(
                    p.Demand,
                    d =>
                        Names.Same(change.Service ?? d.Category, d.Category)
                        && IsAttribute(d.Given?.Attribute)
                        && IsValue(d.Given?.Values),
                    d => d with { Share = New(d.Share) }
                ),
            },
            _ => p with
            {
                Patterns = Each(
                    p.Patterns,
                    pattern => IsService(pattern.Service),
                    old => setShares.Contains(old) ? Set(Changed(old)) : Changed(old)
                ),
            },
        };

    private NeedPattern Changed(NeedPattern p) =>
        change.Figure switch
        {
            Lever.IntensityShare => Set(p with { Share = New(p.Share ?? 1) }),
            Lever.VisitsPerWeek when p.VisitsPerWeek is not null => p with { VisitsPerWeek = New(p.VisitsPerWeek) },
            Lever.Visits when p.Visits is not null => p with { Visits = Whole(p.Visits) },
            Lever.StartFrom => p with { StartFrom = Whole(p.StartFrom)!.Value },
            Lever.StartBy => p with { StartBy = Whole(p.StartBy ?? p.StartFrom) },
            Lever.StartByMax => p with { StartByMax = Whole(p.StartByMax ?? p.StartBy ?? p.StartFrom) },
            _ => p,
        };

    private Service Changed(Service s) =>
        change.Figure switch
        {
            Lever.UnmetCost => s with { UnmetCost = New(s.UnmetCost) },
            Lever.WaitCost => s with { WaitCost = New(s.WaitCost) },
            _ => s.Schedule == Schedule.Periodic ? s with { FlexibilityDays = Whole(s.FlexibilityDays)!.Value } : s,
        };

    private Offer Changed(Offer o)
    {
        // A change to many offers leaves out those without a limit, such as most providers.
        var limited = o.OverflowCost is not null || change.Organization is not null;
        return change.Figure switch
        {
            Lever.VisitCost => o with { VisitCost = New(o.VisitCost ?? 0) },
            Lever.Capacity when limited => o with
            {
                Capacity = Whole(o.Capacity),
                ExtraCost = o.MaxCapacity is null ? o.ExtraCost : o.ExtraCost ?? o.OverflowCost,
            },
            Lever.InUse
                when Supply.DaysOf(o, tables).Skip(1).Max(day => day.Capacity == Offer.Unlimited ? -1 : day.Capacity)
                    is >= 0
                        and var most => o with
            {
                InUse = Changed(o.InUse, o.Capacity is < Offer.Unlimited ? o.Capacity.Value : most),
            },
            Lever.MaxCapacity when limited => o with { MaxCapacity = Whole(o.MaxCapacity ?? o.Capacity) },
            Lever.ExtraCost when limited => o with { ExtraCost = New(o.ExtraCost ?? o.OverflowCost) },
            Lever.OverflowCost when limited => o with { OverflowCost = New(o.OverflowCost) },
            Lever.OpenTo => Shared(o),
            _ => o,
        };
    }

    // A day on which an offer is shut stays shut.
    private CalendarEntry Changed(CalendarEntry c) =>
        change.Figure switch
        {
            Lever.Capacity when c.Capacity > 0 => c with { Capacity = Whole(c.Capacity) },
            Lever.InUse when c.InUse is { } inUse => c with
            {
                InUse = Changed(
                    inUse,
                    c.Capacity
                        ?? tables
                            .Offers.First(o =>
                                Names.Same(o.Organization, c.Organization) && Names.Same(o.Service, c.Service)
                            )
                            .Capacity
                        ?? 0
                ),
            },
            Lever.MaxCapacity when c.MaxCapacity > 0 => c with { MaxCapacity = Whole(c.MaxCapacity) },
            _ => c,
        };

    private Offer Shared(Offer o)
    {
        var shelters = tables.Organizations.Where(s => s.IsShelter).Select(s => s.Name).ToList();
        if (
            tables.Services.Any(s => s.IsBed && Names.Same(s.Name, o.Service))
            || (change.Organization is null && !shelters.Contains(o.Organization, Names.Comparer))
        )
        {
            return o;
        }

        matched = true;
        return o with
        {
            OpenTo =
                Names.Key(change.SetToList!) == "none" ? null
                : IsAny(change.SetToList!) ? string.Join(';', shelters)
                : change.SetToList,
        };
    }

    private ImmutableArray<EligibilityRule> Rules()
    {
        var old = tables.Eligibility.Where(r => IsOrganization(r.Organization) && IsAttribute(r.Attribute)).ToList();
        var kept = tables.Eligibility.RemoveRange(old);
        if (IsAny(change.SetToList!) || change.Attribute is null)
        {
            matched = old.Count > 0 && IsAny(change.SetToList!);
            return kept;
        }

        var ruled = tables
            .Organizations.Where(o =>
                IsOrganization(o.Name)
                && (
                    o.IsShelter
                    || change.Organization is not null
                    || old.Exists(r => Names.Same(r.Organization, o.Name))
                )
            )
            .ToList();
        matched = ruled.Count > 0;
        return kept.AddRange(ruled.Select(o => new EligibilityRule(o.Name, change.Attribute, change.SetToList!)));
    }
}

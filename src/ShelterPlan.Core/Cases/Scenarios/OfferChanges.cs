namespace ShelterPlan.Core.Cases.Scenarios;

/// <summary>Changes offers and their calendar.</summary>
internal sealed class OfferChanges(Change change, CaseTables tables)
{
    public static CaseTables Apply(Change change, CaseTables tables)
    {
        // Were a share to stay a share, others would take nine of every ten beds that a scenario adds.
        if (change.Row is { Figure: Lever.Capacity, Plus: not null })
        {
            var limited = tables.Offers.Where(offer => offer.Capacity is < Offer.Unlimited);
            foreach (var offer in limited.Where(offer => change.PicksOffer(offer.Organization, offer.Service)))
            {
                tables = WithUnitsInUseCounted(tables, offer);
            }
        }

        var changes = new OfferChanges(change, tables);
        return tables with
        {
            Offers = Change.Each(tables.Offers, o => change.PicksOffer(o.Organization, o.Service), changes.Changed),
            Calendar = Change.Each(tables.Calendar, c => change.PicksOffer(c.Organization, c.Service), changes.Changed),
        };
    }

    private static CaseTables WithUnitsInUseCounted(CaseTables tables, Offer offer)
    {
        var days = Supply.DaysOf(offer, tables);
        var capacity = offer.Capacity!.Value;
        var usual = Math.Min(capacity, offer.InUse.UnitsOf(capacity));
        var isInCalendar = tables.CalendarOf(offer).Any(entry => entry.InUse is not null);
        DayValues Held(int day) => isInCalendar || days[day].Held != usual ? new(null, days[day].Held) : default;

        var entries = CalendarRuns.Of(offer.Organization, offer.Service, tables.HorizonDays, Held);
        return tables with
        {
            Offers = tables.Offers.Replace(offer, offer with { InUse = InUse.Count(usual) }),
            Calendar = tables.Calendar.AddRange(entries),
        };
    }

    private Offer Changed(Offer old)
    {
        // A change to many offers leaves out those without a limit, such as most providers.
        var isLimited = old.OverflowCost is not null || change.Row.Organization is not null;
        var extraCost = old.ExtraCost ?? old.OverflowCost;
        return change.Figure switch
        {
            Lever.VisitCost => old with { VisitCost = change.New(old.VisitCost ?? 0) },
            Lever.Capacity when isLimited => old with
            {
                Capacity = change.NewWhole(old.Capacity),
                ExtraCost = old.MaxCapacity is null ? old.ExtraCost : extraCost,
            },
            Lever.InUse when LimitOf(old) is { } capacity => old with { InUse = Changed(old.InUse, capacity) },
            Lever.MaxCapacity when isLimited => old with
            {
                MaxCapacity = change.NewWhole(old.MaxCapacity ?? old.Capacity),
            },
            Lever.ExtraCost when isLimited => old with { ExtraCost = change.New(extraCost) },
            Lever.OverflowCost when isLimited => old with { OverflowCost = change.New(old.OverflowCost) },
            Lever.OpenTo => Shared(old),
            Lever.TurnoverNights when tables.IsBed(old.Service) => old with
            {
                TurnoverNights = change.NewWhole(old.TurnoverNights ?? 0),
            },
            _ => old,
        };
    }

    // A day on which an offer is shut stays shut.
    private CalendarEntry Changed(CalendarEntry old)
    {
        int Capacity() => old.Capacity ?? tables.OfferOf(old.Organization, old.Service).Capacity ?? 0;
        return change.Figure switch
        {
            Lever.Capacity when old.Capacity > 0 => old with { Capacity = change.NewWhole(old.Capacity) },
            Lever.InUse when old.InUse is { } inUse => old with { InUse = Changed(inUse, Capacity()) },
            Lever.MaxCapacity when old.MaxCapacity > 0 => old with { MaxCapacity = change.NewWhole(old.MaxCapacity) },
            _ => old,
        };
    }

    private InUse Changed(InUse old, int capacity)
    {
        var row = change.Row;

        // A share added to a count, or a count to a share, gives a count.
        if (row.Plus is not null && row.PlusShare != old.IsShare)
        {
            var added = change.New(0.0) * (row.PlusShare ? capacity : 1);
            return InUse.Count(Math.Max(0, (int)Math.Floor(old.UnitsOf(capacity) + added + 0.5)));
        }

        var isShare = row.SetTo is null ? old.IsShare : row.SetToShare;
        return isShare ? InUse.Share(change.New(old.Amount)) : InUse.Count(change.NewWhole((int)old.Amount));
    }

    /// <summary>
    /// The offer's capacity, or else the largest that its calendar gives. Null if no day has a limit.
    /// </summary>
    private int? LimitOf(Offer offer)
    {
        var limits = Supply.DaysOf(offer, tables).Skip(1).Where(day => day.Capacity != Offer.Unlimited).ToList();
        if (limits.Count == 0)
        {
            return null;
        }

        return offer.Capacity is < Offer.Unlimited ? offer.Capacity : limits.Max(day => day.Capacity);
    }

    private Offer Shared(Offer old)
    {
        var shelters = tables.Organizations.Where(o => o.IsShelter).Select(o => o.Name).ToList();
        var isPicked = change.Row.Organization is not null || shelters.Contains(old.Organization, Names.Comparer);
        if (!isPicked || tables.IsBed(old.Service))
        {
            return old;
        }

        change.HasMatched = true;
        var list = change.Row.SetToList!;
        if (Names.Key(list) == "none")
        {
            return old with { OpenTo = null };
        }

        return old with
        {
            OpenTo = Scenario.IsAny(list) ? string.Join(';', shelters) : list,
        };
    }
}

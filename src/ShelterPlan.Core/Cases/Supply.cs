namespace ShelterPlan.Core.Cases;

/// <summary>An offer with its names resolved, its defaults filled in and its calendar attached.</summary>
internal sealed class Supply(Offer offer, int organization, int service, int[] openTo, CalendarEntry[] calendar)
{
    /// <summary>More units than any load can reach, yet safe to add to one another.</summary>
    public const int Plenty = 500_000_000;

    public Offer Offer { get; } = offer;

    public int Organization { get; } = organization;

    public int Service { get; } = service;

    /// <summary>The shelters that the offer names as open to.</summary>
    public int[] OpenTo { get; } = openTo;

    public double VisitCost { get; } = offer.VisitCost ?? 0;

    public double OverflowCost { get; } = offer.OverflowCost ?? 0;

    public double ExtraCost { get; } = offer.ExtraCost ?? offer.OverflowCost ?? 0;

    public bool IsLimited { get; } =
        offer.Capacity is < Offer.Unlimited || calendar.Any(c => c.Capacity is < Offer.Unlimited);

    /// <summary>An offer's units on each day, from tables that are not indexed.</summary>
    public static DayUnits[] DaysOf(Offer offer, CaseTables tables) =>
        new Supply(offer, organization: 0, service: 0, openTo: [], [.. tables.CalendarOf(offer)]).Days(tables);

    /// <summary>A lasting bed is there on every day, so it would reopen such a shelter.</summary>
    public static bool IsSometimesShut(Offer offer, CaseTables tables) =>
        DaysOf(offer, tables with { Grants = [] }).Skip(1).DistinctBy(day => day.Capacity == 0).Count() > 1;

    /// <summary>The lasting units that an offer's ceiling leaves room for. Null if it has no ceiling.</summary>
    public static int? RoomToBuild(Offer offer) =>
        offer.MaxCapacity is { } ceiling and not Offer.Unlimited ? Math.Max(0, ceiling - offer.Capacity ?? 0) : null;

    /// <summary>The offer's units on each day. Index 0 is unused.</summary>
    public DayUnits[] Days(CaseTables tables)
    {
        var capacity = Offer.Capacity ?? Offer.Unlimited;
        var ceiling = Offer.MaxCapacity ?? (capacity == Offer.Unlimited ? null : capacity);
        var usual = new TypedDay(capacity, Offer.InUse, ceiling);
        if (calendar.Length == 0 && tables.Grants.IsEmpty)
        {
            var same = new DayUnits[tables.HorizonDays + 1];
            same.AsSpan(1).Fill(UnitsOf(usual));
            return same;
        }

        var typed = new TypedDay[tables.HorizonDays + 1];
        Array.Fill(typed, usual);
        foreach (var entry in calendar)
        {
            for (var day = Math.Max(1, entry.FirstDay); day <= Math.Min(entry.LastDay, tables.HorizonDays); day++)
            {
                if (entry.Weekdays.IsEmpty || entry.Weekdays.Contains(tables.DateOf(day)!.Value.DayOfWeek))
                {
                    typed[day] = typed[day].With(entry);
                }
            }
        }

        foreach (var grant in tables.GrantsOf(Offer))
        {
            for (var day = Math.Max(1, grant.LastDay + 1); day <= tables.HorizonDays; day++)
            {
                typed[day] = typed[day].Less(grant.Units);
            }
        }

        var days = new DayUnits[typed.Length];
        for (var day = 1; day < days.Length; day++)
        {
            days[day] = UnitsOf(typed[day]);
        }

        return days;
    }

    private DayUnits UnitsOf(TypedDay day)
    {
        if (day.Capacity == Offer.Unlimited)
        {
            return new DayUnits(Offer.Unlimited, InUse: 0, Room: 0);
        }

        var ceiling = day.Ceiling ?? day.Capacity;
        var room = OverflowCost < ExtraCost ? 0 : Math.Clamp(ceiling - day.Capacity, 0, Plenty);
        return new DayUnits(day.Capacity, day.InUse.UnitsOf(day.Capacity), room);
    }

    private readonly record struct TypedDay(int Capacity, InUse InUse, int? Ceiling)
    {
        public TypedDay With(CalendarEntry entry) =>
            new(entry.Capacity ?? Capacity, entry.InUse ?? InUse, entry.MaxCapacity ?? Ceiling);

        public TypedDay Less(int units) =>
            new(Less(Capacity, units), InUse, Ceiling is { } most ? Less(most, units) : null);

        private static int Less(int some, int units) => some == Offer.Unlimited ? some : Math.Max(0, some - units);
    }
}

/// <summary>One offer on one day. <c>Room</c> is zero where overflow is cheaper than an extra unit.</summary>
internal readonly record struct DayUnits(int Capacity, int InUse, int Room)
{
    /// <summary>
    /// The units in use that there is capacity for. Units that are added later are free, however crowded the offer was.
    /// </summary>
    public int Held => Math.Min(InUse, Capacity);

    public int Free => Math.Clamp(Capacity - InUse, 0, Supply.Plenty);
}

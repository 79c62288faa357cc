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
        new Supply(
            offer,
            0,
            0,
            [],
            [
                .. tables.Calendar.Where(c =>
                    Names.Same(c.Organization, offer.Organization) && Names.Same(c.Service, offer.Service)
                ),
            ]
        ).Days(tables);

    /// <summary>The offer's units on each day. Index 0 is unused.</summary>
    public DayUnits[] Days(CaseTables tables)
    {
        var typed = new (int Capacity, InUse InUse, int? Max)[tables.HorizonDays + 1];
        var capacity = Offer.Capacity ?? Offer.Unlimited;
        Array.Fill(
            typed,
            (capacity, Offer.InUse, Offer.MaxCapacity ?? (capacity == Offer.Unlimited ? null : capacity))
        );
        foreach (var entry in calendar)
        {
            for (var day = Math.Max(1, entry.FirstDay); day <= Math.Min(entry.LastDay, tables.HorizonDays); day++)
            {
                if (entry.Weekdays.IsEmpty || entry.Weekdays.Contains(tables.DateOf(day)!.Value.DayOfWeek))
                {
                    typed[day] = (
                        entry.Capacity ?? typed[day].Capacity,
                        entry.InUse ?? typed[day].InUse,
                        entry.MaxCapacity ?? typed[day].Max
                    );
                }
            }
        }

        var days = new DayUnits[typed.Length];
        for (var day = 1; day < days.Length; day++)
        {
            var (units, inUse, max) = typed[day];
            days[day] =
                units == Offer.Unlimited
                    ? new DayUnits(Offer.Unlimited, 0, Offer.Unlimited, 0)
                    : new DayUnits(
                        units,
                        inUse.UnitsOf(units),
                        max ?? units,
                        OverflowCost < ExtraCost ? 0 : Math.Clamp((max ?? units) - units, 0, Plenty)
                    );
        }

        return days;
    }
}

/// <summary>One offer on one day. <c>Room</c> is zero where overflow is cheaper than an extra unit.</summary>
internal readonly record struct DayUnits(int Capacity, int InUse, int Ceiling, int Room)
{
    /// <summary>The units in use that there is capacity for. Units that are added later are free, however crowded the offer was.</summary>
    public int Held => Math.Min(InUse, Capacity);

    public int Free => Math.Clamp(Capacity - InUse, 0, Supply.Plenty);
}

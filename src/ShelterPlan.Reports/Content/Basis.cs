using ShelterPlan.Core.Cases;

namespace ShelterPlan.Reports.Content;

/// <summary>What a first page says that its figures rest on: the case's youth, its beds and its assumptions.</summary>
internal sealed class Basis(Words words)
{
    private readonly CaseTables tables = words.Tables;

    /// <summary>Whether the page counts by the year, and not by the case's period.</summary>
    public bool IsYearly { get; init; }

    /// <summary>Whether the run has no overflow, and so takes no price for it.</summary>
    public bool HasNoOverflow { get; init; }

    private double Youth =>
        tables.Youth.Length + (tables.Population is null ? 0 : ArrivalCurve.ExpectedInHorizon(tables));

    /// <summary>The assumptions that bear on the run's figures.</summary>
    public List<string> Caveats() => [.. Assumption.Standing(WhatBears())];

    /// <param name="own">What only this type of run rests on.</param>
    public Point Point(params IEnumerable<string?> own) =>
        Reports.Point.Basis([
            $"It is based on {Demand()} and {Beds()}.",
            Growth(),
            EndingBeds(),
            Diversion(),
            VoucherNights(),
            .. own,
            Assumed(),
            OpeningNote(),
        ]);

    /// <summary>Null where the beds are unlimited.</summary>
    public Tile? BedsTile() =>
        BedsToday() is { } beds ? new(Words.Count(beds.Free), $"{words.BedsWord} for youth today") : null;

    private CaseTables WhatBears() =>
        tables with
        {
            Assumptions = tables.Assumptions.RemoveAll(row =>
                HasNoOverflow && row.Figure is AssumedFigure.OverflowCost or AssumedFigure.UnmetCost
            ),
        };

    private string Demand()
    {
        if (tables.Population is null)
        {
            return $"{Words.Count(Youth)} listed youth";
        }

        if (Years.Counted(tables.HorizonDays) == 1)
        {
            return $"{Words.Count(Youth)} youth a year";
        }

        return IsYearly
            ? $"about {Words.Count(words.Yearly(Youth))} youth a year"
            : $"{Words.Count(Youth)} youth {words.Over}";
    }

    private string Beds()
    {
        if (BedsToday() is not { } beds)
        {
            return $"today's {words.BedsWord}";
        }

        var count = tables.Services.Any(service => service.IsHousing)
            ? $"{Words.Count(beds.Free)} beds and housing places"
            : words.Beds(beds.Free);
        return beds.InUse > 0 ? $"{count} that others do not already hold" : $"today's {count}";
    }

    /// <summary>On the best day of the first week, since some shelters close at weekends. Null if unlimited.</summary>
    private DayUnits? BedsToday()
    {
        const int Week = 7;
        var firstWeek = tables with { HorizonDays = Math.Min(Week, tables.HorizonDays) };
        var open = tables.Organizations.Where(one => one is { IsShelter: true, OpeningDay: null or <= 1 });
        var shelters = open.Select(shelter => shelter.Name).ToHashSet(Names.Comparer);
        long capacity = 0;
        long free = 0;
        foreach (
            var offer in tables.Offers.Where(one => shelters.Contains(one.Organization) && tables.IsBed(one.Service))
        )
        {
            var days = Supply.DaysOf(offer, firstWeek);
            capacity += days.Max(day => day.Capacity);
            free += days.Max(day => day.Free);
        }

        return capacity >= Supply.Plenty ? null : new DayUnits((int)capacity, (int)(capacity - free), Room: 0);
    }

    private string? Growth() =>
        tables.Population is { Growth: not 0 and var growth } ? $"The arrivals {Words.Growth(growth)}." : null;

    private string? EndingBeds()
    {
        var grants = tables.EndingBeds();
        if (grants.Count == 0)
        {
            return null;
        }

        var when =
            grants[0].LastDay == grants[^1].LastDay
                ? $"on {words.Day(grants[0].LastDay)}"
                : $"between {words.Day(grants[0].LastDay)} and {words.Day(grants[^1].LastDay)}";
        var beds = grants.Sum(grant => (double)grant.Units);
        return $"Of today's beds, {Words.Count(beds, "loses its", "lose their")} funding {when}.";
    }

    private string? Diversion() =>
        tables.KeptOutShare > 0 ? $"Diversion keeps {Words.Share(tables.KeptOutShare)} of youth out of shelter." : null;

    private string? VoucherNights() =>
        Vouchers.Of(tables) is { } vouchers
            ? $"Vouchers pay for up to {Words.Count(vouchers.NightsInYear, "night")} a year, "
                + "whose cost is not counted here."
            : null;

    private string? Assumed()
    {
        var all = Caveats().Count;
        if (all == 0 || (all == 1 && OpeningNote() is not null))
        {
            return null;
        }

        var bearing = WhatBears();
        var named = bearing
            .Assumptions.Where(row => NameOf(row.Figure) is not null && Assumption.Marks(bearing, row.Figure).Count > 0)
            .Select(row => NameOf(row.Figure)!)
            .Distinct()
            .Take(2)
            .ToList();
        var such = named.Count == 0 ? "" : $", such as {Words.List(named)}";
        return $"The full report lists {Words.Count(all, "assumption")}{such}.";
    }

    /// <summary>Null for one that a board would not ask about.</summary>
    private static string? NameOf(AssumedFigure figure) =>
        figure switch
        {
            AssumedFigure.ExtraCost => "the price of a bed",
            AssumedFigure.OverflowCost => "the price of overflow",
            AssumedFigure.VisitCost => "the prices of services",
            AssumedFigure.Capacity => "some capacities",
            AssumedFigure.Eligibility => "the rules on who is accepted",
            AssumedFigure.Share => "the sizes of some groups",
            _ => null,
        };

    /// <summary>A typed case may open its assumptions by saying what it is, such as that it is made up.</summary>
    private string? OpeningNote()
    {
        const int Longest = 100;
        if (!tables.Origin.IsEmpty || tables.Assumptions is not [{ Figure: AssumedFigure.Note } note, ..])
        {
            return null;
        }

        var end = note.Text.IndexOf(". ", StringComparison.Ordinal);
        var sentence = end < 0 ? note.Text : note.Text[..(end + 1)];
        return sentence.Length <= Longest ? sentence : null;
    }
}

namespace ShelterPlan.Core.Cases.Checks;

/// <summary>Checks the offers and their calendar.</summary>
internal static class OfferCheck
{
    public static void Run(CaseCheck check)
    {
        foreach (var (i, offer) in check.Tables.Offers.Index())
        {
            var row = check.Problems.At("offers", i);
            var organization = check.FindOrganization(row, offer.Organization);
            var service = check.FindService(row, offer.Service);
            Amounts(row, offer.Capacity, offer.InUse, offer.MaxCapacity);
            Prices(row, offer);
            if (organization < 0 || service < 0)
            {
                continue;
            }

            row.Within("turnover_nights", offer.TurnoverNights, 0, Limits.TurnoverNights);
            if (!check.Tables.Services[service].IsBed)
            {
                row.OnlyForBeds("turnover_nights", offer.TurnoverNights);
            }

            if (!check.Offers.TryAdd((organization, service), offer))
            {
                row.Error(
                    "service",
                    offer.Service,
                    $"An earlier row has the same offer at {offer.Organization}.",
                    "Add the two into one row."
                );
            }

            ShelterOrProvider(
                check,
                row,
                offer,
                check.Tables.Organizations[organization].IsShelter,
                check.Tables.Services[service].IsBed
            );
        }

        foreach (var (i, entry) in check.Tables.Calendar.Index())
        {
            Calendar(check, check.Problems.At("calendar", i), entry);
        }

        foreach (var (i, grant) in check.Tables.Grants.Index())
        {
            Grant(check, check.Problems.At("grants", i), grant);
        }

        if (CalendarEnd.Of(check.Tables) is { } end)
        {
            check
                .Problems.At("calendar", end.Row)
                .Warn(
                    "last_day",
                    end.LastDay,
                    end.Fault($"day {end.LastDay}"),
                    "If the same goes on in later days or years, add rows for them."
                );
        }
    }

    private static void Amounts(RowCheck row, int? capacity, InUse? inUse, int? maxCapacity)
    {
        row.Units("capacity", capacity);
        row.Units("max_capacity", maxCapacity);
        if (inUse is { IsShare: true, Amount: not (>= 0 and <= 1) } share)
        {
            row.Error(
                "in_use",
                FormattableString.Invariant($"{share.Amount * 100:0.##}%"),
                "A share lies between 0% and 100%.",
                "Give a share such as 90%, or a count."
            );
        }
        else
        {
            row.Within("in_use", inUse?.Amount, 0, Limits.Units);
        }
    }

    private static void Prices(RowCheck row, Offer offer)
    {
        row.Price("visit_cost", offer.VisitCost);
        row.Price("extra_cost", offer.ExtraCost);
        row.Price("overflow_cost", offer.OverflowCost);
        if (offer.Capacity is not (>= 0 and < Offer.Unlimited and var capacity))
        {
            return;
        }

        if (offer.OverflowCost is null)
        {
            row.Error(
                "overflow_cost",
                null,
                "An offer of limited capacity needs an overflow price.",
                "Give the cost of one unit for one day once the offer is full, such as a hotel night."
            );
        }

        if (offer.MaxCapacity > capacity && offer.ExtraCost is null)
        {
            row.Error(
                "extra_cost",
                null,
                $"{Mention.Column("max_capacity")} is above capacity, so extra units need a price.",
                "Give the cost of one extra unit for one day."
            );
        }

        if (offer.MaxCapacity >= 0 && offer.MaxCapacity < capacity)
        {
            row.Warn(
                "max_capacity",
                offer.MaxCapacity,
                $"This is below the capacity of {capacity}, so nothing can be added.",
                "Give the total after adding, not the number that can be added."
            );
        }

        if (offer.InUse.UnitsOf(capacity) > capacity)
        {
            row.Warn(
                "in_use",
                offer.InUse.Amount,
                $"This is above the capacity of {capacity}, so nothing is free.",
                "If it is a share, add a percent sign."
            );
        }
    }

    private static void ShelterOrProvider(CaseCheck check, RowCheck row, Offer offer, bool atShelter, bool isBed)
    {
        if (atShelter && offer.Capacity is null)
        {
            row.Error(
                "capacity",
                null,
                "A shelter's offer needs a capacity.",
                "Give the units a day, or write unlimited."
            );
        }

        if (!atShelter && isBed)
        {
            row.Warn(
                "service",
                offer.Service,
                "Only shelters give beds, so this offer is never used.",
                $"Make {offer.Organization} a shelter, or remove the row."
            );
        }
        else if (!atShelter && offer.VisitCost is null)
        {
            row.Warn(
                "visit_cost",
                null,
                "This referral has no price, so it counts as free.",
                "Give the price of a visit, or 0 to confirm that it is free."
            );
        }

        if (isBed && !string.IsNullOrWhiteSpace(offer.OpenTo))
        {
            row.Error(
                "open_to",
                offer.OpenTo,
                "A bed cannot be shared: whoever has it is a resident.",
                "Leave this cell empty."
            );
        }

        foreach (var name in Names.Split(offer.OpenTo))
        {
            var other = check.FindOrganization(row, name, "open_to");
            if (other >= 0 && !check.Tables.Organizations[other].IsShelter)
            {
                row.Error(
                    "open_to",
                    name,
                    "A provider has no residents.",
                    "List shelters only, separated by semicolons."
                );
            }
        }
    }

    private static void Grant(CaseCheck check, RowCheck row, Grant grant)
    {
        var isInRange =
            row.Within("units", grant.Units, 0, Limits.Units)
            & row.Within("last_day", grant.LastDay, -Limits.Day, Limits.Day);
        if (check.FindOffer(row, grant.Organization, grant.Service) is not { } offer || !isInRange)
        {
            return;
        }

        var most = check.Tables.CalendarOf(offer).Select(entry => entry.Capacity).Append(offer.Capacity).Max();
        if (offer.Capacity is null or Offer.Unlimited)
        {
            row.Error(
                "service",
                grant.Service,
                "This offer is unlimited, so no units can end.",
                "Give the offer a capacity."
            );
        }
        else if (check.Tables.GrantsOf(offer).Sum(one => (long)one.Units) > most)
        {
            row.Warn(
                "units",
                grant.Units,
                $"Grants pay for more units than the {most} that the offer has.",
                "Count a grant's units in the offer's capacity too."
            );
        }
    }

    private static void Calendar(CaseCheck check, RowCheck row, CalendarEntry entry)
    {
        var offer = check.FindOffer(row, entry.Organization, entry.Service);
        Amounts(row, entry.Capacity, entry.InUse, entry.MaxCapacity);
        if (entry.LastDay < entry.FirstDay)
        {
            row.Error(
                "last_day",
                entry.LastDay,
                $"This is before {Mention.Column("first_day")}, day {entry.FirstDay}.",
                "Swap or correct the two."
            );
        }
        else if (entry.FirstDay > check.Tables.HorizonDays || entry.LastDay < 1)
        {
            row.Warn(
                "first_day",
                entry.FirstDay,
                "These days lie outside the horizon, so the row has no effect.",
                "Correct the days, or remove the row."
            );
        }

        if (!entry.Weekdays.IsEmpty && check.Tables.StartDate is null)
        {
            row.Error(
                "weekdays",
                string.Join(';', entry.Weekdays),
                "Weekdays need the date of day 1.",
                $"Add {Mention.Column("start_date")} to the settings."
            );
        }

        if (entry is { Capacity: null, InUse: null, MaxCapacity: null })
        {
            row.Error(
                "capacity",
                null,
                "The row changes nothing.",
                $"Give at least one of capacity, {Mention.Column("in_use")} and {Mention.Column("max_capacity")}."
            );
        }

        if (entry.Capacity is < Offer.Unlimited && offer is { Capacity: null or Offer.Unlimited, OverflowCost: null })
        {
            row.Error(
                "capacity",
                entry.Capacity,
                "This limits an offer that has no overflow price.",
                $"Give the offer an {Mention.Column("overflow_cost")} in the {Mention.Table("offers")} table."
            );
        }
    }
}

namespace ShelterPlan.Core.Cases.Checks;

/// <summary>Checks what may be built, and the phases.</summary>
internal static class InvestmentCheck
{
    public static void Run(CaseCheck check)
    {
        Sites(check);
        Additions(check);
        Phases(check);
    }

    private static void Sites(CaseCheck check)
    {
        var tables = check.Tables;
        var sites = Names.Index(tables.Sites, s => s.Organization);
        foreach (var (i, site) in tables.Sites.Index())
        {
            var row = check.Problems.At("sites", i);
            row.Unique("organization", site.Organization, sites);
            row.Price("opening_cost", site.OpeningCost);
            Terms(row, site.Step, site.LeadDays, site.OneOffCost, site.DailyCost);
            row.Within("life_years", site.LifeYears, Limits.ShortestLife, Limits.LongestLife);
            if (row.Within("min_beds", site.MinBeds, 1, Limits.Units))
            {
                row.Within("max_beds", site.MaxBeds, site.MinBeds, Limits.Units);
            }

            var organization = check.FindOrganization(row, site.Organization);
            if (organization >= 0)
            {
                Beds(check, row, site, organization);
            }
        }
    }

    private static void Additions(CaseCheck check)
    {
        var tables = check.Tables;
        var seen = new HashSet<Offer>();
        foreach (var (i, addition) in tables.Additions.Index())
        {
            var row = check.Problems.At("additions", i);
            Terms(row, addition.Step, addition.LeadDays, addition.OneOffCost, addition.DailyCost);
            row.Within("life_years", addition.LifeYears, Limits.ShortestLife, Limits.LongestLife);
            row.Within("term_years", addition.TermYears, Limits.ShortestLife, Limits.LongestLife);
            row.Within("max_units", addition.MaxUnits, Math.Max(1, addition.Step), Limits.Units);
            if (check.FindOffer(row, addition.Organization, addition.Service) is not { } offer)
            {
                continue;
            }

            if (!seen.Add(offer))
            {
                row.Error("service", addition.Service, "An earlier row adds to the same offer.", "Keep one row.");
            }
            else if (offer.Capacity is null or Offer.Unlimited)
            {
                row.Error(
                    "service",
                    addition.Service,
                    "This offer is unlimited already.",
                    "Remove the row, or give the offer a capacity."
                );
            }
            else if (tables.IsSite(addition.Organization) && tables.IsBed(addition.Service))
            {
                row.Error(
                    "organization",
                    addition.Organization,
                    $"The {Mention.Table("sites")} table sets the beds of a new shelter.",
                    "Remove this row."
                );
            }
        }
    }

    private static void Phases(CaseCheck check)
    {
        var tables = check.Tables;
        var phases = Names.Index(tables.Phases, p => p.Name);
        foreach (var (i, phase) in tables.Phases.Index())
        {
            var row = check.Problems.At("phases", i);
            row.Unique("phase", phase.Name, phases);
            row.Price("budget", phase.Budget);
            var followsLast = i == 0 || phase.FirstDay > tables.Phases[i - 1].FirstDay;
            if (row.Day("first_day", phase.FirstDay) && (phase.FirstDay > tables.HorizonDays || !followsLast))
            {
                row.Error(
                    "first_day",
                    phase.FirstDay,
                    "A phase starts after the one above it, and inside the horizon.",
                    "List the phases in order of time."
                );
            }
        }
    }

    private static void Terms(RowCheck row, int step, int leadDays, double oneOffCost, double dailyCost)
    {
        row.Within("step", step, 1, Limits.Units);
        row.Within("lead_days", leadDays, 0, Limits.Day);
        row.Price("one_off_cost", oneOffCost);
        row.Price("daily_cost", dailyCost);
    }

    private static void Beds(CaseCheck check, RowCheck row, Site site, int organization)
    {
        var beds = check
            .Offers.Where(o => o.Key.Organization == organization && check.Tables.Services[o.Key.Service].IsBed)
            .Select(o => o.Value)
            .ToList();
        if (check.Tables.Organizations[organization] is not { IsShelter: true, OpeningDay: null })
        {
            row.Error(
                "organization",
                site.Organization,
                "A site is a shelter whose opening is still to be decided.",
                $"In the {Mention.Table("organizations")} table, "
                    + $"give it the kind shelter and no {Mention.Column("opening_day")}."
            );
        }
        else if (beds is not [{ Capacity: 0, InUse.Amount: 0 }])
        {
            row.Error(
                "organization",
                site.Organization,
                "A site needs exactly one bed offer, with a capacity of 0 and nothing in use.",
                $"Give it one in the {Mention.Table("offers")} table, with its {Mention.Column("overflow_cost")}."
            );
        }
    }
}

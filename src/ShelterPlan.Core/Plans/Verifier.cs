using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Plans;

/// <summary>
/// Rechecks a plan against every rule, and prices it. It works from the tables as typed, and repeats the horizon cut,
/// the calendar and the cost on purpose: a fault in the planner's reading of them must not pass unseen.
/// </summary>
public sealed class Verifier
{
    private readonly CaseTables tables;
    private readonly List<Violation> violations = [];
    private readonly Dictionary<string, Service> services;
    private readonly Dictionary<string, Organization> organizations;
    private readonly Dictionary<string, List<Offer>> offersOf;
    private readonly Dictionary<string, Dictionary<string, Offer>> offersAt;
    private readonly ILookup<string, (string Name, int Position, ValueSet Accepts)> rules;
    private readonly Dictionary<(ValueSet Accepts, string Value), bool> verdicts = [];
    private readonly ILookup<string, Preference> preferences;
    private readonly Dictionary<Offer, int[]> loads = new(ReferenceEqualityComparer.Instance);
    private double cost;

    private Verifier(CaseTables tables)
    {
        this.tables = tables;
        services = tables.Services.ToDictionary(s => s.Name, Names.Comparer);
        organizations = tables.Organizations.ToDictionary(o => o.Name, Names.Comparer);
        offersOf = tables
            .Offers.GroupBy(o => o.Service, Names.Comparer)
            .ToDictionary(g => g.Key, g => g.ToList(), Names.Comparer);
        offersAt = tables
            .Offers.GroupBy(o => o.Organization, Names.Comparer)
            .ToDictionary(g => g.Key, g => g.ToDictionary(o => o.Service, Names.Comparer), Names.Comparer);
        var attributes = tables.Attributes.Select(Names.Key).ToList();
        rules = tables.Eligibility.ToLookup(
            r => r.Organization,
            r => (r.Attribute, attributes.IndexOf(Names.Key(r.Attribute)), new ValueSet(r.Accepts)),
            Names.Comparer
        );
        preferences = tables.Preferences.ToLookup(p => p.Youth, Names.Comparer);
    }

    /// <summary>Checks the plan. For a case with a population, pass the drawn case that was planned.</summary>
    public static Verification Verify(Case planned, Plan plan)
    {
        ArgumentNullException.ThrowIfNull(planned);
        ArgumentNullException.ThrowIfNull(plan);
        if (!planned.IsDeterministic)
        {
            throw new ArgumentException(
                "The case has a population, pathways or candidate sites. Verify against the case that Sample gives.",
                nameof(planned)
            );
        }

        var verifier = new Verifier(planned.Tables);
        verifier.Run(plan);
        return new Verification(verifier.violations, verifier.cost);
    }

    private void Run(Plan plan)
    {
        var needs = tables
            .Needs.Where(n => n.EarliestStart <= tables.HorizonDays)
            .ToLookup(n => n.Youth, Names.Comparer);
        var placements = plan.Placements.Where(p => !p.Days.IsDefaultOrEmpty).ToLookup(p => p.Youth, Names.Comparer);
        foreach (var theirs in placements)
        {
            var wanted = needs[theirs.Key].Select(n => n.Service).ToList();
            foreach (var stray in theirs.Where(p => !wanted.Contains(p.Service, Names.Comparer)))
            {
                violations.Add(
                    new(Rule.KnownNeed, stray.Youth, stray.Service, "The case has no such need inside the horizon.")
                );
            }
        }

        foreach (var youth in tables.Youth)
        {
            var theirs = placements[youth.Id].ToList();
            var host = theirs.Find(p => services.GetValueOrDefault(p.Service)?.Schedule == Schedule.Bed)?.Organization;
            foreach (var need in needs[youth.Id])
            {
                CheckNeed(youth, need, host, theirs.FindAll(p => Names.Same(p.Service, need.Service)));
            }
        }

        var calendars = tables.Calendar.ToLookup(c => offersAt[c.Organization][c.Service]);
        foreach (var (offer, load) in loads)
        {
            cost += CapacityCost(offer, load, [.. calendars[offer]]);
        }
    }

    private void CheckNeed(Youth youth, Need need, string? host, List<Placement> placed)
    {
        void Break(Rule rule, string message) => violations.Add(new(rule, youth.Id, need.Service, message));

        var service = services[need.Service];
        var latest = Math.Min(need.LatestStart, tables.HorizonDays);
        var duration = Math.Min(need.DurationDays, tables.HorizonDays - latest + 1);
        var visits = (int)Math.Ceiling((decimal)need.Visits * duration / need.DurationDays);
        if (placed.Count == 0)
        {
            cost += service.UnmetCost * visits;
            var offers = offersOf.GetValueOrDefault(need.Service) ?? [];
            if (offers.Find(o => IsOpen(o, host) && Refusal(youth, o.Organization) is null) is { } able)
            {
                Break(Rule.UnmetNeeds, $"The need has no visits, but {able.Organization} can serve it.");
            }

            return;
        }

        var organization = placed[0].Organization;
        if (placed.Find(p => !Names.Same(p.Organization, organization)) is { } second)
        {
            Break(Rule.Continuity, $"Both {organization} and {second.Organization} give visits.");
        }

        if (offersAt.GetValueOrDefault(organization)?.GetValueOrDefault(need.Service) is not { } offer)
        {
            Break(Rule.KnownNeed, $"{organization} does not offer this service.");
            return;
        }

        if (Refusal(youth, organization) is { } attribute)
        {
            Break(Rule.Eligibility, $"{organization} does not accept this youth's {attribute}.");
        }

        if (!IsOpen(offer, host))
        {
            var whom = host is null ? "with no host" : $"who stays at {host}";
            var message =
                service.Schedule == Schedule.Bed
                    ? $"{organization} is not a shelter."
                    : $"The offer of {organization} is not open to a youth {whom}.";
            Break(Rule.OneHost, message);
        }

        int[] days = placed.Count == 1 ? [.. placed[0].Days] : [.. placed.SelectMany(p => p.Days)];
        Array.Sort(days);
        if (WindowFault(days, need.EarliestStart, latest, latest + duration - 1) is { } outside)
        {
            Break(Rule.Window, outside);
        }
        else if (RhythmFault(days, service, duration, visits) is { } offBeat)
        {
            Break(Rule.Rhythm, offBeat);
        }
        else
        {
            Charge(youth, offer, days, service.WaitCost * (days[0] - need.EarliestStart));
        }
    }

    private bool IsOpen(Offer offer, string? host)
    {
        var atShelter = organizations[offer.Organization].Kind == OrganizationKind.Shelter;
        if (services[offer.Service].Schedule == Schedule.Bed)
        {
            return atShelter;
        }

        var named = Names.Split(offer.OpenTo);
        var isOpenAnyway = atShelter ? Names.Same(offer.Organization, host) : named.Length == 0;
        return isOpenAnyway || named.Contains(host, Names.Comparer);
    }

    /// <summary>The attribute for which the organization turns the youth away, if any.</summary>
    private string? Refusal(Youth youth, string organization)
    {
        foreach (var (name, position, accepts) in rules[organization])
        {
            var value = youth.Values[position];
            if (
                !verdicts.GetOrAdd((Accepts: accepts, Value: value), static asked =>
                    asked.Accepts.AcceptsAll(asked.Value)
                )
            )
            {
                return name;
            }
        }

        return Math.Max(1, youth.ArrivalDay) < organizations[organization].OpeningDay
            ? "arrival, which is before it opens"
            : null;
    }

    private static string? WindowFault(int[] days, int earliest, int latest, int last)
    {
        for (var i = 1; i < days.Length; i++)
        {
            if (days[i] == days[i - 1])
            {
                return $"Day {days[i]} has two visits.";
            }
        }

        if (days[0] < earliest || days[0] > latest)
        {
            return $"The first visit is on day {days[0]}, outside days {earliest} to {latest}.";
        }

        return days[^1] > last ? $"The last visit is on day {days[^1]}, after day {last}." : null;
    }

    private static string? RhythmFault(int[] days, Service service, int duration, int visits)
    {
        if (days.Length != visits)
        {
            return $"The need has {days.Length} visits, and should have {visits}.";
        }

        var slack =
            service.Schedule == Schedule.Bed
                ? 0
                : Math.Min(service.FlexibilityDays, (int)Math.Floor((Math.Floor((double)duration / visits) - 1) / 2));
        for (var j = 1; j < visits && service.Schedule != Schedule.Flexible; j++)
        {
            var due = days[0] + (int)((long)j * duration / visits);
            if (Math.Abs(days[j] - due) > slack)
            {
                var allowed = slack == 0 ? $"day {due}" : $"one of days {due - slack} to {due + slack}";
                return $"Visit {j + 1} is on day {days[j]}, and should be on {allowed}.";
            }
        }

        return null;
    }

    private void Charge(Youth youth, Offer offer, int[] days, double waiting)
    {
        var own = preferences[youth.Id]
            .FirstOrDefault(p =>
                Names.Same(p.Organization, offer.Organization) && Names.Same(p.Service, offer.Service)
            );
        cost += waiting + (days.Length * (own?.VisitCost ?? offer.VisitCost ?? 0));
        if (!loads.TryGetValue(offer, out var load))
        {
            load = new int[tables.HorizonDays + 1];
            loads[offer] = load;
        }

        foreach (var day in days)
        {
            load[day]++;
        }
    }

    private double CapacityCost(Offer offer, int[] load, CalendarEntry[] calendar)
    {
        var overflowCost = offer.OverflowCost ?? 0;
        var extraCost = offer.ExtraCost ?? overflowCost;
        var grants = tables.GrantsOf(offer).ToList();
        double total = 0;
        for (var day = 1; day < load.Length; day++)
        {
            var capacity = offer.Capacity;
            var inUse = offer.InUse;
            var ceiling = offer.MaxCapacity ?? (offer.Capacity == Offer.Unlimited ? null : offer.Capacity);
            foreach (var entry in calendar)
            {
                if (Covers(entry, day))
                {
                    capacity = entry.Capacity ?? capacity;
                    inUse = entry.InUse ?? inUse;
                    ceiling = entry.MaxCapacity ?? ceiling;
                }
            }

            if (capacity is < Offer.Unlimited and var listed)
            {
                var ended =
                    grants.Count == 0 ? 0 : grants.Where(grant => grant.LastDay < day).Sum(grant => (long)grant.Units);
                var units = (int)Math.Max(0, listed - ended);
                var most = Math.Max(0, (ceiling ?? listed) - ended);
                var beyond = Math.Max(0, load[day] - Math.Max(0, units - inUse.UnitsOf(units)));
                var extra = overflowCost < extraCost ? 0 : Math.Min(beyond, Math.Max(0, most - units));
                total += (extraCost * extra) + (overflowCost * (beyond - extra));
            }
        }

        return total;
    }

    private bool Covers(CalendarEntry entry, int day)
    {
        if (day < entry.FirstDay || day > entry.LastDay)
        {
            return false;
        }

        return entry.Weekdays.IsEmpty || entry.Weekdays.Contains(tables.StartDate!.Value.AddDays(day - 1).DayOfWeek);
    }
}

namespace ShelterPlan.Core.Cases;

/// <summary>The tables of a case as they were typed. <see cref="Case.Check"/> turns them into a case.</summary>
public sealed record CaseTables
{
    /// <summary>How many days are planned. Days count from 1.</summary>
    public required int HorizonDays { get; init; }

    /// <summary>A title for reports.</summary>
    public string? Name { get; init; }

    /// <summary>The date of day 1.</summary>
    public DateOnly? StartDate { get; init; }

    /// <summary>The symbol or code of the money that prices are in.</summary>
    public string? Currency { get; init; }

    /// <summary>What it is worth that one more youth is housed. With it, reports set benefit against cost.</summary>
    public double? HousingValue { get; init; }

    /// <summary>The share of youth who are helped to stay somewhere else when they first ask for a bed.</summary>
    public double? Diversion { get; init; }

    /// <summary>Of those, the share who come back and ask for a bed after all.</summary>
    public double? DiversionReturn { get; init; }

    /// <summary>The motel nights that vouchers pay for in a year.</summary>
    public double? VoucherNights { get; init; }

    /// <summary>A sum for vouchers in a year. It buys nights on top of <see cref="VoucherNights"/>.</summary>
    public double? VoucherBudget { get; init; }

    /// <summary>The price of one such night. When null, the highest overflow cost of a bed.</summary>
    public double? VoucherPrice { get; init; }

    /// <summary>The most nights that one voucher pays for. There is no limit when null.</summary>
    public int? VoucherMaxNights { get; init; }

    /// <summary>The first night of the records that the case was made from.</summary>
    internal DateOnly? RecordsStart { get; init; }

    /// <summary>Their last night.</summary>
    internal DateOnly? RecordsEnd { get; init; }

    /// <summary>The kinds of help.</summary>
    public ImmutableArray<Service> Services { get; init; } = [];

    /// <summary>The shelters and providers.</summary>
    public ImmutableArray<Organization> Organizations { get; init; } = [];

    /// <summary>The kinds of staff that services name.</summary>
    public ImmutableArray<Role> Roles { get; init; } = [];

    /// <summary>Who is accepted where.</summary>
    public ImmutableArray<EligibilityRule> Eligibility { get; init; } = [];

    /// <summary>Who gives what, with capacities and prices.</summary>
    public ImmutableArray<Offer> Offers { get; init; } = [];

    /// <summary>Changes to offers over time.</summary>
    public ImmutableArray<CalendarEntry> Calendar { get; init; } = [];

    /// <summary>The units of offers that end.</summary>
    public ImmutableArray<Grant> Grants { get; init; } = [];

    /// <summary>The names of the demographic attributes, in the order of each youth's values.</summary>
    public ImmutableArray<string> Attributes { get; init; } = [];

    /// <summary>The known youth.</summary>
    public ImmutableArray<Youth> Youth { get; init; } = [];

    /// <summary>What the known youth need.</summary>
    public ImmutableArray<Need> Needs { get; init; } = [];

    /// <summary>Prices for single youth.</summary>
    public ImmutableArray<Preference> Preferences { get; init; } = [];

    /// <summary>The youth who will arrive, as a profile to draw from.</summary>
    public Population? Population { get; init; }

    /// <summary>Named changes to the case, for a study.</summary>
    public ImmutableArray<ScenarioChange> Scenarios { get; init; } = [];

    /// <summary>The prices of the scenarios that a board could choose.</summary>
    public ImmutableArray<PricedOption> Options { get; init; } = [];

    /// <summary>Lasting units that an investment plan may add.</summary>
    public ImmutableArray<Addition> Additions { get; init; } = [];

    /// <summary>New shelters that an investment plan may open.</summary>
    public ImmutableArray<Site> Sites { get; init; } = [];

    /// <summary>The periods and budgets of an investment plan.</summary>
    public ImmutableArray<Phase> Phases { get; init; } = [];

    /// <summary>Inputs that are marked as assumed, for reports to name.</summary>
    internal ImmutableArray<Assumption> Assumptions { get; init; } = [];

    /// <summary>What the case's records show, with no model. The first row is of all youth.</summary>
    internal ImmutableArray<BaselineRow> Baseline { get; init; } = [];

    /// <summary>What an import wrote, for an update to tell from what the user has typed since.</summary>
    internal ImmutableArray<OriginRow> Origin { get; init; } = [];

    /// <summary>The positions of the youth who were drawn for the warm-up, and so arrived before day 1.</summary>
    internal WholeRange DrawnResidents { get; init; } = new(0, -1);

    /// <summary>
    /// Once each stay has a youth of its own, the moves between places that they stand for. Null before, and in a case
    /// with no pathways.
    /// </summary>
    internal IReadOnlyList<Move>? Moves { get; init; }

    /// <summary>Whether beds differ by more than being for families, so that reports count each type apart.</summary>
    internal bool HasBedTypes =>
        Services.Count(s => s is { IsBed: true, IsFamilyUnit: false }) > 1
        || Services.Any(s => s.MaxNights is not null);
    internal bool HasFamilyUnits => Services.Any(s => s.IsFamilyUnit);

    /// <summary>Whether arrivals are a rate that the period outlasts, as in a plan for several years.</summary>
    internal bool IsOfYearlyRate => Population?.ArrivalsDays < HorizonDays;

    /// <summary>The share of youth who are diverted, and do not come back.</summary>
    internal double KeptOutShare => (Diversion ?? 0) * (1 - (DiversionReturn ?? 0));

    /// <summary>Whether the case says where youth go after a stay. It reads every need.</summary>
    internal bool HasPathways()
    {
        if (Moves is not null || Population?.Pathways is [_, ..])
        {
            return true;
        }

        var beds = Services.Where(s => s.IsBed).Select(s => s.Name).ToHashSet(Names.Comparer);
        var withBed = new HashSet<string>(Youth.Length, Names.Comparer);
        return Needs.Any(need => beds.Contains(need.Service) && (need.Exit is not null || !withBed.Add(need.Youth)));
    }

    internal DateOnly? DateOf(int day) => StartDate?.AddDays(day - 1);

    /// <summary>The number of a date, which may be outside the period. Null for a case with no dates.</summary>
    internal int? DayOf(DateOnly? date) => date?.DayNumber - StartDate?.DayNumber + 1;

    internal bool IsBed(string service) => Services.Any(s => s.IsBed && Names.Same(s.Name, service));

    internal string CategoryOf(string service) => Services.First(s => Names.Same(s.Name, service)).CategoryOrName;

    internal bool IsSite(string organization) => Sites.Any(site => Names.Same(site.Organization, organization));

    /// <summary>An offer that is known to be there.</summary>
    internal Offer OfferOf(string organization, string service) =>
        Offers.First(offer => Names.Same(offer.Organization, organization) && Names.Same(offer.Service, service));

    /// <summary>The same for organizations that accept the same youth.</summary>
    internal string RulesKeyOf(string organization) =>
        string.Join(
            '\n',
            Eligibility
                .Where(rule => Names.Same(rule.Organization, organization))
                .Select(rule => new YouthGroup(rule.Attribute, rule.Accepts).Key)
                .Order(StringComparer.Ordinal)
        );

    internal IEnumerable<Grant> GrantsOf(Offer offer) =>
        Grants.Where(one => Names.Same(one.Organization, offer.Organization) && Names.Same(one.Service, offer.Service));

    /// <summary>The grants for beds that are there on day 1 and end within the period, from the first to end.</summary>
    internal List<Grant> EndingBeds() =>
        [
            .. Grants
                .Where(one => IsBed(one.Service) && one is { Units: > 0, LastDay: >= 1 } && one.LastDay < HorizonDays)
                .OrderBy(one => one.LastDay),
        ];

    internal IEnumerable<CalendarEntry> CalendarOf(Offer offer) =>
        Calendar.Where(c => Names.Same(c.Organization, offer.Organization) && Names.Same(c.Service, offer.Service));
}

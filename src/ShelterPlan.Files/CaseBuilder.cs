using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Fitting;

namespace ShelterPlan.Files;

/// <summary>
/// Puts together the tables of a case that nobody typed. The guide and every import build theirs here, so that a
/// shelter, a youth or a flow of arrivals is written in one way.
/// </summary>
internal sealed class CaseBuilder(string name, int days)
{
    /// <summary>
    /// The service of a case that has only one type of bed, and the category of those that have more.
    /// </summary>
    public const string Bed = "bed";

    // A warm-up of this many mean stays leaves out under 0.5% of the residents, at the assumed spread of stays.
    private const int StaysInWarmUp = 8;

    private readonly List<Service> services = [];
    private readonly List<Organization> organizations = [];
    private readonly List<Offer> offers = [];
    private readonly List<EligibilityRule> rules = [];
    private readonly List<CalendarEntry> calendar = [];
    private readonly List<Addition> additions = [];
    private readonly List<Youth> youth = [];
    private readonly List<Need> needs = [];
    private readonly List<Assumption> assumptions = [];

    public DateOnly? StartDate { get; init; }

    public string? Currency { get; init; }

    /// <summary>The names of the attributes, in the order in which each listed youth has its values.</summary>
    public ImmutableArray<string> Attributes { get; set; } = [];

    public Population? Population { get; set; }

    /// <summary>Youth who come at random and all need a bed, in shelters that are already full on day 1.</summary>
    /// <param name="arrivals">How many come in the period.</param>
    /// <param name="longestMeanStay">In nights. The longer the stays, the longer shelters take to fill.</param>
    public static Population RandomArrivals(double arrivals, double longestMeanStay) =>
        new()
        {
            Arrivals = arrivals,
            ArrivalProcess = ArrivalProcess.Poisson,
            WarmUpDays = (int)Math.Min(Limits.HorizonDays, Math.Ceiling(StaysInWarmUp * longestMeanStay)),
            Demand = [new Demand(Bed, 1)],
        };

    /// <summary>What a case says of how far its demand moves, given an estimate from its records or none.</summary>
    public static Assumption YearToYear(double? estimate)
    {
        var text = estimate is { } own
            ? $"Demand is taken to move by about {Numerals.Percent(own)} from year to year. "
                + $"That blends these records with the {Numerals.Percent(YearToYearFit.Usual)} of the United States."
            : $"Demand is assumed to move by about {Numerals.Percent(YearToYearFit.Usual)} from year to year, "
                + $"as it does across the United States.";
        return new Assumption(AssumedFigure.YearToYear, null, null, estimate ?? YearToYearFit.Usual, text);
    }

    public void AddService(Service service) => services.Add(service);

    /// <summary>Adds a shelter, with the offer of its beds.</summary>
    public void AddShelter(Offer beds)
    {
        organizations.Add(new Organization(beds.Organization, OrganizationKind.Shelter));
        offers.Add(beds);
    }

    /// <summary>Adds a provider, with the offer of its one service.</summary>
    public void AddProvider(Offer visits)
    {
        organizations.Add(new Organization(visits.Organization, OrganizationKind.Provider));
        offers.Add(visits);
    }

    public void AddRules(IEnumerable<EligibilityRule> more) => rules.AddRange(more);

    public void AddCalendar(IEnumerable<CalendarEntry> more) => calendar.AddRange(more);

    public void AllowBuilding(Addition addition) => additions.Add(addition);

    /// <summary>Adds one stay as a youth with a need for a bed, and gives that youth's new ID.</summary>
    public string AddStay(ImmutableArray<string> values, string bedType, int firstDay, int nights)
    {
        // The ID is only a position, so that nothing of the records can be traced through it.
        var id = $"Y{youth.Count + 1:D5}";
        youth.Add(new Youth(id, firstDay, values));
        AddNeed(id, bedType, firstDay, nights, visits: nights);
        return id;
    }

    /// <summary>Adds a need that starts on its first day, as it did in the records.</summary>
    public void AddNeed(string id, string service, int firstDay, int duration, int visits) =>
        needs.Add(new Need(id, service, firstDay, firstDay, duration, visits));

    /// <summary>Reports show them in this order, and a first page has room only for a few.</summary>
    public void Assume(params IEnumerable<Assumption> more) => assumptions.AddRange(more);

    /// <summary>The tables as they are so far. They are not checked.</summary>
    public CaseTables Build() =>
        new()
        {
            Name = name,
            HorizonDays = days,
            StartDate = StartDate,
            Currency = Currency,
            Services = [.. services],
            Organizations = [.. organizations],
            Offers = [.. offers],
            Eligibility = [.. rules],
            Calendar = [.. calendar],
            Additions = [.. additions],
            Attributes = Attributes,
            Youth = [.. youth],
            Needs = [.. needs],
            Population = Population,
            Assumptions = [.. assumptions],
        };
}

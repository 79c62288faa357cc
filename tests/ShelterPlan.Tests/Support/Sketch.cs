using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Plans;

namespace ShelterPlan.Tests.Support;

/// <summary>Small cases in a few lines. Youth have one attribute, age.</summary>
internal static class Sketch
{
    public static CaseTables Days(int horizon) =>
        new()
        {
            HorizonDays = horizon,
            Attributes = ["age"],
            Services = [new("bed", Schedule.Bed, 1000)],
        };

    public static CaseTables Service(
        this CaseTables town,
        string name,
        Schedule schedule,
        int flexibility = 0,
        double wait = 0,
        double unmet = 500
    ) =>
        town with
        {
            Services =
            [
                .. town.Services.Where(s => s.Name != name),
                new(name, schedule, unmet) { FlexibilityDays = flexibility, WaitCost = wait },
            ],
        };

    public static CaseTables Shelter(
        this CaseTables town,
        string name,
        int beds,
        double overflow = 100,
        int room = 0,
        double extra = 60,
        double price = 0
    ) =>
        (town with { Organizations = town.Organizations.Add(new(name, OrganizationKind.Shelter)) }).Gives(
            name,
            "bed",
            beds,
            price,
            overflow,
            room,
            extra
        );

    public static CaseTables Provider(
        this CaseTables town,
        string name,
        string service,
        double price,
        int? capacity = null,
        string openTo = null
    ) =>
        (town with { Organizations = town.Organizations.Add(new(name, OrganizationKind.Provider)) }).Gives(
            name,
            service,
            capacity,
            price,
            openTo: openTo
        );

    public static CaseTables Gives(
        this CaseTables town,
        string organization,
        string service,
        int? capacity,
        double price = 0,
        double overflow = 100,
        int room = 0,
        double extra = 60,
        string openTo = null
    ) =>
        town with
        {
            Offers = town.Offers.Add(
                new(organization, service, capacity)
                {
                    VisitCost = price,
                    OverflowCost = overflow,
                    MaxCapacity = room > 0 ? capacity + room : null,
                    ExtraCost = extra,
                    OpenTo = openTo,
                }
            ),
        };

    public static CaseTables Accepts(this CaseTables town, string organization, string ages) =>
        town with
        {
            Eligibility = town.Eligibility.Add(new(organization, "age", ages)),
        };

    public static CaseTables Shut(this CaseTables town, string organization, string service, params int[] days) =>
        town with
        {
            Calendar = town.Calendar.AddRange(
                days.Select(day => new CalendarEntry(organization, service, day, day) { Capacity = 0, MaxCapacity = 0 })
            ),
        };

    public static CaseTables Stay(
        this CaseTables town,
        string youth,
        int earliest,
        int latest,
        int nights,
        string age = "18"
    ) => town.Person(youth, age, earliest).Wants(youth, "bed", earliest, latest, nights, nights);

    public static CaseTables Person(this CaseTables town, string youth, string age = "18", int arrival = 1) =>
        town with
        {
            Youth = town.Youth.Add(new(youth, arrival, [age])),
        };

    public static CaseTables Wants(
        this CaseTables town,
        string youth,
        string service,
        int earliest,
        int latest,
        int days,
        int visits
    ) => town with { Needs = town.Needs.Add(new(youth, service, earliest, latest, days, visits)) };

    /// <summary>How many stays cover each night, from their earliest days. Every need must be a stay.</summary>
    public static IEnumerable<int> StaysByNight(this CaseTables town) =>
        Enumerable
            .Range(1, town.HorizonDays)
            .Select(night =>
                town.Needs.Count(bedNeed =>
                    bedNeed.EarliestStart <= night && night < bedNeed.EarliestStart + bedNeed.DurationDays
                )
            );

    public static Case Valid(this CaseTables town) => Case.Check(town).OrThrow();

    /// <summary>Plans by both methods, which must both find this cost.</summary>
    public static PlanResult Costs(this CaseTables town, double cost)
    {
        Assert.Equal(cost, Planner.Plan(town.Valid(), new() { Gap = 0, Method = PlanMethod.Exact }).Cost, 6);
        var result = Planner.Plan(
            town.Valid(),
            new()
            {
                Gap = 0,
                Method = PlanMethod.Decomposition,
                MostRounds = 5,
            }
        );
        Assert.Equal(cost, result.Cost, 6);
        return result;
    }

    public static Placement At(string youth, string service, string organization, params int[] days) =>
        new(youth, service, organization, [.. days]);

    public static Placement Of(this Plan plan, string youth, string service = "bed") =>
        plan.Placements.SingleOrDefault(p => p.Youth == youth && p.Service == service);

    public static string Text(this Plan plan) =>
        string.Join(
            '\n',
            plan.Placements.Select(p => $"{p.Youth} {p.Service} {p.Organization} {string.Join(' ', p.Days)}")
        );

    public static void Breaks(this CaseTables town, Rule rule, params Placement[] plan) =>
        Assert.Equal(
            [rule],
            Verifier.Verify(town.Valid(), new Plan([.. plan])).Violations.Select(v => v.Rule).Distinct()
        );
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Populations;

namespace ShelterPlan.Core.Simulation;

/// <summary>
/// One replication as a case, with a listed youth for each stay. Appointments are booked on it, after the beds. It is
/// slow to make, and is made only for them and for the list of visits.
/// </summary>
internal sealed class ListedDraw
{
    private readonly SimulationModel model;
    private readonly Stay[] stays;

    // By youth of the case, the position of the stay.
    private readonly int[] stayOf;

    private ListedDraw(SimulationModel model, Case listed, Stay[] stays, IEnumerable<int> byBedNeed)
    {
        this.model = model;
        this.stays = stays;
        Case = listed;
        stayOf = new int[listed.Tables.Youth.Length];
        Array.Fill(stayOf, Stay.None);
        foreach (var (need, stay) in listed.BedNeeds().Zip(byBedNeed))
        {
            stayOf[listed.Needs[need].Youth] = stay;
        }
    }

    public Case Case { get; }

    /// <summary>With overflow, the youth are those of the sampled case.</summary>
    public static ListedDraw OfPlanned(SimulationModel model, Case sampled, Stay[] stays) =>
        new(model, sampled, stays, Enumerable.Range(0, stays.Length).OrderBy(stay => stays[stay].Step));

    /// <summary>With no overflow, the stays are listed on the days that the youth had them.</summary>
    public static ListedDraw OfSimulated(SimulationModel model, YouthDraw draw, List<DrawnYouth> drawn, Stay[] stays)
    {
        var tables = model.Tables;
        var appointments = tables.Needs.RemoveAll(need => tables.IsBed(need.Service));
        var roster = new Roster(tables with { Needs = appointments }, model.Demand.Classes.Attributes);
        var byPerson = Enumerable
            .Range(0, stays.Length)
            .Where(stay => IsListed(stays[stay], tables.HorizonDays))
            .ToLookup(stay => stays[stay].Person);
        var byBedNeed = new List<int>();
        for (var person = 0; person < draw.People; person++)
        {
            var youth = person < tables.Youth.Length ? Listed(person) : drawn[person - tables.Youth.Length];
            var own = byPerson[person].OrderBy(stay => stays[stay].Day).ToList();
            var legs = own.ConvertAll(stay => LegOf(stays[stay], draw.Steps, tables.HorizonDays));
            Add(roster, youth, legs, tables.HorizonDays);
            byBedNeed.AddRange(own.Where((_, leg) => legs[leg].IsWithin(tables.HorizonDays)));
        }

        var listed = SizeCheck.Build(StaySplitter.Split(roster.Tables()) with { Moves = [] });
        return new ListedDraw(model, listed, stays, byBedNeed);
    }

    /// <summary>The position of the stay that a need goes with, or <see cref="Stay.None"/>.</summary>
    public int StayOf(int need) => stayOf[Case.Needs[need].Youth];

    public AppointmentBook Book(DayUnits[][] units)
    {
        var hostings = Array.ConvertAll(stayOf, HostingOf);
        return new AppointmentBook(Case, units, youth => hostings[youth]);
    }

    /// <summary>The nights and visits of the period.</summary>
    public Plan ToPlan(AppointmentBook book)
    {
        var placements = new List<Placement>();
        for (var need = 0; need < Case.Needs.Length; need++)
        {
            var isBed = Case.ServiceOf(need).IsBed;
            var days = isBed ? NightsOf(stays[StayOf(need)]) : book.Days(need);
            if (!days.IsEmpty)
            {
                var offer = isBed ? HostingOf(StayOf(need)).Offer : book.Result(need).Offer;
                var organization = Case.Offers[offer].Offer.Organization;
                placements.Add(new Placement(Case.YouthOf(need).Id, Case.ServiceOf(need).Name, organization, days));
            }
        }

        return new Plan([.. placements]);
    }

    private static DrawnYouth Listed(int person) =>
        new(new Journey(Cohort.Listed, person, PathwayNodes.Arrival, Day: 1, First: 0), Values: [], Nights: 0);

    /// <summary>Those who went without a bed before day 1 have gone, and need nothing more.</summary>
    private static bool IsListed(in Stay stay, int horizon) =>
        PathwayNodes.IsBed(stay.Place) && stay.Day <= horizon && !(stay.IsMissed && stay.Starts < 1);

    private static void Add(Roster roster, DrawnYouth youth, List<Leg> legs, int horizon)
    {
        var journey = youth.Journey;
        if (journey.First != Step.None)
        {
            roster.Add(journey, youth.Values, legs);
        }
        else if (journey.Day + youth.Nights > 1 && journey.Day <= horizon)
        {
            var arrival = new Arrival(journey.Number, journey.Day, journey.Random);
            roster.Add(journey.Cohort, arrival, youth.Values, youth.Nights);
        }
    }

    private static Leg LegOf(in Stay stay, Step[] steps, int horizon)
    {
        // One who is still blocked when the simulation ends has the bed at least to the end of the period.
        var step = steps[stay.Step];
        var ends = stay.Ends == Stay.Never ? Math.Max(stay.Starts + step.Days, horizon + 1) : stay.Ends;
        return new Leg(step.Place, stay.Day, stay.Starts, Math.Min(Limits.Day, ends - stay.Starts))
        {
            Starts = stay.Starts,
            Exit = stay.IsMissed ? Destination.Left : Leg.ExitTo(steps[step.Next].Place),
        };
    }

    private ImmutableArray<int> NightsOf(in Stay stay) =>
        stay.IsMissed ? [] : [.. Enumerable.Range(Math.Max(1, stay.FirstNight), stay.NightsIn(1, Case.Horizon))];

    private BedAssignment HostingOf(int position)
    {
        if (position == Stay.None)
        {
            return new BedAssignment(Routes.NoHost, Day: 1);
        }

        var stay = stays[position];
        if (!stay.IsHosted)
        {
            return new BedAssignment(Routes.NoHost, stay.Starts);
        }

        var shelter = model.Capacity.Shelters[stay.Shelter];
        return new BedAssignment(Case.OfferOf(shelter.Organization, shelter.Service), stay.FirstNight);
    }
}

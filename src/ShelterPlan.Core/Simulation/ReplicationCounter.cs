using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Plans;

namespace ShelterPlan.Core.Simulation;

/// <summary>Works out the figures of one replication from its stays, and from its appointments if it has any.</summary>
internal sealed class ReplicationCounter
{
    private readonly SimulationModel model;
    private readonly CaseTables tables;
    private readonly int horizon;
    private readonly Overflow? overflow;
    private readonly BySource[] nights;
    private readonly FamilySplit added;
    private readonly GroupTotals groups;
    private readonly BedTypeCounter?[] steps;
    private readonly double[] turnedAwayFrom;
    private readonly People withBed;
    private readonly People waited;
    private readonly People acceptedNowhere;
    private readonly Dictionary<int, double> appointmentsOfStay = [];
    private readonly List<ShelterNights> shelters = [];
    private Requests requests;
    private double bedSpending;
    private double otherSpending;
    private double penalties;
    private double daysWaited;
    private double nightsWaited;
    private int noRoom;
    private int needsMissed;
    private long visitsReferredOut;

    public ReplicationCounter(SimulationModel model, int people, Overflow? overflow)
    {
        this.model = model;
        this.overflow = overflow;
        tables = model.Tables;
        horizon = tables.HorizonDays;
        nights = new BySource[horizon + 1];
        added = new FamilySplit(tables);
        groups = new GroupTotals(model.Demand.Classes);
        steps = [.. tables.Services.Select(service => service.IsBed ? new BedTypeCounter(people, horizon) : null)];
        turnedAwayFrom = new double[steps.Length];
        withBed = new People(people);
        waited = new People(people);
        acceptedNowhere = new People(people);
    }

    /// <summary>Comes before the stays, since an appointment's cost goes with the youth's stay.</summary>
    public void AddAppointments(ListedDraw listed, AppointmentBook book)
    {
        needsMissed = book.Missed;
        for (var need = 0; need < listed.Case.Needs.Length; need++)
        {
            var service = listed.Case.ServiceOf(need);
            if (!service.IsBed)
            {
                var result = book.Result(need);
                var stay = listed.StayOf(need);
                visitsReferredOut +=
                    result.Units.Total - (HasOwnStaff(listed.Case, result) ? result.Units.Existing : 0);
                otherSpending += result.Spending(listed.Case, need);
                penalties += result.Penalties(service);
                appointmentsOfStay[stay] = appointmentsOfStay.GetValueOrDefault(stay) + result.Cost(listed.Case, need);
            }
        }
    }

    /// <summary>A stay's nights in the period. Those of a resident whose bed has closed count as existing.</summary>
    public BySource NightsOf(in Stay stay, int position)
    {
        var all = stay.NightsIn(1, horizon);
        if (stay.IsMissed)
        {
            return BySource.OfUnmet(all);
        }

        var extra = overflow?.ExtraNights(position) ?? 0;
        var outside = overflow?.OverflowNights(position) ?? 0;
        return new BySource(all - extra - outside, extra, outside, Unmet: 0);
    }

    public Replication Count(ReadOnlySpan<Stay> stays, BedCensus census, Flows? flows)
    {
        for (var position = 0; position < stays.Length; position++)
        {
            ref readonly var stay = ref stays[position];
            if (PathwayNodes.IsBed(stay.Place) && stay.Ends > 1 && stay.Day <= horizon)
            {
                Add(stay, position);
            }
        }

        census.Count(stays);
        AddNights(census);
        var countsBedTypes = model.Demand.HasPathways || tables.HasBedTypes;
        return new Replication
        {
            Requests = requests,
            Measures = Measures(flows),
            Nights = nights,
            Shelters = shelters,
            Groups = [.. groups.All.Where(group => group.Youth + group.Unplaced > 0)],
            BedTypes = countsBedTypes
                ? [.. steps.Select((step, service) => step?.Totals(service)).OfType<BedTypeTotals>()]
                : [],
            TurnedAwayFrom = turnedAwayFrom,
            Flows = flows,
            VisitsReferredOut = visitsReferredOut,
        };
    }

    private static bool HasOwnStaff(Case listed, NeedResult result) =>
        result.Offer >= 0
        && listed.Offers[result.Offer] is var offer
        && (offer.IsLimited || listed.Tables.Organizations[offer.Organization].IsShelter);

    private void Add(in Stay stay, int position)
    {
        var own = NightsOf(stay, position);
        var wait = stay.Wait > 0 ? stay.WaitIn(1, horizon) : 0;
        var penalty = new NeedResult(stay.Shelter, own, wait).Penalties(tables.Services[stay.Place]);
        var step = steps[stay.Place]!;
        double spent = 0;
        if (!stay.IsMissed)
        {
            var supply = model.Capacity.Shelters[stay.Shelter];
            spent = own.Spending(supply, model.Prices.Of(stay.Person, stay.Shelter));
            step.AddedCost += own.Spending(supply, visitCost: 0);
            step.Cost += spent;
            step.Had++;
        }

        bedSpending += spent;
        penalties += penalty;
        nightsWaited += wait;
        step.Nights = step.Nights.Plus(own);

        // One who was turned away before day 1 still lacks a bed in the period, but is not among its youth.
        if (stay.IsMissed && stay.Starts < 1)
        {
            return;
        }

        step.Stays++;
        step.Youth.Add(stay.Person);
        withBed.Add(stay.Person);
        if (stay.State == StayState.AcceptedNowhere)
        {
            acceptedNowhere.Add(stay.Person);
        }

        if (stay.CountsIn(1, horizon))
        {
            var appointments = appointmentsOfStay.Count > 0 ? appointmentsOfStay.GetValueOrDefault(position) : 0;
            groups.Add(stay, own, spent + penalty + appointments);
            AddRequest(stay);
        }
    }

    private void AddRequest(in Stay stay)
    {
        requests += Requests.Of(stay);
        daysWaited += stay.Wait;
        noRoom += stay.State == StayState.TurnedAway ? 1 : 0;
        turnedAwayFrom[stay.Place] += stay.MoveOutcome == MoveOutcome.TurnedAway ? 1 : 0;
        if (stay.Wait > 0)
        {
            waited.Add(stay.Person);
        }
    }

    private void AddNights(BedCensus census)
    {
        var all = model.Capacity.Shelters;
        foreach (var own in Enumerable.Range(0, all.Length).GroupBy(s => all[s].Organization).OrderBy(own => own.Key))
        {
            var isLimited = own.All(shelter => model.Capacity.IsLimited[shelter]);
            var occupancies = own.Select(shelter => census.OccupancyOf(shelter, 1, horizon, overflow));
            shelters.Add(
                new ShelterNights(
                    tables.Organizations[own.Key].Name,
                    isLimited ? occupancies.Aggregate((a, b) => a + b) : default,
                    BySource.Sum(own.Select(shelter => AddHosted(census, shelter)))
                )
            );
        }

        for (var service = 0; service < steps.Length; service++)
        {
            for (var night = 1; night <= horizon && steps[service] is not null; night++)
            {
                nights[night] = nights[night].Plus(BySource.OfUnmet(census.Without(service)[night]));
            }
        }
    }

    /// <summary>Adds a shelter's youth to each night, and gives their sum.</summary>
    private BySource AddHosted(BedCensus census, int shelter)
    {
        var service = model.Capacity.Shelters[shelter].Service;
        var byNight = steps[service]!.Nightly;
        BySource sum = default;
        for (var night = 1; night <= horizon; night++)
        {
            var outside = overflow?.Nightly(shelter)[night] ?? 0;
            var inside = census.Hosted(shelter)[night] - outside;
            var extra = overflow is null ? 0 : Math.Max(0, inside - census.Free(shelter, night));
            var tonight = new BySource(inside - extra, extra, outside, Unmet: 0);
            nights[night] = nights[night].Plus(tonight);
            byNight[night - 1] = byNight[night - 1].Plus(tonight);
            added.Add(tables.Services[service], night, tonight.Beyond);
            sum = sum.Plus(tonight);
        }

        return sum;
    }

    private Dictionary<Measure, double> Measures(Flows? flows)
    {
        var total = BySource.Sum(nights);
        var counted = model.Demand.Planned is { EndsWaits: true } ? nights[..^1] : nights;

        // Their order is that of the columns of runs.csv.
        var measures = new Dictionary<Measure, double>
        {
            [Measure.Cost] = bedSpending + otherSpending + penalties,
            [Measure.Youth] = withBed.Count,
            [Measure.MeanWaitDays] = daysWaited / Math.Max(1, requests.Asked),
            [Measure.YouthWhoWaited] = waited.Count,
            [Measure.NightsWithoutBed] = total.Unmet,
            [Measure.YouthTurnedAway] = noRoom,
            [Measure.UnmetBedYouth] = acceptedNowhere.Count,
            [Measure.Occupancy] = shelters.Aggregate(default(Occupancy), (sum, one) => sum + one.Occupancy).Share,
            [Measure.ExistingBedNights] = total.Existing,
            [Measure.ExtraBedNights] = total.Extra,
            [Measure.OverflowBedNights] = total.Overflow,
            [Measure.PeakOverflowBeds] = counted.Max(night => night.Overflow),
            [Measure.PeakAddedBeds] = counted.Max(night => night.Extra + night.Overflow),
            [Measure.NeedsMissed] = needsMissed,
        };
        foreach (var (measure, peak) in added.Peaks(counted.Length - 1))
        {
            measures[measure] = peak;
        }

        if (flows is not null)
        {
            measures[Measure.Stays] = steps.Sum(step => step?.Had ?? 0);
            measures[Measure.YouthHoused] = flows.YouthHoused;
            measures[Measure.YouthTimedOut] = flows.TimedOut();
        }

        measures[Measure.Spending] = bedSpending + otherSpending;
        measures[Measure.BedSpending] = bedSpending;
        measures[Measure.NightsWaited] = nightsWaited;
        measures[Measure.ShareWithoutBed] = requests.NoBedShare;
        return measures;
    }

    /// <summary>Counts each person once.</summary>
    private sealed class People(int most)
    {
        private readonly bool[] isCounted = new bool[most];

        public int Count { get; private set; }

        public void Add(int person)
        {
            Count += isCounted[person] ? 0 : 1;
            isCounted[person] = true;
        }
    }

    private sealed class BedTypeCounter(int people, int horizon)
    {
        public People Youth { get; } = new(people);
        public BySource[] Nightly { get; } = new BySource[horizon];
        public BySource Nights { get; set; }
        public int Stays { get; set; }
        public int Had { get; set; }
        public double AddedCost { get; set; }
        public double Cost { get; set; }

        public BedTypeTotals Totals(int service) =>
            new(service, Youth.Count, Stays, Nights, Array.ConvertAll(Nightly, night => (double)night.Total))
            {
                PeakAdded = Nightly.Max(night => night.Extra + night.Overflow),
                AddedCost = AddedCost,
                Cost = Cost,
            };
    }
}

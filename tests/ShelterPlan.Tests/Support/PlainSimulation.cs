using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Populations;
using ShelterPlan.Core.Simulation;

namespace ShelterPlan.Tests.Support;

/// <summary>
/// The rules of a day with no overflow, written as plainly as they can be. It keeps every resident, and reads beds and
/// rules from the tables each time. The product's simulation gives it only the youth. Steps must not form a circle.
/// </summary>
internal sealed class PlainSimulation(SimulationModel model, Order[] orders)
{
    private readonly CaseTables tables = model.Tables;
    private readonly AdmissionPolicy policy = model.Admission.Policy;
    private readonly List<Offer> shelters = [.. model.Tables.Offers.OrderBy(offer => offer.Organization)];
    private readonly List<Visit> all = [];
    private readonly List<Visit> inBed = [];
    private readonly List<Visit> waiting = [];
    private readonly List<Visit> coming = [];
    private readonly Dictionary<Offer, int> accepted = model.Tables.Offers.ToDictionary(offer => offer, _ => 0);
    private Step[] steps;
    private int today;

    /// <summary>One line for each bed that was asked for by the end of the period.</summary>
    public List<string> Run(YouthDraw draw)
    {
        steps = draw.Steps;
        coming.AddRange(draw.Entries.Select(one => new Visit(one.Person, one.Step, one.From, one.Day, one.Arrived)));
        for (today = model.Days.First; today <= model.Days.Last; today++)
        {
            inBed.FindAll(visit => visit.Starts + steps[visit.Step].Days == today).ForEach(Finish);
            foreach (var step in Enumerable.Range(0, tables.Services.Length).Reverse())
            {
                waiting.FindAll(visit => visit.Before is not null && visit.From == step).ForEach(Try);
            }

            coming.FindAll(visit => visit.Asks == today).ForEach(Arrive);
            var outside = waiting.FindAll(visit => visit.Before is null);
            outside.FindAll(visit => visit.From == PathwayNodes.Resident).ForEach(Try);
            outside.FindAll(visit => visit.From != PathwayNodes.Resident && IsPriority(visit)).ForEach(Try);
            outside.FindAll(visit => visit.From != PathwayNodes.Resident && !IsPriority(visit)).ForEach(Try);
        }

        var counted = all.Where(visit => visit.State != StayState.Waiting && visit.Day <= tables.HorizonDays);
        return [.. counted.Select(one => Line(one.Person, one.Step, one.Asks, one.Starts, one.State, one.At)).Order()];
    }

    public static string Line(int person, int step, int asks, int starts, StayState state, Offer shelter) =>
        $"Youth {person}, step {step}: asks on {asks}, {state} on {starts} {shelter?.Organization}";

    private void Finish(Visit visit)
    {
        var next = steps[visit.Step].Next;
        if (!PathwayNodes.IsBed(steps[next].Place))
        {
            inBed.Remove(visit);
            return;
        }

        var move = new Visit(visit.Person, next, steps[visit.Step].Place, today, arrived: today) { Before = visit };
        Arrive(move);
        if (!Accepting(move, model.Days.Last).Any())
        {
            End(move, StayState.AcceptedNowhere);
        }
    }

    private void Arrive(Visit visit)
    {
        all.Add(visit);
        waiting.Add(visit);
        if (visit.Before is null || Accepting(visit, model.Days.Last).Any())
        {
            shelters.FindAll(shelter => Accepts(shelter, visit)).ForEach(shelter => accepted[shelter]++);
        }
    }

    private void Try(Visit visit)
    {
        var isResident = visit.From == PathwayNodes.Resident;
        var held = isResident || IsPriority(visit) ? 0 : policy.HeldBack;
        var open = Accepting(visit, visit.Before is null ? visit.Arrived : today).ToList();
        var shelter = Best(open.Where(one => Free(one) > held)) ?? (isResident ? Best(open) : null);
        if (shelter is not null)
        {
            visit.At = shelter;
            End(visit, StayState.Admitted);
        }
        else if (visit.Before is { } before)
        {
            if (today >= before.Starts + steps[before.Step].Limit)
            {
                End(visit, StayState.TimedOut);
            }
        }
        else if (open.Count == 0)
        {
            End(visit, StayState.AcceptedNowhere);
        }
        else if (today >= visit.Asks + steps[visit.Step].Patience || today == model.Days.Last)
        {
            End(visit, StayState.TurnedAway);
        }
    }

    private void End(Visit visit, StayState state)
    {
        visit.State = state;
        visit.Starts = today;
        waiting.Remove(visit);
        inBed.Remove(visit.Before);
        if (state == StayState.Admitted)
        {
            inBed.Add(visit);
            GoOutside(visit, steps[visit.Step].Next, today + steps[visit.Step].Days);
        }
        else if (visit.Before is not null)
        {
            GoOutside(visit, steps[visit.Before.Step].IfCutShort, today);
        }
    }

    private void GoOutside(Visit visit, int exit, int day)
    {
        if (!PathwayNodes.IsBed(steps[exit].Place) && steps[exit].Next != Step.None)
        {
            var returns = day + steps[exit].Days;
            coming.Add(new Visit(visit.Person, steps[exit].Next, steps[exit].Place, returns, returns));
        }
    }

    private Offer Best(IEnumerable<Offer> some)
    {
        var learns = policy.Policy == Policy.MostRestrictive;
        return some.OrderBy(shelter => shelter.Capacity == Offer.Unlimited)
            .ThenBy(shelter => learns ? accepted[shelter] : 0)
            .ThenByDescending(shelter => learns ? RulesOf(shelter).Count() : 0)
            .ThenByDescending(Free)
            .FirstOrDefault();
    }

    private long Free(Offer shelter)
    {
        var day = Math.Clamp(today, 1, tables.HorizonDays);
        var entry = tables.Calendar.LastOrDefault(row =>
            row.Organization == shelter.Organization && row.FirstDay <= day && day <= row.LastDay
        );
        var capacity = entry?.Capacity ?? shelter.Capacity.Value;
        var added = OrdersOf(shelter).Where(order => order.ReadyDay <= day).Sum(order => order.Units);
        return (long)Math.Max(0, capacity - shelter.InUse.UnitsOf(capacity))
            + added
            - inBed.Count(v => v.At == shelter);
    }

    private IEnumerable<Offer> Accepting(Visit visit, int arrived) =>
        shelters.Where(shelter =>
            shelter.Service == tables.Services[steps[visit.Step].Place].Name
            && Accepts(shelter, visit)
            && Math.Max(1, arrived) >= OpeningOf(shelter)
        );

    private int OpeningOf(Offer shelter) =>
        tables.IsSite(shelter.Organization)
            ? OrdersOf(shelter).FirstOrDefault()?.ReadyDay ?? int.MaxValue
            : tables.Organizations.Single(one => one.Name == shelter.Organization).OpeningDay ?? 1;

    private IEnumerable<Order> OrdersOf(Offer shelter) => orders.Where(one => one.Organization == shelter.Organization);

    private IEnumerable<EligibilityRule> RulesOf(Offer shelter) =>
        tables.Eligibility.Where(rule => rule.Organization == shelter.Organization);

    private bool Accepts(Offer shelter, Visit visit) => RulesOf(shelter).All(rule => IsAged(visit, rule.Accepts));

    private bool IsPriority(Visit visit) => policy.Priority is { } group && IsAged(visit, group.Values);

    /// <summary>Every rule in these tests is a range of ages.</summary>
    private bool IsAged(Visit visit, string range)
    {
        static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
        var classes = model.Demand.Classes;
        var age = Number(classes.All[steps[visit.Step].Class].Values[classes.Attributes.IndexOf("age")]);
        return Number(range[..2]) <= age && age <= Number(range[^2..]);
    }

    private sealed class Visit(int person, int step, int from, int asks, int arrived)
    {
        public int Person => person;
        public int Step => step;
        public int From => from;
        public int Asks => asks;
        public int Arrived => arrived;
        public Visit Before { get; init; }
        public StayState State { get; set; }
        public int Starts { get; set; }
        public Offer At { get; set; }
        public int Day => Before is null ? Asks : Starts;
    }
}

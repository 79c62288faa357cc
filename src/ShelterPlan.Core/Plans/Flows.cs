using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Plans;

/// <summary>The youth who go from one place to another in a run of days, and those who try and cannot.</summary>
internal sealed record Flow(int From, int To)
{
    public double Went { get; set; }

    public double TurnedAway { get; set; }

    public double TimedOut { get; set; }

    /// <summary>The beds that are kept on a mean night by youth who are ready to go this way.</summary>
    public double Blocked { get; set; }

    public double Tried => Went + TurnedAway + TimedOut;
}

/// <summary>How youth pass through the steps in a run of days. It can be the mean of several draws.</summary>
/// <param name="All">Each way that anyone took or tried.</param>
/// <param name="Occupied">By service, the youth in a bed on a mean night.</param>
internal sealed record Flows(List<Flow> All, double[] Occupied)
{
    /// <summary>Those who were housed in these days and still are at their end, each counted once.</summary>
    public double YouthHoused { get; init; }

    /// <summary>The nights of waiting, and of the stays that youth did not get.</summary>
    public double NightsWithoutBed { get; init; }

    /// <summary>The nights that the backlog waits for its turn.</summary>
    public double BacklogNights { get; init; }

    /// <summary>The times that a youth comes from outside and asks for a bed.</summary>
    public double Asking() =>
        Sum(flow => PathwayNodes.IsOutside(flow.From) && PathwayNodes.IsBed(flow.To), flow => flow.Tried);

    public double Returns() =>
        Sum(flow => PathwayNodes.IsExit(flow.From) && PathwayNodes.IsBed(flow.To), flow => flow.Tried);

    /// <summary>The times that a youth leaves at the end of a stay, for housing or not.</summary>
    public double Exits() =>
        Sum(flow => PathwayNodes.IsBed(flow.From) && PathwayNodes.IsExit(flow.To), flow => flow.Went);

    public double Lost() => TurnedAway() + TimedOut();

    /// <summary>The stays that begin in a step.</summary>
    public double Entries(int step) =>
        Sum(flow => flow.To == step && flow.From != PathwayNodes.Resident, flow => flow.Went);

    /// <summary>The youth who ask from outside and get no bed, in one step or in all.</summary>
    public double NoBed(int? step = null) =>
        Sum(flow => flow.To == (step ?? flow.To) && PathwayNodes.IsOutside(flow.From), flow => flow.TurnedAway);

    /// <summary>The same, with those who come from another bed and whom the step accepts nowhere.</summary>
    public double TurnedAway(int? step = null) =>
        Sum(flow => flow.To == (step ?? flow.To) && flow.From != PathwayNodes.Resident, flow => flow.TurnedAway);

    /// <summary>The youth who have to leave a bed because their next step accepts them nowhere.</summary>
    public double NotAcceptedNext() => TurnedAway() - NoBed();

    public double TimedOut(int? step = null) => Sum(flow => flow.From == (step ?? flow.From), flow => flow.TimedOut);

    public double Blocked(int step) => Sum(flow => flow.From == step, flow => flow.Blocked);

    /// <summary>The residents of day 1 in a step.</summary>
    public double Residents(int step) =>
        Sum(flow => flow.From == PathwayNodes.Resident && flow.To == step, flow => flow.Tried);

    /// <summary>The nights of the whole horizon, each at the mean price of its type's beds.</summary>
    public double PriceOfNights(CaseTables tables)
    {
        double total = 0;
        foreach (var (step, service) in tables.Services.Index())
        {
            var offers = tables.Offers.Where(offer => Names.Same(offer.Service, service.Name)).ToList();
            double Weight(Offer offer) => Math.Max(1, offer.Capacity ?? 0);
            var price = offers.Sum(offer => Weight(offer) * (offer.VisitCost ?? 0)) / Math.Max(1, offers.Sum(Weight));
            total += price * Occupied[step] * tables.HorizonDays;
        }

        return total;
    }

    /// <summary>
    /// The flows when every step starts on time. One who lacks the last bed is not counted as housed.
    /// </summary>
    public static Flows Of(Case planned, Func<int, NeedResult> resultOf)
    {
        var tables = planned.Tables;
        var firstStays = Enumerable.Range(0, tables.Youth.Length).Where(y => !tables.Youth[y].IsLaterStay).ToList();
        var occupied = new double[tables.Services.Length];
        var lacksLast = new Dictionary<int, bool>();
        double nightsWithoutBed = 0;
        foreach (var need in planned.BedNeeds())
        {
            var (_, nights, wait) = resultOf(need);
            occupied[planned.Needs[need].Service] += (double)(nights.Total - nights.Unmet) / planned.Horizon;
            nightsWithoutBed += nights.Unmet + wait;
            lacksLast[planned.PersonOf(planned.Needs[need].Youth)] = nights.Unmet > 0;
        }

        bool WasPlaced(int person) => !lacksLast.GetValueOrDefault(firstStays[person]);
        var counter = new FlowCounter(tables, 1, planned.Horizon);
        foreach (var move in tables.Moves!)
        {
            counter.Add(move);
        }

        return counter.ToFlows(WasPlaced) with
        {
            Occupied = occupied,
            NightsWithoutBed = nightsWithoutBed,
        };
    }

    public static Flows Mean(IReadOnlyCollection<Flows> draws)
    {
        var ways = draws
            .SelectMany(draw => draw.All)
            .GroupBy(flow => new Link(flow.From, flow.To))
            .OrderBy(same => same.Key.From)
            .ThenBy(same => same.Key.To)
            .Select(same => new Flow(same.Key.From, same.Key.To)
            {
                Went = same.Sum(flow => flow.Went) / draws.Count,
                TurnedAway = same.Sum(flow => flow.TurnedAway) / draws.Count,
                TimedOut = same.Sum(flow => flow.TimedOut) / draws.Count,
                Blocked = same.Sum(flow => flow.Blocked) / draws.Count,
            });
        var occupied = draws.First().Occupied.Select((_, step) => draws.Average(draw => draw.Occupied[step]));
        return new Flows([.. ways], [.. occupied])
        {
            YouthHoused = draws.Average(draw => draw.YouthHoused),
            NightsWithoutBed = draws.Average(draw => draw.NightsWithoutBed),
            BacklogNights = draws.Average(draw => draw.BacklogNights),
        };
    }

    private double Sum(Func<Flow, bool> picks, Func<Flow, double> count) => All.Where(picks).Sum(count);
}

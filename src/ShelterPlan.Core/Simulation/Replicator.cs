using System.Collections.Concurrent;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Populations;

namespace ShelterPlan.Core.Simulation;

/// <summary>
/// Simulates any replication of a case with today's beds, and its appointments. Threads may share it.
/// </summary>
internal sealed class Replicator
{
    private readonly Case source;
    private readonly int seed;
    private readonly Uncertainty uncertainty;
    private readonly bool hasAppointments;
    private readonly BedSchedule today;
    private readonly ConcurrentBag<Worker> idle = [];
    private DayUnits[][]? units;

    public Replicator(Case source, SimulationSettings settings)
    {
        this.source = source;
        seed = settings.Search.Seed;
        uncertainty = settings.Uncertainty;
        var tables = CandidateSites.Remove(source.Tables);
        Model = settings.TurnAway
            ? SimulationModel.TurningAway(tables, settings.Admission, settings.WarmUp)
            : SimulationModel.WithOverflow(tables, settings.Admission, settings.CutsStays);
        hasAppointments = NeedsAppointments(tables);
        today = Model.Capacity.With([]);
    }

    public SimulationModel Model { get; }

    /// <param name="number">The replication, from 1.</param>
    /// <param name="withVisits">Whether to keep every night and visit.</param>
    public Replication Run(int number, bool withVisits = false)
    {
        if (!idle.TryTake(out var worker))
        {
            worker = new Worker(new BedSimulator(Model), new BedCensus(Model, today));
        }

        var replication = Model.Demand.Planned is { } planned
            ? WithOverflow(worker, planned, number, withVisits)
            : TurningAway(worker, number, withVisits);
        idle.Add(worker);
        return replication;
    }

    public static bool NeedsAppointments(CaseTables tables)
    {
        var categories = tables.Services.Where(service => !service.IsBed).Select(service => service.CategoryOrName);
        var isDrawn = tables.Population?.Demand.Any(row => categories.Contains(row.Category, Names.Comparer)) ?? false;
        return isDrawn || tables.Needs.Any(need => !tables.IsBed(need.Service));
    }

    private Replication TurningAway(Worker worker, int number, bool withVisits)
    {
        List<DrawnYouth>? youth = withVisits || hasAppointments ? [] : null;
        var draw = Model.Demand.Draw(seed, number, youth, uncertainty);
        var stays = worker.Simulator.Run(draw, today, Model.Admission);
        var counter = new ReplicationCounter(Model, draw.People, overflow: null);
        var listed = youth is null ? null : ListedDraw.OfSimulated(Model, draw, youth, [.. stays]);
        var visits = listed is null ? null : Book(listed, counter, withVisits);
        var flows = Model.Demand.HasPathways ? StayFlows.Of(Model.Tables, draw.Steps, stays, 1, source.Horizon) : null;
        return counter.Count(stays, worker.Census, flows) with { Visits = visits };
    }

    private Replication WithOverflow(Worker worker, PlannedStays planned, int number, bool withVisits)
    {
        // Drawn youth who have one stay and nothing else need not be listed first.
        var isListed = withVisits || hasAppointments || source.HasPathways || !source.Tables.Youth.IsEmpty;
        var sampled = isListed ? source.Sample(seed, number) : null;
        var draw = sampled is null ? Model.Demand.Draw(seed, number) : planned.Of(sampled);
        var stays = worker.Simulator.Run(draw, today, Model.Admission);
        var counter = new ReplicationCounter(Model, draw.People, worker.Simulator.Overflow);
        if (sampled is null)
        {
            return counter.Count(stays, worker.Census, flows: null);
        }

        Stay[] kept = [.. stays];
        var listed = ListedDraw.OfPlanned(Model, sampled, kept);
        var visits = Book(listed, counter, withVisits);
        NeedResult ResultOf(int bed)
        {
            var stay = listed.StayOf(bed);
            return new NeedResult(kept[stay].Shelter, counter.NightsOf(kept[stay], stay), kept[stay].Wait);
        }

        var flows = sampled.HasPathways ? Flows.Of(sampled, ResultOf) : null;
        return counter.Count(stays, worker.Census, flows) with { Visits = visits };
    }

    private Plan? Book(ListedDraw listed, ReplicationCounter counter, bool withVisits)
    {
        // They are the same for every draw, so it does no harm if two threads work them out.
        units ??= [.. listed.Case.Offers.Select(offer => offer.Days(listed.Case.Tables))];
        var book = listed.Book(units);
        counter.AddAppointments(listed, book);
        return withVisits ? listed.ToPlan(book) : null;
    }

    private sealed record Worker(BedSimulator Simulator, BedCensus Census);
}

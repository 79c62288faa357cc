using System.Numerics;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Populations;

namespace ShelterPlan.Core.Simulation;

/// <summary>Takes what is wanted from the stays of one draw. A worker has one draw at a time.</summary>
internal delegate void StayReader(int worker, int draw, ReadOnlySpan<Stay> stays);

/// <summary>The same for the days that each youth of a draw waited in each lane.</summary>
internal delegate void LaneReader(int worker, int draw, ReadOnlySpan<Vector<short>> waits);

/// <summary>
/// Draws of youth that are kept, so that one set of beds after another meets the same youth (common random numbers).
/// Each is made when it is first needed.
/// </summary>
/// <param name="model">A model with no overflow.</param>
/// <param name="team">The threads.</param>
/// <param name="seed">The seed.</param>
/// <param name="replicationOf">The replication of each draw, from draw 0.</param>
internal sealed class Sample(SimulationModel model, ThreadTeam team, int seed, Func<int, int> replicationOf)
{
    private const int PiecesPerThread = 8;

    private readonly List<YouthDraw> draws = [];
    private readonly ThreadOwned<BedSimulator> simulators = new(team, () => new BedSimulator(model));
    private readonly ThreadOwned<VectorSimulator> inLanes = new(team, () => new VectorSimulator(model));

    public SimulationModel Model => model;
    public ThreadTeam Team => team;

    /// <summary>Cancelling makes whatever draws or simulates throw.</summary>
    public CancellationToken Cancellation { get; set; }

    /// <summary>If it is given, the youth who come earlier in the warm-up are left out.</summary>
    public int? WarmUpDays { get; init; }

    /// <summary>What differs from one draw to the next.</summary>
    public Uncertainty Uncertainty { get; init; } = Uncertainty.Figures;

    public YouthDraw this[int draw] => draws[draw];

    /// <summary>The same replications of another model.</summary>
    public Sample Of(SimulationModel other) =>
        new(other, team, seed, replicationOf)
        {
            Cancellation = Cancellation,
            WarmUpDays = WarmUpDays,
            Uncertainty = Uncertainty,
        };

    /// <summary>Makes sure of so many draws.</summary>
    public void Take(int count)
    {
        var done = draws.Count;
        if (count <= done)
        {
            return;
        }

        draws.AddRange(team.Map(count - done, draw =>
            {
                Cancellation.ThrowIfCancellationRequested();
                var youth = model.Demand.Draw(seed, replicationOf(done + draw), uncertainty: Uncertainty);
                return WarmUpDays is { } days ? youth.From(1 - days) : youth;
            }));
    }

    /// <summary>Calls on the threads for each of some draws.</summary>
    private void ForEach(Range range, Action<int, int> work)
    {
        var first = range.Start.Value;
        var count = range.End.Value - first;
        Take(range.End.Value);
        team.Run(count, Math.Max(1, count / (PiecesPerThread * team.Size)), (worker, from, to) =>
        {
            for (var draw = first + from; draw < first + to; draw++)
            {
                Cancellation.ThrowIfCancellationRequested();
                work(worker, draw);
            }
        });
    }

    /// <summary>Simulates some draws with one set of beds, for the figures of the period or of some days.</summary>
    public void Simulate(
        Range range,
        BedSchedule schedule,
        Admission admission,
        StayReader read,
        WholeRange? counted = null
    ) =>
        ForEach(range, (worker, draw) =>
            read(worker, draw, simulators[worker].Run(draws[draw], schedule, admission, counted))
        );

    /// <summary>Simulates some draws with several sets of beds at once, on the fast path.</summary>
    public void Simulate(Range range, BedSchedule[] lanes, Admission admission, LaneReader read, int firstDay = 1) =>
        ForEach(range, (worker, draw) =>
            read(worker, draw, inLanes[worker].Run(draws[draw], lanes, admission, firstDay))
        );

    /// <summary>The mean flows of the first draws over the period.</summary>
    public Flows Flows(int count, IEnumerable<Order> orders)
    {
        var flows = new Flows[count];
        Simulate(..count, model.Capacity.With(orders), model.Admission, (_, draw, stays) =>
            flows[draw] = StayFlows.Of(model.Tables, draws[draw].Steps, stays, 1, model.Days.Horizon)
        );
        return Plans.Flows.Mean(flows);
    }

    /// <summary>By class, the stays that the youth of the first draws may ask for.</summary>
    public int[] StaysByClass(int count)
    {
        Take(count);
        var stays = new int[model.Demand.Classes.All.Length];
        foreach (
            var step in draws.Take(count).SelectMany(draw => draw.Steps).Where(step => PathwayNodes.IsBed(step.Place))
        )
        {
            stays[step.Class]++;
        }

        return stays;
    }
}

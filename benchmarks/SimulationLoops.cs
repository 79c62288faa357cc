using BenchmarkDotNet.Attributes;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Files;

namespace ShelterPlan.Benchmarks;

/// <summary>
/// The simulation of an example on one core. Each figure is for one youth, and for one buildout where there are any.
/// </summary>
[Config(typeof(InThisProcess))]
public class SimulationLoops
{
    // Each benchmark goes through draws until it has had this many youth, so that no branch can be learnt by heart.
    private const int Youth = 200_000;

    private SimulationModel model = null!;
    private YouthDraw[] draws = [];
    private BedSchedule[] buildouts = [];
    private BedSimulator general = null!;
    private VectorSimulator inLanes = null!;

    [Params("town", "nyc")]
    public string Example { get; set; } = "town";

    [GlobalSetup]
    public void Prepare()
    {
        var tables = CaseReader.Read(Path.Join("examples", Example)).OrThrow().Tables;
        model = SimulationModel.TurningAway(tables, AdmissionPolicy.Usual);
        draws = [.. Enumerable.Range(1, (int)(Youth / model.Demand.YouthInDraw)).Select(Draw)];
        general = new BedSimulator(model);
        inLanes = new VectorSimulator(model);

        // Near the answer, where a search spends its time: each shelter gets beds enough for a tenth of the load.
        var shelters = model.Capacity.Shelters.Select(shelter => shelter.Offer).ToList();
        BedSchedule Buildout(int lane) =>
            model.Capacity.With(
                shelters.Select((offer, i) => Order.AtOnce(tables, offer, shelters.Count + 1 + ((lane >> i) & 1)))
            );

        buildouts = [.. Enumerable.Range(0, VectorSimulator.Lanes).Select(Buildout)];
    }

    [Benchmark(OperationsPerInvoke = Youth)]
    public int Drawing() => Enumerable.Range(1, draws.Length).Sum(replication => Draw(replication).People);

    [Benchmark(OperationsPerInvoke = Youth)]
    public int GeneralPath() => draws.Sum(draw => general.Run(draw, buildouts[0], model.Admission).Length);

    /// <summary>Sixteen buildouts, in as many passes as it takes with this processor's lanes.</summary>
    [Benchmark(OperationsPerInvoke = 16 * Youth)]
    public int VectorPath()
    {
        var youth = 0;
        for (var done = 0; done < 16; done += VectorSimulator.Lanes)
        {
            youth += draws.Sum(draw => inLanes.Run(draw, buildouts, model.Admission).Length);
        }

        return youth;
    }

    private YouthDraw Draw(int replication) => model.Demand.Draw(seed: 1, replication);
}

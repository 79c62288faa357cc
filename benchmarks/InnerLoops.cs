using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine;
using ShelterPlan.Core.Engine.Heuristics;
using ShelterPlan.Core.Engine.Lagrangian;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Benchmarks;

/// <summary>The engine's inner loops on the New York example, on one core, at settled prices.</summary>
[MemoryDiagnoser]
[Config(typeof(InThisProcess))]
public class InnerLoops
{
    private const int Quotes = 1000;

    private readonly Instance instance = new(new Case(WholeRuns.Nyc(1)));
    private readonly SubgradientMethod dual;
    private readonly LagrangianHeuristic heuristic;
    private readonly NeedPricer pricer;
    private readonly Dictionary<Schedule, (int Need, int Offer)[]> pairs;

    public InnerLoops()
    {
        var team = new ThreadTeam(1);
        var working = new WorkingSolution(instance);
        var options = new PlanOptions();
        new LagrangianRounds(
            instance,
            options,
            team,
            working,
            new SearchState(instance, options, new(), null, default)
        ).FirstPlan();
        dual = new SubgradientMethod(instance, team, RandomStream.Seeded(1), null);
        while (dual.Passes < 200)
        {
            dual.Step();
        }

        var guide = new GuidingPrices(instance, dual, working, RandomStream.Seeded(2));
        guide.Reset();
        heuristic = new LagrangianHeuristic(instance, team, dual, working, guide, RandomStream.Seeded(3), () => false);
        pricer = new NeedPricer(instance);
        pairs = instance
            .Needs.SelectMany(
                (need, n) =>
                    instance
                        .OfferOfRow.Skip(1)
                        .Where(o => instance.Case.Offers[o].Service == need.Service)
                        .Select(offer => (Need: n, Offer: offer))
            )
            .GroupBy(pair => instance.Needs[pair.Need].Schedule)
            .ToDictionary(
                kind => kind.Key,
                kind => Enumerable.Repeat(kind, Quotes).SelectMany(all => all).Take(Quotes).ToArray()
            );
    }

    [Benchmark(OperationsPerInvoke = Quotes)]
    [Arguments(Schedule.Bed)]
    [Arguments(Schedule.Periodic)]
    [Arguments(Schedule.Flexible)]
    public double PriceOneNeed(Schedule schedule)
    {
        double sum = 0;
        foreach (var (need, offer) in pairs[schedule])
        {
            sum += pricer.Price(instance.Needs[need], offer, dual.AveragePrices).Cost;
        }

        return sum;
    }

    [Benchmark]
    public void PricePass() => dual.Step();

    [Benchmark]
    public double? Bound() => dual.Bound(() => false);

    [Benchmark]
    public void Sweep() => heuristic.Sweep(0.5, Neighbourhood.Relocate);

    // In this process, so that BenchmarkDotNet need not build the tool again.
    private sealed class InThisProcess : ManualConfig
    {
        public InThisProcess() => AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance));
    }
}

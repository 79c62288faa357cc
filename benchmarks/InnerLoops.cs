using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Planning.Pricing;
using ShelterPlan.Core.Planning.Search;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Benchmarks;

/// <summary>The engine's inner loops on the New York example, on one core, at settled prices.</summary>
[MemoryDiagnoser]
[Config(typeof(InThisProcess))]
public class InnerLoops
{
    private const int Quotes = 1000;

    private readonly Instance instance = new(new Case(WholeRuns.Nyc(1)));
    private readonly PriceSearch prices;
    private readonly Negotiation negotiation;
    private readonly NeedPricer pricer;
    private readonly Dictionary<Schedule, (int Need, int Offer)[]> pairs;

    public InnerLoops()
    {
        var crew = new Crew(1);
        var board = new Board(instance);
        var options = new PlanOptions();
        new Decomposition(
            instance,
            options,
            crew,
            board,
            new Scoreboard(instance, options, new(), null, default)
        ).FirstPlan();
        prices = new PriceSearch(instance, crew, Chance.Seeded(1), null);
        while (prices.Passes < 200)
        {
            prices.Step();
        }

        var guide = new Guide(instance, prices, board, Chance.Seeded(2));
        guide.Reset();
        negotiation = new Negotiation(instance, crew, prices, board, guide, Chance.Seeded(3), () => false);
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
            sum += pricer.Price(instance.Needs[need], offer, prices.Average).Cost;
        }

        return sum;
    }

    [Benchmark]
    public void PricePass() => prices.Step();

    [Benchmark]
    public double? Bound() => prices.Bound(() => false);

    [Benchmark]
    public void Sweep() => negotiation.Sweep(0.5, Moves.Turns);

    // In this process, so that BenchmarkDotNet need not build the tool again.
    private sealed class InThisProcess : ManualConfig
    {
        public InThisProcess() => AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance));
    }
}

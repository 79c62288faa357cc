using BenchmarkDotNet.Attributes;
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
    private readonly Dictionary<Schedule, NeedAtOffer[]> pairs;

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
        pairs = Enum.GetValues<Schedule>().ToDictionary(schedule => schedule, PairsToQuote);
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

    /// <summary>The first needs of this schedule at each of their offers, repeated if there are too few.</summary>
    private NeedAtOffer[] PairsToQuote(Schedule schedule)
    {
        var all = new List<NeedAtOffer>();
        foreach (var (index, need) in instance.Needs.Index().Where(need => need.Item.Schedule == schedule))
        {
            var offers = instance
                .OfferOfRow.Skip(1)
                .Where(offer => instance.Case.Offers[offer].Service == need.Service);
            all.AddRange(offers.Select(offer => new NeedAtOffer(index, offer)));
        }

        return [.. Enumerable.Range(0, Quotes).Select(quote => all[quote % all.Count])];
    }

    private readonly record struct NeedAtOffer(int Need, int Offer);
}

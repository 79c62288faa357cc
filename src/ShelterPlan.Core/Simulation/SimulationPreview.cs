using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Core.Engine;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Populations;

namespace ShelterPlan.Core.Simulation;

/// <summary>The same draws as the case has them, and with the residents of a warm-up in the beds on day 1.</summary>
internal sealed record EmptyStart(int WarmUpDays, Outcome Empty, Outcome Full)
{
    /// <summary>
    /// What a start with residents multiplies a measure by. Null where an empty start has none of it.
    /// </summary>
    public double? Factor(Measure measure) =>
        Empty.Of(measure).Mean is > 0 and var empty ? Full.Of(measure).Mean / empty : null;

    public double More(Measure measure) => Full.ChangeFrom(Empty, measure).Mean;
}

/// <summary>What other draws than a plan's own would be like. Each part is null where it was not simulated.</summary>
internal sealed record OtherPeriods(Outcome? Draws, EmptyStart? EmptyStart);

/// <summary>
/// Simulates a few draws of a population, for the rough size of what a run leaves out. A stopped run has none.
/// </summary>
internal sealed class SimulationPreview(Case whole, SimulationSettings settings, CancellationToken cancellation)
{
    // The draws of one look have about this many needs in all.
    private const int UsualNeeds = 100_000;
    private const int FewestDraws = 3;
    private const int MostDraws = 19;
    private const int MostPairs = 6;

    // Past this many needs only the beds are simulated, and past this many beds nothing is. It would hold up the run.
    private const int MostNeeds = 30_000;
    private const int MostBeds = 200_000;
    private readonly Case source = NeedsOf(whole.Tables) > MostNeeds ? BedsAlone(whole.Tables) : whole;
    private readonly List<Dictionary<Measure, double>> done = [];

    private int Draws => (int)Math.Clamp(UsualNeeds / Math.Max(1, NeedsOf(source.Tables)), FewestDraws, MostDraws);
    private bool CanSimulate =>
        !cancellation.IsCancellationRequested
        && source.Tables.Population is not null
        && NeedsOf(source.Tables) <= MostBeds;

    /// <summary>Nobody waits, so that its figures move as a plan's do.</summary>
    public static SimulationPreview BesidePlans(Case source, PlanOptions search, CancellationToken cancellation)
    {
        var policy = AdmissionPolicy.Usual with { Patience = 0 };
        var settings = new SimulationSettings(search, 1, 0, policy, TurnAway: false) { CutsStays = true };
        return new(source, settings, cancellation);
    }

    /// <summary>Some draws, from the first. Null if youth are not drawn, or are too many.</summary>
    public Outcome? Periods() => CanSimulate ? new Outcome(First(Draws)) : null;

    /// <summary>Null unless the case starts empty.</summary>
    public EmptyStart? EmptyStart()
    {
        if (!WarmUp.StartsEmpty(source.Tables) || !CanSimulate)
        {
            return null;
        }

        var tables = WarmUp.Settled(source.Tables);
        var days = tables.Population!.WarmUpDays;
        var pairs = Math.Min(MostPairs, Draws / 2);
        try
        {
            var full = Simulate(SizeCheck.Build(tables), 1, pairs);
            return new EmptyStart(days, new Outcome(First(pairs)), new Outcome(full));
        }
        catch (CaseException)
        {
            // With its residents the case is past the limits on size, and the report does without the figure.
            return null;
        }
    }

    private static double NeedsOf(CaseTables tables) =>
        tables.Population is { } population
            ? tables.Needs.Length
                + (ArrivalCurve.AtStatedRate(tables) * Math.Max(1, population.Demand.Sum(row => row.Share)))
            : 0;

    private static Case BedsAlone(CaseTables tables)
    {
        var categories = tables
            .Services.Where(service => service.IsBed)
            .Select(bed => bed.CategoryOrName)
            .ToHashSet(Names.Comparer);
        var demand = tables.Population!.Demand.RemoveAll(row => !categories.Contains(row.Category));
        return new Case(
            tables with
            {
                Needs = tables.Needs.RemoveAll(need => !tables.IsBed(need.Service)),
                Population = tables.Population with { Demand = demand },
            }
        );
    }

    private List<Dictionary<Measure, double>> First(int count)
    {
        done.AddRange(Simulate(source, done.Count + 1, Math.Max(0, count - done.Count)));
        return done[..count];
    }

    private Dictionary<Measure, double>[] Simulate(Case some, int first, int count)
    {
        var replicator = new Replicator(some, settings);
        return new ThreadTeam(settings.Search.Threads).Map(count, i => replicator.Run(first + i).Measures);
    }
}

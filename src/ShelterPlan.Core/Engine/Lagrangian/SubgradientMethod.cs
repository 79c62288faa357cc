using System.Runtime.CompilerServices;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Engine.Lagrangian;

/// <summary>
/// Maximises the <see cref="LagrangianBound"/> by projected subgradient steps. The subgradient is demand less supply,
/// so prices rise where youth ask for more than there is, and fall where they ask for less.
/// </summary>
internal sealed class SubgradientMethod
{
    private const int Chunk = 32;

    // A search that starts from good prices takes the small steps of one that is already this many passes old.
    private const int WarmAge = 90;

    // An offer's packing changes little from one pass to the next, and costs more than the pass.
    private const int PassesPerPacking = 2;

    // The passes after which the step has shrunk to 1 / 2^1.5 of its first size.
    private const double Pace = 20;

    // Linking multipliers take longer to settle, so their steps begin small and shrink more slowly.
    private const double AgeWithLinking = 100;
    private const double PaceWithLinking = 40;

    // Rows are handed to threads in pieces of about this many cells.
    private const int CellsPerChunk = 8192;

    private readonly Instance instance;
    private readonly ThreadTeam team;
    private readonly RandomStream random;
    private readonly LinkingMultipliers? linking;
    private readonly PooledPrices? pooled;
    private readonly Lazy<HostLowerBounds?> floors;
    private readonly double pace = Pace;
    private readonly double[] prices;
    private readonly double[] demand;
    private readonly double[] values;
    private readonly Worker?[] workers;
    private double firstAge;
    private bool hasFirstDemand;

    public SubgradientMethod(Instance instance, ThreadTeam team, RandomStream random, NamedPrices? start)
        : this(instance, team, random, new StepScales(instance), new CandidateLists(instance, random.For(-1)))
    {
        start?.CopyTo(instance, prices);
        prices.CopyTo(AveragePrices, 0);
        IsWarm = start is not null;
        firstAge = IsWarm ? WarmAge : 0;
    }

    /// <summary>Goes on from another's day prices, with linking multipliers too.</summary>
    public SubgradientMethod(SubgradientMethod from, LinkingMultipliers linking)
        : this(from, AgeWithLinking)
    {
        this.linking = linking;
        pace = PaceWithLinking;
    }

    /// <summary>Moves only the prices of pools.</summary>
    public SubgradientMethod(SubgradientMethod from, PooledPrices pooled)
        : this(from, firstAge: 0)
    {
        this.pooled = pooled;
        pooled.Write(prices);
    }

    /// <summary>Goes on from another's day prices, in the steps of a search that is this many passes old.</summary>
    public SubgradientMethod(SubgradientMethod from, double firstAge)
        : this(from.instance, from.team, from.random.For(-2), from.Steps, from.Candidates)
    {
        MoveTo(from.AveragePrices);
        this.firstAge = firstAge;
    }

    private SubgradientMethod(
        Instance instance,
        ThreadTeam team,
        RandomStream random,
        StepScales steps,
        CandidateLists candidates
    )
    {
        this.instance = instance;
        this.team = team;
        this.random = random;
        Steps = steps;
        Candidates = candidates;
        prices = new double[instance.Free.Length];
        AveragePrices = new double[instance.Free.Length];
        demand = new double[instance.Free.Length];
        values = new double[instance.Youth.Length];
        workers = new Worker?[team.Size];
        floors = new(() => HostLowerBounds.For(instance));
    }

    public StepScales Steps { get; }

    public CandidateLists Candidates { get; }

    /// <summary>The mean of recent prices. Single passes zigzag, and their mean gives a far better bound.</summary>
    public double[] AveragePrices { get; }

    public int Passes { get; private set; }

    /// <summary>Whether it began from the prices of a related case.</summary>
    public bool IsWarm { get; }

    public bool IsLinked => linking is not null;

    public bool IsPooled => pooled is not null;

    /// <summary>The nodes that the packings have taken so far.</summary>
    public long PackingNodes => linking?.Nodes ?? 0;

    /// <summary>Goes on from other day prices.</summary>
    public void MoveTo(double[] dayPrices)
    {
        dayPrices.CopyTo(prices, 0);
        dayPrices.CopyTo(AveragePrices, 0);
    }

    /// <summary>Before the first step, takes the demand and the prices of appointments from a plan's loads.</summary>
    public void StartFrom(int[] loads)
    {
        FirstPrices.Write(instance, Steps, loads, prices);
        prices.CopyTo(AveragePrices, 0);
        for (var cell = 0; cell < demand.Length; cell += Instance.Lanes)
        {
            Cells.Set(demand, cell, Cells.Counts(loads, cell));
        }

        firstAge = WarmAge;
        hasFirstDemand = true;
    }

    /// <summary>One iteration: every youth is priced, and every price moves along the subgradient.</summary>
    public void Step()
    {
        var step = SubgradientStep.At(Passes, firstAge, pace, hasFirstDemand);
        var stream = random.For(Passes);
        team.Run(instance.Youth.Length, Chunk, (worker, from, to) =>
            SolveSubproblems(WorkerAt(worker), from, to, stream.For(from))
        );
        if (Passes % PassesPerPacking == 0)
        {
            linking?.Collect(linking.Current, prices);
        }

        Passes++;
        linking?.Move(step);
        int[][] loads = [.. workers.OfType<Worker>().Select(worker => worker.Load)];
        pooled?.Move(loads, step, prices);
        team.Run(instance.Rows, 1 + (CellsPerChunk / instance.Stride), (_, from, to) => Move(from, to, loads, step));
    }

    /// <summary>
    /// A lower bound on the avoidable cost of every plan, from the average prices. Null if told to stop first.
    /// </summary>
    public double? Bound(Func<bool> stop) => BoundAt(AveragePrices, stop);

    /// <summary>The same from any day prices.</summary>
    public double? BoundAt(double[] dayPrices, Func<bool> stop)
    {
        var stopped = false;
        var hostFloors = floors.Value;
        hostFloors?.Read(dayPrices, team);
        team.Run(instance.Youth.Length, Chunk, (worker, from, to) =>
        {
            var pricer = WorkerAt(worker).Pricer;
            pricer.UseLinking(linking, linking?.Average);
            for (var i = from; i < to && !stopped; i++)
            {
                pricer.Begin(instance.Youth[i], dayPrices);
                Candidates.TryAll(pricer, instance.Youth[i], hostFloors);
                values[i] = pricer.Cost;
            }

            if (to < instance.Youth.Length && stop())
            {
                stopped = true;
            }
        });
        if (stopped)
        {
            return null;
        }

        var paid = values.Sum(value => value);
        var credit = Enumerable.Range(1, instance.Rows - 1).Sum(row => instance.Credit(row, dayPrices));
        credit += linking?.Collect(linking.Average, dayPrices, isForBound: true) ?? 0;

        return LagrangianBound.Of(paid, credit);
    }

    private Worker WorkerAt(int worker) =>
        workers[worker] ??= new Worker(
            new YouthPricer(instance),
            new int[prices.Length],
            new ulong[DaySet.Words(instance.Stride)]
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveSubproblems(Worker worker, int from, int to, RandomStream stream)
    {
        var (pricer, load, buffer) = worker;
        pricer.UseLinking(linking, linking?.Current);
        foreach (var youth in instance.Youth.AsSpan(from..to))
        {
            pricer.Begin(youth, prices);
            if (pooled is null)
            {
                Candidates.Try(pricer, youth, ref stream);
            }
            else
            {
                // At pooled prices one host is about as good as another.
                pricer.TryHost(Candidates.Likeliest(youth));
            }

            var first = instance.Case.NeedsOf(youth).First;
            for (var i = 0; i < pricer.Quotes.Length; i++)
            {
                ref readonly var quote = ref pricer.Quotes[i];
                var row = quote.Offer < 0 ? 0 : instance.Offers[quote.Offer].Row;
                if (row > 0)
                {
                    ref readonly var need = ref instance.Needs[first + i];
                    linking?.Ask(first + i, quote.Offer);
                    var days = buffer.AsSpan(0, need.Words);
                    pricer.Needs.Trace(need, quote, prices, days);
                    DaySet.Count(days, load.AsSpan(instance.Cell(row, need.Earliest), need.Span + Instance.Lanes));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(int from, int to, int[][] loads, SubgradientStep step)
    {
        for (var row = Math.Max(1, from); row < to; row++)
        {
            if (pooled is null)
            {
                MoveRow(row, loads, step);
            }

            for (var cell = row * instance.Stride; cell < (row + 1) * instance.Stride; cell += Instance.Lanes)
            {
                Cells.Toward(AveragePrices, cell, Cells.At(prices, cell), step.AverageWeight);
            }

            foreach (var own in loads)
            {
                own.AsSpan(row * instance.Stride, instance.Stride).Clear();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveRow(int row, int[][] loads, SubgradientStep step)
    {
        for (var cell = row * instance.Stride; cell < (row + 1) * instance.Stride; cell += Instance.Lanes)
        {
            // Loads are whole numbers, so their sum does not depend on which thread took which youth.
            var load = linking is null ? default : -Cells.Counts(linking.Excess, cell);
            foreach (var own in loads)
            {
                load += Cells.Counts(own, cell);
            }

            var smoothed = Cells.Toward(demand, cell, load, step.DemandWeight);
            var moved = Steps.Move(row, cell, Cells.At(prices, cell), smoothed, step.Size * Steps.Scale[row]);
            Cells.Set(prices, cell, moved);
        }
    }

    private sealed record Worker(YouthPricer Pricer, int[] Load, ulong[] Days);
}

using System.Numerics;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Simulation;

namespace ShelterPlan.Core.Sizing;

/// <summary>
/// Simulates buildouts on the first draws of a sample, and remembers the counts. Which path simulates one, and which
/// others go with it, changes only the time that it takes.
/// </summary>
internal sealed class Evaluator
{
    // About 50 MB.
    private const int MostCountsKept = 3_000_000;
    private const int MostLookedAt = 64;

    private readonly Dictionary<BedSchedule, Evaluation> known = [];
    private readonly ThreadOwned<CriteriaCounter> counters;
    private readonly Dictionary<int, Evaluator> shorter = [];
    private readonly Evaluator? settled;
    private long countsKept;

    public Evaluator(Sample sample, Admission admission, Criteria criteria)
    {
        Sample = sample;
        Admission = admission;
        Criteria = criteria;
        counters = new(sample.Team, () => new CriteriaCounter(criteria));
        settled = criteria.Settled is null ? null : new Evaluator(sample, admission, criteria.Settled);
        UsesLanes = criteria.Targets.Occupancy is null && VectorSimulator.Suits(sample.Model);
    }

    public Sample Sample { get; }
    public Admission Admission { get; }
    public Criteria Criteria { get; }
    public SimulationModel Model => Sample.Model;

    /// <summary>Whether several buildouts take no longer than one, so that it pays to ask for them together.</summary>
    public bool UsesLanes { get; }

    /// <summary>
    /// One that stops at the end of a window, where that saves time. Lanes are quicker through the whole period.
    /// </summary>
    public Evaluator Through(int window) =>
        UsesLanes || window >= Criteria.Windows.Count - 1
            ? this
            : shorter.GetOrAdd(window, _ => new Evaluator(Sample, Admission, Criteria.Through(window)));

    public Evaluation Evaluate(Order[] orders, int draws) => Evaluate([orders], draws)[0];

    /// <param name="buildouts">Those that are wanted.</param>
    /// <param name="draws">On how many draws.</param>
    /// <param name="likely">Others that may be wanted next, for any lanes that would be empty.</param>
    public Evaluation[] Evaluate(IReadOnlyList<Order[]> buildouts, int draws, IEnumerable<Order[]>? likely = null)
    {
        if (countsKept > MostCountsKept)
        {
            known.Clear();
            countsKept = 0;
        }

        BedSchedule[] schedules = [.. buildouts.Select(Model.Capacity.With)];
        var missing = Enumerable.Range(0, schedules.Length).DistinctBy(one => schedules[one]);
        var jobs = missing
            .Where(one => DrawsOf(schedules[one]) < draws)
            .Select(one => JobFor(buildouts[one], schedules[one], draws))
            .ToList();
        if (jobs.Count > 0)
        {
            FillLanes(jobs, draws, UsesLanes ? likely ?? [] : []);
            Run(jobs, draws);
        }

        return Array.ConvertAll(schedules, schedule => known[schedule] with { Draws = draws });
    }

    /// <summary>
    /// Simulates a buildout for a reader of its stays. Its counts are kept, which spares a second pass.
    /// </summary>
    public void Simulate(Order[] orders, int draws, StayReader read)
    {
        var job = new Job(orders, Model.Capacity.With(orders), new Ratio[draws * Criteria.All.Count], Done: 0);
        Sample.Take(draws);
        RunAlone(job, draws, Criteria.GroupsByClass(), read);
        Keep([job], draws);
    }

    private int DrawsOf(BedSchedule schedule) => known.GetValueOrDefault(schedule)?.Draws ?? 0;

    private bool Fits(BedSchedule schedule) => UsesLanes && VectorSimulator.Fits(Model.Capacity, schedule);

    private void FillLanes(List<Job> jobs, int draws, IEnumerable<Order[]> likely)
    {
        var inLanes = jobs.Count(job => Fits(job.Schedule));
        var first = jobs.Max(job => job.Done);
        foreach (var orders in likely.Take(MostLookedAt))
        {
            if (inLanes % VectorSimulator.Lanes == 0)
            {
                return;
            }

            var schedule = Model.Capacity.With(orders);
            var isNew =
                DrawsOf(schedule) >= first
                && DrawsOf(schedule) < draws
                && !jobs.Exists(job => job.Schedule == schedule);
            if (isNew && Fits(schedule))
            {
                jobs.Add(JobFor(orders, schedule, draws));
                inLanes++;
            }
        }
    }

    private Job JobFor(Order[] orders, BedSchedule schedule, int draws)
    {
        var earlier = known.GetValueOrDefault(schedule);
        var counts = new Ratio[draws * Criteria.All.Count];
        earlier?.Counts.CopyTo(counts, 0);
        return new Job(orders, schedule, counts, earlier?.Draws ?? 0);
    }

    private void Run(List<Job> jobs, int draws)
    {
        Sample.Take(draws);
        var groups = Criteria.GroupsByClass();
        var fitsLanes = jobs.ToLookup(job => Fits(job.Schedule));
        foreach (var together in fitsLanes[true].OrderBy(job => job.Done).Chunk(VectorSimulator.Lanes))
        {
            RunInLanes(together, draws, groups);
        }

        foreach (var job in fitsLanes[false])
        {
            RunAlone(job, draws, groups, read: null);
        }

        Keep(jobs, draws);
    }

    private void Keep(List<Job> jobs, int draws)
    {
        if (settled is not null)
        {
            AddSettled(jobs, settled, draws);
        }

        foreach (var job in jobs)
        {
            known[job.Schedule] = new Evaluation(Criteria, job.Counts, draws);
            countsKept += job.Counts.Length;
        }
    }

    private void RunInLanes(Job[] jobs, int draws, int[][] groups)
    {
        var schedules = Array.ConvertAll(jobs, job => job.Schedule);
        Sample.Simulate(jobs[0].Done..draws, schedules, Admission, Count, Criteria.Windows[0].First);

        void Count(int worker, int draw, ReadOnlySpan<Vector<short>> waits)
        {
            counters[worker].Count(Sample[draw], waits, groups);
            for (var lane = 0; lane < jobs.Length; lane++)
            {
                counters[worker].CopyLane(lane, CountsOf(jobs[lane], draw));
            }
        }
    }

    private void RunAlone(Job job, int draws, int[][] groups, StayReader? read)
    {
        var censuses = new ThreadOwned<BedCensus>(Sample.Team, () => new BedCensus(Model, job.Schedule));
        var counted = new WholeRange(Criteria.Windows[0].First, Criteria.Windows[^1].Last);
        Sample.Simulate(job.Done..draws, job.Schedule, Admission, Count, counted);

        void Count(int worker, int draw, ReadOnlySpan<Stay> stays)
        {
            read?.Invoke(worker, draw, stays);
            counters[worker].Count(stays, groups, CountsOf(job, draw));
            if (Criteria.Targets.Occupancy is not null)
            {
                censuses[worker].Count(stays);
                counters[worker].CountOccupancy(censuses[worker], CountsOf(job, draw));
            }
        }
    }

    /// <summary>The last criteria are those of the same orders, with all in place from the start.</summary>
    private void AddSettled(List<Job> jobs, Evaluator inPlace, int draws)
    {
        var width = inPlace.Criteria.All.Count;
        var buildouts = jobs.ConvertAll(job => Array.ConvertAll(job.Orders, order => order with { ReadyDay = 1 }));
        foreach (var (job, evaluation) in jobs.Zip(inPlace.Evaluate(buildouts, draws)))
        {
            for (var draw = 0; draw < draws; draw++)
            {
                evaluation.Counts.AsSpan(draw * width, width).CopyTo(CountsOf(job, draw)[^width..]);
            }
        }
    }

    private Span<Ratio> CountsOf(Job job, int draw) => job.Counts.AsSpan(draw * Criteria.All.Count, Criteria.All.Count);

    /// <summary>A buildout to simulate, with the counts of the draws that are done.</summary>
    private sealed record Job(Order[] Orders, BedSchedule Schedule, Ratio[] Counts, int Done);
}

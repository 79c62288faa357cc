using System.Runtime.CompilerServices;
using ShelterPlan.Core.Engine;
using ShelterPlan.Core.Investment;

namespace ShelterPlan.Core.Sizing;

/// <summary>
/// Lives the same periods with one buildout after another, so that only the beds differ (common random numbers).
/// </summary>
internal sealed record Evaluator(
    BedSystem System,
    ThreadTeam Team,
    Admission Admission,
    Criteria Criteria,
    BedRequest[][] Periods
)
{
    private const int PiecesPerThread = 8;

    private readonly BedDesk?[] desks = new BedDesk?[Team.Size];

    /// <summary>Cancelling makes an evaluation throw.</summary>
    public CancellationToken Cancellation { get; init; }

    public Evaluation Evaluate(IEnumerable<Order> orders, bool byKind = false)
    {
        var evaluation = Live(orders, byKind);
        if (Criteria.Settled is not { } settled)
        {
            return evaluation;
        }

        var inPlace = (this with { Criteria = settled }).Live(
            orders.Select(order => order with { ReadyDay = 1 }),
            byKind: false
        );
        foreach (var (period, more) in evaluation.Periods.Zip(inPlace.Periods))
        {
            more.CopyTo(period, period.Length - more.Length);
        }

        return evaluation;
    }

    private Evaluation Live(IEnumerable<Order> orders, bool byKind)
    {
        var schedule = System.With(orders);
        var admitted = Admission.Update();
        var groups = Criteria.GroupsByKind();
        var free = Criteria.Windows.ConvertAll(window => System.FreeNights(schedule, window.First, window.Last));
        var periods = new Counted[Periods.Length][];
        var kinds = new Counted[]?[Team.Size];
        Team.Run(Periods.Length, Math.Max(1, Periods.Length / (PiecesPerThread * Team.Size)), (worker, from, to) =>
        {
            var desk = desks[worker] ??= new BedDesk(System);
            kinds[worker] ??= new Counted[byKind ? admitted.Length : 0];
            for (var period = from; period < to; period++)
            {
                Cancellation.ThrowIfCancellationRequested();
                desk.Live(Periods[period], schedule, Admission, Criteria);
                periods[period] = new Counted[Criteria.All.Count];
                CountYouth(periods[period], kinds[worker]!, Periods[period], desk.Waits, groups);
                CountNights(periods[period], free, desk.Empty);
            }
        });

        // These are whole numbers, so their sum does not depend on who counted which.
        var ofKinds = kinds.OfType<Counted[]>().Aggregate((a, b) => [.. a.Zip(b, (x, y) => x + y)]);
        return new Evaluation(Criteria, periods) { ByKind = ofKinds };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountYouth(Counted[] counts, Counted[] byKind, BedRequest[] requests, short[] waits, int[][] groups)
    {
        var windows = Criteria.WindowByDay;
        var perWindow = Criteria.PerWindow;
        var lateFrom = Criteria.Groups.Count;
        var maxWait = Criteria.Targets.MaxWait;
        for (var youth = requests.Length - 1; youth >= 0 && requests[youth].Asks >= 1; youth--)
        {
            var request = requests[youth];
            if (windows[request.Arrives] is not (>= 0 and var window))
            {
                continue;
            }

            var away = new Counted(waits[youth] == BedDesk.TurnedAway ? 1 : 0, 1);
            foreach (var group in groups[request.Kind])
            {
                counts[(window * perWindow) + group] += away;
                if (maxWait is { } days)
                {
                    counts[(window * perWindow) + lateFrom + group] += waits[youth] > days ? new Counted(1, 1) : away;
                }
            }

            if (byKind.Length > 0)
            {
                byKind[request.Kind] += away;
            }
        }
    }

    private void CountNights(Counted[] counts, List<long[]> free, long[] empty)
    {
        for (var position = 0; position < Criteria.PerWindow * free.Count; position++)
        {
            var criterion = Criteria.All[position];
            foreach (var shelter in criterion.Pool)
            {
                var nights = free[criterion.Window][shelter];
                counts[position] += new Counted(
                    nights - empty[(criterion.Window * System.Shelters.Length) + shelter],
                    nights
                );
            }
        }
    }
}

using ShelterPlan.Core.Planning.Beds;

namespace ShelterPlan.Core.Planning.Pricing;

/// <summary>
/// Decides how much of each round goes to the Lagrangian dual: day prices while they gain, and then linking
/// multipliers.
/// </summary>
internal sealed class BoundSearch(Instance instance, Crew crew, Scoreboard score, PriceSearch prices)
{
    private const int FirstPasses = 60;

    // Pricing pauses while a round of it closes less of the gap than this, or twice this when its time would come out
    // of the last plan's.
    private const double WorthPricing = 0.03;

    // The most of the time or work that is left which prices may take. In a last round, most must remain for the plan.
    private const double Share = 0.6;
    private const double ShareOfLastRound = 0.35;

    // Tolls take about the work of this many plain passes before they prove anything.
    private const double PassesForTolls = 5000;

    // The work that the beds' program gets in a round, in passes for each of the round's sweeps.
    private const double BedPassesPerSweep = 4;

    // Polishing tries every host for every youth this many times over, where a bound does so once.
    private const int BoundsPerPolish = 12;
    private const double PolishSecondsPerNeed = 1e-5;

    // Prices that have stopped gaining get more passes only once a round has this many times as many sweeps.
    private const int SweepsPerSpentPass = 8;

    private readonly BedPriceSearch beds = new(instance, crew, prices, score.Work, score.IsOverdue);
    private PriceSearch? tolled;
    private int nextPasses = FirstPasses;
    private double lastBound = double.NegativeInfinity;
    private double lastGain = double.PositiveInfinity;

    private PriceSearch Active => tolled ?? prices;

    /// <summary>A first bound, which takes little time at any size.</summary>
    public void Begin() => score.Raise(beds.Begin());

    public void Improve(int sweeps, bool isLast, bool areBedsFull)
    {
        var kept = 1 - (isLast ? ShareOfLastRound : Share);
        var keptSeconds = kept * score.SecondsLeft;
        var keptWork = kept * score.Work.Left;
        bool Stop() => score.MustStop(keptSeconds) || (score.Work.IsLimited && score.Work.Left <= keptWork);

        if (!beds.IsEnough && !score.IsOver())
        {
            TakePasses(sweeps, isLast, Stop);
        }

        if (areBedsFull && !score.IsOver())
        {
            var work = BedPassesPerSweep * sweeps * score.Work.Pass;
            score.Raise(beds.Improve(work, score.Cost, Stop));
        }
    }

    /// <summary>Doubles the subgradient passes so far, if that is likely to pay.</summary>
    private void TakePasses(int sweeps, bool isLast, Func<bool> stop)
    {
        var isSpent = lastGain < (isLast ? 2 : 1) * WorthPricing * (score.Cost - score.Bound);
        var canAffordTolls = score.Work.Left >= PassesForTolls * score.Work.Pass;
        var wantsTolls = isSpent && tolled is null && canAffordTolls;
        if (wantsTolls && new Tolls(instance, crew, prices.Steps) is { IsEmpty: false } tolls)
        {
            // Day prices have done what they can. They stay as they are to guide the plan, and a copy goes on with
            // tolls.
            tolled = new PriceSearch(prices, tolls);
            nextPasses = Math.Max(4 * FirstPasses, sweeps / 2);
            lastBound = double.NegativeInfinity;
        }
        else if (isSpent && sweeps < SweepsPerSpentPass * nextPasses)
        {
            return;
        }

        var nodes = Active.PuzzleNodes;
        for (var pass = 0; pass < nextPasses && !stop(); pass++)
        {
            Active.Step();
            score.Work.Add(score.Work.Pass + (WorkMeter.PuzzleNode * (Active.PuzzleNodes - nodes)));
            nodes = Active.PuzzleNodes;
        }

        var bound = Prove() ?? lastBound;
        score.Work.Add(WorkMeter.PuzzleNode * (Active.PuzzleNodes - nodes));
        nextPasses = Math.Max(FirstPasses, Active.Passes);
        lastGain = bound - lastBound;
        lastBound = bound;
    }

    /// <summary>
    /// Raises the scoreboard's bound to that of the present prices, which it returns unless time ran out.
    /// </summary>
    private double? Prove()
    {
        var began = score.Seconds;
        var bound = Active.Bound(score.IsOverdue);
        score.Raise(bound);
        score.Work.Add(score.Work.Bound);
        if (tolled is null)
        {
            score.Reserve((BoundsPerPolish * (score.Seconds - began)) + (PolishSecondsPerNeed * instance.Needs.Length));
        }

        return bound;
    }
}

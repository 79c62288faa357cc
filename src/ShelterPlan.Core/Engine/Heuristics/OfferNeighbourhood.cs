using System.Runtime.CompilerServices;
using ShelterPlan.Core.Engine.Lagrangian;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Engine.Heuristics;

/// <summary>
/// A limited offer, with the needs that use it and those that could but are referred, in order of arrival.
/// </summary>
internal sealed record OfferNeeds(int Offer, int[] Needs);

/// <summary>
/// Destroy and repair at one offer. Needs that are close in time are lifted, put back by a short run of the Lagrangian
/// heuristic, and kept there only if that turns out no dearer.
/// </summary>
internal sealed class OfferNeighbourhood
{
    public const int LeastSweeps = 20;

    private const int SettlingSweeps = 2;
    private const double FirstStage = 0.25;
    private const double LeastStepFactor = 0.4;

    // An offer this close to what its day prices prove, as a share of what one unit is worth, has nothing to give.
    private const double LeastSpare = 0.02;

    // Short attempts shake fixed rhythms loose, and long ones let a chain of visits make room for one more. No host can
    // be upset here, so prices move faster and rule for longer than in the heuristic over all youth.
    private static readonly Style[] Styles =
    [
        new(Needs: 16, LeastSweeps, StepFactor: 4.8, TrueCostShare: 0.4),
        new(Needs: 32, Sweeps: 80, StepFactor: 1.9, TrueCostShare: 0.3),
        new(Needs: 64, Sweeps: 320, StepFactor: 0.9, TrueCostShare: 0.17),
    ];

    private readonly Instance instance;
    private readonly WorkingSolution working;
    private readonly StepScales steps;
    private readonly GuidingPrices guide;
    private readonly int offer;
    private readonly int row;
    private readonly int[] needs;
    private readonly NeedPricer pricer;
    private readonly Undo undo;
    private RandomStream random;

    // The most that can still be saved: the offer's cost less its own Lagrangian bound.
    private double spare;

    public OfferNeighbourhood(
        Instance instance,
        WorkingSolution working,
        SubgradientMethod dual,
        GuidingPrices guide,
        OfferNeeds group,
        double[]? floors,
        RandomStream random
    )
    {
        this.instance = instance;
        this.working = working;
        this.guide = guide;
        this.random = random;
        steps = dual.Steps;
        offer = group.Offer;
        needs = group.Needs;
        row = instance.Offers[offer].Row;
        pricer = new NeedPricer(instance);
        undo = new Undo(instance, working);
        var paid = needs.Sum(need => Cheapest(instance.Needs[need], dual.AveragePrices).Cost);
        spare = Cost(needs) + instance.Credit(row, dual.AveragePrices) - paid;
        spare -= (floors?[row] ?? 0) + (LeastSpare * steps.Worth[row]);
    }

    public int Count => needs.Length;

    public double Weight => Math.Sqrt(Math.Max(0, spare) * Count);

    /// <summary>Shares the turns out evenly among the styles that they can pay for, the longest first.</summary>
    public void Run(double turns, Func<bool> stop)
    {
        int TurnsOf(Style style) => style.Sweeps * Math.Min(style.Needs, Count);

        var styles = Styles.Where((style, i) => i == 0 || (i + 1) * TurnsOf(style) <= turns).Reverse().ToList();
        foreach (var style in styles)
        {
            var lifted = Math.Min(style.Needs, Count);
            var stages = StagesOf(style);
            for (var left = turns / styles.Count; left > 0 && spare > 0 && !stop(); left -= TurnsOf(style))
            {
                // The draw runs past both ends, so that the first and last needs are lifted as often as the others.
                var first = Math.Clamp(random.Below(Count + lifted) - lifted, 0, Count - lifted);
                var stepFactor = LeastStepFactor + ((style.StepFactor - LeastStepFactor) * random.Uniform());
                spare -= Attempt(needs.AsSpan(first, lifted), stages, stepFactor);
            }
        }
    }

    private AnnealingStage[] StagesOf(Style style)
    {
        var annealing = new AnnealingSchedule(instance, steps);
        var stages = new AnnealingStage[style.Sweeps];
        for (var sweep = 0; sweep < stages.Length; sweep++)
        {
            annealing.MoveTo(FirstStage + ((1 - FirstStage) * sweep / stages.Length));
            var usual = annealing.Of(row);
            stages[sweep] = usual with { TrueCostShare = style.TrueCostShare * usual.TrueCostShare };
        }

        return stages;
    }

    /// <summary>Keeps the new arrangement unless it costs more, and gives the saving.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Attempt(ReadOnlySpan<int> lifted, AnnealingStage[] stages, double stepFactor)
    {
        Span<int> order = stackalloc int[lifted.Length];
        lifted.CopyTo(order);
        var before = Cost(lifted);
        undo.Clear();
        foreach (var need in lifted)
        {
            undo.Remember(need);
        }

        guide.Reset(row);
        foreach (var stage in stages)
        {
            guide.Reprice(row, stage with { Step = stepFactor * stage.Step }, ref random);
            Turns(order);
        }

        working.UseTrueCosts(row);
        for (var sweep = 0; sweep < SettlingSweeps; sweep++)
        {
            Turns(order);
        }

        var saving = before - Cost(lifted);
        if (saving < 0)
        {
            undo.Restore();
        }

        return Math.Max(0, saving);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Turns(Span<int> order)
    {
        random.Shuffle(order);
        foreach (var need in order)
        {
            working.Shift(need, -1);
            working.Place(need, Cheapest(instance.Needs[need], working.Prices), pricer);
        }
    }

    private PricedOffer Cheapest(in NeedTerms need, double[] prices)
    {
        var quote = pricer.Price(need, offer, prices);
        return quote.Cost < need.ReferralCost
            ? quote
            : new PricedOffer(need.Referral, need.ReferralCost, need.Earliest);
    }

    private double Cost(ReadOnlySpan<int> lifted)
    {
        var cost = instance.CapacityCost(row, working.Loads);
        foreach (var need in lifted)
        {
            cost += working.Plan.OwnCost(need);
        }

        return cost;
    }

    /// <summary>
    /// How many needs an attempt lifts, for how long, and how its steps and true costs compare with the heuristic's
    /// own.
    /// </summary>
    private sealed record Style(int Needs, int Sweeps, double StepFactor, double TrueCostShare);
}

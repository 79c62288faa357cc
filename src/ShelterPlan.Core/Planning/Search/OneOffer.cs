using System.Runtime.CompilerServices;
using ShelterPlan.Core.Planning.Pricing;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Planning.Search;

/// <summary>
/// A limited offer, with the needs that use it and those that could but are referred, in order of arrival.
/// </summary>
internal sealed record OfferNeeds(int Offer, int[] Needs);

/// <summary>
/// Destroy and repair at one offer. Needs that are close in time are lifted, put back by a short run of the Lagrangian
/// heuristic, and kept there only if that turns out no dearer.
/// </summary>
internal sealed class OneOffer
{
    public const int LeastSweeps = 20;

    private const int SettlingSweeps = 2;
    private const double FirstStage = 0.25;
    private const double LeastHaste = 0.4;

    // An offer this close to what its day prices prove, as a share of what one unit is worth, has nothing to give.
    private const double LeastSpare = 0.02;

    // Short attempts shake fixed rhythms loose, and long ones let a chain of visits make room for one more. No host can
    // be upset here, so prices move faster and rule for longer than in the negotiation of all youth.
    private static readonly Style[] Styles =
    [
        new(Needs: 16, LeastSweeps, Haste: 4.8, Truth: 0.4),
        new(Needs: 32, Sweeps: 80, Haste: 1.9, Truth: 0.3),
        new(Needs: 64, Sweeps: 320, Haste: 0.9, Truth: 0.17),
    ];

    private readonly Instance instance;
    private readonly Board board;
    private readonly PriceSteps steps;
    private readonly Guide guide;
    private readonly int offer;
    private readonly int row;
    private readonly int[] needs;
    private readonly NeedPricer pricer;
    private readonly Undo undo;
    private Chance chance;

    // The most that can still be saved: the offer's cost less its own Lagrangian bound.
    private double spare;

    public OneOffer(
        Instance instance,
        Board board,
        PriceSearch prices,
        Guide guide,
        OfferNeeds group,
        double[]? floors,
        Chance chance
    )
    {
        this.instance = instance;
        this.board = board;
        this.guide = guide;
        this.chance = chance;
        steps = prices.Steps;
        offer = group.Offer;
        needs = group.Needs;
        row = instance.Offers[offer].Row;
        pricer = new NeedPricer(instance);
        undo = new Undo(instance, board);
        var paid = needs.Sum(need => Cheapest(instance.Needs[need], prices.Average).Cost);
        spare = Cost(needs) + instance.Credit(row, prices.Average) - paid;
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
                var first = Math.Clamp(chance.Below(Count + lifted) - lifted, 0, Count - lifted);
                var haste = LeastHaste + ((style.Haste - LeastHaste) * chance.Uniform());
                spare -= Attempt(needs.AsSpan(first, lifted), stages, haste);
            }
        }
    }

    private Stance[] StagesOf(Style style)
    {
        var firmness = new Firmness(instance, steps);
        var stages = new Stance[style.Sweeps];
        for (var sweep = 0; sweep < stages.Length; sweep++)
        {
            firmness.MoveTo(FirstStage + ((1 - FirstStage) * sweep / stages.Length));
            var usual = firmness.Of(row);
            stages[sweep] = usual with { Truth = style.Truth * usual.Truth };
        }

        return stages;
    }

    /// <summary>Keeps the new arrangement unless it costs more, and gives the saving.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Attempt(ReadOnlySpan<int> lifted, Stance[] stages, double haste)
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
        foreach (var stance in stages)
        {
            guide.Reprice(row, stance with { Step = haste * stance.Step }, ref chance);
            Turns(order);
        }

        board.UseTrueCosts(row);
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
        chance.Shuffle(order);
        foreach (var need in order)
        {
            board.Shift(need, -1);
            board.Place(need, Cheapest(instance.Needs[need], board.Prices), pricer);
        }
    }

    private Quote Cheapest(in NeedTerms need, double[] prices)
    {
        var quote = pricer.Price(need, offer, prices);
        return quote.Cost < need.ReferralCost ? quote : new Quote(need.Referral, need.ReferralCost, need.Earliest);
    }

    private double Cost(ReadOnlySpan<int> lifted)
    {
        var cost = instance.CapacityCost(row, board.Loads);
        foreach (var need in lifted)
        {
            cost += board.Plan.OwnCost(need);
        }

        return cost;
    }

    /// <summary>
    /// How many needs an attempt lifts, for how long, and how its steps and true costs compare with a negotiation's.
    /// </summary>
    private sealed record Style(int Needs, int Sweeps, double Haste, double Truth);
}

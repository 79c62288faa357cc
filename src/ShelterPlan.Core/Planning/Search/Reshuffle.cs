using System.Runtime.CompilerServices;
using ShelterPlan.Core.Planning.Pricing;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Planning.Search;

/// <summary>
/// Moves of several youth at one offer. With every host fixed each offer is a problem of its own, so needs that are close in
/// time can negotiate there again and again, and keep only what turns out no dearer.
/// </summary>
internal sealed class Reshuffle(Instance instance, Crew crew, Board board, PriceSearch prices, Guide guide)
{
    private const int SettlingSweeps = 2;
    private const double FirstStage = 0.25;
    private const double LeastHaste = 0.4;

    // An offer this close to what its day prices prove, as a share of what one unit is worth, has nothing to give.
    private const double LeastSpare = 0.02;

    // However few offers are left, none gets more than this many times its plain share.
    private const int MostShares = 10;

    // Short attempts shake fixed rhythms loose, and long ones let a chain of visits make room for one more. No host can be upset
    // here, so prices move faster and rule for longer than in the negotiation of all youth.
    private static readonly Style[] Styles = [new(16, 20, 4.8, 0.4), new(32, 80, 1.9, 0.3), new(64, 320, 0.9, 0.17)];

    /// <summary>
    /// Spends about this many turns for each need of the case, most of them at the offers that cost the most above what their day
    /// prices prove, or above that and their <paramref name="floors"/> by row. The board must hold true costs. False if it did nothing.
    /// </summary>
    public bool Run(int turns, Chance chance, Func<bool> stop, double[]? floors = null)
    {
        if (turns < Styles[0].Sweeps)
        {
            return false;
        }

        var offers = Groups()
            .Select(
                (group, i) =>
                    new OneOffer(instance, board, prices, guide, group.Offer, group.Needs, floors, chance.For(i))
            )
            .Where(offer => offer.Weight > 0)
            .ToList();
        var each = (double)turns * instance.Needs.Length / offers.Sum(offer => offer.Weight);
        crew.Run(offers.Count, 1, (_, i, _) =>
            offers[i].Run(Math.Min(each * offers[i].Weight, (double)MostShares * turns * offers[i].Count), stop)
        );
        return offers.Count > 0;
    }

    /// <summary>For each limited offer, the needs that use it and those that could but are referred, in order of arrival.</summary>
    private List<(int Offer, int[] Needs)> Groups()
    {
        var groups = new List<int>?[instance.Offers.Length];
        foreach (var youth in instance.Youth)
        {
            var (first, end) = instance.Case.NeedsOf(youth);
            var bed = instance.Case.BedNeedOf(youth) >= 0 ? board.Plan.Offers[first] : -1;
            for (var need = first; need < end; need++)
            {
                var offer = board.Plan.Offers[need];
                if (offer >= 0 && offer == instance.Needs[need].Referral && bed >= 0)
                {
                    offer = instance.Case.OfferOf(instance.Offers[bed].Organization, instance.Needs[need].Service);
                }

                if (offer >= 0 && instance.Offers[offer].Row > 0)
                {
                    (groups[offer] ??= []).Add(need);
                }
            }
        }

        return [.. groups.Index().Where(g => g.Item is { Count: > 1 }).Select(g => (g.Index, g.Item!.ToArray()))];
    }

    /// <summary>How many needs an attempt lifts, for how long, and how its steps and true costs compare with a negotiation's.</summary>
    private sealed record Style(int Needs, int Sweeps, double Haste, double Truth);

    private sealed class OneOffer
    {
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
        private double spare;

        public OneOffer(
            Instance instance,
            Board board,
            PriceSearch prices,
            Guide guide,
            int offer,
            int[] needs,
            double[]? floors,
            Chance chance
        )
        {
            (this.instance, this.board, steps, this.guide, this.offer, this.needs, this.chance) = (
                instance,
                board,
                prices.Steps,
                guide,
                offer,
                needs,
                chance
            );
            row = instance.Offers[offer].Row;
            pricer = new NeedPricer(instance);
            undo = new Undo(instance, board);
            spare =
                Cost(needs)
                + instance.Credit(row, prices.Average)
                - needs.Sum(need => Cheapest(instance.Needs[need], prices.Average).Cost);
            spare -= (floors?[row] ?? 0) + (LeastSpare * steps.Worth[row]);
        }

        public int Count => needs.Length;

        public double Weight => Math.Sqrt(Math.Max(0, spare) * Count);

        /// <summary>Shares the turns out evenly among the styles that they can pay for.</summary>
        public void Run(double turns, Func<bool> stop)
        {
            Style[] styles =
            [
                .. Styles
                    .Where((style, i) => i == 0 || (i + 1) * style.Sweeps * Math.Min(style.Needs, Count) <= turns)
                    .Reverse(),
            ];
            foreach (var style in styles)
            {
                var (lifted, course) = (Math.Min(style.Needs, Count), Course(style));
                for (var left = turns / styles.Length; left > 0 && spare > 0 && !stop(); left -= lifted * style.Sweeps)
                {
                    spare -= Attempt(
                        needs.AsSpan(Math.Clamp(chance.Below(Count + lifted) - lifted, 0, Count - lifted), lifted),
                        course,
                        LeastHaste + ((style.Haste - LeastHaste) * chance.Uniform())
                    );
                }
            }
        }

        private Stance[] Course(Style style)
        {
            var (firmness, course) = (new Firmness(instance, steps), new Stance[style.Sweeps]);
            for (var sweep = 0; sweep < course.Length; sweep++)
            {
                firmness.MoveTo(FirstStage + ((1 - FirstStage) * sweep / course.Length));
                course[sweep] = firmness.Of(row) with { Truth = style.Truth * firmness.Of(row).Truth };
            }

            return course;
        }

        /// <summary>Keeps the new arrangement unless it costs more, and gives the saving.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private double Attempt(ReadOnlySpan<int> lifted, Stance[] course, double haste)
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
            foreach (var stance in course)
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

        private Quote Cheapest(in NeedTerms need, double[] prices) =>
            pricer.Price(need, offer, prices) is var quote && quote.Cost < need.ReferralCost
                ? quote
                : new Quote(need.Referral, need.ReferralCost, need.Earliest);

        private double Cost(ReadOnlySpan<int> lifted)
        {
            var cost = instance.CapacityCost(row, board.Loads);
            foreach (var need in lifted)
            {
                cost += board.Plan.OwnCost(need);
            }

            return cost;
        }
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ShelterPlan.Core.Planning.Pricing;

namespace ShelterPlan.Core.Planning.Search;

/// <summary>
/// Moves of several youth at one offer, with every host fixed: a few needs that overlap in time are lifted together and put
/// back, in a random order or by solving their <see cref="SlotPuzzle"/>. Each offer is then a problem of its own.
/// </summary>
internal sealed class Reshuffle(Instance instance, Crew crew, Board board)
{
    private const int PuzzleNodes = 5000;
    private const int MostLifted = 6;
    private const int AttemptsPerPuzzle = 10;

    /// <summary>Makes this many attempts for each need at an offer that is short of room. The board must hold true costs.</summary>
    public void Run(int attempts, Chance chance, Func<bool> stop)
    {
        var groups = attempts > 0 ? Groups() : [];
        crew.Run(groups.Count, 1, (_, i, _) => new OneOffer(instance, board, groups[i].Offer, groups[i].Needs, chance.For(i)).Run(stop() ? 0 : attempts));
    }

    /// <summary>For each limited offer, the needs that use it, and those that could but are referred.</summary>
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

    private sealed class OneOffer(Instance instance, Board board, int offer, int[] needs, Chance chance)
    {
        private readonly NeedPricer pricer = new(instance);
        private readonly SlotPuzzle puzzle = new(instance);
        private readonly int row = instance.Offers[offer].Row;
        private readonly List<short> oldDays = [];
        private readonly List<int> oldOffers = [];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run(int attempts)
        {
            var least = needs.Sum(n => Math.Min(instance.Needs[n].ReferralCost, instance.VisitCost(instance.Needs[n], offer) * instance.Needs[n].Visits));
            var spare = needs.Sum(board.Plan.OwnCost) + instance.CapacityCost(row, board.Loads) - least;
            var near = new int[needs.Length];
            for (var attempt = 0; attempt < attempts * needs.Length && spare > 1e-9; attempt++)
            {
                ref readonly var centre = ref instance.Needs[needs[chance.Below(needs.Length)]];
                var (day, exact) = (centre.Earliest + chance.Below(centre.Span), SlotPuzzle.Fits(centre) && attempt % AttemptsPerPuzzle == 0);
                var count = 0;
                foreach (var need in needs)
                {
                    ref readonly var terms = ref instance.Needs[need];
                    if (terms.Earliest <= day && day < terms.Earliest + terms.Span && (!exact || SlotPuzzle.Fits(terms)))
                    {
                        near[count++] = need;
                    }
                }

                chance.Shuffle(near.AsSpan(0, count));
                spare -= Attempt(near.AsSpan(0, Math.Min(count, exact ? MostLifted : 2 + chance.Below(MostLifted - 1))), exact);
            }
        }

        /// <summary>Keeps the new arrangement unless it costs more, and gives the saving.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private double Attempt(Span<int> lifted, bool exact)
        {
            double before = 0, after = 0;
            oldDays.Clear();
            oldOffers.Clear();
            if (exact)
            {
                lifted.Sort();
            }

            foreach (var need in lifted)
            {
                board.Shift(need, -1);
                before += board.PriceOf(need);
                oldDays.AddRange(board.Plan.Days(need));
                oldOffers.Add(board.Plan.Offers[need]);
            }

            if (exact)
            {
                Solve(lifted);
            }

            var placed = 0;
            for (; placed < lifted.Length && after <= before; placed++)
            {
                ref readonly var need = ref instance.Needs[lifted[placed]];
                var referral = new Quote(need.Referral, need.ReferralCost, need.Earliest);
                var quote = !exact ? pricer.Price(need, offer, board.Prices) : new Quote(offer, puzzle.StartOf(placed) == SlotPuzzle.Dropped ? double.PositiveInfinity : 0, puzzle.StartOf(placed));
                board.Plan.Offers[lifted[placed]] = (quote = quote.Cost < referral.Cost ? quote : referral).Offer;
                pricer.Trace(need, quote, board.Prices, board.Plan.Days(lifted[placed]));
                after += board.PriceOf(lifted[placed]);
                board.Shift(lifted[placed], +1);
            }

            if (after <= before)
            {
                return before - after;
            }

            for (int i = 0, at = 0; i < lifted.Length; at += instance.Needs[lifted[i++]].Visits)
            {
                if (i < placed)
                {
                    board.Shift(lifted[i], -1);
                }

                board.Plan.Offers[lifted[i]] = oldOffers[i];
                CollectionsMarshal.AsSpan(oldDays).Slice(at, instance.Needs[lifted[i]].Visits).CopyTo(board.Plan.Days(lifted[i]));
                board.Shift(lifted[i], +1);
            }

            return 0;
        }

        private void Solve(Span<int> lifted)
        {
            for (int day = 1, cell = (row * instance.Stride) + 1; day <= instance.Case.Horizon; day++, cell++)
            {
                puzzle.Slots[day] = Math.Max(0, instance.Free[cell] - board.Loads[cell]);
                puzzle.Penalty[day] = instance.Marginal(row, cell, Math.Max(board.Loads[cell], instance.Free[cell]));
            }

            puzzle.Clear();
            foreach (var n in lifted)
            {
                ref readonly var need = ref instance.Needs[n];
                puzzle.Add(need, Math.Max(0, need.ReferralCost - (instance.VisitCost(need, offer) * need.Visits)), need.WaitCost);
            }

            puzzle.Solve(PuzzleNodes);
        }
    }
}

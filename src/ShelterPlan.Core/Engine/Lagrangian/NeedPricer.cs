using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Engine.Lagrangian;

/// <summary>The cheapest way to serve a need at one offer: enough to list its days again without a search.</summary>
/// <param name="Offer">The offer, or -1 for unmet.</param>
/// <param name="Cost">Visits, waiting and the prices of the days.</param>
/// <param name="Start">The first visit.</param>
/// <param name="Threshold">For a flexible need, the price below which every day is taken.</param>
/// <param name="Ties">For a flexible need, how many further days are taken at exactly that price.</param>
internal record struct PricedOffer(int Offer, double Cost, int Start, double Threshold = 0, int Ties = 0);

/// <summary>
/// Finds a need's cheapest days in one row of prices. Among equal costs it takes the earliest start. Vectors have a
/// fixed width and sums a fixed order, so that every processor gives the same result.
/// </summary>
internal sealed class NeedPricer(Instance instance)
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
    private const int Lanes = Instance.Lanes;

    private readonly QuickSelect selection = new(instance.Stride);

    [MethodImpl(Hot)]
    public PricedOffer Price(in NeedTerms need, int offer, double[] prices)
    {
        var row = instance.Offers[offer].Row;
        var visits = instance.VisitCost(need, offer) * need.Visits;
        if (row == 0)
        {
            return new PricedOffer(offer, visits, need.Earliest);
        }

        // The slice checks once that every vector read below stays inside the array.
        ref var days = ref MemoryMarshal.GetReference(
            prices.AsSpan((row * instance.Stride) + need.Earliest, need.Span + Lanes)
        );
        var quote = need.Schedule switch
        {
            Schedule.Bed => Nights(need, ref days),
            Schedule.Periodic => Rhythm(need, ref days),
            _ => AnyDays(need, ref days),
        };
        return new PricedOffer(offer, quote.Cost + visits, quote.Start + need.Earliest, quote.Threshold, quote.Ties);
    }

    /// <summary>Writes the <see cref="DaySet"/> of a quote. The prices must be those that it was made at.</summary>
    [MethodImpl(Hot)]
    public void Trace(in NeedTerms need, in PricedOffer quote, double[] prices, Span<ulong> days)
    {
        var row = instance.Offers[quote.Offer].Row;
        var start = quote.Start - need.Earliest;
        if (row == 0 || (need.Tolerance == 0 && need.Schedule != Schedule.Flexible))
        {
            DaySet.Lay(days, need.Pattern, start);
            return;
        }

        ref var first = ref MemoryMarshal.GetReference(
            prices.AsSpan((row * instance.Stride) + need.Earliest, need.Span + Lanes)
        );
        if (need.Schedule == Schedule.Flexible)
        {
            TraceAnyDays(need, quote, ref first, days);
        }
        else
        {
            TraceRhythm(need, start, ref first, days);
        }

        DaySet.Add(days, start);
    }

    [MethodImpl(Hot)]
    private static void TraceRhythm(in NeedTerms need, int start, ref double price, Span<ulong> days)
    {
        days.Clear();
        var beats = need.Beats;
        var tolerance = need.Tolerance;
        for (var visit = 1; visit < beats.Length; visit++)
        {
            var due = start + beats[visit];
            var best = due;
            var least = Unsafe.Add(ref price, due);
            for (var shift = 1; shift <= tolerance; shift++)
            {
                // Which day is cheapest cannot be foreseen, so it is worked out and not branched on.
                var before = Unsafe.Add(ref price, due - shift);
                var after = Unsafe.Add(ref price, due + shift);
                var cheaper = double.MinNative(before, after);
                var day = due - shift + (2 * shift * (after < before ? 1 : 0));
                best += (day - best) * (cheaper < least ? 1 : 0);
                least = double.MinNative(least, cheaper);
            }

            DaySet.Add(days, best);
        }
    }

    [MethodImpl(Hot)]
    private static void TraceAnyDays(in NeedTerms need, in PricedOffer quote, ref double price, Span<ulong> days)
    {
        var threshold = Vector512.Create(quote.Threshold);
        var ties = quote.Ties;
        for (var word = 0; word < days.Length; word++)
        {
            ulong chosen = 0;
            ulong equal = 0;
            var from = Math.Clamp(quote.Start - need.Earliest + 1 - (word * 64), 0, 64);
            var end = Math.Min(64, need.Span - (word * 64));
            for (var bit = 0; bit < end; bit += Lanes)
            {
                var next = Vector512.LoadUnsafe(ref price, (nuint)((word * 64) + bit));
                chosen |= Vector512.LessThan(next, threshold).ExtractMostSignificantBits() << bit;
                equal |= Vector512.Equals(next, threshold).ExtractMostSignificantBits() << bit;
            }

            var later = from == 64 ? 0 : (ulong.MaxValue << from) & (ulong.MaxValue >> (64 - end));
            equal &= later;
            while (equal != 0 && ties > 0)
            {
                var lowestBit = equal & ~(equal - 1);
                chosen |= lowestBit;
                equal ^= lowestBit;
                ties--;
            }

            days[word] = chosen & later;
        }
    }

    // The first stay is summed, and each later start is one night on and one night off.
    [MethodImpl(Hot)]
    private static PricedOffer Nights(in NeedTerms need, ref double days)
    {
        var sums = Vector512<double>.Zero;
        var night = 0;
        for (; night + Lanes <= need.Duration; night += Lanes)
        {
            sums += Vector512.LoadUnsafe(ref days, (nuint)night);
        }

        var sum = Cells.Total(sums + (Vector512.LoadUnsafe(ref days, (nuint)night) & First(need.Duration - night)));
        var best = new PricedOffer(0, sum, 0);
        for (var start = 1; start < need.Starts; start++)
        {
            sum += Unsafe.Add(ref days, start + need.Duration - 1) - Unsafe.Add(ref days, start - 1) + need.WaitCost;
            if (sum < best.Cost)
            {
                best.Cost = sum;
                best.Start = start;
            }
        }

        return best;
    }

    // One start in each lane. Windows never overlap, so each visit takes the cheapest day of its own.
    [MethodImpl(Hot)]
    private static PricedOffer Rhythm(in NeedTerms need, ref double days)
    {
        var best = new PricedOffer(0, double.PositiveInfinity, 0);
        var beats = need.Beats;
        var tolerance = need.Tolerance;
        for (var start = 0; start < need.Starts; start += Lanes)
        {
            ref var first = ref Unsafe.Add(ref days, start);
            var sums = Vector512.LoadUnsafe(ref first);
            for (var visit = 1; tolerance == 0 && visit < beats.Length; visit++)
            {
                sums += Vector512.LoadUnsafe(ref first, (uint)beats[visit]);
            }

            for (var visit = 1; tolerance > 0 && visit < beats.Length; visit++)
            {
                ref var due = ref Unsafe.Add(ref first, beats[visit]);
                var cheapest = Vector512.LoadUnsafe(ref due);
                for (var shift = 1; shift <= tolerance; shift++)
                {
                    var before = Vector512.LoadUnsafe(ref Unsafe.Subtract(ref due, shift));
                    var after = Vector512.LoadUnsafe(ref due, (nuint)shift);
                    cheapest = Vector512.MinNative(cheapest, Vector512.MinNative(before, after));
                }

                sums += cheapest;
            }

            KeepBest(need, sums, start, ref best);
        }

        return best;
    }

    // With the f-th lowest price as the threshold, a first visit on day t costs max(price of t, threshold) on top of
    // the f - 1 lowest prices: either t is among the lowest, or it takes the place of the f-th.
    [MethodImpl(Hot)]
    private PricedOffer AnyDays(in NeedTerms need, ref double days)
    {
        var threshold = selection.Select(ref days, need.Span, need.Visits, out var cheaper);
        var limit = Vector512.Create(threshold);
        var sums = Vector512<double>.Zero;
        for (var day = 0; cheaper > 0 && day < need.Span; day += Lanes)
        {
            var next = Vector512.LoadUnsafe(ref days, (nuint)day);
            sums += next & Vector512.LessThan(next, limit) & First(need.Span - day);
        }

        var best = new PricedOffer(0, double.PositiveInfinity, 0, threshold);
        for (var start = 0; start < need.Starts; start += Lanes)
        {
            KeepBest(need, Vector512.MaxNative(Vector512.LoadUnsafe(ref days, (nuint)start), limit), start, ref best);
        }

        best.Cost += Cells.Total(sums) + ((need.Visits - 1 - cheaper) * threshold);
        best.Ties = need.Visits - 1 - cheaper + (Unsafe.Add(ref days, best.Start) < threshold ? 1 : 0);
        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void KeepBest(in NeedTerms need, Vector512<double> costs, int start, ref PricedOffer best)
    {
        var waits = (Vector512<double>.Indices + Vector512.Create((double)start)) * need.WaitCost;
        costs = Vector512.ConditionalSelect(
            First(need.Starts - start),
            costs + waits,
            Vector512.Create(double.PositiveInfinity)
        );
        var least = Cells.Least(costs);
        if (least < best.Cost)
        {
            best.Cost = least;
            var lanesAtLeast = Vector512.Equals(costs, Vector512.Create(least)).ExtractMostSignificantBits();
            best.Start = start + BitOperations.TrailingZeroCount(lanesAtLeast);
        }
    }

    /// <summary>All ones in this many lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> First(int lanes) =>
        Vector512.LessThan(Vector512<double>.Indices, Vector512.Create((double)lanes));
}

using System.Runtime.CompilerServices;
using ShelterPlan.Core.Planning.Pricing;

namespace ShelterPlan.Core.Planning.Hosts;

/// <summary>
/// A need that may use an offer if a choice of host is taken, and what it pays there at the day prices.
/// </summary>
internal readonly record struct Claim(int Choice, int Need, double Paid);

/// <summary>
/// An offer costs at least this much more than the day prices say: the constant, and the coefficient of each term that
/// it serves.
/// </summary>
internal sealed record OfferCut(double Constant, double[] Rises);

/// <summary>
/// The Benders subproblem of one limited offer: what it costs, as that depends on the needs that it serves. With the
/// day prices p, any other prices q for its days give a valid cut,
/// <code>
///     theta  >=  credit(p) - credit(q)  +  sum over the needs served of (cheapest days at q - cheapest days at p)
/// </code>
/// and the best q for one set of needs, found by subgradient steps, gives a cut that is tight for them.
/// </summary>
internal sealed class OfferCuts(Instance instance, double[] basis, int offer, double reach)
{
    private const int Passes = 99;
    private const int PassesPerRounding = 33;
    private const double FirstStep = 0.1;
    private const double Shrink = 0.98;
    private const double DemandWeight = 0.35;

    // As a share of the reach. A smaller gain is not worth a row.
    private const double LeastGain = 5e-3;

    private static readonly double[] RoundingThresholds = [0.15, 0.5, 0.8];

    // The sets of needs for which a cut has been looked for.
    private readonly HashSet<string> studied = [];

    public int Row { get; } = instance.Offers[offer].Row;

    public List<Claim> Claims { get; } = [];

    /// <summary>The day prices' own cut, which is 0, is not listed.</summary>
    public List<OfferCut> Cuts { get; } = [];

    private int Origin => Row * instance.Stride;

    public IEnumerable<double> RisesOf(int claim) => Cuts.Select(cut => cut.Rises[claim]);

    /// <summary>How much more than the day prices say the offer must cost.</summary>
    public double At(Outline outline)
    {
        double ValueOf(OfferCut cut) =>
            cut.Constant
            + Claims.Select((claim, i) => outline.Serves(claim, offer) ? cut.Rises[i] : 0).Sum(rise => rise);

        return Cuts.Select(ValueOf).Append(0).Max();
    }

    /// <summary>
    /// Looks for prices that prove more of an outline than any cut so far. It writes only its own row of
    /// <paramref name="prices"/>.
    /// </summary>
    public void Learn(Outline outline, PriceSteps steps, NeedPricer pricer, double[] prices)
    {
        Claim[] served = [.. Claims.Where(claim => outline.Serves(claim, offer))];
        var isNew = studied.Add(string.Join(' ', served.Select(claim => claim.Need)));
        if (!isNew || BestPrices(served, At(outline) + (LeastGain * reach), steps, pricer, prices) is not { } best)
        {
            return;
        }

        best.CopyTo(prices, Origin);
        var rises = Claims.Select(claim => pricer.Price(instance.Needs[claim.Need], offer, prices).Cost - claim.Paid);
        Cuts.Add(new OfferCut(instance.Credit(Row, basis) - instance.Credit(Row, prices), [.. rises]));
    }

    private double[]? BestPrices(Claim[] served, double toBeat, PriceSteps steps, NeedPricer pricer, double[] prices)
    {
        var stride = instance.Stride;
        var credit = instance.Credit(Row, basis);
        var step = FirstStep * steps.Worth[Row];
        var iterate = new Iterate(
            Now: basis[Origin..(Origin + stride)],
            Mean: new double[stride],
            Demand: new double[stride]
        );
        var loads = new int[stride];
        var days = new ulong[DaySet.Words(stride)];
        double[]? best = null;
        void Weigh(double[] trial)
        {
            trial.CopyTo(prices, Origin);
            var value = credit - instance.Credit(Row, prices) + Ask(served, pricer, prices, loads, days);
            if (value > toBeat)
            {
                toBeat = value;
                best = [.. trial];
            }
        }

        for (var pass = 1; pass <= Passes; pass++, step *= Shrink)
        {
            Weigh(iterate.Now);
            Move(steps, step, pass, iterate, loads);
            if (pass % PassesPerRounding == 0)
            {
                Weigh(iterate.Mean);
                foreach (var rounded in Roundings(iterate.Mean))
                {
                    Weigh(rounded);
                }
            }
        }

        return best;
    }

    /// <summary>
    /// Sets the loads that the needs ask for, and gives how much more they pay than at the day prices.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Ask(Claim[] served, NeedPricer pricer, double[] prices, int[] loads, ulong[] days)
    {
        Array.Clear(loads);
        double rise = 0;
        foreach (var claim in served)
        {
            ref readonly var need = ref instance.Needs[claim.Need];
            var quote = pricer.Price(need, offer, prices);
            rise += quote.Cost - claim.Paid;
            pricer.Trace(need, quote, prices, days.AsSpan(0, need.Words));
            DaySet.Count(days.AsSpan(0, need.Words), loads.AsSpan(need.Earliest));
        }

        return rise;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(PriceSteps steps, double step, int pass, Iterate iterate, int[] loads)
    {
        for (var day = 0; day < loads.Length; day += Instance.Lanes)
        {
            var demand = Cells.Toward(iterate.Demand, day, Cells.Counts(loads, day), pass == 1 ? 1 : DemandWeight);
            var moved = steps.Move(Row, Origin + day, Cells.At(iterate.Now, day), demand, step);
            Cells.Set(iterate.Now, day, moved);
            Cells.Toward(iterate.Mean, day, moved, SubgradientStep.AverageWeightOf(pass));
        }
    }

    // With the needs fixed, a day's best price is mostly nothing, the extra cost or the overflow cost. One visit too
    // many or too few in a long stretch moves its prices there very slowly, so the rest of the way is guessed.
    private IEnumerable<double[]> Roundings(double[] prices)
    {
        var extra = instance.ExtraCost[Row];
        var overflow = instance.OverflowCost[Row];
        var top = prices.Max();
        double ToTier(double price, double share)
        {
            if (price <= share * extra)
            {
                return 0;
            }

            return price <= extra + (share * (overflow - extra)) ? extra : overflow;
        }

        yield return new double[prices.Length];
        if (top <= 0)
        {
            yield break;
        }

        foreach (var share in RoundingThresholds)
        {
            yield return Array.ConvertAll(prices, price => ToTier(price, share));
            yield return Array.ConvertAll(prices, price => price <= share * top ? 0 : extra);
            yield return Array.ConvertAll(prices, price => price <= share * top ? 0 : overflow);
        }
    }

    /// <summary>By day: the present prices, their recent mean, and the smoothed demand.</summary>
    private sealed record Iterate(double[] Now, double[] Mean, double[] Demand);
}

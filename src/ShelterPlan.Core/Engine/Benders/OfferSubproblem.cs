using System.Runtime.CompilerServices;
using ShelterPlan.Core.Engine.Lagrangian;

namespace ShelterPlan.Core.Engine.Benders;

/// <summary>
/// A need that may use an offer if a choice of host is taken, and what it pays there at the day prices.
/// </summary>
internal readonly record struct CutTerm(int Choice, int Need, double Paid);

/// <summary>
/// An offer costs at least this much more than the day prices say: the constant, and the coefficient of each term that
/// it serves.
/// </summary>
internal sealed record BendersCut(double Constant, double[] Coefficients);

/// <summary>
/// The Benders subproblem of one limited offer: what it costs, as that depends on the needs that it serves. With the
/// day prices p, any other prices q for its days give a valid cut,
/// <code>
///     theta  >=  credit(p) - credit(q)  +  sum over the needs served of (cheapest days at q - cheapest days at p)
/// </code>
/// and the best q for one set of needs, found by subgradient steps, gives a cut that is tight for them.
/// </summary>
internal sealed class OfferSubproblem(Instance instance, double[] basis, int offer, double costLimit)
{
    private const int Passes = 99;
    private const int PassesPerRounding = 33;
    private const double FirstStep = 0.1;
    private const double Shrink = 0.98;
    private const double DemandWeight = 0.35;

    // As a share of the cost limit. A smaller gain is not worth a row.
    private const double LeastGain = 5e-3;

    private static readonly double[] RoundingThresholds = [0.15, 0.5, 0.8];

    // The sets of needs for which a cut has been looked for.
    private readonly HashSet<string> studied = [];

    public int Row { get; } = instance.Offers[offer].Row;

    public List<CutTerm> Terms { get; } = [];

    /// <summary>The day prices' own cut, which is 0, is not listed.</summary>
    public List<BendersCut> Cuts { get; } = [];

    private int Origin => Row * instance.Stride;

    public IEnumerable<double> CoefficientsOf(int term) => Cuts.Select(cut => cut.Coefficients[term]);

    /// <summary>How much more than the day prices say the offer must cost.</summary>
    public double At(MasterSolution proposal)
    {
        double ValueOf(BendersCut cut) =>
            cut.Constant
            + Terms
                .Select((term, i) => proposal.Serves(term, offer) ? cut.Coefficients[i] : 0)
                .Sum(coefficient => coefficient);

        return Cuts.Select(ValueOf).Append(0).Max();
    }

    /// <summary>
    /// Looks for prices that prove more of a master solution than any cut so far. It writes only its own row of
    /// <paramref name="prices"/>.
    /// </summary>
    public void AddCut(MasterSolution proposal, StepScales steps, NeedPricer pricer, double[] prices)
    {
        CutTerm[] served = [.. Terms.Where(term => proposal.Serves(term, offer))];
        var isNew = studied.Add(string.Join(' ', served.Select(term => term.Need)));
        if (!isNew || BestPrices(served, At(proposal) + (LeastGain * costLimit), steps, pricer, prices) is not { } best)
        {
            return;
        }

        best.CopyTo(prices, Origin);
        var coefficients = Terms.Select(term =>
            pricer.Price(instance.Needs[term.Need], offer, prices).Cost - term.Paid
        );
        Cuts.Add(new BendersCut(instance.Credit(Row, basis) - instance.Credit(Row, prices), [.. coefficients]));
    }

    private double[]? BestPrices(CutTerm[] served, double toBeat, StepScales steps, NeedPricer pricer, double[] prices)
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
    private double Ask(CutTerm[] served, NeedPricer pricer, double[] prices, int[] loads, ulong[] days)
    {
        Array.Clear(loads);
        double increase = 0;
        foreach (var term in served)
        {
            ref readonly var need = ref instance.Needs[term.Need];
            var quote = pricer.Price(need, offer, prices);
            increase += quote.Cost - term.Paid;
            pricer.Trace(need, quote, prices, days.AsSpan(0, need.Words));
            DaySet.Count(days.AsSpan(0, need.Words), loads.AsSpan(need.Earliest));
        }

        return increase;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(StepScales steps, double step, int pass, Iterate iterate, int[] loads)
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

namespace ShelterPlan.Core.Planning.Pricing;

/// <summary>Decides how much of each round goes to the bound: day prices while they gain, and then tolls.</summary>
internal sealed class BoundSearch(Instance instance, Crew crew, Scoreboard score, PriceSearch prices)
{
    private const int FirstPasses = 60;

    // Pricing pauses while a round of it closes less of the gap than this, or twice this when its time would come out of the last plan's.
    private const double WorthPricing = 0.03;

    // Most of the time that is left must remain for the plan.
    private const double ShareOfTime = 0.35;

    // Polishing tries every host for every youth this many times over, where a bound does so once.
    private const int BoundsPerPolish = 12;

    private PriceSearch? tolled;
    private (int Passes, double Bound, double Gain) last = (
        FirstPasses,
        double.NegativeInfinity,
        double.PositiveInfinity
    );

    private PriceSearch Active => tolled ?? prices;

    /// <summary>Doubles the passes so far, if that is likely to pay.</summary>
    public void Improve(int sweeps, bool isLast)
    {
        if (score.IsOver())
        {
            return;
        }

        var isSpent = last.Gain < (isLast ? 2 : 1) * WorthPricing * (score.Cost - score.Bound);
        if (isSpent && tolled is null && new Tolls(instance, crew, prices.Steps) is { IsEmpty: false } tolls)
        {
            // Day prices have done what they can. They stay as they are to guide the plan, and a copy goes on with tolls.
            tolled = new PriceSearch(prices, tolls);
            last = (Math.Max(4 * FirstPasses, sweeps / 2), double.NegativeInfinity, double.PositiveInfinity);
        }
        else if (isSpent && sweeps < 8 * last.Passes)
        {
            return;
        }

        var kept = (1 - ShareOfTime) * score.SecondsLeft;
        for (var pass = 0; pass < last.Passes && !score.MustStop(kept); pass++)
        {
            Active.Step();
        }

        var bound = Prove() ?? last.Bound;
        last = (Active.Passes, bound, bound - last.Bound);
    }

    /// <summary>Raises the scoreboard's bound to that of the present prices, which it returns unless time ran out.</summary>
    public double? Prove()
    {
        var began = score.Seconds;
        var bound = Active.Bound(() => score.IsCancelled || score.SecondsLeft < -score.Reserve);
        score.Raise(bound);
        score.WasHurried |= bound is null && !score.IsCancelled;
        if (tolled is null)
        {
            score.Reserve = (BoundsPerPolish * (score.Seconds - began)) + (1e-5 * instance.Needs.Length);
        }

        return bound;
    }
}

using ShelterPlan.Core.Engine.Lagrangian;

namespace ShelterPlan.Core.Engine.Beds;

/// <summary>
/// Gives a <see cref="SubgradientMethod"/> its prices for beds: first from one night at a time, and then from the
/// <see cref="StayLinearProgram"/>. The program holds the other services' prices fixed, and takes in newer ones when it
/// is solved.
/// </summary>
internal sealed class BedDualSearch
{
    // Sizes of the program, in vectors. Shelters are kept apart while that is cheap, and for longer if youth tell them
    // apart.
    private const long SmallProgram = 8_000;
    private const long LargestProgram = 600_000;

    // The program counts as solved once it could close less than this share of the gap, or of the cost if there is no
    // plan.
    private const double SolvedShareOfGap = 0.02;
    private const double SolvedShareOfCost = 0.001;

    private readonly Instance instance;
    private readonly ThreadTeam team;
    private readonly SubgradientMethod dual;
    private readonly WorkMeter meter;
    private readonly Func<bool> isOverdue;
    private readonly BedClasses classes;
    private readonly BedPools merged;

    // The day prices that the program works on.
    private readonly double[] held;
    private readonly bool keepsApart;
    private readonly bool fits;
    private readonly double iterationWork;
    private StayLinearProgram? program;

    // What the Lagrangian bound at the held prices has beside the program's dual value.
    private double rest;

    /// <summary>Once <paramref name="isOverdue"/>, even a bound that is under way is dropped.</summary>
    public BedDualSearch(
        Instance instance,
        ThreadTeam team,
        SubgradientMethod dual,
        WorkMeter meter,
        Func<bool> isOverdue
    )
    {
        this.instance = instance;
        this.team = team;
        this.dual = dual;
        this.meter = meter;
        this.isOverdue = isOverdue;
        classes = new BedClasses(instance);
        merged = BedPools.Merged(instance, classes);
        held = [.. dual.AveragePrices];

        var beds = merged.All.Sum(pool => pool.Offers.Length);
        var hasOwnCosts = classes.Guests.Any(HasOwnCosts);
        keepsApart = StayColumns.Size(instance, classes.Guests, beds) <= (hasOwnCosts ? LargestProgram : SmallProgram);
        var pools = keepsApart ? beds : merged.All.Length;
        var size = StayColumns.Size(instance, classes.Guests, pools);
        fits = size is > 0 and <= LargestProgram;
        iterationWork = (WorkMeter.ShareVector * size) + (WorkMeter.PoolNight * pools * instance.Case.Horizon);
        IsEnough = fits && !instance.HasLimitedServices && (keepsApart || !hasOwnCosts);
    }

    /// <summary>
    /// True when the program sees every cost and sets every price, so that subgradient passes have nothing to add.
    /// </summary>
    public bool IsEnough { get; }

    /// <summary>
    /// Prices each night alone, and gives a bound. The search goes on from those prices, unless it came with better
    /// ones.
    /// </summary>
    public double Begin()
    {
        NightlyTransportation.Price(instance, merged, team, held, isOverdue);

        if (dual.IsWarm)
        {
            var bound = AdoptIfBetter();
            dual.AveragePrices.CopyTo(held, 0);
            return bound;
        }

        dual.MoveTo(held);
        return NightlyBound.At(instance, merged, held);
    }

    /// <summary>
    /// Spends about this much work on the program, or less if it is solved. Gives a bound, or null if it had nothing to
    /// do.
    /// </summary>
    /// <param name="work">In the units of the <see cref="WorkMeter"/>.</param>
    /// <param name="bestCost">The cost of the best plan, if there is one.</param>
    /// <param name="stop">Ends the work early.</param>
    public double? Improve(double work, double? bestCost, Func<bool> stop)
    {
        if (!fits || stop())
        {
            return null;
        }

        if (program is null)
        {
            program = new StayLinearProgram(instance, keepsApart ? BedPools.Separate(instance, classes) : merged, team);
            ReadHeldPrices(program);
            program.Start();
        }
        else if (IsSolved(program, bestCost))
        {
            if (!instance.HasLimitedServices)
            {
                return null;
            }

            dual.AveragePrices.CopyTo(held, 0);
            ReadHeldPrices(program);
        }

        var end = meter.Spent + work;
        while (meter.Spent < end && !IsSolved(program, bestCost) && !stop())
        {
            meter.Add(iterationWork * program.RunEpoch(stop));
        }

        program.WriteBest(held);
        return AdoptIfBetter();
    }

    /// <summary>
    /// Makes the search go on from the held prices if they prove more than its own, and gives the better bound.
    /// </summary>
    public double AdoptIfBetter()
    {
        var own = BoundAt(dual.AveragePrices);
        var other = BoundAt(held);
        if (other > own)
        {
            dual.MoveTo(held);
        }

        return Math.Max(own, other);
    }

    private double BoundAt(double[] dayPrices)
    {
        meter.Add(meter.Bound);
        return dual.BoundAt(dayPrices, isOverdue) ?? double.NegativeInfinity;
    }

    private bool HasOwnCosts(EligibleYouth guest) =>
        instance.Needs[guest.Need].HasPreference || instance.Case.NeedsOf(guest.Youth).End > guest.Need + 1;

    private bool IsSolved(StayLinearProgram solver, double? bestCost)
    {
        var bound = rest + solver.Dual;
        var wanted = bestCost is { } cost ? SolvedShareOfGap * (cost - bound) : SolvedShareOfCost * bound;
        return solver.Primal - solver.Dual <= Math.Max(instance.TieNoise, wanted);
    }

    private void ReadHeldPrices(StayLinearProgram solver)
    {
        if (keepsApart)
        {
            solver.SetOwnCosts(held);
            meter.Add(meter.Bound);
        }

        rest = BoundAt(held) - solver.Consider(held);
    }
}

using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Sizing;

namespace ShelterPlan.Core.Comparing;

/// <summary>The best mixes of options and beds for a sum.</summary>
/// <param name="Best">The one that is chosen.</param>
/// <param name="BedsAlone">The best with no option. Null if closing every bed would not save the sum.</param>
/// <param name="Others">The next best, in order.</param>
/// <param name="Tried">How many mixes were within the sum.</param>
internal sealed record Packages(Alternative Best, Alternative? BedsAlone, List<Alternative> Others, int Tried)
{
    /// <summary>A cut that takes the same share of every shelter's beds, unless that is the best.</summary>
    public Alternative? EvenCut { get; init; }
}

/// <summary>
/// Finds the mix of options and beds that turns away the fewest youth for a sum a year. Every mix gets the best beds
/// for the money that it leaves, first on a few draws. The best quarter go on to more draws, and so on (successive
/// halving).
/// </summary>
/// <param name="experiment">The case.</param>
/// <param name="limit">The most that may be spent in a year. For a cut it is negative.</param>
/// <param name="progress">Told of each round.</param>
/// <param name="cancellation">Cancelling throws.</param>
internal sealed class PackageSearch(
    Experiment experiment,
    double limit,
    Action<string> progress,
    CancellationToken cancellation
)
{
    /// <summary>That makes 4,096 mixes.</summary>
    public const int MostOptions = 12;

    private const int Finalists = 5;
    private const int OneIn = 4;
    private const int DrawsGrowth = 3;
    private const int FewestDraws = 8;

    // Each option rests on a guess, so a package with more of them must save this share to be preferred.
    private const double WorthMoreOptions = 0.1;

    /// <summary>Null if no mix saves as much as a cut asks.</summary>
    public Packages? Run(List<Option> options)
    {
        List<Option> open =
            limit < 0
                ? [.. options, .. Option.FewerVouchers(experiment.Tables, -limit)]
                : options.FindAll(IsOpenToBudget);
        var mixes = Mix.AllOf(open).FindAll(IsAllowed);
        var tried = 0;
        for (var round = RoundsFor(mixes.Count); round > 0; round--)
        {
            progress($"Trying {mixes.Count} mixes of options");
            var draws = Math.Max(FewestDraws, experiment.SearchDraws / (int)Math.Pow(DrawsGrowth, round));
            var ranked = Ranked(mixes, draws);
            tried = Math.Max(tried, ranked.Count);
            mixes = [.. ranked.Take(Finalists * (int)Math.Pow(OneIn, round - 1))];
        }

        progress("Checking the best packages on new draws");
        var found = Validated(mixes.Union([Mix.None]));
        if (found.Count == 0)
        {
            return null;
        }

        // An option that adds nothing beyond chance is not worth its price, so the leader is tried without each.
        var leader = found.MinBy(one => one.TurnedAway.Mean)!;
        var smaller = leader.Mix.Options.Select(leader.Mix.Without).Where(IsAllowed);
        found.AddRange(
            Validated(smaller.Where(mix => !found.Exists(one => one.Mix.Options.SequenceEqual(mix.Options))))
        );
        found = [.. found.OrderBy(one => one.TurnedAway.Mean)];
        var best = AmongEquals(found.FindAll(one => one.TurnedAway.CompareWith(found[0].TurnedAway) == 0));
        return new Packages(
            best,
            found.Find(one => one.Mix.Options.Length == 0),
            [.. found.Where(one => one != best && one.Mix.Options.Length > 0).Take(Finalists - 1)],
            Math.Max(tried, found.Count)
        );
    }

    private static int RoundsFor(int mixes) =>
        mixes <= Finalists ? 0 : (int)Math.Ceiling(Math.Log((double)mixes / Finalists, OneIn));

    /// <summary>The simplest of those that cost about the least.</summary>
    private Alternative AmongEquals(List<Alternative> equals)
    {
        var least = equals.Min(one => NewMoney(one.Costs));
        return equals
            .Where(one => (1 - WorthMoreOptions) * NewMoney(one.Costs) <= least)
            .MinBy(one => one.Mix.Options.Length)!;
    }

    /// <summary>Savings do not count, or whatever turns nobody away would be cut for no reason.</summary>
    private double NewMoney(IEnumerable<CostItem> costs) =>
        experiment.Annualized(costs.Where(cost => cost.Yearly >= 0));

    /// <summary>
    /// A closure that nobody listed may be a threat and no proposal. And fewer staff turn nobody away, so a budget
    /// would always take their money.
    /// </summary>
    private bool IsOpenToBudget(Option option) =>
        experiment.Annualized(option.Costs) >= 0 || (option.IsListed && !option.CutsStaff(experiment.Tables));

    /// <summary>Today's beds are closed only to make a cut, and never to pay for a guess at something better.</summary>
    private bool IsAllowed(Mix mix) =>
        MoneyLeft(mix) >= 0 || (limit < 0 && mix.Options.All(option => experiment.Annualized(option.Costs) <= 0));

    /// <summary>For beds. What is short by no more than rounding is none.</summary>
    private double MoneyLeft(Mix mix)
    {
        var left = limit - experiment.Annualized(mix.Costs);
        return Math.Abs(left) < CostItem.Rounding ? 0 : left;
    }

    /// <summary>The best first, without those that cannot be made. Among equals, the cheaper comes first.</summary>
    private List<Mix> Ranked(List<Mix> mixes, int draws)
    {
        var bought = experiment.ForEach(
            mixes,
            (mix, variantOf) => variantOf(mix).Buy(MoneyLeft(mix), draws),
            cancellation
        );
        var negligible = 2 * BudgetSearch.Negligible * experiment.ForTarget.Answer.Evaluation.TurnedAway.Whole;
        return
        [
            .. mixes
                .Index()
                .Where(mix => bought[mix.Index] is not null)
                .OrderBy(mix => Math.Max(negligible, bought[mix.Index]!.TurnedAway.Part))
                .ThenBy(mix => NewMoney([.. mix.Item.Costs, .. bought[mix.Index]!.Beds.Items]))
                .ThenBy(mix => mix.Item.Options.Length)
                .Select(mix => mix.Item),
        ];
    }

    private List<Alternative> Validated(IEnumerable<Mix> mixes)
    {
        Alternative? Validate(Mix mix, Func<Mix, CaseVariant> variantOf)
        {
            var variant = variantOf(mix);
            return variant.Buy(MoneyLeft(mix), experiment.SearchDraws)?.Beds is { } beds
                ? new Alternative(mix, beds, variant.With(beds.Buildout.InPlace())!)
                : null;
        }

        return [.. experiment.ForEach([.. mixes], Validate, cancellation).OfType<Alternative>()];
    }
}

using ShelterPlan.Core.Investment;

namespace ShelterPlan.Core.Sizing;

/// <summary>
/// Finds the beds that turn away the fewest youth for a sum a year, by the search that <see cref="Sizer"/> uses. All
/// are ordered at once, since a later order takes as much of a yearly budget and shelters fewer youth.
/// </summary>
internal sealed class BudgetSearch
{
    // No money is spent to get below this share, which a report shows as under 0.1%.
    public const double Negligible = 0.0005;

    // A path has about this many steps up to the beds that it is asked for, and longer ones past them.
    private const int StepsOfPath = 12;

    private readonly SampledCase sampled;
    private readonly BuildChoices toBuild;
    private readonly Criteria criteria;
    private readonly Evaluator evaluator;

    /// <param name="sampled">The case.</param>
    /// <param name="firstDay">The first day whose youth count.</param>
    public BudgetSearch(SampledCase sampled, int firstDay)
    {
        this.sampled = sampled;
        var tables = sampled.Sized.Tables;
        toBuild = new BuildChoices(
            tables with
            {
                Phases = [tables.Phases[0] with { Budget = null }],
            },
            withLateOrders: true
        );
        var targets = new Targets { TurnAway = Negligible };
        criteria = new Criteria(toBuild.Tables, targets, sampled.Model.Demand.Classes, pools: [], firstDay);
        evaluator = new Evaluator(sampled.Search, sampled.Model.Admission, criteria);
    }

    /// <summary>A negative sum is saved by closing beds. Null if all of them cost less than that.</summary>
    public CostedBuildout? Best(double money, int draws)
    {
        if (money < 0)
        {
            return Close(-money, draws);
        }

        var choices = new BedChoices(toBuild, money);
        var buysAny = choices.Classes.Exists(set => choices.Add(choices.Nothing, set, 1) is not null);
        if (!sampled.Sized.HasPrices || !buysAny)
        {
            return Costed(choices, choices.Nothing);
        }

        // An opening cost pays only over many beds, so each site is also tried open from the start.
        var sites = choices.Places.Where(place => choices.All[place[0]].Order.Opens);
        var starts = sites
            .Select(site => choices.Add(choices.Nothing, site, 1))
            .OfType<int[]>()
            .Prepend(choices.Nothing);
        var objective = Objective.Reachable(evaluator, draws, choices);
        var search = new BedSearch(objective, choices) { Rougher = Rougher(objective) };
        var found = starts.Select(start => search.Solve(start, isWide: false));
        return Costed(choices, found.MinBy(counts => objective.Of(counts).Badness())!);
    }

    /// <summary>On the draws of the search.</summary>
    public Ratio TurnedAway(CostedBuildout beds, int draws) =>
        evaluator.Evaluate([.. beds.Buildout.InPlace().Orders], draws).TurnedAway;

    /// <summary>More and more beds, each step the best for its price, until they cost a sum or no more help.</summary>
    /// <param name="money">The sum.</param>
    /// <param name="usualBeds">A number of beds by which to size the steps.</param>
    /// <param name="draws">On how many draws they are chosen.</param>
    public IEnumerable<CostedBuildout> Path(double money, int usualBeds, int draws)
    {
        var choices = new BedChoices(toBuild, money).WithoutBudgets;
        var objective = new Objective(evaluator, draws, choices);
        var search = new BedSearch(objective, choices) { Rougher = Rougher(objective) };
        var counts = choices.Nothing;
        while (!choices.IsOverBudget(counts) && !objective.Of(counts).IsMet)
        {
            var stride = Math.Max(1, Math.Max(usualBeds, 2 * choices.Beds(counts)) / StepsOfPath);
            var more = search.BestAddition(counts, stride, choices.Classes);
            if (more is null || objective.Of(more).Unserved >= objective.Of(counts).Unserved)
            {
                yield break;
            }

            counts = more;
            yield return Costed(choices, counts);
        }
    }

    private CostedBuildout Costed(BedChoices choices, int[] counts) => new(toBuild.Tables, choices.Build(counts));

    private Objective[] Rougher(Objective objective) =>
        sampled.Sizes.Coarse < objective.Draws ? [objective.On(sampled.Sizes.Coarse)] : [];

    /// <summary>Closes every bed, and buys back the best with the money that is left.</summary>
    private CostedBuildout? Close(double saving, int draws)
    {
        var toKeep = new BuildChoices(ExistingBeds.AsAdditions(sampled.Sized));
        var left = toKeep.All.Sum(choice => choice.Most * choice.Annualized) - saving;
        if (left < -CostItem.Rounding)
        {
            return null;
        }

        var choices = new BedChoices(toKeep, Math.Max(0, left))
        {
            Closed = [.. toKeep.All.Select(choice => choice.Order with { Units = -choice.Most })],
        };
        var objective = new Objective(evaluator, draws, choices, [.. criteria.All.Select(_ => 0.0)]);
        var search = new BedSearch(objective, choices) { Rougher = Rougher(objective) };
        var kept = choices.Everything;
        var dearest = toKeep.All.Select(choice => choice.Annualized).DefaultIfEmpty().Max();
        while (choices.IsOverBudget(kept))
        {
            const double ShareOfRest = 0.25;
            var batch = (int)(ShareOfRest * (choices.Price(kept) - left) / dearest);
            kept = search.BestRemoval(kept, Math.Max(1, batch))!;
        }

        kept = search.Approach(kept);
        return ExistingBeds.Closing(toKeep, toKeep.All.Select((choice, i) => choice.Most - kept[i]));
    }
}

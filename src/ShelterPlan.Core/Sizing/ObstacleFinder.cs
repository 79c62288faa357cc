using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;

namespace ShelterPlan.Core.Sizing;

/// <summary>What keeps the targets from being met. Each list has the worst first.</summary>
internal sealed record Obstacles
{
    /// <summary>The share of all youth whom no shelter accepts, however many beds it has.</summary>
    public double AcceptedNowhere { get; init; }

    /// <summary>Whether that alone is too many, for all youth or for a group.</summary>
    public bool AreRulesAtFault { get; init; }

    /// <summary>The rules without which some of those youth would be accepted.</summary>
    public List<EligibilityRule> Rules { get; init; } = [];

    /// <summary>The shelters at which beds beyond what may be built, or sooner, would help.</summary>
    public List<Offer> Ceilings { get; init; } = [];

    /// <summary>The phases whose budgets are too small for <see cref="Unbudgeted"/>.</summary>
    public List<Phase> Budgets { get; init; } = [];

    /// <summary>What would be built if there were no budgets.</summary>
    public ValidatedBuildout? Unbudgeted { get; init; }
}

/// <summary>Takes away the budgets, the ceilings and the rules in turn, to see which of them matter.</summary>
internal sealed class ObstacleFinder(Objective fine, Objective rough, BedChoices choices)
{
    private IEnumerable<Offer> Shelters => fine.Evaluator.Model.Capacity.Shelters.Select(shelter => shelter.Offer);

    /// <summary>Null unless the budgets keep the answer from what could be reached.</summary>
    public int[]? WithoutBudgets(int[] answer)
    {
        if (fine.Of(answer).IsMet)
        {
            return null;
        }

        var free = choices.WithoutBudgets;
        var counts = new BedSearch(fine, free) { Rougher = [rough] }.Trim(
            new BedSearch(rough, free).Solve(free.Nothing, isWide: true)
        );
        return choices.IsOverBudget(counts) ? counts : null;
    }

    public Obstacles Find(ValidatedBuildout? unbudgeted)
    {
        var boundless = fine.Evaluator.Evaluate([.. Shelters.Select(Boundless)], fine.Draws);
        var areRulesAtFault = boundless.Missed().Count > 0;
        return new Obstacles
        {
            AcceptedNowhere = boundless.TurnedAway.Share,
            AreRulesAtFault = areRulesAtFault,
            Rules = areRulesAtFault ? RulesThatShutOut() : [],
            Ceilings = fine.IsRelaxed ? Ceilings() : [],
            Budgets =
            [
                .. unbudgeted
                    ?.Costed.Spending.Where(spent => spent.Total > spent.Phase.Budget)
                    .Select(spent => spent.Phase)
                    ?? [],
            ],
            Unbudgeted = unbudgeted,
        };
    }

    private Order Boundless(Offer offer) => Order.AtOnce(fine.Evaluator.Model.Tables, offer, SizedCase.NoCeiling);

    private List<EligibilityRule> RulesThatShutOut()
    {
        var admission = fine.Evaluator.Admission;
        var stays = rough.Evaluator.Sample.StaysByClass(rough.Draws);
        var today = admission.ByClass();
        double Admits(EligibilityRule rule)
        {
            var lifted = admission.With(admission.Rules.Remove(rule)).ByClass();
            return stays.Where((_, youth) => today[youth].Beds.Length == 0 && lifted[youth].Beds.Length > 0).Sum();
        }

        return
        [
            .. admission
                .Rules.Select(rule => (rule, Youth: Admits(rule)))
                .Where(one => one.Youth > 0)
                .OrderByDescending(one => one.Youth)
                .Select(one => one.rule),
        ];
    }

    private List<Offer> Ceilings()
    {
        // Any smaller gain is the tail of chance, and no obstacle.
        const double LeastShare = 0.001;
        var targets = new Objective(rough.Evaluator, rough.Draws, choices);
        var everything = choices.Orders(choices.Everything);
        var built = targets.Evaluate(choices.Everything);
        double Gain(Offer offer) =>
            targets.Of(built).Shortfall
            - targets.Of(rough.Evaluator.Evaluate([.. everything, Boundless(offer)], rough.Draws)).Shortfall;

        var least = Math.Min(LeastShare * built.TurnedAway.Whole, targets.Of(built).Shortfall / 2);
        var gains = Shelters.Select(offer => (offer, Gain: Gain(offer)));
        return [.. gains.Where(one => one.Gain > least).OrderByDescending(one => one.Gain).Select(one => one.offer)];
    }
}

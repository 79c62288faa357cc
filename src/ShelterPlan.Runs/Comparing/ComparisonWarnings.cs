using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Scenarios;
using ShelterPlan.Core.Comparing;
using ShelterPlan.Core.Investment;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using ShelterPlan.Runs.Sizing;

namespace ShelterPlan.Runs.Comparing;

/// <summary>What would make the first page of a comparison mislead, if it went unsaid.</summary>
internal sealed class ComparisonWarnings(ComparisonWords say)
{
    // More nights without a bed are told of from this many times those of today.
    private const double FarMoreNights = 1.1;

    private readonly ComparisonResult result = say.Result;
    private readonly Experiment experiment = say.Result.Experiment;
    private readonly Choice today = say.Choices.Today;
    private readonly List<Choice> inQuestion = say.Choices.InQuestion;

    public IEnumerable<Warning?> All() =>
        [
            LimitOnStays(),
            .. inQuestion.Select(MoreNights),
            EmptiedShelters(),
            LateSaving(),
            .. OfPrices(),
            .. OfTime(),
            PeriodWarnings.ShortWarmUp(experiment.Sized.Model.WarmUp),
        ];

    private static string Few(IEnumerable<string> names) => Words.Few([.. names.Select(Words.Quoted)], "scenarios");

    /// <summary>The model takes a stay that reaches its limit for one that is over.</summary>
    private Warning? LimitOnStays()
    {
        var limiting = inQuestion.FindAll(row => row.Option!.Option.LimitsStays(experiment.Tables));
        if (limiting.Count == 0)
        {
            return null;
        }

        return new(
            $"With {Few(limiting.Select(row => row.Name))}, beds come free because youth must leave sooner. "
                + "Find out where they would go before you choose that.",
            "Those youth are not counted as turned away, and their later nights are not counted as without a bed."
        );
    }

    /// <summary>A change of rules can turn away fewer youth, and still leave them outside for longer.</summary>
    private Warning? MoreNights(Choice row)
    {
        var nights = result.Yearly(row.Performance.Breakdown.NightsWithoutBed);
        var before = result.Yearly(today.Performance.Breakdown.NightsWithoutBed);
        var seemsHarmless = row.Alternative.TurnedAway.CompareWith(today.Alternative.TurnedAway) <= 0;
        if (!seemsHarmless || nights < (FarMoreNights * before) + 1)
        {
            return null;
        }

        return new(
            $"By itself, {Words.Quoted(row.Name)} raises the nights that youth spend without a bed "
                + $"from {Words.Count(before)} to {Words.Count(nights)} a year."
        );
    }

    /// <summary>A group that is too small to show may have had no other shelter.</summary>
    private Warning? EmptiedShelters()
    {
        if (say.Choices.Package?.Alternative is not { } package)
        {
            return null;
        }

        static bool HasBeds(Offer offer, CaseTables tables) =>
            Supply.DaysOf(tables.OfferOf(offer.Organization, offer.Service), tables).Any(day => day.Free > 0);

        var after = package.Performance.Beds.Apply(package.Mix.Changed(say.Tables));
        var emptied = say
            .Tables.Offers.Where(offer => say.Tables.IsBed(offer.Service) && HasBeds(offer, say.Tables))
            .Where(offer => !HasBeds(offer, after))
            .Select(offer => offer.Organization)
            .Distinct()
            .ToList();
        if (emptied.Count == 0)
        {
            return null;
        }

        return new(
            $"This closes all the beds for youth at {Words.Few(emptied, "shelters")}. "
                + "Check that everyone who is accepted there has somewhere else to go."
        );
    }

    /// <summary>A saving that starts late, or has a cost of its own, may not be there in the year of the cut.</summary>
    private Warning? LateSaving()
    {
        if (say.Choices.Package?.Alternative is not { } package)
        {
            return null;
        }

        var firstYear = package.FirstYearCash;
        var missing = firstYear - result.Limit!.Value;
        var late = package.Costs.Where(cost => cost is { Yearly: < 0, ReadyDay: > 1 }).MaxBy(cost => cost.ReadyDay);
        if (missing < 1 || (late is null && !say.IsCut))
        {
            return null;
        }

        var why = late is null
            ? ""
            : $"{Words.Quoted(late.Name)} saves nothing before {say.Words.Day(late.ReadyDay)}. ";
        var cash = firstYear < 0 ? $"saves only {say.Words.Money(-firstYear)}" : $"costs {say.Words.Money(firstYear)}";
        var against = say.IsCut ? "short of the cut" : "over the budget";
        return new($"{why}In the first year this choice {cash}, which is {say.Words.Money(missing)} {against}.");
    }

    private IEnumerable<Warning> OfPrices()
    {
        var idle = result.Catalog.Options.FindAll(one => !Scenario.ChangesAnything(experiment.Tables, one.Changes));
        if (idle.Count > 0)
        {
            yield return new($"Nothing is changed by {Few(idle.Select(one => one.Name))}.", "Check the scenario.");
        }

        var freeToRun = result.Catalog.Options.FindAll(one =>
            one.Row is { YearlyCost: null, YearlySaving: null } && one.Costs.TrueForAll(cost => cost.Yearly == 0)
        );
        if (freeToRun.Count > 0)
        {
            yield return new(
                $"No yearly cost is given for {Few(freeToRun.Select(one => one.Name))}, "
                    + "so that is taken to cost nothing to run.",
                $"Give it a {Mention.Column("yearly_cost")}."
            );
        }

        var lifeless = result.Catalog.Options.FindAll(one => one.Row is { OneOffCost: > 0, LifeYears: null });
        if (lifeless.Count > 0)
        {
            yield return new(
                $"The one-off cost of {Few(lifeless.Select(one => one.Name))} is not spread over later years.",
                $"All of it counts against {say.Words.Period}. "
                    + $"If what it buys lasts longer, give the years as {Mention.Column("life_years")}."
            );
        }

        if (result.Catalog.Unpriced is [_, ..] unpriced)
        {
            yield return new(
                $"There is no price for {Few(unpriced)}, so that is not among the choices.",
                $"It is tried only as an outlook. To make it an option, give it a {Mention.Column("yearly_cost")} "
                    + $"or a {Mention.Column("yearly_saving")}."
            );
        }

        if (!experiment.Sized.HasPrices)
        {
            yield return new(
                "There is no price for a bed, so no option is set against beds, and no money goes to them.",
                $"Give one with {Mention.Option("bed-cost")}."
            );
        }

        foreach (var warning in SizeReport.OfPlacesToBuild(experiment.Sized))
        {
            yield return warning;
        }
    }

    private IEnumerable<Warning> OfTime()
    {
        if (experiment.FirstDay > 1)
        {
            yield return new(
                $"Youth are counted from {say.Words.Day(experiment.FirstDay)}, when new beds can be ready.",
                say.Choices.Package?.Alternative.Beds.Beds > 0
                    ? "The beds for the target open empty on that day, "
                        + "so they do a little better than as many beds in a package."
                    : null
            );
        }

        if (say.Choices.Today.BedsForTarget is null && HasBedsForAfterPeriod())
        {
            yield return new(
                "Beds whose lead time is longer than the period do not count toward the target.",
                $"To count them, lengthen {Mention.Column("horizon_days")}."
            );
        }

        if (experiment.Tables.Population is { Growth: not 0 } population && experiment.CountedYears > 1)
        {
            yield return new(
                $"Arrivals {(population.Growth > 0 ? "grow" : "fall")} by "
                    + $"{Words.Share(Math.Abs(population.Growth))} a year, so each figure, even that for today, "
                    + $"is an average over {say.Words.Period}."
            );
        }

        var days = experiment.CountedDays;
        if (days < Years.DaysInNearlyOne)
        {
            yield return new(
                $"Only {Words.Count(days, "day")} are counted. "
                    + "The figures for a year assume that the rest of it is like them."
            );
        }

        var costs = say.Choices.Package?.Alternative.Costs ?? inQuestion.SelectMany(row => row.Alternative.Costs);
        var slowest = costs.Where(cost => cost.Yearly >= 0).MaxBy(cost => cost.ReadyDay);
        if (slowest?.ReadyDay > experiment.FirstDay)
        {
            yield return new(
                "The figures are for when everything is running, which is not before "
                    + $"{say.Words.Day(slowest.ReadyDay)}. Until then more youth {say.AreTurnedAway}."
            );
        }
    }

    private bool HasBedsForAfterPeriod() =>
        new BuildChoices(say.Tables, withLateOrders: true).All.Exists(choice =>
            choice.Order.ReadyDay > say.Tables.HorizonDays
        );
}

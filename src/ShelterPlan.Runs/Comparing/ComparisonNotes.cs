using ShelterPlan.Core.Comparing;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;

namespace ShelterPlan.Runs.Comparing;

/// <summary>What a comparison tells the analyst of its choice, beyond its first page.</summary>
internal sealed class ComparisonNotes(ComparisonWords say)
{
    // A package that leaves this share of a budget unspent says so.
    private const double MuchUnspent = 0.15;

    // Money that is left over needs a reason while this share of youth are turned away.
    private const double StillInNeed = 0.01;

    private readonly ComparisonResult result = say.Result;
    private readonly Choices choices = say.Choices;
    private readonly Words words = say.Words;
    private readonly Choice today = say.Choices.Today;

    public IEnumerable<Message?> All() =>
        [Message.Join(LeftOut.CheckFirst(say.Tables), NextStep()), Range(), Cost(), WhoLoses()];

    private Message? NextStep()
    {
        if (result.Limit is not null)
        {
            return null;
        }

        return $"To find the best mix, give a sum for a year with {Mention.Option("budget")} or "
            + $"{Mention.Option("cut")}.";
    }

    private Message? Range()
    {
        if (say.Tables.Population is null)
        {
            return null;
        }

        var range = Words.Range(today.Performance.InSinglePeriods, Words.Share);
        return Message.Join(
            $"{words.NineInTen}, {range} of youth {say.AreTurnedAway} today.",
            RangeWords.AllowsFor(say.Tables),
            UnderOutlooks()
        );
    }

    private string? UnderOutlooks() =>
        choices.Chosen.UnderOutlooks.MaxBy(one => one.Share) is { Share: { } share } worst
        && share > choices.Chosen.Performance.Share
            ? $"Under the outlook {Words.Quoted(worst.Outlook.Name)}, the average with "
                + $"{(choices.Package is null ? "the beds for the target" : "this choice")} is {Words.Share(share)}."
            : null;

    private string Cost()
    {
        if (choices.Package is not { Cost: { } cost } package)
        {
            var hasOneOff = choices.Single.Exists(row => row.OneOffCost > 0);
            return hasOneOff ? "Each cost for a year includes that year's share of any one-off cost." : "";
        }

        var sentences = new List<string>();
        if (package.OneOffCost is > 0 and var once)
        {
            var share = cost - package.YearlyCost!.Value;
            var isPaidOnce = package.Alternative.Costs.TrueForAll(item => item.OneOff == 0 || item.LifeYears is null);
            sentences.Add(
                isPaidOnce && once - share < 1
                    ? $"The cost includes {words.Money(once)} which is paid only once, at the start."
                    : $"It takes {words.Money(once)} to start, of which {words.Money(share)} is counted in each year."
            );
        }

        if (
            result.Limit is > 0 and var budget
            && result.Experiment.Sized.HasPrices
            && budget - cost > MuchUnspent * budget
        )
        {
            var why = HasRunOutOfBeds(package, budget)
                ? "is left over, because the case allows no more beds where they would help. "
                    + "Check its limits on beds, and its rules"
                : "buys nothing that would shelter more youth";
            sentences.Add($"The other {words.Money(budget - cost)} {why}.");
        }

        return string.Join(' ', sentences);
    }

    /// <summary>The line of beds goes past any budget, unless no more beds help.</summary>
    private bool HasRunOutOfBeds(Choice package, double budget) =>
        result.Line!.Points[^1].Cost < budget && package.Performance.Share >= StillInNeed;

    private string? WhoLoses()
    {
        if (choices.Package is not { } package)
        {
            return null;
        }

        if (package.Alternative.TurnedAway.CompareWith(today.Alternative.TurnedAway) <= 0)
        {
            return Fairness.WorstOff(package.Groups, say.Privacy) is { } worst
                ? $"Some are still left out. {worst}"
                : null;
        }

        var more = $"Each year {Words.Mean(package.YouthInYear - today.YouthInYear)} more youth {say.AreTurnedAway}.";
        return say.HardestHit(package) is null
            ? $"{more} The case shows no group that bears much more of that, but it cannot show every group."
            : more;
    }
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Tables;
using ShelterPlan.Runs.Definitions;

namespace ShelterPlan.Runs;

/// <summary>The target and the sum for which a case's options are compared.</summary>
public sealed record ComparisonOptions : DeskOptions
{
    /// <summary>The money for a year that the best package may cost.</summary>
    [SumOption(
        "budget",
        Label = "New money for a year",
        Help = "Find the mix of options and beds that turns away the fewest youth for this sum a year.",
        Usual = "none",
        IsInView = true,
        IsTarget = true
    )]
    public double? Budget { get; init; }

    /// <summary>The money that must be saved in a year, in place of a budget.</summary>
    [SumOption(
        "cut",
        Label = "Or a cut, for a year",
        Help = "Find the way to save this sum a year that turns away the fewest youth.",
        Usual = "none",
        IsInView = true,
        IsTarget = true
    )]
    public double? Cut { get; init; }

    /// <summary>The target for which beds are counted beside each option. It is 5% when null.</summary>
    [ShareOption(
        "turn-away",
        Label = "Target share with no bed, in percent",
        Help = "The target for which beds are counted beside each option. Default: 5%.",
        Usual = "5",
        IsTarget = true
    )]
    public double? TurnAway { get; init; }

    /// <summary>The attributes for each of whose values the target must hold too.</summary>
    [ListOption(
        "each",
        "ATTRIBUTE",
        Label = "For each group of these attributes, such as age; gender",
        Help = "Meet the target for each value of this attribute too. May be repeated.",
        IsTarget = true
    )]
    public IReadOnlyList<string> Each { get; init; } = [];

    /// <summary>The daily price of a bed, for offers that have no extra cost.</summary>
    [PriceOption(
        "bed-cost",
        Label = "Price of a bed for a day, where the case has none",
        Help = "The price of a bed for a day, for offers with no extra_cost."
    )]
    public double? BedCost { get; init; }

    /// <summary>The fiscal years of the table of costs.</summary>
    [WholeOption(
        "years",
        1,
        20,
        Label = "Years in the table of costs",
        Help = "The fiscal years of the table of costs. Default: {default}.",
        Quantity = Quantity.Years
    )]
    public int Years { get; init; } = 5;

    /// <summary>How much prices rise in a year, as a share. It bears only on that table.</summary>
    [ShareOption(
        "inflation",
        Label = "Inflation in that table, in percent a year",
        Help = "How much prices rise each year in that table. Default: 3%."
    )]
    public double Inflation { get; init; } = 0.03;

    /// <summary>The same question as <c>size</c> would be asked.</summary>
    internal SizeOptions ForSizing =>
        new()
        {
            TurnAway = TurnAway,
            Each = Each,
            BedCost = BedCost,
            Policy = Policy,
            Priority = Priority,
            Reserve = Reserve,
            Patience = Patience,
            Seed = Seed,
            Threads = Threads,
        };

    /// <summary>The most that may be spent in a year, which is negative for a cut. Null if no sum is given.</summary>
    internal double? Limit()
    {
        if (Budget is not null && Cut is not null)
        {
            throw new CaseException(
                Mention.Option("cut"),
                "A comparison has a budget or a cut, and not both.",
                "Give only what is left of one after the other."
            );
        }

        return Budget ?? 0 - Cut;
    }
}

using ShelterPlan.Core.Investment;

namespace ShelterPlan.Core.Comparing;

/// <summary>Today, each option, beds alone at the target, and the best package for any sum.</summary>
internal sealed record ComparisonResult(Experiment Experiment, OptionCatalog Catalog)
{
    /// <summary>The most that may be spent in a year, which is negative for a cut. Null if no sum was given.</summary>
    public required double? Limit { get; init; }

    public required Alternative Today { get; init; }

    public required List<OptionResult> Options { get; init; }

    /// <summary>The beds that meet the target, or that come nearest.</summary>
    public required Alternative BedsAlone { get; init; }

    /// <summary>Null if beds have no price.</summary>
    public required BedLine? Line { get; init; }

    /// <summary>Null if no sum was given.</summary>
    public required Packages? Packages { get; init; }

    /// <summary>For today, each option, beds alone and the best package.</summary>
    public required List<OutlookResult> UnderOutlooks { get; init; }

    /// <summary>The yearly cost with a year's share of the one-off costs. Null for beds that have no price.</summary>
    public double? CostOf(Alternative alternative) =>
        alternative.Beds.Buildout.Orders.IsEmpty || Experiment.Sized.HasPrices || alternative.Beds.Beds < 0
            ? Experiment.Annualized(alternative.Costs)
            : null;

    /// <summary>A count for the days that count, as one for a year.</summary>
    public double Yearly(double count) => count / Experiment.CountedYears;

    /// <summary>For each youth fewer who is turned away. Null if it saves money, or if none clearly is.</summary>
    public double? CostPerYouth(Alternative alternative) =>
        alternative.TurnedAway.CompareWith(Today.TurnedAway) < 0 && CostOf(alternative) is >= 0 and var cost
            ? (cost - UnspentBeforeOpening(alternative)) / Yearly(Today.TurnedAway.Mean - alternative.TurnedAway.Mean)
            : null;

    /// <summary>For a year. Beds that open in stages help nobody until they do, and are not charged for.</summary>
    private double UnspentBeforeOpening(Alternative alternative)
    {
        double ShareClosed(Order order) =>
            Math.Clamp((double)(order.ReadyDay - Experiment.FirstDay) / Experiment.CountedDays, 0, 1);

        return alternative
            .Beds.Items.Zip(alternative.Performance.Beds.Orders, (item, order) =>
                ShareClosed(order) * item.Annualized(Experiment.Tables)
            )
            .Sum();
    }
}

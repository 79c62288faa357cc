namespace ShelterPlan.Core.Cases;

/// <summary>One row of the options table: a scenario that a board could choose, with its price.</summary>
public sealed record PricedOption(string Scenario)
{
    /// <summary>The cost of running it for a year. Beds, staff and vouchers can be priced from the case.</summary>
    public double? YearlyCost { get; init; }

    /// <summary>For an option that ends something, the money that this frees in a year.</summary>
    public double? YearlySaving { get; init; }

    /// <summary>The cost of starting it.</summary>
    public double? OneOffCost { get; init; }

    /// <summary>The years over which the one-off cost is spread. When null, those of the case's period.</summary>
    public double? LifeYears { get; init; }

    /// <summary>The days from day 1 until it runs.</summary>
    public int? LeadDays { get; init; }

    /// <summary>Of the options that have the same name here, only one can be chosen.</summary>
    public string? ExclusiveGroup { get; init; }

    /// <summary>The least effect that is likely, as a share of that which the scenario states.</summary>
    public double? EffectLow { get; init; }

    /// <summary>The greatest, in the same way.</summary>
    public double? EffectHigh { get; init; }
}

using ShelterPlan.Core.Sizing;

namespace ShelterPlan.Runs;

/// <summary>One point on the curve of beds against youth turned away.</summary>
public sealed class SizePoint
{
    internal SizePoint(ValidatedBuildout point, bool hasPrices)
    {
        BedsAdded = point.Costed.Beds;
        YearlyCost = hasPrices ? point.Costed.YearlyCost : null;
        TurnedAwayShare = point.Share;
    }

    /// <summary>The beds that are added.</summary>
    public int BedsAdded { get; }

    /// <summary>The cost of running them for a year. Null if the case has no price for them.</summary>
    public double? YearlyCost { get; }

    /// <summary>The share of youth who get no bed or lose one, on the draws that the answer is checked on.</summary>
    public double TurnedAwayShare { get; }
}

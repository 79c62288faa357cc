namespace ShelterPlan.Core.Engine.Beds;

/// <summary>Bed offers that accept the same youth, taken as one supply.</summary>
internal sealed class BedPool(Instance instance, int[] offers, int[] classes) : OfferPool(instance, offers)
{
    /// <summary>The classes of youth that every offer of the pool accepts.</summary>
    public int[] Classes { get; } = classes;
}

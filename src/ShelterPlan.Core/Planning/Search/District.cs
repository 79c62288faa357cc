using ShelterPlan.Core.Planning.Pricing;

namespace ShelterPlan.Core.Planning.Search;

/// <summary>Some organizations, their rows, and the youth who may move among them.</summary>
internal sealed class District(Instance instance, PriceSteps steps)
{
    public YouthPricer Pricer { get; } = new(instance) { Fenced = new bool[instance.Rows] };

    public Firmness Firmness { get; } = new(instance, steps);

    public Resplit? Resplit { get; set; }

    public List<int> Rows { get; } = [];

    public List<int> Youth { get; } = [];

    /// <summary>Its bed offers, with the unlimited ones, which have no row.</summary>
    public List<int> Beds { get; } = [];
}

using ShelterPlan.Core.Engine.Lagrangian;

namespace ShelterPlan.Core.Engine.Heuristics;

/// <summary>Some organizations, their rows, and the youth who may move among them.</summary>
internal sealed class District(Instance instance, StepScales steps)
{
    public YouthPricer Pricer { get; } = new(instance) { Fenced = new bool[instance.Rows] };

    public AnnealingSchedule Annealing { get; } = new(instance, steps);

    /// <summary>Beds alone do better without a penalty, which keeps youth from trading their days of waiting.</summary>
    public ICoolingSchedule WithExchanges { get; } =
        instance.HasLimitedServices
            ? new PenaltySchedule(instance, steps)
            : new AnnealingSchedule(instance, steps) { Exchanges = true };

    public CyclicExchange? Exchange { get; set; }

    public List<int> Rows { get; } = [];

    public List<int> Youth { get; } = [];

    /// <summary>Its bed offers, with the unlimited ones, which have no row.</summary>
    public List<int> Beds { get; } = [];
}

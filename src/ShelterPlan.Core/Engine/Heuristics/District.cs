using ShelterPlan.Core.Engine.Lagrangian;

namespace ShelterPlan.Core.Engine.Heuristics;

/// <summary>Some organizations, their rows, and the youth who may move among them.</summary>
internal sealed class District(Instance instance, StepScales steps)
{
    public YouthPricer Pricer { get; } = new(instance) { Fenced = new bool[instance.Rows] };

    public AnnealingSchedule Annealing { get; } = new(instance, steps);

    public PenaltySchedule Penalties { get; } = new(instance, steps);

    public CyclicExchange? Exchange { get; set; }

    public List<int> Rows { get; } = [];

    public List<int> Youth { get; } = [];

    /// <summary>Its bed offers, with the unlimited ones, which have no row.</summary>
    public List<int> Beds { get; } = [];
}

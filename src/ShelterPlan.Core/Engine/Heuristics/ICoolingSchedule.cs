namespace ShelterPlan.Core.Engine.Heuristics;

/// <summary>How a run of the Lagrangian heuristic moves from the multipliers to the true costs.</summary>
internal interface ICoolingSchedule
{
    /// <summary>The stage runs from 0 to 1 over a run.</summary>
    void MoveTo(double next);

    AnnealingStage Of(int row);
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine.Lagrangian;

namespace ShelterPlan.Core.Engine.Heuristics;

/// <summary>
/// How the Lagrangian heuristic cools where shelters with crowded services exchange residents: by the growing penalty
/// of an augmented
/// Lagrangian. An exchange makes room by itself, so beds begin near their true costs. Appointments begin almost at
/// their multipliers, so that no youth stays only because the others' days have been fitted around them.
/// </summary>
internal sealed class PenaltySchedule(Instance instance, StepScales steps) : ICoolingSchedule
{
    // A penalty is a share of what a unit is worth, and a step is a share of the penalty. Steps above
    // the penalty overshoot.
    private static readonly Amounts FirstForAppointments = new(Penalty: 0.006, Step: 0.85);
    private static readonly Amounts LastForAppointments = new(Penalty: 0.3, Step: 0.17);
    private static readonly Amounts FirstForBeds = new(Penalty: 0.1, Step: 0.15);
    private static readonly Amounts LastForBeds = new(Penalty: 1.5, Step: 0.03);

    // As a share of what a unit is worth. It spreads appointments over days that cost the same.
    private const double Noise = 0.01;

    // The multipliers must be free to make up for what whole youth cannot balance.
    private const double Pull = 0.001;

    private Amounts forAppointments;
    private Amounts forBeds;
    private double stage;

    public void MoveTo(double next)
    {
        stage = next;
        forAppointments = Between(FirstForAppointments, LastForAppointments);
        forBeds = Between(FirstForBeds, LastForBeds);
    }

    public AnnealingStage Of(int row)
    {
        var isBed = instance.Schedules[row] == Schedule.Bed;
        var amounts = isBed ? forBeds : forAppointments;
        var worth = steps.Worth[row];

        // Where an extra unit is far dearer than a referral, the penalty must in the end forbid what that cost forbids.
        var isDear = worth > 0 && worth < instance.ExtraCost[row];
        var penalty = amounts.Penalty * (isDear ? Geometric.Between(worth, instance.ExtraCost[row], stage) : worth);
        return new AnnealingStage(
            TrueCostShare: 0,
            Step: amounts.Step * amounts.Penalty * worth,
            Noise: isBed ? 0 : Noise * (1 - stage) * worth,
            penalty,
            Pull
        );
    }

    private Amounts Between(Amounts first, Amounts last) =>
        new(Geometric.Between(first.Penalty, last.Penalty, stage), Geometric.Between(first.Step, last.Step, stage));

    private readonly record struct Amounts(double Penalty, double Step);
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine.Lagrangian;

namespace ShelterPlan.Core.Engine.Heuristics;

/// <summary>
/// How the Lagrangian heuristic cools. For each kind of schedule, each amount of a <see cref="AnnealingStage"/> moves
/// geometrically:
/// <code>
///     amount = first * (last / first) ^ stage,  with the stage from 0 to 1
/// </code>
/// </summary>
internal sealed class AnnealingSchedule(Instance instance, StepScales steps, bool isBedsAlone = false)
    : ICoolingSchedule
{
    private static readonly Ends ForFlexible = new(First: new(0.006, 0.02, 0.008), Last: new(1, 0.2, 0.25));
    private static readonly Ends ForBeds = new(First: new(0.015, 0.05, 0.03), Last: new(0.35, 0.25, 0.06));

    // Collisions between rhythms must count early, or hosts are chosen as if there were none.
    private static readonly Ends ForPeriodic = new(First: new(0.1, 0.06, 0.12), Last: new(1, 0.35, 0.15));

    // A cyclic exchange makes room by itself, so beds may begin nearer their true costs. They must, where many shelters
    // take long to meet in pairs.
    private const double ExchangeSharePerShelter = 0.008;
    private const double LeastExchangeShare = 0.03;
    private const double MostExchangeShare = 0.6;

    private readonly double exchangeShare = Math.Clamp(
        ExchangeSharePerShelter * instance.Case.Tables.Organizations.Count(o => o.IsShelter),
        LeastExchangeShare,
        MostExchangeShare
    );

    // By schedule.
    private readonly AnnealingStage[] now = new AnnealingStage[Enum.GetValues<Schedule>().Length];
    private double stage;

    /// <summary>Whether the sweeps have cyclic exchanges.</summary>
    public bool Exchanges { get; init; }

    public void MoveTo(double next)
    {
        stage = next;
        now[(int)Schedule.Flexible] = Between(ForFlexible.First, ForFlexible.Last);
        now[(int)Schedule.Periodic] = Between(ForPeriodic.First, ForPeriodic.Last);

        // If beds cooled first, hosts would be fixed before the services had their say.
        var softer = isBedsAlone ? 1 : steps.ServicesToBeds;
        var first = Exchanges ? ForBeds.First with { TrueCostShare = exchangeShare } : ForBeds.First;
        now[(int)Schedule.Bed] = Between(
            new AnnealingStage(softer * first.TrueCostShare, softer * first.Step, softer * first.Noise),
            ForBeds.Last
        );
    }

    public AnnealingStage Of(int row)
    {
        // Where an extra unit is far dearer than a referral, a little of its cost already forbids a collision.
        var worth = steps.Worth[row];
        var discount = worth > 0 && worth < instance.ExtraCost[row] ? Between(worth / instance.ExtraCost[row], 1) : 1;
        var usual = now[(int)instance.Schedules[row]];
        return new AnnealingStage(
            TrueCostShare: Math.Min(1, usual.TrueCostShare * discount),
            Step: usual.Step * steps.Scale[row],
            Noise: usual.Noise * (1 - stage) * worth
        );
    }

    private AnnealingStage Between(AnnealingStage first, AnnealingStage last) =>
        new(
            Between(first.TrueCostShare, last.TrueCostShare),
            Between(first.Step, last.Step),
            Between(first.Noise, last.Noise)
        );

    private double Between(double first, double last) => Geometric.Between(first, last, stage);

    private sealed record Ends(AnnealingStage First, AnnealingStage Last);
}

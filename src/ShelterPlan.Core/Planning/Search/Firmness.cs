using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning.Pricing;

namespace ShelterPlan.Core.Planning.Search;

/// <summary>
/// For one row at one stage: the share of the true cost in its prices, the size of its subgradient steps, and the
/// noise.
/// </summary>
internal readonly record struct Stance(double Truth, double Step, double Jitter);

/// <summary>
/// How the Lagrangian heuristic cools. For each kind of schedule, each amount of a <see cref="Stance"/> moves
/// geometrically:
/// <code>
///     amount = first * (last / first) ^ stage,  with the stage from 0 to 1
/// </code>
/// </summary>
internal sealed class Firmness(Instance instance, PriceSteps steps, bool isBedsAlone = false)
{
    private static readonly Ends ForFlexible = new(First: new(0.006, 0.02, 0.008), Last: new(1, 0.2, 0.25));
    private static readonly Ends ForBeds = new(First: new(0.015, 0.05, 0.03), Last: new(0.35, 0.25, 0.06));

    // Collisions between rhythms must count early, or hosts are chosen as if there were none.
    private static readonly Ends ForPeriodic = new(First: new(0.1, 0.06, 0.12), Last: new(1, 0.35, 0.15));

    // The binary digits of the stage that count.
    private const int StageBits = 10;

    // A re-split makes room by itself, so beds may begin firmer. They must, where many shelters take long to meet in
    // pairs.
    private const double ResplitTruthPerShelter = 0.008;
    private const double LeastResplitTruth = 0.03;
    private const double MostResplitTruth = 0.6;

    private readonly double resplitTruth = Math.Clamp(
        ResplitTruthPerShelter * instance.Case.Tables.Organizations.Count(o => o.IsShelter),
        LeastResplitTruth,
        MostResplitTruth
    );

    // By schedule.
    private readonly Stance[] now = new Stance[Enum.GetValues<Schedule>().Length];
    private double stage;

    public void MoveTo(double next, bool resplits = false)
    {
        stage = next;
        now[(int)Schedule.Flexible] = Between(ForFlexible.First, ForFlexible.Last);
        now[(int)Schedule.Periodic] = Between(ForPeriodic.First, ForPeriodic.Last);

        // If beds hardened first, hosts would be fixed before the services had their say.
        var softer = isBedsAlone ? 1 : steps.ServicesToBeds;
        var first = resplits ? ForBeds.First with { Truth = resplitTruth } : ForBeds.First;
        now[(int)Schedule.Bed] = Between(
            new Stance(softer * first.Truth, softer * first.Step, softer * first.Jitter),
            ForBeds.Last
        );
    }

    public Stance Of(int row)
    {
        // Where an extra unit is far dearer than a referral, a little of its cost already forbids a collision.
        var worth = steps.Worth[row];
        var discount = worth > 0 && worth < instance.ExtraCost[row] ? Between(worth / instance.ExtraCost[row], 1) : 1;
        var usual = now[(int)instance.Schedules[row]];
        return new Stance(
            Truth: Math.Min(1, usual.Truth * discount),
            Step: usual.Step * steps.Scale[row],
            Jitter: usual.Jitter * (1 - stage) * worth
        );
    }

    private Stance Between(Stance first, Stance last) =>
        new(Between(first.Truth, last.Truth), Between(first.Step, last.Step), Between(first.Jitter, last.Jitter));

    // The power is taken by square roots alone: unlike Math.Pow, they give the same digits on every platform.
    private double Between(double first, double last)
    {
        var value = first;
        var factor = last / first;
        var left = stage;
        for (var bit = 0; bit < StageBits; bit++)
        {
            factor = Math.Sqrt(factor);
            left *= 2;
            if (left >= 1)
            {
                value *= factor;
                left -= 1;
            }
        }

        return value;
    }

    private sealed record Ends(Stance First, Stance Last);
}

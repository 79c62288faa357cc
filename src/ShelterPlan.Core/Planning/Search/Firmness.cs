using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning.Pricing;

namespace ShelterPlan.Core.Planning.Search;

/// <summary>For one row at one stage: the share of the true cost in the blend, the step of the learning prices, and the noise.</summary>
internal readonly record struct Stance(double Truth, double Step, double Jitter);

/// <summary>How a negotiation hardens. For each kind of schedule, each amount of a <see cref="Stance"/> moves from a first value to a last.</summary>
internal sealed class Firmness(Instance instance, PriceSteps steps, bool isBedsAlone = false)
{
    private static readonly (double First, double Last)[][] Courses =
    [
        // Flexible
        [(0.006, 1), (0.02, 0.2), (0.008, 0.25)],
        // Periodic: collisions between rhythms must count early, or hosts are chosen as if there were none.
        [(0.1, 1), (0.06, 0.35), (0.12, 0.15)],
        // Bed
        [(0.015, 0.35), (0.05, 0.25), (0.03, 0.06)],
    ];

    // A re-split makes room by itself, so beds may begin firmer. They must, where many shelters take long to meet in pairs.
    private const double ResplitTruthPerShelter = 0.008;
    private const double LeastResplitTruth = 0.03;
    private const double MostResplitTruth = 0.6;

    private readonly double resplitTruth = Math.Clamp(
        ResplitTruthPerShelter * instance.Case.Tables.Organizations.Count(o => o.IsShelter),
        LeastResplitTruth,
        MostResplitTruth
    );

    private readonly double[,] now = new double[3, 3];
    private double stage;

    public void MoveTo(double next, bool resplits = false)
    {
        stage = next;
        for (var schedule = 0; schedule < 3; schedule++)
        {
            // If beds hardened first, hosts would be fixed before the services had their say.
            var softer = (Schedule)schedule == Schedule.Bed && !isBedsAlone ? steps.ServicesToBeds : 1;
            for (var amount = 0; amount < 3; amount++)
            {
                var (first, last) = Courses[schedule][amount];
                var isResplitTruth = resplits && (Schedule)schedule == Schedule.Bed && amount == 0;
                now[schedule, amount] = Between(softer * (isResplitTruth ? resplitTruth : first), last);
            }
        }
    }

    public Stance Of(int row)
    {
        // Where an extra unit is far dearer than a referral, a little of its cost already forbids a collision.
        var kind = (int)instance.Schedules[row];
        var worth =
            steps.Worth[row] < instance.ExtraCost[row] && steps.Worth[row] > 0
                ? Between(steps.Worth[row] / instance.ExtraCost[row], 1)
                : 1;
        return new Stance(
            Math.Min(1, now[kind, 0] * worth),
            now[kind, 1] * steps.Scale[row],
            now[kind, 2] * (1 - stage) * steps.Worth[row]
        );
    }

    // A geometric course, by square roots alone: unlike Math.Pow, they give the same digits on every platform.
    private double Between(double first, double last)
    {
        var (value, factor, left) = (first, last / first, stage);
        for (var bit = 0; bit < 10; bit++)
        {
            (factor, left) = (Math.Sqrt(factor), 2 * left);
            (value, left) = left >= 1 ? (value * factor, left - 1) : (value, left);
        }

        return value;
    }
}

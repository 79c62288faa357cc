using System.Runtime.CompilerServices;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Engine.Lagrangian;

/// <summary>
/// A first guess at the day prices of appointments: their marginal cost in a plan, over the nearby days.
/// </summary>
internal static class FirstPrices
{
    private const int DaysEachWay = 10;

    /// <summary>Leaves the prices of beds as they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Write(Instance instance, StepScales steps, int[] loads, double[] prices)
    {
        var horizon = instance.Case.Horizon;
        var sums = new double[horizon + 1];
        for (var row = 1; row < instance.Rows; row++)
        {
            if (instance.Schedules[row] == Schedule.Bed)
            {
                continue;
            }

            // The dual lies between what the last visit costs and what the next would.
            for (var day = 1; day <= horizon; day++)
            {
                var cell = instance.Cell(row, day);
                var next = Math.Min(steps.Worth[row], instance.Marginal(row, cell, loads[cell]));
                var last = Math.Min(steps.Worth[row], instance.Marginal(row, cell, Math.Max(0, loads[cell] - 1)));
                sums[day] = sums[day - 1] + ((next + last) / 2);
            }

            for (var day = 1; day <= horizon; day++)
            {
                var from = Math.Max(1, day - DaysEachWay);
                var to = Math.Min(horizon, day + DaysEachWay);
                var mean = (sums[to] - sums[from - 1]) / (to - from + 1);
                prices[instance.Cell(row, day)] = Math.Clamp(mean, 0, instance.OverflowCost[row]);
            }
        }
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ShelterPlan.Core.Engine.Lagrangian;

/// <summary>The scale of each row's subgradient steps, and the projected step itself.</summary>
internal sealed class StepScales
{
    // A service counts as one that can be referred if this share of its visits can.
    private const double MostlyReferable = 0.9;

    // A stay feels the prices of all its nights at once, so a bed's price must move more gently.
    private const double BedScale = 0.2;

    private const double LeastServicesToBeds = 0.03;
    private const double MostServicesToBeds = 0.5;
    private const double UsualServicesToBeds = 0.25;

    private readonly Instance instance;

    public StepScales(Instance instance)
    {
        this.instance = instance;
        var services = instance.Case.Tables.Services.Length;
        var visits = new double[services];
        var referred = new double[services];
        var referralCost = new double[services];
        foreach (var need in instance.Needs)
        {
            visits[need.Service] += need.Visits;
            if (need.Referral >= 0)
            {
                referred[need.Service] += need.Visits;
                referralCost[need.Service] += need.ReferralCost;
            }
        }

        var offers = instance.Case.Offers.CountBy(o => o.Service).ToDictionary();
        Worth = new double[instance.Rows];
        Scale = new double[instance.Rows];
        for (var row = 1; row < instance.Rows; row++)
        {
            // Nobody pays more for a unit than a referral would cost, however dear overflow is.
            var service = instance.OfferOf(row).Service;
            var most = instance.OverflowCost[row];
            Worth[row] =
                referred[service] > MostlyReferable * visits[service]
                    ? Math.Min(most, referralCost[service] / referred[service])
                    : most;
            var load = visits[service] / instance.Case.Horizon / offers[service];

            var gentleness = instance.Case.Tables.Services[service].IsBed ? BedScale : 1;
            Scale[row] = Worth[row] / Math.Sqrt(1 + load) * gentleness;
        }

        ServicesToBeds = RatioOfStakes(visits);
    }

    /// <summary>About how much money rides on services for each unit that rides on beds.</summary>
    public double ServicesToBeds { get; }

    /// <summary>By row, about the most that anyone would pay for a unit.</summary>
    public double[] Worth { get; }

    /// <summary>By row, a full step.</summary>
    public double[] Scale { get; }

    /// <summary>
    /// One projected step. Supply is the free units below the extra cost and those with the room above it, so a price
    /// rests at the extra cost while demand lies between the two:
    /// <code>
    ///     moved = p + step * (demand - free)
    ///     p'    = clamp(min(moved, max(extra cost, moved - step * room)), 0, overflow cost)
    /// </code>
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<double> Move(int row, int cell, Vector512<double> price, Vector512<double> demand, double step)
    {
        var moved = price + ((demand - Cells.Counts(instance.Free, cell)) * step);
        var room = Cells.Counts(instance.Room, cell) * step;
        return Project(moved, room, instance.ExtraCost[row], instance.OverflowCost[row]);
    }

    /// <summary>The second line of a step, where <paramref name="room"/> is already times the step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Project(
        Vector512<double> moved,
        Vector512<double> room,
        double extra,
        double overflow
    )
    {
        var past = Vector512.MaxNative(Vector512.Create(extra), moved - room);
        return Vector512.MaxNative(
            Vector512<double>.Zero,
            Vector512.MinNative(Vector512.MinNative(moved, past), Vector512.Create(overflow))
        );
    }

    private double RatioOfStakes(double[] visits)
    {
        double onBeds = 0;
        double onServices = 0;
        foreach (var rows in Enumerable.Range(1, instance.Rows - 1).GroupBy(row => instance.OfferOf(row).Service))
        {
            var stake = visits[rows.Key] * rows.Average(row => Worth[row]);
            if (instance.Case.Tables.Services[rows.Key].IsBed)
            {
                onBeds += stake;
            }
            else
            {
                onServices += stake;
            }
        }

        if (onBeds <= 0 || onServices <= 0)
        {
            return UsualServicesToBeds;
        }

        return Math.Clamp(onServices / onBeds, LeastServicesToBeds, MostServicesToBeds);
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ShelterPlan.Core.Planning.Pricing;

/// <summary>How far a price moves for one unit of demand too many or too few.</summary>
internal sealed class PriceSteps
{
    private readonly Instance instance;

    public PriceSteps(Instance instance)
    {
        this.instance = instance;
        var services = instance.Case.Tables.Services.Length;
        var (visits, referred, referralCost) = (new double[services], new double[services], new double[services]);
        foreach (var need in instance.Needs)
        {
            visits[need.Service] += need.Visits;
            referred[need.Service] += need.Referral >= 0 ? need.Visits : 0;
            referralCost[need.Service] += need.Referral >= 0 ? need.ReferralCost : 0;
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
                referred[service] > 0.9 * visits[service]
                    ? Math.Min(most, referralCost[service] / referred[service])
                    : most;
            var load = visits[service] / instance.Case.Horizon / offers[service];

            // A stay feels the prices of all its nights at once, so a bed's price must move more gently.
            Scale[row] = Worth[row] / Math.Sqrt(1 + load) * (instance.Case.Tables.Services[service].IsBed ? 0.2 : 1);
        }

        var stakes = Enumerable
            .Range(1, instance.Rows - 1)
            .GroupBy(row => instance.OfferOf(row).Service)
            .ToLookup(
                rows => instance.Case.Tables.Services[rows.Key].IsBed,
                rows => visits[rows.Key] * rows.Average(row => Worth[row])
            );
        ServicesToBeds =
            stakes[true].Sum() > 0 && stakes[false].Sum() > 0
                ? Math.Clamp(stakes[false].Sum() / stakes[true].Sum(), 0.03, 0.5)
                : 0.25;
    }

    /// <summary>About how much money rides on services for each unit that rides on beds.</summary>
    public double ServicesToBeds { get; }

    /// <summary>By row, about the most that anyone would pay for a unit.</summary>
    public double[] Worth { get; }

    /// <summary>By row, a full step.</summary>
    public double[] Scale { get; }

    /// <summary>
    /// Moves a price toward balance. Supply is the free units below the extra cost and those with the room above it, so a
    /// price rests at the extra cost while demand lies between the two.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<double> Move(int row, int cell, Vector512<double> price, Vector512<double> demand, double step)
    {
        var moved = price + ((demand - Cells.Counts(instance.Free, cell)) * step);
        var past = Vector512.MaxNative(
            Vector512.Create(instance.ExtraCost[row]),
            moved - (Cells.Counts(instance.Room, cell) * step)
        );
        return Vector512.MaxNative(
            Vector512<double>.Zero,
            Vector512.MinNative(Vector512.MinNative(moved, past), Vector512.Create(instance.OverflowCost[row]))
        );
    }
}

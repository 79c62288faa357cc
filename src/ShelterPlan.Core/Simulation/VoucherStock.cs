using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Simulation;

/// <summary>
/// Says when the motel nights are renewed. Each year has its own, and part of a year has its share of them, so that a
/// short period cannot spend a whole year's money.
/// </summary>
internal sealed class VoucherStock(Vouchers vouchers, SimulatedDays days)
{
    private int yearStart;
    private int nextRefill;

    public int MaxNights => vouchers.MaxNights;

    /// <summary>Null if the case has no vouchers.</summary>
    public static VoucherStock? Of(SimulationModel model) =>
        Vouchers.Of(model.Tables) is { } vouchers ? new(vouchers, model.Days) : null;

    /// <param name="firstDay">The day on which a year starts.</param>
    public void Reset(int firstDay)
    {
        yearStart = firstDay;
        nextRefill = days.First;
    }

    /// <summary>The nights that there are from this morning on, in place of any that are left. Usually null.</summary>
    public int? Refill(int today)
    {
        if (today < nextRefill)
        {
            return null;
        }

        var yearsPassed = (int)Math.Floor(Years.In(today - yearStart));
        var nextYear = yearStart + ((yearsPassed + 1) * Years.DaysInOne);
        var end = today <= days.Horizon ? days.Horizon : days.Last;
        nextRefill = Math.Min(nextYear, end + 1);
        return (int)Math.Round(Math.Min(Limits.Units, vouchers.NightsInYear) * Years.In(nextRefill - today));
    }
}

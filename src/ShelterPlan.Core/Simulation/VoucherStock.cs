using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Simulation;

/// <summary>
/// The motel nights that are left. Each year has its own, and part of a year has its share of them, so that a short
/// period cannot spend a whole year's money.
/// </summary>
internal sealed class VoucherStock(Vouchers vouchers, SimulatedDays days)
{
    private int yearStart;
    private int nextRefill;
    private long nights;

    public int MaxNights => vouchers.MaxNights;

    /// <param name="firstDay">The day on which a year starts.</param>
    public void Reset(int firstDay)
    {
        yearStart = firstDay;
        nextRefill = days.First;
    }

    public void Morning(int today)
    {
        if (today < nextRefill)
        {
            return;
        }

        var yearsPassed = (int)Math.Floor(Years.In(today - yearStart));
        var nextYear = yearStart + ((yearsPassed + 1) * Years.DaysInOne);
        var end = today <= days.Horizon ? days.Horizon : days.Last;
        nextRefill = Math.Min(nextYear, end + 1);
        nights = (long)Math.Round(Math.Min(Limits.Units, vouchers.NightsInYear) * Years.In(nextRefill - today));
    }

    /// <summary>False once they have run out.</summary>
    public bool TakeNight() => nights-- > 0;
}

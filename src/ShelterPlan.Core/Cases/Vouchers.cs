namespace ShelterPlan.Core.Cases;

/// <summary>A case's motel vouchers, with their defaults filled in.</summary>
/// <param name="NightsInYear">The nights that they pay for.</param>
/// <param name="MaxNights">The most of them for one youth at a time.</param>
internal sealed record Vouchers(double NightsInYear, int MaxNights)
{
    /// <summary>Null if the case has none.</summary>
    public static Vouchers? Of(CaseTables tables)
    {
        var nights = tables.VoucherNights ?? 0;
        if (tables.VoucherBudget > 0)
        {
            nights += tables.VoucherBudget.Value / PriceIn(tables)!.Value;
        }

        return nights > 0 ? new Vouchers(nights, tables.VoucherMaxNights ?? Limits.Day) : null;
    }

    /// <summary>Of one night. Null if the case has no price for a motel.</summary>
    public static double? PriceIn(CaseTables tables) =>
        tables.VoucherPrice ?? tables.Offers.Where(offer => tables.IsBed(offer.Service)).Max(bed => bed.OverflowCost);

    /// <summary>Of all that a year allows, used or not. Null if their nights have no price.</summary>
    public static double? YearlyCostIn(CaseTables tables)
    {
        var ofNights = tables.VoucherNights > 0 ? tables.VoucherNights * PriceIn(tables) : 0;
        return ofNights + (tables.VoucherBudget ?? 0);
    }
}

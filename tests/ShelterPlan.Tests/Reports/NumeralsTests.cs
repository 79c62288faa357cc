using ShelterPlan.Core;

namespace ShelterPlan.Tests.Reports;

public class NumeralsTests
{
    [Theory]
    [InlineData(5.0 / 11, "45%", "45.5%")]
    [InlineData(0.1249, "12%", "12.5%")]
    [InlineData(0.285, "29%", "28.5%")]
    [InlineData(0.0425, "4.3%", "4.3%")]
    [InlineData(0.0001, "under 0.1%", "under 0.1%")]
    [InlineData(0.996, "99.6%", "99.6%")]
    [InlineData(0.9996, "over 99.9%", "over 99.9%")]
    [InlineData(1, "100%", "100%")]
    [InlineData(-0.0001, "0%", "0%")]
    public void A_share_is_rounded_once_with_halves_up(double share, string whole, string fine) =>
        Assert.Equal((whole, fine), (Numerals.Percent(share), Numerals.FinePercent(share)));
}

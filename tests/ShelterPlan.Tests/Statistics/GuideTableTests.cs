using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Tests.Statistics;

public class GuideTableTests
{
    [Theory]
    [InlineData(0.01)]
    [InlineData(30)]
    [InlineData(100_000)]
    public void It_gives_just_what_its_function_does(double mean)
    {
        int Geometric(double quantile) => (int)(-mean * Math.Log(1 - quantile));
        var random = new Random(1);
        double[] quantiles = [1e-12, 0.5, 1 - 1e-12, .. Enumerable.Range(0, 50_000).Select(_ => random.NextDouble())];

        var table = new GuideTable(Geometric);

        Assert.Equal(quantiles.Select(Geometric), quantiles.Select(table.At));
    }
}

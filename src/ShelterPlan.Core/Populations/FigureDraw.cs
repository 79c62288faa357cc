using MathNet.Numerics.Distributions;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Populations;

/// <summary>What differs from one replication to the next. Each takes in those before it.</summary>
internal enum Uncertainty
{
    /// <summary>Who comes when, and for how long.</summary>
    Chance,

    /// <summary>The figures that have a range.</summary>
    Figures,

    /// <summary>Each year's level of arrivals.</summary>
    Level,
}

/// <summary>The figures of one replication. Arrivals and stays are factors on the case's own.</summary>
internal readonly record struct DrawnFigures(double Arrivals, double Stay, double SentOn, double AskAgain)
{
    public static DrawnFigures AsStated(Population population) => new(1, 1, population.SentOn, population.AskAgain);

    /// <summary>The population in which these figures are known to be the true ones.</summary>
    public Population Settle(Population population) =>
        population with
        {
            Arrivals = population.Arrivals * Arrivals,
            StayScale = population.StayScale * Stay,
            SentOn = SentOn,
            AskAgain = AskAgain,
            Ranges = [],
        };
}

/// <summary>
/// Draws the figures that a population is unsure of. Each has its stated value as its median, and a split normal
/// distribution whose 5th and 95th percentiles are the ends of its range. For a factor that is of its logarithm.
/// </summary>
internal sealed class FigureDraw(Population population)
{
    private static readonly long FiguresKey = RandomStream.Key("figures");

    private readonly ImmutableArray<FigureRange> ranges = population.WithRangesAsDistances().Ranges;

    public DrawnFigures Draw(int seed, int replication, Uncertainty uncertainty)
    {
        var random = RandomStream.Seeded(seed).For(replication);
        double Score(RandomStream stream) => Normal.InvCDF(0, 1, stream.Uniform());

        return uncertainty == Uncertainty.Chance
            ? DrawnFigures.AsStated(population)
            : At(figure => Score(random.For(FiguresKey).For((long)figure)));
    }

    /// <summary>With each figure so many standard deviations from its stated value.</summary>
    public DrawnFigures At(Func<UncertainFigure, double> score)
    {
        var figures = DrawnFigures.AsStated(population);
        foreach (var range in ranges)
        {
            // It is 1 at the high end of the range, and -1 at the low end.
            var position = score(range.Figure) / Interval.Z;
            var end = position < 0 ? -range.Below!.Value : range.Above!.Value;
            var factor = Math.Pow(1 + end, Math.Abs(position));
            var points = end * Math.Abs(position);
            figures = range.Figure switch
            {
                UncertainFigure.Arrivals => figures with { Arrivals = factor },
                UncertainFigure.Stay => figures with { Stay = factor },
                UncertainFigure.SentOn => figures with { SentOn = Math.Clamp(figures.SentOn + points, 0, 1) },
                _ => figures with { AskAgain = Math.Clamp(figures.AskAgain + points, 0, Limits.AskAgain) },
            };
        }

        return figures;
    }
}

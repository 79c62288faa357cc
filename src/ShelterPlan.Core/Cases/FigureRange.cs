namespace ShelterPlan.Core.Cases;

/// <summary>A figure of a population that can be given a range.</summary>
public enum UncertainFigure
{
    /// <see cref="Population.Arrivals"/>.
    Arrivals,

    /// <summary>The mean of all stays.</summary>
    Stay,

    /// <see cref="Population.SentOn"/>.
    SentOn,

    /// <see cref="Population.AskAgain"/>.
    AskAgain,
}

/// <summary>
/// Where the true value of a figure lies, nine times in ten. Each end is a value, or a distance from the figure, which
/// still holds once the figure is changed.
/// </summary>
public sealed record FigureRange(UncertainFigure Figure)
{
    /// <summary>The low value, in the figure's own unit.</summary>
    public double? Low { get; init; }

    /// <summary>The high value.</summary>
    public double? High { get; init; }

    /// <summary>In place of a low value, how far below: a share of the figure, or points where it is a share.</summary>
    public double? Below { get; init; }

    /// <summary>In place of a high value, how far above.</summary>
    public double? Above { get; init; }

    internal bool IsOfShare => Figure is UncertainFigure.SentOn or UncertainFigure.AskAgain;

    /// <summary>Null for a stay of which the population has no one mean.</summary>
    internal double? ValueIn(Population population) =>
        Figure switch
        {
            UncertainFigure.Arrivals => population.Arrivals,
            UncertainFigure.Stay => population.MeanStay(),
            UncertainFigure.SentOn => population.SentOn,
            _ => population.AskAgain,
        };

    /// <summary>The same range with both its ends as distances.</summary>
    internal FigureRange AsDistances(Population population)
    {
        var value = ValueIn(population);
        var unit = IsOfShare ? 1 : value;
        return new FigureRange(Figure)
        {
            Below = Below ?? (unit > 0 ? (value - Low) / unit : null) ?? 0,
            Above = Above ?? (unit > 0 ? (High - value) / unit : null) ?? 0,
        };
    }
}

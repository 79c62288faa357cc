namespace ShelterPlan.Core.Cases.Checks;

/// <summary>Checks how uncertain a population's figures are said to be.</summary>
internal static class RangeCheck
{
    private const double MostBelow = 0.9;
    private const double MostAbove = 9;

    public static void Run(CaseCheck check, Population population)
    {
        check.Problems.At("population").Share("year_to_year", population.YearToYear);
        var seen = new HashSet<UncertainFigure>();
        foreach (var (position, range) in population.Ranges.Index())
        {
            var row = check.Problems.At("ranges", position);
            if (!seen.Add(range.Figure))
            {
                row.Error("figure", Names.Snake(range.Figure), "An earlier row has the same figure.", "Keep one row.");
            }

            RequireOne(row, "low", range.Low, "below", range.Below);
            RequireOne(row, "high", range.High, "above", range.Above);
            row.Within("below", range.Below, 0, range.IsOfShare ? 1 : MostBelow);
            row.Within("above", range.Above, 0, range.IsOfShare ? 1 : MostAbove);
            Values(row, range, range.ValueIn(population));
        }
    }

    private static void RequireOne(RowCheck row, string end, double? value, string side, double? distance)
    {
        if (value is null == distance is null)
        {
            row.Error(
                end,
                value,
                $"The range needs one {end} end.",
                $"Fill in either {Mention.Column(end)} or {Mention.Column(side)}."
            );
        }
    }

    private static void Values(RowCheck row, FigureRange range, double? figure)
    {
        if (figure is { } value)
        {
            row.Within("low", range.Low, range.IsOfShare ? 0 : (1 - MostBelow) * value, value);
            row.Within("high", range.High, value, range.IsOfShare ? 1 : (1 + MostAbove) * value);
        }
        else if ((range.Low ?? range.High) is not null)
        {
            row.Error(
                range.Low is null ? "high" : "low",
                range.Low ?? range.High,
                "The case has several mean stays, so a number of nights cannot stand for them all.",
                $"Give {Mention.Column("below")} and {Mention.Column("above")} as percentages, such as 10%."
            );
        }
    }
}

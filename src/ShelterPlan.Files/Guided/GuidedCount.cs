using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Core.Fitting;
using static ShelterPlan.Core.Numerals;

namespace ShelterPlan.Files.Guided;

/// <summary>Makes a guided case turn away as many youth as the user counted, or says why it cannot.</summary>
/// <param name="Served">The youth who got a bed in a year.</param>
/// <param name="TurnedAway">The others.</param>
/// <param name="Stay">The average stay that was given.</param>
/// <param name="GivenRange">The low and high stay, if the user gave either.</param>
internal sealed record GuidedCount(double Served, double TurnedAway, double Stay, FigureRange? GivenRange)
{
    public CaseTables Fit(CaseTables tables)
    {
        if (CaseCheck.Run(tables, buildCase: false).Problems.Any(problem => !problem.IsWarning))
        {
            return tables;
        }

        var fit = CountFit.Of(tables, TurnedAway, GivenRange);
        var differs =
            $"With your figures, today's beds would turn away {Count(fit.Modelled)} youth a year, "
            + $"and you counted {Count(TurnedAway)}.";
        if (fit.StayFactor is not { } factor)
        {
            return Marked(
                tables,
                AssumedFigure.Mismatch,
                $"Take care: the case does not match your count. {differs} {WhyNot(tables, fit)}"
            );
        }

        if (factor == 1)
        {
            return tables;
        }

        var change = $"{Numerals.Percent(Math.Abs(factor - 1))} {(factor < 1 ? "shorter" : "longer")}";
        var fitted = tables with { Population = tables.Population! with { StayScale = factor } };
        return Marked(
            fitted,
            AssumedFigure.Estimated,
            $"{differs} To match that, stays are taken to be {change} than you gave."
        );
    }

    private static CaseTables Marked(CaseTables tables, AssumedFigure figure, string text) =>
        tables with
        {
            Assumptions = tables.Assumptions.Insert(0, new Assumption(figure, null, null, null, text)),
        };

    private string WhyNot(CaseTables tables, CountFit fit)
    {
        if (fit.Modelled < TurnedAway)
        {
            return Imports.MismatchWords.WhyMoreWereCounted;
        }

        var beds = tables.Offers.Sum(offer => (double)offer.Capacity!.Value);
        if (Served * Stay > beds * Years.DaysInOne)
        {
            return $"{Count(beds)} beds cannot hold {Count(Served)} youth a year for {Count(Stay)} nights each, "
                + $"so one of those figures is wrong.";
        }

        return tables.Eligibility.IsEmpty
            ? "The count likely misses youth who do not ask when they know that the beds are full."
            : "The youth who ask may fit the shelters' rules better than the case assumes, or the count may miss some.";
    }
}

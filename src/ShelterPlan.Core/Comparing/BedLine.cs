using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Sizing;

namespace ShelterPlan.Core.Comparing;

/// <summary>
/// Beds that are added or closed, what that costs for a year, and the youth who are then turned away.
/// </summary>
internal sealed record BedPoint(int Beds, double Cost, PairedSample TurnedAway, double Share);

/// <summary>What money buys if it all goes to beds: the line that an option must beat.</summary>
internal sealed class BedLine
{
    private const int PointsOfSaving = 6;

    /// <param name="experiment">Its beds must have prices.</param>
    /// <param name="least">The lowest sum that the line is wanted for. Below 0, beds are closed.</param>
    /// <param name="most">The highest.</param>
    public BedLine(Experiment experiment, double least, double most)
    {
        var today = experiment.Today;
        var mostSaved = Math.Min(-least, ExistingBeds.YearlyCost(experiment.Sized));
        var savings = Enumerable
            .Range(1, mostSaved > 0 ? PointsOfSaving : 0)
            .Select(k => mostSaved * k / PointsOfSaving);
        List<CostedBuildout> buildouts =
        [
            .. savings.Select(saving => today.Buy(-saving, experiment.SearchDraws)!.Beds),
            new(experiment.Sized.Tables, Buildout.Nothing),
            .. today.Path(most)!,
        ];
        var evaluations = today.Evaluate(buildouts.ConvertAll(beds => beds.Buildout.InPlace()), experiment.Draws)!;
        var points = buildouts.Zip(evaluations, (beds, evaluation) =>
            new BedPoint(
                beds.Beds,
                experiment.Annualized(beds.Items),
                CaseVariant.TurnedAwayIn(evaluation),
                evaluation.TurnedAway.Share
            )
        );

        // Beds that cost nothing would be added first, whatever else is chosen.
        Points =
        [
            .. points
                .OrderBy(point => point.Cost)
                .ThenBy(point => point.TurnedAway.Mean)
                .DistinctBy(point => point.Cost),
        ];
    }

    /// <summary>In order of cost.</summary>
    public List<BedPoint> Points { get; }

    /// <summary>
    /// The youth who are turned away if a sum goes to beds, with part of a bed doing its share. Past the last point no
    /// more beds help. Null if closing them all would not save so much.
    /// </summary>
    public PairedSample? At(double cost)
    {
        var next = Points.FindIndex(point => point.Cost >= cost);
        if (next < 0)
        {
            return Points[^1].TurnedAway;
        }

        if (next == 0)
        {
            return Points[0].Cost - cost < CostItem.Rounding ? Points[0].TurnedAway : null;
        }

        var before = Points[next - 1];
        return before.TurnedAway.Toward(
            Points[next].TurnedAway,
            (cost - before.Cost) / (Points[next].Cost - before.Cost)
        );
    }
}

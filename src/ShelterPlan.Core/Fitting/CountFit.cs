using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Fitting;

/// <summary>
/// Fits a case of rough figures to a count of the youth whom its beds turned away. The stay is the roughest of those
/// figures, and stands in for nights on which beds are empty too, so it is the one that gives way.
/// </summary>
/// <param name="Modelled">The youth whom the case turns away as it stands.</param>
/// <param name="StayFactor">The factor on stays that matches the count: 1 if it needs none, and null if none will
/// do.</param>
internal sealed record CountFit(double Modelled, double? StayFactor)
{
    private const int Halvings = 7;

    // How far a typed average may be out, where the user does not say.
    private const double RoughBy = 0.25;

    // Given a year's youth and their average stay, its count still varies by about its square root.
    private const double Deviations = 2;
    private const double NearShare = 0.1;
    private const double NearCount = 3;
    private const double MatchedShare = 0.05;

    /// <param name="tables">A valid case with a population.</param>
    /// <param name="counted">The youth who got no bed in its period.</param>
    /// <param name="stays">How far the stay may be out, if the user says so.</param>
    public static CountFit Of(CaseTables tables, double counted, FigureRange? stays = null)
    {
        var population = tables.Population!;
        var simulator = new RecordSimulator(tables, [.. Enumerable.Range(0, tables.HorizonDays)]);
        double LostAt(double factor) =>
            simulator
                .Simulate(population with { StayScale = factor * population.StayScale }, simulator.Draws)
                .Average(records => records.Lost);
        bool IsNear(double lost) =>
            Math.Abs(lost - counted)
            <= Math.Max(NearCount, Math.Max(NearShare * counted, Deviations * Math.Sqrt(counted)));

        var modelled = LostAt(1);
        if (IsNear(modelled))
        {
            return new CountFit(modelled, StayFactor: 1);
        }

        // The youth who are lost rise with the stay, so bisection finds it. No stay makes their mean just 0.
        var wanted = Math.Max(counted, NearCount / 2);
        var low = modelled > wanted ? 1 - (stays?.Below ?? RoughBy) : 1;
        var high = modelled > wanted ? 1 : 1 + (stays?.Above ?? RoughBy);
        for (var halving = 0; halving < Halvings; halving++)
        {
            var middle = (low + high) / 2;
            if (LostAt(middle) < wanted)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        var best = Math.Round((low + high) / 2, 3);
        var isMatched = Math.Abs(LostAt(best) - counted) <= Math.Max(NearCount, MatchedShare * counted);
        return new CountFit(modelled, isMatched ? best : null);
    }
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Fitting;

/// <summary>
/// The youth in one type of bed on each night: in a history, and in the mean draw of the population fitted to it.
/// </summary>
internal sealed record BedTypeFit(string Service, int Exits, double[] Seen, double[] Fitted)
{
    private const int StaysDrawn = 100_000;
    private const int MostDraws = 400;

    /// <summary>The population is simulated as in any run, so this is a test of the fit and no part of it.</summary>
    public static List<BedTypeFit> All(History history, Population population)
    {
        var tables = history.Tables;
        var fitted = tables with { Youth = [], Needs = [], Attributes = [], Population = population };
        var draws = Math.Clamp(StaysDrawn / tables.Youth.Length, 1, MostDraws);
        var simulated = Simulator.NightlyDemand(fitted, draws);
        var seen = tables.Needs.ToLookup(need => need.Service);
        var exits = history.Beds().Where((_, youth) => !history.Stays[youth].IsOpen).CountBy(bed => bed).ToDictionary();
        return
        [
            .. tables
                .Services.Where(service => service.IsBed && seen.Contains(service.Name))
                .Select(bed => new BedTypeFit(
                    bed.Name,
                    exits.GetValueOrDefault(bed.Name),
                    Nightly(seen[bed.Name], tables.HorizonDays),
                    simulated[tables.Services.IndexOf(bed)]
                )),
        ];
    }

    private static double[] Nightly(IEnumerable<Need> stays, int days)
    {
        var change = new double[days + 1];
        foreach (var bedNeed in stays)
        {
            change[bedNeed.EarliestStart - 1]++;
            change[Math.Min(days, bedNeed.EarliestStart - 1 + bedNeed.DurationDays)]--;
        }

        return WeightedChoice.Cumulative(change[..^1]);
    }
}

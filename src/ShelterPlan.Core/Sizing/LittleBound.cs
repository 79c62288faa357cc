namespace ShelterPlan.Core.Sizing;

/// <summary>
/// A lower bound on the beds by Little's law. Nobody knows a stay's length at the door, so under any policy the youth
/// who are housed fill their rate of arrival times the mean stay, on average. Youth who are accepted only within some
/// set of shelters must fill that many of its beds, even if all who may be turned away are among them.
/// </summary>
internal static class LittleBound
{
    private const int PeriodsSampled = 200;

    /// <summary>
    /// Null where the law's long run is not what the target asks: with growth, phases, vouchers, uncertain figures, or
    /// stays by group, type or shelter.
    /// </summary>
    public static int? Of(Objective objective, int found)
    {
        var model = objective.Evaluator.Model;
        var tables = model.Tables;
        var criteria = objective.Evaluator.Criteria;
        var isSteady =
            tables.Population is { Growth: 0, WarmUpScale: 1, WarmUpDays: > 0, Ranges.IsEmpty: true } population
            && population.Stays.All(stay => stay is { Given: null, Organization: null });
        if (
            !isSteady
            || !tables.Youth.IsEmpty
            || tables.HasBedTypes
            || Cases.Vouchers.Of(tables) is not null
            || tables.HasPathways()
            || criteria.Windows is not [{ First: 1 }]
            || criteria.Targets is not { TurnAway: { } share, Confidence: null }
        )
        {
            return null;
        }

        var admitted = model.Admission.ByClass();
        var nights = new double[admitted.Length];
        var periods = Math.Min(PeriodsSampled, objective.Draws);
        for (var period = 0; period < periods; period++)
        {
            var draw = objective.Evaluator.Sample[period];
            foreach (var entry in draw.Entries)
            {
                var step = draw.Steps[entry.Step];
                nights[step.Class] += entry.CountsIn(1, tables.HorizonDays) ? step.Days : 0;
            }
        }

        var byShelters = nights
            .Index()
            .GroupBy(youthClass => admitted[youthClass.Index].Number)
            .Select(same => new Load(
                admitted[same.First().Index].Beds,
                same.Sum(youthClass => youthClass.Item) / periods / tables.HorizonDays
            ))
            .ToList();
        var mayGo = share * nights.Sum() / periods / tables.HorizonDays;
        double Lacking(int[] shelters) =>
            byShelters.Where(load => !load.Shelters.Except(shelters).Any()).Sum(load => load.Beds)
            - mayGo
            - shelters.Sum(model.Capacity.MeanFree);

        int[] all = [.. Enumerable.Range(0, model.Capacity.Shelters.Length)];

        // Rounded down, since the loads are estimates.
        var least = (int)Math.Max(0, byShelters.Select(load => load.Shelters).Append(all).Max(Lacking));
        return least <= found ? least : null;
    }

    /// <summary>The beds that youth whom just these shelters accept would fill.</summary>
    private sealed record Load(int[] Shelters, double Beds);
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Plans;

namespace ShelterPlan.Reports.Content;

/// <summary>What must be said beside any shortage of beds. Each sentence starts with a space, or is empty.</summary>
internal static class Headline
{
    private const int SheltersNamed = 3;

    /// <summary><paramref name="measure"/> gives a peak of the <see cref="FamilySplit"/> by its name.</summary>
    public static string Families(CaseTables tables, Func<string, double> measure)
    {
        if (!tables.HasFamilyUnits)
        {
            return "";
        }

        var beds = Words.Count(measure(FamilySplit.PeakBeds), "bed");
        var units = Words.Count(measure(FamilySplit.PeakUnits), "family unit");
        return $" Counted apart, each on its own busiest night, that is {beds} and {units}.";
    }

    /// <summary>For the label of a headline figure.</summary>
    public static string Proviso(CaseTables tables, double shortage) =>
        shortage > 0 && Assumption.LowInventories(tables).Count > 0 ? ", if the inventory is right" : "";

    public static string LowInventory(CaseTables tables)
    {
        var shelters = Assumption.LowInventories(tables);
        if (shelters.Count == 0)
        {
            return "";
        }

        var named = shelters.Take(SheltersNamed).ToList();
        if (shelters.Count > SheltersNamed)
        {
            named.Add(Words.Count(shelters.Count - SheltersNamed, "other shelter"));
        }

        return $" Some or all of this may come from the records: youth who were in fact housed at {Words.List(named)} show as overflow, "
            + "because the inventory there is too low for them. Check it before you act.";
    }
}

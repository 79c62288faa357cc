using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;

namespace ShelterPlan.Reports.Content;

/// <summary>
/// What headlines share. A part that is added to a sentence starts with a space or a comma, or is empty.
/// </summary>
internal static class Headline
{
    public const string AllPlaced = "Every youth who needs a bed is placed.";

    public static string NoShortage(Words words) =>
        $"No more {words.BedsWord} are needed over {words.Period}: "
        + "the existing ones are enough for every youth whom a shelter accepts.";

    /// <summary><paramref name="measure"/> gives a peak of the <see cref="FamilySplit"/> by its name.</summary>
    public static string Families(CaseTables tables, Func<Measure, double> measure)
    {
        if (!tables.HasFamilyUnits)
        {
            return "";
        }

        var beds = Words.Count(measure(Measure.PeakAddedSingleBeds), "bed");
        var units = Words.Count(measure(Measure.PeakAddedFamilyUnits), "family unit");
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

        var named =
            shelters.Count <= 2 ? Words.List(shelters) : $"{shelters[0]} and {shelters.Count - 1} other shelters";
        return $" The records may be at fault: youth who were in fact housed at {named} show as overflow, "
            + "because the inventory that could be counted is too low.";
    }
}

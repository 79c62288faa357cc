using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Plans;

namespace ShelterPlan.Reports.Content;

/// <summary>
/// What headlines share. A part that is added to a sentence starts with a space or a comma, or is empty.
/// </summary>
internal static class Headline
{
    public static string AllPlaced(CaseTables tables) =>
        Assumption.IsFloor(tables)
            ? "Every youth who is in the case is placed."
            : "Every youth who needs a bed is placed.";

    /// <summary>
    /// A case cannot show that beds are enough if they were full, or if nobody knows how many there are.
    /// </summary>
    public static string NoShortage(CaseTables tables, Words words)
    {
        var unserved = Assumption.Marks(tables, AssumedFigure.Unserved).Select(mark => $" {mark.Text}");
        var caveat = Floor(tables) + string.Concat(unserved);
        if (caveat.Length > 0)
        {
            return $"The youth in this case fit in the existing {words.BedsWord} over {words.Period}, "
                + $"but that does not show that there are enough.{caveat}";
        }

        return $"No more {words.BedsWord} are needed over {words.Period}: "
            + "the existing ones are enough for every youth whom a shelter accepts.";
    }

    /// <summary>
    /// What the first paragraph of every report says of demand that is missing, of records that the case does not
    /// reproduce, and of assumed beds.
    /// </summary>
    public static string Floor(CaseTables tables)
    {
        var floor = Assumption.IsFloor(tables)
            ? " These figures are a floor: the records leave out youth who were turned away, "
                + "so the real need is likely higher."
            : "";
        floor += Marks(tables);
        var assumed = Assumption.Marks(tables, AssumedFigure.FullestNight).Count;
        if (assumed == 0)
        {
            return floor;
        }

        return $"{floor} The beds of {Words.Count(assumed, "shelter")} are only assumed, "
            + "from the fullest night. Put the real ones in the case.";
    }

    /// <summary>What the case itself says must stand next to every answer.</summary>
    public static string Marks(CaseTables tables) =>
        string.Concat(tables.Assumptions.Where(mark => mark.IsForHeadline).Select(mark => $" {mark.Text}"));

    /// <summary>The peak by type of bed, or for beds and family units. Empty where there is only one type.</summary>
    /// <param name="tables">The case.</param>
    /// <param name="bedTypes">The types, if the case counts them apart.</param>
    /// <param name="measure">Gives a peak of the <see cref="FamilySplit"/> by its name.</param>
    public static string Apart(CaseTables tables, List<BedTypeTotals> bedTypes, Func<Measure, double> measure)
    {
        List<string> parts =
        [
            .. bedTypes.Select(bedType => Words.Of(tables.Services[bedType.Service], bedType.PeakAdded)),
        ];
        if (bedTypes.Count == 0 && tables.HasFamilyUnits)
        {
            parts.Add(Words.Count(measure(Measure.PeakAddedSingleBeds), "bed"));
            parts.Add(Words.Count(measure(Measure.PeakAddedFamilyUnits), "family unit"));
        }

        return parts.Count < 2 ? "" : $" Counted apart, each on its own busiest night, that is {Words.List(parts)}.";
    }

    /// <summary>For the label of a figure that would be higher with the youth whom the records leave out.</summary>
    public static string FloorMark(CaseTables tables) => Assumption.IsFloor(tables) ? " (a floor)" : "";

    /// <summary>For the label of a headline figure.</summary>
    public static string Proviso(CaseTables tables, double shortage)
    {
        var floor = FloorMark(tables);
        if (shortage > 0 && Assumption.LowInventories(tables).Count > 0)
        {
            return $"{floor}, if the inventory is right";
        }

        return Assumption.Marks(tables, AssumedFigure.FullestNight).Count > 0 ? $"{floor}, on assumed beds" : floor;
    }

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

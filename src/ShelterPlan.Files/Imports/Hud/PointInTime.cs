using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.Records;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.Hud;

/// <summary>
/// The youth of one Continuum of Care on the night of HUD's Point-in-Time count, wherever they slept.
/// </summary>
internal sealed record PointInTime(int? Year, int Unaccompanied, int Parenting)
{
    private const string UnaccompaniedYouth = "homelessunaccompaniedyouth";
    private const string ParentingYouth = "homelessparentingyouth";
    private const string Under25 = "under25";

    public int Youth => Unaccompanied + Parenting;

    /// <summary>Null if the file does not say.</summary>
    public int? Minors { get; private init; }

    private int InEmergencyShelter { get; init; }

    private int UnaccompaniedInEmergencyShelter { get; init; }
    public int InTransitional { get; private init; }

    /// <summary>Null if the file does not say.</summary>
    public int? Unsheltered { get; private init; }

    /// <summary>Whether youth outside shelters were not counted that year.</summary>
    public bool IsShelteredOnly { get; private init; }

    /// <summary>
    /// Whether HUD filled in those outside shelters from the year before, as it does when they are not counted.
    /// </summary>
    public bool IsCarriedOver { get; private init; }

    /// <summary>A sentence on the youth who had no shelter.</summary>
    public string OfUnsheltered()
    {
        var youth = Unsheltered is { } known ? FormattableString.Invariant($"{known:N0} ") : "";
        if (!IsCarriedOver)
        {
            return $"On the night of the count, {youth}of the youth had no shelter.";
        }

        var before = Year is { } year ? $"{year - 1}" : "the year before";
        return "Only shelters were counted that year, "
            + $"so the {youth}youth with no shelter are carried over from {before}.";
    }

    /// <summary>A sentence, if more youth were in emergency shelter than it has beds for youth.</summary>
    public string? InOtherBeds(int emergencyBeds)
    {
        if (InEmergencyShelter <= emergencyBeds)
        {
            return null;
        }

        var parents = InEmergencyShelter - UnaccompaniedInEmergencyShelter;
        return "Many of these youth are in beds that are not meant for youth: "
            + FormattableString.Invariant(
                $"{UnaccompaniedInEmergencyShelter:N0} unaccompanied and {parents:N0} parenting youth "
            )
            + FormattableString.Invariant($"were in emergency shelter, which has {emergencyBeds:N0} beds for youth. ")
            + "A shortage here is one of beds for youth, and not all of these youth lack a bed.";
    }

    public static bool Is(HudTable table) => table.Find("homeless", UnaccompaniedYouth + Under25) >= 0;

    /// <summary>The count of a year if the file has it, and otherwise its latest.</summary>
    public static PointInTime Read(TableSource source, string area, int? year)
    {
        var tables = HudTable.All(source).FindAll(table => table.Find(UnaccompaniedYouth + Under25) >= 0);
        if (tables.Count == 0)
        {
            throw new CaseException(
                source.Label,
                "This is not a Point-in-Time count by Continuum of Care with columns for youth.",
                "Give HUD's PIT Counts by CoC, of 2015 or later, as a workbook or as CSV."
            );
        }

        var table = HudTable.OfYear(tables, year);
        foreach (var row in new RecordRows([table.Survey], where: []).All().Where(row => table.AreaOf(row) == area))
        {
            int? Count(string key) => table.Whole(row, table.Find(key));
            int? Both(string where, string ages)
            {
                var alone = Count(where + UnaccompaniedYouth + ages);
                var parents = Count(where + ParentingYouth + ages);
                return (alone + parents) ?? alone ?? parents;
            }

            var isShelteredOnly = new HeadingWords(row[table.Find("counttypes")].Text).Has("only");

            if (Count(UnaccompaniedYouth + Under25) is { } unaccompanied)
            {
                return new PointInTime(table.Year, unaccompanied, Count(ParentingYouth + Under25) ?? 0)
                {
                    Minors = Both("", "under18"),
                    InEmergencyShelter = Both("shelteredes", Under25) ?? 0,
                    InTransitional = Both("shelteredth", Under25) ?? 0,
                    UnaccompaniedInEmergencyShelter = Count("shelteredes" + UnaccompaniedYouth + Under25) ?? 0,
                    Unsheltered = Both("unsheltered", Under25),
                    IsShelteredOnly = isShelteredOnly,
                    IsCarriedOver =
                        isShelteredOnly && (Count("unshelteredhomeless") > 0 || Both("unsheltered", Under25) > 0),
                };
            }
        }

        throw new CaseException(
            table.Survey.Raw.Label,
            $"There is no count of youth for {area}.",
            $"Check that its code was the same in that year, or leave out {Mention.Option("pit")}."
        );
    }
}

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

    public int Minors { get; private init; }

    private int InEmergencyShelter { get; init; }

    private int UnaccompaniedInEmergencyShelter { get; init; }
    public int InTransitional { get; private init; }
    public int Unsheltered { get; private init; }

    /// <summary>Whether youth outside shelters were not counted that year.</summary>
    public bool IsShelteredOnly { get; private init; }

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
            int Both(string where, string ages) =>
                (Count(where + UnaccompaniedYouth + ages) ?? 0) + (Count(where + ParentingYouth + ages) ?? 0);

            if (Count(UnaccompaniedYouth + Under25) is { } unaccompanied)
            {
                return new PointInTime(table.Year, unaccompanied, Count(ParentingYouth + Under25) ?? 0)
                {
                    Minors = Both("", "under18"),
                    InEmergencyShelter = Both("shelteredes", Under25),
                    InTransitional = Both("shelteredth", Under25),
                    UnaccompaniedInEmergencyShelter = Count("shelteredes" + UnaccompaniedYouth + Under25) ?? 0,
                    Unsheltered = Both("unsheltered", Under25),
                    IsShelteredOnly = new HeadingWords(row[table.Find("counttypes")].Text).Has("only"),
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

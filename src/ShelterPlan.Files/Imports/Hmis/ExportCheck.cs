using System.Text.RegularExpressions;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>Tells one HMIS export from the other things that users take for one.</summary>
internal static partial class ExportCheck
{
    private const string AskForExport =
        "Ask your HMIS for the HUD CSV export, which has Enrollment.csv and Client.csv.";

    private static readonly Dictionary<string, string[]> Headings = new()
    {
        ["export"] = ["exportid", "exportstartdate", "exportenddate"],
        ["enrollment"] = ["enrollmentid", "personalid", "projectid", "relationshiptohoh"],
        ["client"] = ["personalid", "dob", "dobdataquality"],
        ["project"] = ["projectid", "projectname", "projecttype", "operatingstartdate"],
    };

    /// <summary>
    /// By its headings as well as its name, since any workbook may have a sheet called Export or Client.
    /// </summary>
    public static bool IsFileOfExport(RawTable table) =>
        Headings.TryGetValue(Names.Key(table.Name), out var keys)
        && TableSource.Guard(table.Label, () => new HeaderSearch(table, [.. keys], keys.Length).HasEnough);

    public static void RequireOneExport(TableSource source)
    {
        var enrollments = source.Tables.FindAll(table => EnrollmentOrCopy().IsMatch(table.Name));
        if (enrollments.Count > 1)
        {
            throw new CaseException(
                source.Label,
                $"This holds more than one export: there is {enrollments[0].Label}, and also {enrollments[1].Label}.",
                "Put each export in a folder or zip of its own, and import one at a time."
            );
        }

        // Reading part of an export names the files that are missing.
        if (source.Tables.Exists(IsFileOfExport))
        {
            return;
        }

        var fileType = FileType.Of(source.Tables);
        var hasName =
            enrollments.Count > 0 || source.Tables.Exists(table => Headings.ContainsKey(Names.Key(table.Name)));
        if (hasName && fileType is null)
        {
            return;
        }

        if (fileType is { } other)
        {
            throw new CaseException([other.InPlaceOf("an HMIS export", source.Label)]);
        }

        throw new CaseException(
            source.Label,
            "This is not an HMIS CSV export: it has no Enrollment.csv or Project.csv. It may be another report.",
            AskForExport
        );
    }

    // Windows and browsers name a second file "Enrollment (2)" or "Enrollment - Copy", and macOS "Enrollment 2".
    [GeneratedRegex(
        @"^\s*enrollment(?:\s*\([0-9]+\)|\s[0-9]+|[\s-]+copy.*)?\s*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex EnrollmentOrCopy();
}

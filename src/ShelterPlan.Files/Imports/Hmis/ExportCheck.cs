using System.Text.RegularExpressions;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>Tells one HMIS export from the other things that users take for one.</summary>
internal static partial class ExportCheck
{
    private const string AskForExport =
        "Ask your HMIS for the HUD CSV export, which has Enrollment.csv and Client.csv.";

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

        // With either of these, reading it names the files that are missing.
        if (enrollments.Count > 0 || source.Tables.Exists(table => Names.Key(table.Name) is "project" or "client"))
        {
            return;
        }

        if (FileType.Of(source.Tables) is { Import: not "hmis" } other)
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

using System.Text.RegularExpressions;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Hmis;

/// <summary>Tells one HMIS export from the other things that users take for one.</summary>
internal static partial class ExportKind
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

        if (enrollments.Count == 0 && OtherThing(source) is { } fault)
        {
            throw new CaseException(source.Label, fault.Message, fault.Remedy);
        }
    }

    private static Fault? OtherThing(TableSource source)
    {
        var names = source.Tables.Select(table => Names.Key(table.Name)).ToHashSet();
        if (names.Any(Question().IsMatch))
        {
            return new("This is an APR or CAPER report, not an export. It has totals, and no stays.", AskForExport);
        }

        if (names.Any(name => name.StartsWith("lsa", StringComparison.Ordinal)))
        {
            return new("This is an LSA report, not an export. It has totals, and no stays.", AskForExport);
        }

        if (names.Contains("offers") && names.Contains("settings"))
        {
            return new("This is already a case, not an HMIS export.", "Plan it as it is.");
        }

        if (names.Contains("project") || names.Contains("client"))
        {
            // Reading it names the files that are missing.
            return null;
        }

        return new(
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

    // These reports have a file for each question, such as Q5a.
    [GeneratedRegex("^q[0-9]{1,2}[a-z][0-9]?$")]
    private static partial Regex Question();
}

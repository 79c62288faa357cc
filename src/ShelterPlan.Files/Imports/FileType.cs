using System.Text.RegularExpressions;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Guided;
using ShelterPlan.Files.Imports.Census;
using ShelterPlan.Files.Imports.Hmis;
using ShelterPlan.Files.Imports.Hud;
using ShelterPlan.Files.Imports.Records;
using ShelterPlan.Files.Imports.StayLists;
using ShelterPlan.Files.Schema;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports;

/// <summary>A type of file that users bring in place of a case.</summary>
/// <param name="What">What it is, to follow "This is".</param>
/// <param name="Import">The name of the import that reads it, or null if none does.</param>
/// <param name="Remedy">What to do with it.</param>
internal sealed partial record FileType(string What, string? Import, Message Remedy)
{
    private static readonly Message BringOthers = Message.Either(
        $"Bring HUD's CSV export from your HMIS ({Mention.Command("import hmis")}), "
            + $"or a list with a row for each stay ({Mention.Command("import stays")}).",
        "Bring HUD's CSV export from your HMIS, or a list with a row for each stay."
    );

    public static readonly FileType Hmis = new("an HMIS export", "hmis", ImportFirst(Mention.Command("import hmis")));
    public static readonly FileType Stays = new(
        "a list of stays",
        "stays",
        ImportFirst(Mention.Command("import stays"))
    );
    public static readonly FileType Census = new(
        "a daily census",
        "census",
        ImportFirst($"{Mention.Command("import census")} and {Mention.Option("stay", "NIGHTS")}")
    );
    public static readonly FileType Hic = new(
        "HUD's Housing Inventory Count",
        "hic",
        ImportFirst(
            $"{Mention.Command("import hic")}, {Mention.Option("coc", "CODE")} and {Mention.Option("stay", "NIGHTS")}"
        )
    );
    public static readonly FileType Pit = new(
        "HUD's Point-in-Time count",
        null,
        "It has youth and no beds. Bring it together with the Housing Inventory Count"
            + Message.Either(
                $" ({Mention.Command("import hic")}, with this file as {Mention.Option("pit")}).",
                inApp: "."
            )
    );
    public static readonly FileType Apr = new(
        "an APR or CAPER report",
        null,
        $"It has totals, and no stays. {BringOthers}"
    );
    public static readonly FileType Lsa = new("an LSA report", null, $"It has totals, and no stays. {BringOthers}");
    public static readonly FileType Case = new("already a case", null, "Plan it as it is.");

    /// <summary>Null if the tables are of no type that is known.</summary>
    public static FileType? Of(IReadOnlyList<RawTable> tables)
    {
        // Part of an export must not be taken for a list: its Enrollment.csv has entries and no exits.
        if (tables.Count > 1 && tables.Any(ExportCheck.IsFileOfExport))
        {
            return Hmis;
        }

        if (GuidedWorkbook.Is(tables))
        {
            return Case;
        }

        var names = tables.Select(table => Names.Key(table.Name)).ToHashSet();

        // Records may well be in a file or sheet named stays or youth, so those names say nothing.
        if (names.Overlaps(CaseSchema.Essential))
        {
            return names.Contains("offers") && names.Contains("settings") ? Case : null;
        }

        if (names.Any(Question().IsMatch))
        {
            return Apr;
        }

        if (names.Any(name => name.StartsWith("lsa", StringComparison.Ordinal)))
        {
            return Lsa;
        }

        var fileTypes = tables.Select(OfContent).OfType<FileType>().ToList();
        return fileTypes.Contains(Hic) ? Hic : fileTypes.FirstOrDefault();
    }

    /// <summary>The error for one who took it for something else.</summary>
    public Problem InPlaceOf(string wanted, string label) =>
        new("records", $"This is {What}, not {wanted}.", Remedy) { File = label };

    public CaseException CannotBeImported(string path) => new(path, $"This is {What}.", Remedy);

    private static Message ImportFirst(Message command) =>
        Message.Either($"Import it first, with the command {command}.", "Drop it by itself on the first page.");

    private static FileType? OfContent(RawTable raw)
    {
        try
        {
            if (HudTable.Of(raw) is { } hud && (Inventory.Is(hud) || PointInTime.Is(hud)))
            {
                return Inventory.Is(hud) ? Hic : Pit;
            }

            var survey = TableSurvey.Of(raw, heading => ListColumns.IsKnown(heading) || CensusColumns.IsKnown(heading));
            if (survey is not null && CensusColumns.Fit(survey) && !ListColumns.HasExitOrPerson(survey))
            {
                return Census;
            }

            if (survey is not null && ListColumns.Fit(survey) && ListColumns.HasExitOrPerson(survey))
            {
                return Stays;
            }

            if (IsApr(raw))
            {
                return Apr;
            }

            return survey is not null && ListColumns.Fit(survey) ? Stays : null;
        }
        catch (CaseException)
        {
            // Whoever reads the file says what is wrong with it.
            return null;
        }
    }

    /// <summary>A report that was saved as one sheet has its questions' numbers and titles among the cells.</summary>
    private static bool IsApr(RawTable raw) => TableSource.Guard(raw.Label, () =>
        {
            const int RowsLookedAt = 60;
            using var rows = raw.Readings.First()();
            while (rows.Next() && rows.Number < RowsLookedAt)
            {
                if (rows.Texts().Any(AprTitle().IsMatch))
                {
                    return true;
                }
            }

            return false;
        });

    // These reports have a file for each question, such as Q5a.
    [GeneratedRegex("^q[0-9]{1,2}[a-z][0-9]?$")]
    private static partial Regex Question();

    [GeneratedRegex(
        @"^Q0?[45]a\b|Report Validations? Table|Annual Performance Report|\bCAPER\b|^Total number of persons served",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex AprTitle();
}

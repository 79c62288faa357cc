using System.Text;
using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Tables;
using ShelterPlan.Runs;
using ShelterPlan.Runs.Definitions;

namespace ShelterPlan.Tests.Imports;

/// <summary>Records typed into a test, read as the app reads an upload.</summary>
internal static class Given
{
    public static TableSource Csv(string text) => Open("records.csv", Encoding.UTF8.GetBytes(text));

    /// <summary>A workbook whose sheets are given as a name, a colon and comma-separated rows.</summary>
    public static TableSource Book(params string[] sheets)
    {
        static object Typed(string text) =>
            DateOnly.TryParseExact(text, "O", out var date) ? date
            : int.TryParse(text, out var number) ? number
            : (object)text;

        using var stream = new MemoryStream();
        WorkbookWriter.Write(
            stream,
            sheets.Select(sheet =>
            {
                var parts = sheet.Split(':', 2);
                var rows = parts[1].Split('\n').Select(line => line.Split(',')).ToList();
                return new Sheet(
                    new Table(
                        parts[0],
                        [.. rows[0].Select(name => new Heading(name))],
                        rows.Skip(1).Select(row => row.Select(Typed).ToArray())
                    )
                );
            })
        );
        return Open("records.xlsx", stream.ToArray());
    }

    /// <summary>
    /// A list as a shelter keeps it, with a title, American dates and names. One youth enters each day for 260 days and
    /// stays 15 nights, which is 3,900 nights.
    /// </summary>
    public static string IntakeSheet()
    {
        var lines = new List<string> { "Our intakes", "", "Case #,Program,Intake Date,Discharge Date,DOB,Name" };
        for (var i = 0; i < 260; i++)
        {
            var entry = new DateOnly(2025, 1, 1).AddDays(i);
            var shelter = i % 2 == 0 ? "Elm Street" : "Café Corner";
            lines.Add(
                FormattableString.Invariant(
                    $"C{i},{shelter},{entry:MM/dd/yy},{entry.AddDays(15):MM/dd/yy},06/15/05,Name {i}"
                )
            );
        }

        return string.Join("\r\n", lines);
    }

    public static StaysRun Stays(string text, StaysOptions options = null) => Stays(Csv(text), options);

    public static StaysRun Stays(TableSource source, StaysOptions options = null) =>
        (StaysRun)StaysRun.Definition.Read(new GivenRecords(source, null), options ?? new());

    public static ImportRun Census(string text, CensusOptions options = null) =>
        CensusRun.Definition.Read(new GivenRecords(Csv(text), null), options ?? new() { Stay = 10 });

    public static HicRun Hic(TableSource inventory, HicOptions options, TableSource count = null) =>
        (HicRun)
            HicRun.Definition.Read(
                new GivenRecords(inventory, _ => count),
                options with
                {
                    Stay = 73,
                    PointInTime = count?.Label,
                }
            );

    public static string Refusal(Func<object> import) => Assert.Throws<CaseException>(import).Message;

    /// <summary>The rows of the import's account, by reason.</summary>
    public static Dictionary<string, int> Account(this ImportRun run) =>
        run.Report.Sections[^1].Figures[0].Table.Rows.ToDictionary(row => (string)row[0], row => (int)row[2]);

    public static string WarningText(this ImportRun run) => string.Join('\n', run.Warnings);

    /// <summary>Each shelter with its beds on the last night.</summary>
    public static string Beds(this ImportRun run) =>
        string.Join(", ", run.Tables.Offers.Select(offer => $"{offer.Organization} {offer.Capacity}"));

    private static TableSource Open(string name, byte[] content) =>
        TableSource.Open([new LoadedFile(name, content)], Limits.UnpackedBytes);
}

using System.Text.RegularExpressions;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.Records;

/// <summary>
/// What can become of a row of a list of stays, a log of refusals, a census or one of HUD's counts. Each row has one
/// outcome.
/// </summary>
internal enum RowOutcome
{
    YouthStay,
    SameStay,
    Count,
    YouthBeds,
    NotAdmitted,
    OutsideAges,
    NoAge,
    Heading,
    Total,
    NotChosen,
    NoBeds,
    Misaligned,
    NoDate,
    NoExitDate,
    ExitBeforeEntry,
    StrayYear,
    NoNights,
    OutsidePeriod,
    AlreadyCounted,
    NoCount,
    Repeated,
    Duplicate,
    OtherArea,
    OtherYear,
    OtherProjectType,
    UnderDevelopment,
    NoYouthBeds,
    Refusal,
    Admitted,
    RefusedOutsidePeriod,
    RefusedAtOtherAge,
    RefusedForOtherReason,
}

/// <summary>The rows of the chosen sheets that may be records. It enters the others in the account.</summary>
internal sealed partial class RecordRows(List<TableSurvey> sheets, IReadOnlyList<NameValue> where)
{
    public ImportAccount Account { get; } = ImportAccount.Of<RowOutcome>(Describe);

    /// <summary>Where warnings say to look.</summary>
    public string File { get; } = Names.List(sheets.Select(sheet => Path.GetFileName(sheet.Raw.Label)));

    /// <summary>
    /// In a report that is grouped by shelter, the one that the last line such as "Program: Elm" names.
    /// </summary>
    public string? Section { get; private set; }

    public IEnumerable<TableReader> All()
    {
        var slipped = new WarningType(
            File,
            "Rows have more cells than there are headings, and are not counted.",
            "Put quotation marks around a value that holds the separator.",
            WarningScope.Uncounted
        );
        var wanted = where.ToLookup(
            pair => sheets[0].Named(Mention.Option("where"), pair.Name).Position,
            pair => pair.Value
        );
        foreach (var sheet in sheets)
        {
            var problems = new ProblemList();
            using var reader = sheet.Open(problems);
            Section = sheet.Headings.Above.Select(row => SectionIn(row.Texts)).LastOrDefault(name => name is not null);
            while (TableSource.Guard(sheet.Raw.Label, reader.Next))
            {
                if (
                    Section is not null
                    && SectionIn(reader.Header.Select((_, column) => reader[column].Text)) is { } next
                )
                {
                    Section = next;
                    Account.Count(RowOutcome.Total);
                    continue;
                }

                if (WhyNoRecord(reader, sheet.Headings, wanted) is not { } outcome)
                {
                    yield return reader;
                    continue;
                }

                Account.Count(outcome);
                if (outcome == RowOutcome.Misaligned)
                {
                    Account.Warn(slipped, reader.Row);
                }
            }

            Account.Count(RowOutcome.Total, reader.RowsOfTotals);
            foreach (var problem in problems.All.Where(problem => problem.Message != TableReader.RowOfTotals.Message))
            {
                Account.Warn(new WarningType(File, problem.Message, problem.RemedyParts), problem.Row);
            }
        }
    }

    /// <summary>Whether a row that is no record is a title, a note or a total, and so needs no warning.</summary>
    public static bool IsTitleOrTotal(TableReader row)
    {
        var filled = Enumerable
            .Range(0, row.Header.Length)
            .Select(column => row[column].Text)
            .Where(text => text.Length > 0)
            .Distinct()
            .ToList();
        return (filled.Count == 1 && row.Header.Length > 2) || filled.Exists(IsTotal) || IsStamp(row);
    }

    /// <summary>A line such as "Report run, 1/15/2025", which has a date and is no record.</summary>
    public static bool IsStamp(TableReader row)
    {
        var filled = Enumerable
            .Range(0, row.Header.Length)
            .Select(column => row[column].Text)
            .Where(text => text.Length > 0)
            .ToList();
        return filled.Count <= 3
            && filled.Exists(text =>
                new HeadingWords(text).Has("report asof generated prepared printed exported lastupdated")
            );
    }

    /// <summary>Total, and also "Total stays" or "Elm Street subtotal".</summary>
    public static bool IsTotal(string text) =>
        Cell.IsTotalLabel(text)
        || (
            text.Contains("total", StringComparison.OrdinalIgnoreCase)
            && new HeadingWords(text).Has("total totals subtotal")
        );

    public CaseException NothingLeft(string what, Message remedy) =>
        new(
            sheets[0].Raw.Label,
            Account.RowsByOutcome.Sum() == 0
                ? "The table has headings and no rows."
                : $"{what} The rows are left out for these reasons. {Account.Reasons}",
            remedy
        );

    private static string? SectionIn(IEnumerable<string> cells)
    {
        var filled = cells.Where(text => text.Length > 0).Distinct().Take(3).ToList();
        var line = SectionLine().Match(filled.Count < 3 ? string.Join(' ', filled) : "");
        return line.Success ? line.Groups[1].Value : null;
    }

    [GeneratedRegex(
        "^(?:program|programme|project|shelter|site|facility)(?: name)? ?: ?(.+)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex SectionLine();

    private static RowOutcome? WhyNoRecord(TableReader row, HeadingRows headings, ILookup<int, string> wanted)
    {
        if (headings.IsRepeatedBy(row))
        {
            return RowOutcome.Heading;
        }

        if (IsHeading(row))
        {
            RequireSameHeadings(row);
            return RowOutcome.Heading;
        }

        if (row.IsMisaligned)
        {
            return RowOutcome.Misaligned;
        }

        return wanted.Count == 0 || wanted.All(values => values.Contains(row[values.Key].Text, Names.Comparer))
            ? null
            : RowOutcome.NotChosen;
    }

    private static void RequireSameHeadings(TableReader row)
    {
        var changed = Array.FindIndex(
            [.. row.Header.Select((heading, column) => Names.Key(heading) == Names.Key(row[column].Text))],
            isSame => !isSame
        );
        if (changed >= 0 || row.IsMisaligned)
        {
            const string Remedy = "Put all the rows under one set of headings.";
            throw new CaseException([
                row.At(
                    changed < 0 ? row.Header.Length : changed,
                    "The headings start again here, and are not the same.",
                    Remedy
                ),
            ]);
        }
    }

    private static bool IsHeading(TableReader row)
    {
        var named = 0;
        for (var column = 0; column < row.Header.Length && named < 2; column++)
        {
            if (row.Header[column].Length > 0 && !Names.Same(row[column].Text, row.Header[column]))
            {
                return false;
            }

            named += Math.Sign(row.Header[column].Length);
        }

        return true;
    }

    private static OutcomeText Describe(RowOutcome outcome) =>
        outcome switch
        {
            RowOutcome.YouthStay => OutcomeText.ForYouth("A youth's stay"),
            RowOutcome.SameStay => OutcomeText.ForYouth("Continues the stay of an earlier row"),
            RowOutcome.Count => OutcomeText.ForYouth("A program's count on one night"),
            RowOutcome.YouthBeds => OutcomeText.ForYouth("Emergency or transitional beds for youth"),
            RowOutcome.NotAdmitted => OutcomeText.NotUsed("Marked as turned away, or as never having come"),
            RowOutcome.OutsideAges => OutcomeText.ForOthers("Outside the chosen ages"),
            RowOutcome.NoAge => OutcomeText.ForOthers("No age or birth date"),
            RowOutcome.Heading => OutcomeText.NotUsed("The headings again"),
            RowOutcome.Total => OutcomeText.NotUsed("A title, a note or a total"),
            RowOutcome.NotChosen => OutcomeText.NotUsed("Not among the rows that were chosen"),
            RowOutcome.NoBeds => OutcomeText.NotUsed("In a program with no shelter beds"),
            RowOutcome.Duplicate => OutcomeText.NotUsed("A repeat of another row"),
            RowOutcome.Misaligned => OutcomeText.NotUsed("More cells than there are headings"),
            RowOutcome.NoDate => OutcomeText.NotUsed("No date that can be read"),
            RowOutcome.NoExitDate => OutcomeText.NotUsed("The exit cannot be read"),
            RowOutcome.ExitBeforeEntry => OutcomeText.NotUsed("The exit is before the entry"),
            RowOutcome.StrayYear => OutcomeText.NotUsed("A year seems mistyped"),
            RowOutcome.NoNights => OutcomeText.NotUsed("No night: left on the day of entry"),
            RowOutcome.OutsidePeriod => OutcomeText.NotUsed("No night inside the period"),
            RowOutcome.AlreadyCounted => OutcomeText.NotUsed("Every night is counted under another stay of the person"),
            RowOutcome.NoCount => OutcomeText.NotUsed("No count that can be read"),
            RowOutcome.Repeated => OutcomeText.NotUsed("A later row has the same program and night"),
            RowOutcome.OtherArea => OutcomeText.NotUsed("In another Continuum of Care"),
            RowOutcome.OtherYear => OutcomeText.NotUsed("Of another year"),
            RowOutcome.OtherProjectType => OutcomeText.NotUsed("Neither emergency shelter nor transitional housing"),
            RowOutcome.UnderDevelopment => OutcomeText.NotUsed("Under development"),
            RowOutcome.Refusal => OutcomeText.ForYouth("Rows of refusals in the period"),
            RowOutcome.RefusedForOtherReason => OutcomeText.NotUsed("Refused for a reason other than lack of room"),
            RowOutcome.Admitted => OutcomeText.NotUsed("Marked as having got a bed"),
            RowOutcome.RefusedOutsidePeriod => OutcomeText.NotUsed("Outside the period"),
            RowOutcome.RefusedAtOtherAge => OutcomeText.NotUsed("Outside the chosen ages"),
            _ => OutcomeText.NotUsed("No year-round beds for youth"),
        };
}

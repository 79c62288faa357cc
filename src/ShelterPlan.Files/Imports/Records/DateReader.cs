using System.Text.RegularExpressions;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.Records;

/// <summary>Reads the dates of one table, which all have one order of day, month and year.</summary>
internal sealed partial class DateReader
{
    // Excel's number for a date in 1908. A year typed alone is below it.
    private const int OldestSerial = 3000;
    private const int MostRemembered = 100_000;

    private readonly Conventions.Evidence dayFirst;
    private readonly bool isYearFirst;

    // A long list has the same few thousand dates again and again.
    private readonly Dictionary<string, int> known = [];
    private Problem? firstUnclear;

    /// <param name="conventions">Where the evidence is kept.</param>
    /// <param name="isDayFirst">The user's word, if any.</param>
    /// <param name="columns">The date columns, the one with the records' own day first.</param>
    public DateReader(Conventions conventions, bool? isDayFirst, params SurveyedColumn?[] columns)
    {
        dayFirst = conventions.DayFirst;
        dayFirst.Stated = isDayFirst;
        isYearFirst = isDayFirst is null && IsYearFirst(columns[0]!.Filled);

        // What the first rows show is noted before any date needs it, which mostly saves a second reading.
        var texts = columns
            .OfType<SurveyedColumn>()
            .SelectMany(column => column.Filled)
            .Select(cell => InFull(cell.Text));
        foreach (var text in texts.Distinct())
        {
            var shown = new Conventions.Evidence();
            if (Dates.Read(text, shown, out _) is null && shown.Shown is { } order)
            {
                dayFirst.Note(order);
            }
        }
    }

    /// <summary>The day number in a cell of the present row. Null if it is empty or no date.</summary>
    public int? Read(TableReader reader, int column)
    {
        var text = reader[column].Text;
        if (known.TryGetValue(text, out var day))
        {
            return day;
        }

        if (text.Length == 0)
        {
            return null;
        }

        var fault = Dates.Read(InFull(text), dayFirst, out var date, OldestSerial);
        if (fault is null)
        {
            if (known.Count < MostRemembered)
            {
                known[text] = date.DayNumber;
            }

            return date.DayNumber;
        }

        if (fault != Dates.NotADate)
        {
            firstUnclear ??= reader.At(
                column,
                fault.Message,
                $"Give {Mention.Option("date-order", "month-first")} or {Mention.Option("date-order", "day-first")}."
            );
        }

        return null;
    }

    public void RequireClear()
    {
        if (firstUnclear is not null)
        {
            throw new CaseException([firstUnclear]);
        }
    }

    /// <summary>
    /// Some open data write 21-01-31. A year changes far less than a day does, which tells them apart.
    /// </summary>
    private static bool IsYearFirst(List<Cell> cells)
    {
        const int MostYears = 5;
        var dates = cells.Select(cell => ThreePairs().Match(cell.Text)).Where(match => match.Success).ToList();
        int Values(int part) => dates.Select(date => date.Groups[part].Value).Distinct().Count();

        return dates.Count > 0
            && dates.TrueForAll(date => Dates.Read($"20{date.Value}", new(), out _) is null)
            && Values(1) <= MostYears
            && Values(3) > 3 * Values(1);
    }

    [GeneratedRegex("^([0-9]{2})[-/.]([0-9]{2})[-/.]([0-9]{2})$")]
    private static partial Regex ThreePairs();

    private string InFull(string text) => isYearFirst && ThreePairs().IsMatch(text) ? $"20{text}" : text;
}

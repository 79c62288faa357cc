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
    private readonly bool areSwapped;
    private readonly bool areMonths;

    // A long list has the same few thousand dates again and again.
    private readonly Dictionary<string, WrittenDate> known = [];
    private Problem? firstUnclear;

    /// <param name="pass">Where the evidence is kept.</param>
    /// <param name="isDayFirst">The user's word, if any.</param>
    /// <param name="columns">The date columns, the one with the records' own day first.</param>
    public DateReader(Pass pass, bool? isDayFirst, params SurveyedColumn?[] columns)
    {
        areSwapped = pass.AreDatesSwapped;
        areMonths = columns[0]!.HoldsMonths;
        dayFirst = pass.Conventions.DayFirst;
        dayFirst.Stated = isDayFirst ?? OrderOfMonths(columns[0]!);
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

    public SwappedDates Swaps { get; } = new();

    /// <summary>The day number in a cell of the present row. Null if it is empty or no date.</summary>
    public int? Read(TableReader reader, int column)
    {
        if (AsWritten(reader, column) is not { } written)
        {
            return null;
        }

        Swaps.Note(written.Date, written.IsTyped, reader.Row);
        return DayOf(written);
    }

    /// <summary>Birth dates often come from elsewhere, so they are no evidence of how the others were typed.</summary>
    /// <param name="reader">At the row.</param>
    /// <param name="column">Its position.</param>
    /// <param name="maySwap">Whether Excel can have swapped them as it did the others.</param>
    public int? ReadBirth(TableReader reader, int column, bool maySwap)
    {
        if (AsWritten(reader, column) is not { } written)
        {
            return null;
        }

        return maySwap ? DayOf(written) : written.Date.DayNumber;
    }

    /// <summary>Where Excel swapped days and months, it made no date of a day after the 12th.</summary>
    public static bool MayBeSwapped(SurveyedColumn? column) =>
        column?.Filled.TrueForAll(cell =>
            DayAndMonth().IsMatch(cell.Text)
            || SurveyedColumn.RoughDay(cell) is not { } day
            || DateOnly.FromDayNumber(day).Day <= 12
        ) == true;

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

    /// <summary>A column of months that all start on the 1st shows its order by where that 1 stands.</summary>
    private static bool? OrderOfMonths(SurveyedColumn column)
    {
        bool IsAlwaysOne(int part) =>
            column.ShareOf(text => DayAndMonth().Match(text).Groups[part].Value is "1" or "01") == 1;

        var areMonths = column.Words.Has("month period quarter") || column.Distinct >= 12;
        return areMonths && IsAlwaysOne(1) != IsAlwaysOne(2) ? IsAlwaysOne(1) : null;
    }

    [GeneratedRegex("^([0-9]{1,2})[-/.]([0-9]{1,2})[-/.]")]
    private static partial Regex DayAndMonth();

    private int DayOf(WrittenDate written) =>
        (areSwapped && !written.IsTyped ? SwappedDates.Swap(written.Date) : written.Date).DayNumber;

    private WrittenDate? AsWritten(TableReader reader, int column)
    {
        var text = reader[column].Text;
        if (known.TryGetValue(text, out var written))
        {
            return written;
        }

        if (text.Length == 0)
        {
            return null;
        }

        if (areMonths && Dates.MonthOf(text) is { } month)
        {
            return new WrittenDate(month, IsTyped: true);
        }

        var fault = Dates.Read(InFull(text), dayFirst, out var date, OldestSerial);
        if (fault is null)
        {
            written = new WrittenDate(date, DayAndMonth().IsMatch(text));
            if (known.Count < MostRemembered)
            {
                known[text] = written;
            }

            return written;
        }

        if (fault != Dates.NotADate)
        {
            firstUnclear ??= Unclear(reader, column, fault);
        }

        return null;
    }

    private static Problem Unclear(TableReader reader, int column, Fault fault)
    {
        const string Option = "date-order";
        var remedy = Message.Either(
            $"Give {Mention.Option(Option, "month-first")} or {Mention.Option(Option, "day-first")}.",
            "Which is right?"
        );
        return reader.At(column, fault.Message, remedy) with
        {
            Choices = [new("3/4 is March 4", Option, "month-first"), new("3/4 is 3 April", Option, "day-first")],
        };
    }

    private string InFull(string text) => isYearFirst && ThreePairs().IsMatch(text) ? $"20{text}" : text;

    /// <summary><c>IsTyped</c> is for text such as 14/2/2024, which Excel has not made a date of.</summary>
    private readonly record struct WrittenDate(DateOnly Date, bool IsTyped);
}

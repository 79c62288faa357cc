using System.Text.RegularExpressions;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.Records;

/// <summary>
/// The words of a heading, however they are joined: IntakeDate, intake_date and Intake Date are the same.
/// </summary>
internal sealed partial class HeadingWords(string heading)
{
    private readonly string[] words =
    [
        .. Word()
            .Matches(heading.Replace("#", " number ", StringComparison.Ordinal))
            .Select(word => word.Value.ToLowerInvariant()),
    ];

    /// <summary>
    /// Whether it has one of these words, which are separated by spaces. Two neighbours also count as one.
    /// </summary>
    public bool Has(string any) =>
        words.Concat(words.Zip(words.Skip(1), string.Concat)).Intersect(any.Split(' ')).Any();

    /// <summary>Whether it has no word but these.</summary>
    public bool HasOnly(string these) => words.Length > 0 && !words.Except(these.Split(' ')).Any();

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{Lo}+")]
    private static partial Regex Word();
}

/// <summary>A column's heading, and what its first rows hold.</summary>
internal sealed class SurveyedColumn
{
    public SurveyedColumn(int position, string heading, List<Cell> filled)
    {
        Position = position;
        Heading = heading;
        Words = new HeadingWords(heading);
        Filled = filled;
        var distinct = filled.CountBy(cell => cell).ToList();
        double Share(Func<Cell, bool> test) =>
            (double)distinct.Where(cell => test(cell.Key)).Sum(cell => cell.Value) / Math.Max(1, filled.Count);

        Distinct = distinct.Count;
        ShareOfDates = Share(IsPlainDate);
        ShareOfDatesOrSerials = Share(cell => RoughDay(cell) is not null);
        ShareOfNumbers = Share(cell => IsNumber(cell) && !IsPlainDate(cell));
    }

    public int Position { get; }

    public string Heading { get; }

    public HeadingWords Words { get; }

    /// <summary>The cells that are not empty.</summary>
    public List<Cell> Filled { get; }

    public int Distinct { get; }

    /// <summary>Of cells that can be nothing but a date.</summary>
    public double ShareOfDates { get; }

    /// <summary>With the numbers that Excel keeps dates as, which only a heading can tell from an ID.</summary>
    public double ShareOfDatesOrSerials { get; }

    public double ShareOfNumbers { get; }

    public bool HoldsDates => ShareOfDates >= 0.5;

    public bool HoldsNumbers => ShareOfNumbers >= 0.5;

    public bool HoldsText => Filled.Count > 0 && !HoldsDates && !HoldsNumbers;

    public static bool IsPlainDate(Cell cell) => !IsNumber(cell) && RoughDay(cell) is not null;

    public static bool IsNumber(Cell cell) =>
        Numbers.Read(cell, whole: true, null, new() { Stated = false }, out _, out _) is null;

    /// <summary>The cell as a day number, month first where it could be either.</summary>
    public static int? RoughDay(Cell cell) =>
        Dates.Read(cell.Text, new() { Stated = false }, out var date) is null ? date.DayNumber : null;

    /// <summary>For messages.</summary>
    public override string ToString() => $"\"{Core.Cases.Names.Printable(Heading)}\"";
}

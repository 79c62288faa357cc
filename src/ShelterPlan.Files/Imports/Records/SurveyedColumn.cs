using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.Records;

/// <summary>A column's heading, and what its first rows hold.</summary>
internal sealed class SurveyedColumn
{
    private readonly List<KeyValuePair<Cell, int>> distinct;
    private readonly Lazy<string?> personalContent;

    public SurveyedColumn(int position, string heading, List<Cell> filled, int rows)
    {
        Position = position;
        Heading = heading;
        Words = new HeadingWords(heading);
        Filled = filled;
        Rows = rows;
        distinct = [.. filled.CountBy(cell => cell)];
        personalContent = new(() => PersonalColumns.Content(this));
        ShareOfDates = Share(IsPlainDate);
        ShareOfDatesOrSerials = Share(cell => RoughDay(cell) is not null);
        ShareOfNumbers = Share(cell => Numbers.IsNumber(cell) && !IsPlainDate(cell));
    }

    public int Position { get; }

    public string Heading { get; }

    public HeadingWords Words { get; set; }

    /// <summary>The cells that are not empty.</summary>
    public List<Cell> Filled { get; }

    /// <summary>The rows that were looked at, with those where it is empty.</summary>
    public int Rows { get; }

    public int Distinct => distinct.Count;

    /// <summary>Whether most cells have a value that no other has.</summary>
    public bool IsMostlyUnique => 2 * distinct.Count(cell => cell.Value == 1) > Filled.Count;

    /// <summary>What it holds that must not be kept or shown, such as "people's names". Null if nothing.</summary>
    public string? PersonalContent => personalContent.Value;

    /// <summary>Of cells that can be nothing but a date.</summary>
    public double ShareOfDates { get; }

    /// <summary>With the numbers that Excel keeps dates as, which only a heading can tell from an ID.</summary>
    public double ShareOfDatesOrSerials { get; }

    public double ShareOfNumbers { get; }

    public bool HoldsDates => ShareOfDates >= 0.5;

    public bool HoldsNumbers => ShareOfNumbers >= 0.5;

    public bool HoldsText => Filled.Count > 0 && !HoldsDates && !HoldsNumbers;

    public bool HoldsMonths => ShareOf(text => Dates.MonthOf(text) is not null) >= 0.5;

    public bool HoldsYesOrNo =>
        ShareOf(text => MissingValues.IsUnknown(text) || Core.Cases.ValueSet.Canonical(text) is "yes" or "no") == 1;

    public static bool IsPlainDate(Cell cell) => !Numbers.IsNumber(cell) && RoughDay(cell) is not null;

    /// <summary>The cell as a day number, month first where it could be either.</summary>
    public static int? RoughDay(Cell cell) =>
        Dates.Read(cell.Text, new() { Stated = false }, out var date) is null ? date.DayNumber : null;

    /// <summary>Of the cells that are not empty.</summary>
    public double ShareOf(Func<string, bool> test) => Share(cell => test(cell.Text));

    /// <summary>For messages.</summary>
    public override string ToString() => $"\"{Core.Cases.Names.Printable(Heading)}\"";

    private double Share(Func<Cell, bool> test) =>
        (double)distinct.Where(cell => test(cell.Key)).Sum(cell => cell.Value) / Math.Max(1, Filled.Count);
}

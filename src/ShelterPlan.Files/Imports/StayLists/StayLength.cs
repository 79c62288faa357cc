using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.Records;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.StayLists;

/// <summary>A column of lengths of stay, in the unit that its heading, each cell or another column gives.</summary>
internal sealed class StayLength(SurveyedColumn? column, List<SurveyedColumn> all)
{
    private readonly Conventions.Evidence decimalComma = new();
    private readonly TimeUnit unit = (column is null ? null : UnitOf(column.Words)) ?? TimeUnit.All[0];

    private readonly SurveyedColumn? units = all.Find(other =>
        column is not null
        && other.ShareOf(text =>
            new HeadingWords(text) is { All.Length: 1 } word && UnitOf(word) is not null && !text.Any(char.IsDigit)
        ) == 1
    );

    /// <summary>A sentence on the unit, unless that is nights.</summary>
    public string? Remark =>
        unit == TimeUnit.All[0]
            ? null
            : FormattableString.Invariant(
                $"{column} is read in {unit.Words.Split(' ')[0]}, each of {unit.Nights:0.##} nights."
            );

    /// <summary>"Months homeless" and "Weeks pregnant" are no stays.</summary>
    public static bool Fits(SurveyedColumn column)
    {
        const string OfStay =
            "stay stayed staying in shelter program of number no total time enrolled housed residence bed the here";
        const string OfOthers =
            "homeless pregnant age prior previous before since until wait waiting waited expected planned";
        var words = column.Words;
        var unitWords = string.Join(' ', TimeUnit.All.Select(unit => unit.Words));
        var isUnitOfStay =
            words.Has("weeks wks months mos hours hrs years yrs") && words.HasOnly($"{unitWords} {OfStay}");
        if (!column.HoldsNumbers)
        {
            var hasUnits =
                column.ShareOf(text => char.IsAsciiDigit(text[0]) && new HeadingWords(text).HasOnly(unitWords)) > 0.5;
            return hasUnits && words.Has("los length duration stay stayed") && !words.Has(OfOthers);
        }

        return (words.Has("nights days los length duration") || isUnitOfStay) && !words.Has(OfOthers);
    }

    /// <summary>Null if the cell is empty or no length.</summary>
    public int? Nights(TableReader row)
    {
        var cell = row[column?.Position ?? -1];
        var own = units is null ? unit : UnitOf(new HeadingWords(row[units.Position].Text)) ?? unit;
        if (
            cell.Text is [>= '0' and <= '9', .., > '9']
            && new HeadingWords(cell.Text) is { All.Length: 1 } words
            && UnitOf(words) is { } typed
        )
        {
            own = typed;
            cell = Cell.OfText(string.Concat(cell.Text.TakeWhile(sign => !char.IsLetter(sign))));
        }

        if (
            cell.IsEmpty
            || Numbers.Read(cell, whole: own.Nights <= 1, row.Separator, decimalComma, out var length, out _)
                is not null
        )
        {
            return null;
        }

        var nights = Math.Round(length * own.Nights, MidpointRounding.AwayFromZero);
        return nights is >= 0 and <= Limits.Day ? (int)nights : null;
    }

    private static TimeUnit? UnitOf(HeadingWords words) => Array.Find(TimeUnit.All, unit => words.Has(unit.Words));
}

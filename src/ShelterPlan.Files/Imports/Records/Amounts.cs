using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.Records;

internal static class Amounts
{
    // More than any Continuum of Care has of anything, and small enough to add up.
    private const int Most = 1_000_000;

    /// <summary>A count of beds or people. Null if the cell is empty, or holds anything else.</summary>
    public static int? Whole(TableReader row, int column, Conventions.Evidence decimalComma)
    {
        var cell = row[column];
        if (
            cell.IsEmpty
            || Numbers.Read(cell, whole: true, row.Separator, decimalComma, out var value, out var isPercent)
                is not null
        )
        {
            return null;
        }

        return !isPercent && double.IsInteger(value) && value is >= 0 and <= Most ? (int)value : null;
    }
}

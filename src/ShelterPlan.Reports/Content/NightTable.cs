using ShelterPlan.Core;

namespace ShelterPlan.Reports.Content;

/// <summary>The columns of a table with a row for each night. A row is the night's position from 0.</summary>
internal static class NightTable
{
    public static Columns<int> Columns(Words words) => new() { { "Night", night => words.DayCell(night + 1) } };

    public static Table ToTable(this Columns<int> columns, string name, int nights) =>
        columns.ToTable(name, Enumerable.Range(0, nights));
}

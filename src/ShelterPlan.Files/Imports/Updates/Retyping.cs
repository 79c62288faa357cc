using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Reading;
using ShelterPlan.Files.Schema;

namespace ShelterPlan.Files.Imports.Updates;

/// <summary>Writes an updated case as its user would have typed it: with dates for days, and with the notes.</summary>
internal static class Retyping
{
    public static List<TypedTable> Of(CaseTables tables, EarlierCase earlier)
    {
        var before = TypedTables
            .Of(earlier.Tables with { Youth = [], Needs = [] })
            .ToDictionary(table => table.Name, table => WithDates(table, earlier.Tables));
        TypedTable Retyped(TypedTable table)
        {
            if (table.Name is "youth" or "needs")
            {
                return table;
            }

            var dated = WithDates(table, tables);
            var typed = earlier.Typed.Find(one => one.Name == table.Name);
            return typed is null || !before.TryGetValue(table.Name, out var written)
                ? dated
                : WithNotes(dated, typed, written);
        }

        return TypedTables.Of(tables).ConvertAll(Retyped);
    }

    private static TypedTable WithDates(TypedTable table, CaseTables tables)
    {
        var header = CaseSchema.Find(table.Name)!.Header;
        string Dated(string cell, int column) =>
            header.ElementAtOrDefault(column)?.Type == CellType.Day
            && int.TryParse(cell, CultureInfo.InvariantCulture, out var day)
            && tables.DateOf(day) is { } date
                ? date.ToString("O", CultureInfo.InvariantCulture)
                : cell;

        return table with
        {
            Rows = table.Rows.ConvertAll(row => row.Select(Dated).ToList()),
        };
    }

    /// <param name="table">The updated table.</param>
    /// <param name="typed">The earlier one as it was typed.</param>
    /// <param name="written">The same as the program writes it, which has its rows in the same order.</param>
    private static TypedTable WithNotes(TypedTable table, TypedTable typed, TypedTable written)
    {
        var schema = CaseSchema.Find(table.Name)!;
        var notes = typed.Header.Where(column => column.Length > 0).Except(table.Header).ToList();
        if (schema.IsSettings)
        {
            var remarks = typed.Rows.Where(row => HeaderCheck.IsNotes(typed.Cell(row, "setting")));
            table = table with
            {
                Rows =
                [
                    .. table.Rows,
                    .. remarks.Select(row => table.Header.ConvertAll(column => typed.Cell(row, column))),
                ],
            };
        }

        // A row is known by its names, and by its last day where those repeat.
        string KeyOf(TypedTable of, List<string> row) =>
            string.Join(
                '\n',
                schema
                    .Header.Where(column => column.IsText || column.Name == "last_day")
                    .Where(column => column.Presence == Presence.Required || column.NamesIn is not null)
                    .Select(column => Names.Key(of.Cell(row, column.Name)))
            );

        var filled = typed.Rows.FindAll(row => schema.Header.Any(column => typed.Cell(row, column.Name).Length > 0));
        var keys =
            schema.IsSettings || filled.Count != written.Rows.Count
                ? filled.Select(row => KeyOf(typed, row))
                : written.Rows.Select(row => KeyOf(written, row));
        var sources = keys.Zip(filled)
            .GroupBy(pair => pair.First, pair => pair.Second)
            .ToDictionary(same => same.Key, same => new Queue<List<string>>(same));
        List<string> Noted(List<string> row)
        {
            var source = sources.GetValueOrDefault(KeyOf(table, row)) is { Count: > 0 } left ? left.Dequeue() : [];
            return [.. row, .. notes.Select(column => typed.Cell(source, column))];
        }

        return table with
        {
            Header = [.. table.Header, .. notes],
            Rows = table.Rows.ConvertAll(Noted),
        };
    }
}

using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Files.Schema;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files;

/// <summary>A case's table as it was typed, with its notes and mistakes.</summary>
internal sealed record TypedTable(string Name, List<string> Header, List<List<string>> Rows);

/// <summary>Copies tables between formats without reading them as a case, so that nothing typed is lost.</summary>
internal static class TypedTables
{
    /// <summary>Null, after an error, when the table has no header.</summary>
    public static TypedTable? Cells(RawTable raw, ProblemList problems)
    {
        var schema = CaseReader.SchemaOf(raw.Name)!;
        using var reader = CaseReader.Open(raw, schema, problems);
        if (reader is null)
        {
            return null;
        }

        var named = reader.Header.Index().Where(h => h.Item.Length > 0).ToList();
        var table = new TypedTable(schema.Name, [.. named.Select(h => schema.Header.FirstOrDefault(c => Names.Key(c.Name) == Names.Key(h.Item))?.Name ?? h.Item)], []);
        while (reader.Next())
        {
            table.Rows.Add([.. named.Select(h => reader[h.Index].Text)]);
        }

        return table;
    }

    /// <summary>The table with plain numbers, shares and dates as such, for a workbook to calculate with.</summary>
    public static Table Of(TypedTable table)
    {
        var schema = CaseReader.SchemaOf(table.Name)!;
        Column?[] columns = [.. table.Header.Select(name => schema.Header.FirstOrDefault(c => c.Name == name))];
        return new Table(table.Name, [.. table.Header.Select(name => new Heading(name))], table.Rows.Select(row => row.Select((text, i) => Value(text, columns[i])).ToArray()));
    }

    private static object? Value(string text, Column? column)
    {
        const NumberStyles Plain = NumberStyles.AllowDecimalPoint | NumberStyles.AllowLeadingSign;
        return text.Length == 0 ? null
            : column?.IsText ?? true ? text
            : double.TryParse(text.TrimEnd('%'), Plain, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? (text.EndsWith('%') ? new Percent(number / 100) : number)
            : DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date
            : text;
    }
}

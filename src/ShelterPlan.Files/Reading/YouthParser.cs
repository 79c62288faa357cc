using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Schema;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Reading;

/// <summary>Reads the youth table, whose other columns become the case's attributes.</summary>
internal static class YouthParser
{
    public static CaseTables Read(
        TableReader reader,
        IReadOnlyList<Column> columns,
        ReadContext context,
        CaseTables tables
    )
    {
        var ruled = tables.Eligibility.Select(r => Names.Key(r.Attribute)).ToHashSet();
        var attributes = reader
            .Header.Select(
                (name, position) => (Name: name, Position: position, IsRuled: ruled.Contains(Names.Key(name)))
            )
            .Where(a =>
                a.Name.Length > 0
                && reader.Find(a.Name) == a.Position
                && Names.Key(a.Name) is not ("youth" or "arrivalday")
                && (a.IsRuled || !HeaderCheck.IsNotes(a.Name))
            )
            .ToImmutableArray();
        var youth = Row.All(reader, columns, context, tables, othersAllowed: true)
            .Select(row => new Youth(
                Id(row),
                row.Day("arrival_day") ?? 1,
                ImmutableArray.CreateRange(attributes, a => row.Other(a.Position, a.IsRuled))
            ));
        return tables with { Youth = [.. youth], Attributes = [.. attributes.Select(a => a.Name)] };
    }

    private static string Id(Row row)
    {
        var id = row.Name("youth");
        if (id.Length < 13 && Names.Key(id) is "total" or "totals" or "grandtotal")
        {
            row.Fail("youth", new("This is a row of totals, not a youth.", "Remove the row."));
        }

        return id;
    }
}

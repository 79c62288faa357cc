using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Schema;

/// <summary>The youth table, whose other columns are the case's own attributes.</summary>
internal sealed class YouthSchema()
    : TableSchema(
        "youth",
        "The known youth. Every other column is a demographic attribute, such as age or gender; "
            + "an empty cell is unknown.",
        [
            new("youth", CellType.Text, Presence.Required, "An ID. Never a name."),
            new("arrival_day", CellType.Day, Presence.Required, "The day on which the youth arrives."),
        ]
    )
{
    public override CaseTables Read(TableReader reader, Reading reading, CaseTables tables)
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
        var youth = Row.All(reader, Columns, reading, tables, othersAllowed: true)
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

    public override Table Write(CaseTables tables) =>
        new(
            Name,
            ["youth", "arrival_day", .. tables.Attributes.Select(a => new Heading(a))],
            tables.Youth.Select(y => (object?[])[y.Id, y.ArrivalDay, .. y.Values])
        );
}

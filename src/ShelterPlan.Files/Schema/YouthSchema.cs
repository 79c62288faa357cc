using ShelterPlan.Core;
using ShelterPlan.Core.Cases;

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
    public override Table Write(CaseTables tables) =>
        new(
            Name,
            ["youth", "arrival_day", .. tables.Attributes.Select(a => new Heading(a))],
            tables.Youth.Select(y => (object?[])[y.Id, y.ArrivalDay, .. y.Values])
        );
}

using ShelterPlan.Core.Cases;
using static ShelterPlan.Files.Schema.CellType;
using static ShelterPlan.Files.Schema.Presence;

namespace ShelterPlan.Files.Schema;

/// <summary>The tables in which an import keeps what its records showed. Nobody need type them.</summary>
internal static class RecordSchema
{
    public static TableSchema Baseline { get; } =
        new RowsSchema<BaselineRow>(
            "baseline",
            "What the records showed, for reports to repeat. No result depends on it. "
                + "An empty cell is not recorded, or is hidden.",
            t => t.Baseline,
            [
                new("youth_served", Whole, Required, b => b.Youth, "The youth with a night in the period."),
                new(
                    "attribute",
                    Text,
                    Optional,
                    b => b.Attribute,
                    "What the group has in common. Empty for all youth."
                ),
                new("group", Text, Optional, b => b.Group, "Its value."),
                new("stays_ended", Whole, Optional, b => b.StaysEnded, "The stays that ended in the period."),
                new("stays_open", Whole, Optional, b => b.StaysOpen, "Those that had not ended."),
                new("mean_stay", Number, Optional, b => b.MeanStay, "The mean nights of those that ended."),
                new("median_stay", Number, Optional, b => b.MedianStay, "Their median."),
                new("exits", Whole, Optional, b => b.Permanent?.Of, "The last exits that HUD's measure 7b.1 counts."),
                new("exits_permanent", Whole, Optional, b => b.Permanent?.Count, "Those to permanent housing."),
                new("exits_unknown", Whole, Optional, b => b.UnknownExits, "Those whose destination is not known."),
                new(
                    "leavers",
                    Whole,
                    Optional,
                    b => b.Leavers,
                    "The youth who left for permanent housing or, if the records have no destinations, for anywhere."
                ),
                new(
                    "followed_6",
                    Whole,
                    Optional,
                    b => b.ReturnedIn6?.Of,
                    "Those of them whom the records follow for 180 days."
                ),
                new("returned_6", Whole, Optional, b => b.ReturnedIn6?.Count, "Those of these who came back by then."),
                new("followed_12", Whole, Optional, b => b.ReturnedIn12?.Of, "Those whom they follow for 365 days."),
                new(
                    "returned_12",
                    Whole,
                    Optional,
                    b => b.ReturnedIn12?.Count,
                    "Those of these who came back by then."
                ),
                new(
                    "differs",
                    Text,
                    Optional,
                    b => b.Differs,
                    "How the group differs from other youth by more than chance."
                ),
            ]
        );

    public static TableSchema Origin { get; } =
        new RowsSchema<OriginRow>(
            "origin",
            "What the import wrote, so that an update can tell your changes from it. No result depends on it. "
                + "Leave it as it is.",
            t => t.Origin,
            [
                new(
                    "table",
                    Text,
                    Required,
                    o => o.Part.Table,
                    "The table. It is import for an option of the import, and name for a name in the records."
                ),
                new("organization", Text, Optional, o => UnlessEmpty(o.Part.Organization), "Whose row it is."),
                new("service", Text, Optional, o => UnlessEmpty(o.Part.Service), "Of which service."),
                new("attribute", Text, Optional, o => UnlessEmpty(o.Part.Attribute), "Of which attribute."),
                new("item", Text, Optional, o => UnlessEmpty(o.Part.Item), "Whatever else names the row."),
                new("written", Text, Optional, o => UnlessEmpty(o.Written), "Its cells, or a checksum of many rows."),
            ]
        );

    private static string? UnlessEmpty(string text) => text.Length == 0 ? null : text;
}

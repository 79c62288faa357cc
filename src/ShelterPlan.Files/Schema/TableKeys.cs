namespace ShelterPlan.Files.Schema;

/// <summary>
/// The columns that tell one row of a table from another. Rows that share them differ only in their order.
/// </summary>
internal static class TableKeys
{
    private static readonly string[] Group = ["given_attribute", "given_value"];

    public static string[] Of(string table) =>
        table switch
        {
            "settings" or "population" => ["setting"],
            "services" or "patterns" => ["service"],
            "roles" => ["role"],
            "organizations" or "sites" => ["organization"],
            "eligibility" => ["organization", "attribute"],
            "offers" or "additions" => ["organization", "service"],
            "calendar" => ["organization", "service", "first_day", "last_day", "weekdays"],
            "grants" => ["organization", "service", "last_day"],
            "youth" => ["youth"],
            "needs" => ["youth", "service"],
            "preferences" => ["youth", "organization", "service"],
            "seasons" => ["month", "first_day", "last_day"],
            "attributes" => ["attribute", "value", .. Group],
            "stays" => ["days", "service", "organization", .. Group],
            "demand" => ["category", .. Group],
            "pathways" => ["from", "to", .. Group],
            "doors" => ["organization", .. Group],
            "ranges" => ["figure"],
            "scenarios" => ["scenario", "change", "organization", "service", "attribute", "value", "from", "to"],
            "options" => ["option"],
            "phases" => ["phase"],
            "assumptions" => ["figure", "organization", "service", "attribute", "group"],
            "baseline" => ["attribute", "group"],
            "origin" => ["table", "organization", "service", "attribute", "item"],
            _ => [],
        };
}

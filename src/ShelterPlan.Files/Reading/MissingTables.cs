using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Schema;

namespace ShelterPlan.Files.Reading;

/// <summary>Reports the tables that a case must have and lacks, once all are read.</summary>
internal sealed class MissingTables(string label, ReadContext context)
{
    public void Check(CaseTables tables)
    {
        // A case may offer nothing, but it must have the table.
        var missing = CaseSchema.Essential.Where(table => !IsThere(table) || (table != "offers" && !HasRows(table)));
        foreach (var table in missing)
        {
            var columns = string.Join(", ", CaseSchema.Find(table)!.NeededColumns);
            Tell(
                table,
                $"The {Mention.Table(table)} table is missing or empty.",
                $"Add it, with the columns {columns}."
            );
        }

        if (context.Places.GetValueOrDefault("settings") is { SettingRows.Count: 0 })
        {
            Tell(
                "settings",
                $"The setting {Mention.Column("horizon_days")} has no value.",
                "Give the number of days to plan."
            );
        }

        var ofPopulation = PopulationSchema.Tables.Skip(1).FirstOrDefault(table => HasRows(table.Name));
        if (tables.Population is null && ofPopulation is not null)
        {
            Tell(
                "population",
                $"The {Mention.Table(ofPopulation.Name)} table describes a population, "
                    + $"and the {Mention.Table("population")} table is missing or empty.",
                "Add it, with at least the setting arrivals."
            );
        }

        if (context.Broken.Contains("population") || context.Broken.Contains("attributes"))
        {
            // Without these, nothing is known of the youth's attributes.
            context.Broken.Add("youth");
        }

        CheckListed(tables, "youth", partner: "needs");
        CheckListed(tables, "needs", partner: "youth");
    }

    private void CheckListed(CaseTables tables, string table, string partner)
    {
        var isNeeded = tables.Population is null || HasRows(partner);
        if (isNeeded && !IsThere(table) && !context.Broken.Contains("population"))
        {
            Tell(
                table,
                $"The {Mention.Table(table)} table is missing.",
                $"A case has {Mention.Table("youth")} and {Mention.Table("needs")} tables, "
                    + $"or a {Mention.Table("population")} table."
            );
        }
    }

    private bool IsThere(string table) => context.Places.ContainsKey(table);

    private bool HasRows(string table) =>
        context.Places.GetValueOrDefault(table) is { } places && places.Rows.Count + places.SettingRows.Count > 0;

    private void Tell(string table, Message message, Message remedy)
    {
        if (context.Broken.Add(table))
        {
            var file = context.Places.GetValueOrDefault(table)?.Label ?? label;
            context.Problems.Add(new Problem(table, message, remedy) { File = file });
        }
    }
}

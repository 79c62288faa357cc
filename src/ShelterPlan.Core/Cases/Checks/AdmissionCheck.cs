namespace ShelterPlan.Core.Cases.Checks;

/// <summary>Checks where a population's youth ask for a bed, and what they do when they are refused.</summary>
internal static class AdmissionCheck
{
    public static void Run(CaseCheck check, Population population, ShareCheck shares)
    {
        var settings = check.Problems.At("population");
        settings.Share("sent_on", population.SentOn);
        settings.Within("ask_again_days", population.AskAgainDays, 1, Limits.DaysToAskAgain);
        if (population.AskAgain is not (>= 0 and <= Limits.AskAgain))
        {
            settings.Error(
                "ask_again",
                population.AskAgain,
                "The share who ask again lies between 0% and 95%.",
                $"Write it with a percent sign. For youth who wait until they have a bed, "
                    + $"give the bed a {Mention.Column("start_by")} in the {Mention.Table("patterns")} table."
            );
        }

        if (population.SentOn < 1 && population.Doors.IsEmpty)
        {
            settings.Error(
                "sent_on",
                population.SentOn,
                "Nothing says where youth ask first, so nothing says from where they are sent on.",
                $"Give each shelter its share in the {Mention.Table("doors")} table."
            );
        }

        foreach (var rows in population.Doors.Index().GroupBy(door => door.Item.Given?.Key, door => door.Index))
        {
            DoorsOfGroup(check, population, shares, [.. rows]);
        }

        WarnOfSheltersWithNoDoor(check, population);
    }

    /// <summary>For a row that must name a shelter with beds.</summary>
    public static void RequireBeds(CaseCheck check, RowCheck row, string organization)
    {
        if (check.FindOrganization(row, organization) >= 0 && !HasBeds(check.Tables, organization))
        {
            row.Error("organization", organization, "This organization has no beds.", "Name a shelter that has.");
        }
    }

    private static bool HasBeds(CaseTables tables, string organization) =>
        tables.Offers.Any(offer => Names.Same(offer.Organization, organization) && tables.IsBed(offer.Service));

    private static void DoorsOfGroup(CaseCheck check, Population population, ShareCheck shares, int[] rows)
    {
        var seen = new HashSet<string>(Names.Comparer);
        foreach (var position in rows)
        {
            var door = population.Doors[position];
            var row = check.Problems.At("doors", position);
            row.Share("share", door.Share);
            RequireBeds(check, row, door.Organization);
            if (!seen.Add(door.Organization))
            {
                row.Error("organization", door.Organization, "An earlier row has the same shelter.", "Keep one row.");
            }
            else if (check.Tables.IsSite(door.Organization))
            {
                row.Error(
                    "organization",
                    door.Organization,
                    "This shelter is not built yet, so no youth can ask there.",
                    "Remove the row. Once it is built, it gets the youth who are sent on."
                );
            }
        }

        var head = check.Problems.At("doors", rows[0]);
        var given = population.Doors[rows[0]].Given;
        var sum = rows.Sum(position => population.Doors[position].Share);
        ShareCheck.AddsUp(head, sum, given is null ? "the doors" : $"the doors where {given}");
        shares.Given(head, given);
    }

    private static void WarnOfSheltersWithNoDoor(CaseCheck check, Population population)
    {
        if (population.SentOn == 1 || population.Doors.IsEmpty)
        {
            return;
        }

        var without = check
            .Tables.Organizations.Select(organization => organization.Name)
            .Where(name => HasBeds(check.Tables, name))
            .Except(population.Doors.Select(door => door.Organization), Names.Comparer)
            .ToList();
        if (without.Count > 0)
        {
            check
                .Problems.At("doors")
                .Warn(
                    null,
                    null,
                    $"No youth asks first at {Names.List(without)}, so beds there go only to youth who are sent on.",
                    "If youth ask there, add a row. If that is as you meant it, nothing need change."
                );
        }
    }
}

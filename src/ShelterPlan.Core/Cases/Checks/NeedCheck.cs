namespace ShelterPlan.Core.Cases.Checks;

/// <summary>Checks the youth, their needs and their preferences.</summary>
internal static class NeedCheck
{
    public static void Run(CaseCheck check)
    {
        YouthRows(check);
        Needs(check);
        Preferences(check);
    }

    private static void YouthRows(CaseCheck check)
    {
        var attributes = check.Tables.Attributes;
        if (attributes.Length > Limits.Attributes)
        {
            check
                .Problems.At("youth")
                .Error(
                    null,
                    null,
                    $"The table has {attributes.Length} attributes, and the limit is {Limits.Attributes}.",
                    "Remove the columns that no rule or report needs."
                );
        }

        foreach (var twins in attributes.GroupBy(Names.Key).Where(g => g.Count() > 1))
        {
            check
                .Problems.At("youth")
                .Error(twins.First(), null, "Two attributes have this name.", "Remove or rename one.");
        }

        foreach (var (i, youth) in check.Tables.Youth.Index())
        {
            var row = check.Problems.At("youth", i);
            row.Unique("youth", youth.Id, check.Youth);
            row.Within("arrival_day", youth.ArrivalDay, -Limits.Day, Limits.Day);
            if (youth.Values.IsDefault || youth.Values.Length != attributes.Length)
            {
                row.Error(
                    null,
                    null,
                    "The youth's values do not match the attributes.",
                    $"Give {attributes.Length} values, with an empty one for unknown."
                );
            }
        }
    }

    private static void Needs(CaseCheck check)
    {
        var seen = new HashSet<(int Youth, int Service)>(check.Tables.Needs.Length);
        var hasBed = new bool[check.Tables.Youth.Length];
        foreach (var (i, need) in check.Tables.Needs.Index())
        {
            var row = check.Problems.At("needs", i);
            var youth = row.Find("youth", need.Youth, check.Youth, "youth");
            var service = check.FindService(row, need.Service);
            var isBed = service >= 0 && check.Tables.Services[service].IsBed;
            Timing(row, need, isBed, youth >= 0 ? check.Tables.Youth[youth].ArrivalDay : 1);
            if (youth < 0 || service < 0)
            {
                continue;
            }

            if (!seen.Add((youth, service)))
            {
                row.Error(
                    "service",
                    need.Service,
                    "An earlier row gives this youth the same need.",
                    "Keep one row. List a second stay as another youth."
                );
            }
            else if (isBed && hasBed[youth])
            {
                row.Error(
                    "service",
                    need.Service,
                    "This youth already needs a bed.",
                    "Keep one bed need. List a second stay as another youth."
                );
            }

            hasBed[youth] |= isBed;
        }
    }

    private static void Timing(RowCheck row, Need need, bool isBed, int arrival)
    {
        var hasEarliest = row.Day("earliest_start", need.EarliestStart);
        var hasLatest = row.Day("latest_start", need.LatestStart);
        if (hasEarliest && hasLatest)
        {
            if (need.LatestStart < need.EarliestStart)
            {
                row.Error(
                    "latest_start",
                    need.LatestStart,
                    $"This is before earliest_start, day {need.EarliestStart}.",
                    "Swap or correct the two."
                );
            }

            if (need.EarliestStart < arrival)
            {
                row.Error(
                    "earliest_start",
                    need.EarliestStart,
                    $"This is before the youth arrives, on day {arrival}.",
                    "Give a day of the horizon, not the days since arrival."
                );
            }
        }

        var hasDuration = row.Within("duration_days", need.DurationDays, 1, Limits.Day);
        var hasVisits = row.Within("visits", need.Visits, 1, Limits.Day);
        if (hasDuration && hasVisits)
        {
            if (isBed && need.Visits != need.DurationDays)
            {
                row.Error(
                    "visits",
                    need.Visits,
                    "A bed's visits are its nights.",
                    $"Make this equal to duration_days, {need.DurationDays}."
                );
            }
            else if (need.Visits > need.DurationDays)
            {
                row.Error(
                    "visits",
                    need.Visits,
                    $"At one a day, these do not fit in {need.DurationDays} days.",
                    "Give fewer visits, or a longer duration_days."
                );
            }
        }
    }

    private static void Preferences(CaseCheck check)
    {
        var seen = new HashSet<(int, int, int)>();
        foreach (var (i, preference) in check.Tables.Preferences.Index())
        {
            var row = check.Problems.At("preferences", i);
            var youth = row.Find("youth", preference.Youth, check.Youth, "youth");
            var organization = check.FindOrganization(row, preference.Organization);
            var service = check.FindService(row, preference.Service);
            row.Price("visit_cost", preference.VisitCost);
            if (youth < 0 || organization < 0 || service < 0)
            {
                continue;
            }

            if (!seen.Add((youth, organization, service)))
            {
                row.Error(
                    "service",
                    preference.Service,
                    "An earlier row prices the same offer for this youth.",
                    "Keep one row."
                );
            }
            else if (!check.Offers.ContainsKey((organization, service)))
            {
                row.Warn(
                    "service",
                    preference.Service,
                    $"{preference.Organization} does not offer this, so the preference has no effect.",
                    "Add the offer, or remove this row."
                );
            }
        }
    }
}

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
        var repeaters = new HashSet<string>(Names.Comparer);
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

            if (!seen.Add((youth, service)) || (isBed && hasBed[youth]))
            {
                repeaters.Add(need.Youth);
            }

            hasBed[youth] |= isBed;
            Stay(row, need, check.Tables.Services[service]);
        }

        var repeated = check.Tables.Needs.Index().Where(row => repeaters.Contains(row.Item.Youth));
        foreach (var rows in repeaters.Count == 0 ? [] : repeated.GroupBy(row => row.Item.Youth, Names.Comparer))
        {
            Repeats(check, [.. rows.Select(row => row.Index).OrderBy(row => check.Tables.Needs[row].EarliestStart)]);
        }
    }

    private static void Stay(RowCheck row, Need need, Service service)
    {
        if (!service.IsBed)
        {
            row.OnlyForBeds("exit", need.Exit is { } exit ? Names.Snake(exit) : null);
        }
        else if (need.DurationDays > service.MaxNights)
        {
            row.Warn(
                "duration_days",
                need.DurationDays,
                $"This is longer than the {service.MaxNights} nights that are allowed, and is kept as it is.",
                $"Shorten the stay, or raise {Mention.Column("max_nights")} in the {Mention.Table("services")} table."
            );
        }
    }

    /// <summary>
    /// One youth's rows, in order of time. Stays may follow one another, and a need may come back with one.
    /// </summary>
    private static void Repeats(CaseCheck check, List<int> rows)
    {
        var needs = check.Tables.Needs;
        var itinerary = new Itinerary(0, [.. rows.Select(i => needs[i]).Where(n => check.Tables.IsBed(n.Service))]);
        var latest = new Dictionary<string, Need>(Names.Comparer);
        Need? bedNeed = null;
        foreach (var i in rows)
        {
            var need = needs[i];
            var row = check.Problems.At("needs", i);
            if (check.Tables.IsBed(need.Service))
            {
                RequireAfter(row, need, bedNeed);
                bedNeed = need;
                continue;
            }

            if (
                latest.TryGetValue(need.Service, out var earlier)
                && itinerary.StayOn(earlier.LatestStart + earlier.DurationDays - 1)
                    >= itinerary.StayOn(need.LatestStart)
            )
            {
                row.Error(
                    "service",
                    need.Service,
                    "An earlier row gives this youth the same need.",
                    "Keep one row, which follows the youth from stay to stay. "
                        + "A need can start again only in a later stay."
                );
            }

            latest[need.Service] = need;
        }
    }

    private static void RequireAfter(RowCheck row, Need bedNeed, Need? before)
    {
        var free = before?.EarliestStart + before?.DurationDays;
        if (bedNeed.EarliestStart < free)
        {
            row.Error(
                "earliest_start",
                bedNeed.EarliestStart,
                $"This youth already needs a bed until the morning of day {free}.",
                $"Start this stay on day {free} or later, or shorten the one before."
            );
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
                    $"This is before {Mention.Column("earliest_start")}, day {need.EarliestStart}.",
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
                    $"Make this equal to {Mention.Column("duration_days")}, {need.DurationDays}."
                );
            }
            else if (need.Visits > need.DurationDays)
            {
                row.Error(
                    "visits",
                    need.Visits,
                    $"At one a day, these do not fit in {need.DurationDays} days.",
                    $"Give fewer visits, or a longer {Mention.Column("duration_days")}."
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

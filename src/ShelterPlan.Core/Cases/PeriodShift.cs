namespace ShelterPlan.Core.Cases;

/// <summary>Moves a case to another period. What happens on a date still happens on that date.</summary>
internal static class PeriodShift
{
    /// <summary>Listed youth are left out, and so is whatever is over. A case with no dates keeps its days.</summary>
    public static CaseTables Move(CaseTables tables, DateOnly? start, int days)
    {
        var shift = tables.DayOf(start) - 1 ?? 0;
        CalendarEntry Moved(CalendarEntry entry) =>
            entry with
            {
                FirstDay = Math.Max(1, entry.FirstDay - shift),
                LastDay = entry.LastDay - shift,
            };

        // A scenario names a run of days by its first.
        var runs = (tables.Population?.Seasons ?? []).Where(season => season.Month is null).ToList();
        ScenarioChange OnSameDays(ScenarioChange change) =>
            change.Figure == Lever.SeasonWeight && runs.Find(run => $"{run.FirstDay}" == change.Value) is { } named
                ? change with
                {
                    Value = FormattableString.Invariant($"{named.FirstDay - shift}"),
                }
                : change;

        return tables with
        {
            StartDate = start,
            HorizonDays = days,
            Organizations =
            [
                .. tables.Organizations.Select(one =>
                    one with
                    {
                        OpeningDay = one.OpeningDay - shift is >= 1 and var day ? day : null,
                    }
                ),
            ],
            Calendar = [.. tables.Calendar.Where(entry => entry.LastDay > shift).Select(Moved)],
            Grants = [.. tables.Grants.Select(grant => grant with { LastDay = grant.LastDay - shift })],
            Phases = [.. Phases(tables, shift, days)],
            Scenarios = [.. tables.Scenarios.Select(OnSameDays)],
            Attributes = [],
            Youth = [],
            Needs = [],
            Preferences = [],
            Population = tables.Population is not { } population
                ? null
                : population with
                {
                    Seasons =
                    [
                        .. population.Seasons.Select(season =>
                            season with
                            {
                                FirstDay = season.FirstDay - shift,
                                LastDay = season.LastDay - shift,
                            }
                        ),
                    ],
                },
        };
    }

    private static List<Phase> Phases(CaseTables tables, int shift, int days)
    {
        var after = tables.HorizonDays + 1;
        var kept = tables
            .Phases.Where((_, k) => (tables.Phases.ElementAtOrDefault(k + 1)?.FirstDay ?? after) - shift > 1)
            .Select(phase => phase with { FirstDay = Math.Max(1, phase.FirstDay - shift) })
            .Where(phase => phase.FirstDay <= days)
            .ToList();

        // The last phase's budget is not for the days that the period gains.
        if (kept.Count > 0 && after - shift <= days - Years.ShortestDays)
        {
            kept.Add(Phase.From(tables, after) with { FirstDay = after - shift });
        }

        return kept;
    }
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Fitting;
using ShelterPlan.Core.Populations;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Files.Imports.Updates;

/// <summary>One figure of a forecast, beside what happened. That is null if the records do not have it.</summary>
/// <param name="Key">For scripts.</param>
/// <param name="Name">For readers.</param>
/// <param name="Forecast">Its range.</param>
/// <param name="Actual">What happened.</param>
internal sealed record ScoredFigure(string Key, string Name, PredictionInterval Forecast, double? Actual)
{
    public bool? IsInside => Actual is { } actual ? Forecast.Holds(actual) : null;
}

/// <summary>What an earlier case predicted for the days that newer records add, beside what happened on them.</summary>
/// <param name="First">The first of those days.</param>
/// <param name="Last">The last.</param>
/// <param name="Figures">Arrivals, stays, occupancy and refusals.</param>
internal sealed record LastForecast(DateOnly First, DateOnly Last, List<ScoredFigure> Figures)
{
    public const int FewestDays = 28;

    /// <summary>Null if the case has no population, or the records add too few days.</summary>
    /// <param name="earlier">The case.</param>
    /// <param name="import">The newer records.</param>
    /// <param name="update">What was made of the two.</param>
    public static LastForecast? Of(EarlierCase earlier, Import import, UpdatedCase update)
    {
        var names = update.Renaming;
        var records = import.Tables;
        if (earlier.Tables.Population is null || records.RecordsEnd is not { } lastNight)
        {
            return null;
        }

        var first = Math.Max(1, records.DayOf(earlier.KnownUntil(lastNight)) + 1 ?? 1);
        if (import.Days.Count(day => day >= first && day <= import.LastDay) < FewestDays)
        {
            return null;
        }

        var days = new WholeRange(first, import.LastDay);
        var shelters = import.Beds.Select(beds => names.Of(Named.Organization, beds.Name)).ToHashSet(Names.Comparer);
        var open = ShelterRemoval.Remove(earlier.Tables, update.Closed.Except(shelters, Names.Comparer));
        var score = new ForecastScore(WithRealBeds(OnRecordedDays(open, import), import, names), days, shelters);
        var real = Recorded(import, first);
        ScoredFigure Figure(string key, string name, Func<PeriodFigures, double?> of) =>
            new(key, name, score.RangeOf(of), of(real));

        return new LastForecast(
            records.DateOf(first)!.Value,
            lastNight,
            [
                real is { Admissions: not null, Lost: null }
                    ? Figure("admissions", "Youth who got a bed", one => one.Admissions)
                    : Figure("arrivals", "Youth who asked for a bed", one => one.Admissions + one.Lost),
                Figure("mean_stay", "Nights of an average stay", one => one.MeanStay),
                Figure("mean_youth", "Youth in shelter on an average night", one => one.MeanYouth),
                real.Refusals is null
                    ? Figure("turned_away", "Youth who were turned away", one => one.Lost)
                    : Figure("refusals", "Refusals", one => one.Refusals),
            ]
        );
    }

    /// <summary>The case on the days of the records, with the arrivals that it expected on those dates.</summary>
    private static CaseTables OnRecordedDays(CaseTables tables, Import import)
    {
        // An import gives the days after its last entry no arrivals, which is no forecast.
        var population = tables.Population!;
        population = population with
        {
            Seasons = tables.RecordsEnd is null
                ? population.Seasons
                : population.Seasons.RemoveAll(season => season is { Month: null, Weight: 0 }),
            WarmUpScale = 1,
            Patterns = [.. population.Patterns.Select(row => row with { Residents = null, Backlog = null })],
        };
        var perWeight = population.Arrivals / ArrivalCurve.WeightOf(tables, ArrivalCurve.StatedDays(tables));
        var first = tables.DayOf(import.Tables.StartDate) ?? 1;
        var expected =
            perWeight
            * new ArrivalCurve(tables with { Population = population }, first, first + import.LastDay - 1).Cumulative[
                ^1
            ];

        var moved = PeriodShift.Move(
            CandidateSites.Remove(tables with { Population = population }),
            import.Tables.StartDate,
            import.LastDay
        );
        var ofOne = moved with { Population = moved.Population! with { Arrivals = 1, ArrivalsDays = null } };
        return WarmUp.Settled(
            ofOne with
            {
                Population = ofOne.Population! with { Arrivals = expected / ArrivalCurve.ExpectedInHorizon(ofOne) },
            }
        );
    }

    /// <summary>
    /// A city that has added beds since, perhaps on the case's advice, has not proved the case wrong.
    /// </summary>
    private static CaseTables WithRealBeds(CaseTables tables, Import import, Renaming names)
    {
        foreach (var beds in import.Beds)
        {
            var shelter = names.Of(Named.Organization, beds.Name);
            var service = names.Of(Named.Service, beds.Service);
            if (!tables.IsBed(service))
            {
                continue;
            }

            if (!tables.Organizations.Any(one => Names.Same(one.Name, shelter)))
            {
                var rules = import.Tables.Eligibility.Where(rule =>
                    rule.Organization == beds.Name
                    && tables.Population!.Shares.Any(share => share.Attribute == rule.Attribute)
                );
                tables = tables with
                {
                    Organizations = tables.Organizations.Add(new Organization(shelter, OrganizationKind.Shelter)),
                    Offers = tables.Offers.Add(new Offer(shelter, service, Capacity: 0) { OverflowCost = 0 }),
                    Eligibility = tables.Eligibility.AddRange(rules),
                };
            }

            var nightly = CalendarRuns.Of(shelter, service, tables.HorizonDays, day => new DayValues(
                beds.Capacity[day - 1],
                beds.InUse[day - 1]
            ));
            tables = tables with
            {
                Calendar = tables.Calendar.AddRange(nightly),
                Grants = tables.Grants.RemoveAll(grant => Names.Same(grant.Organization, shelter)),
            };
        }

        return tables;
    }

    private static PeriodFigures Recorded(Import import, int first)
    {
        bool Has(int day) => day >= first && day <= import.LastDay;

        // A count has no dates, so it says nothing of a part of the records.
        var count = import.Refusals;
        var logged = count?.Log?.Count(refusal => Has(refusal.Day));
        var share = first == 1 ? 1 : (double?)logged / Math.Max(1, count?.Requests ?? 0);
        var figures = new PeriodFigures
        {
            MeanYouth = import.Nightly.Where((_, night) => Has(import.Days[night])).Average(),
            Refusals = logged ?? (first == 1 ? count?.Requests : null),
            Lost =
                count is null || import.Calibration?.Calibrated is not { IsEstimated: false } calibrated
                    ? null
                    : share * calibrated.Lost,
        };
        if (import.History is not { } history)
        {
            return figures;
        }

        var youth = history.Tables.Youth;
        var ended = history.Stays.Where(
            (stay, i) =>
                !stay.IsOpen
                && youth[i].ArrivalDay + stay.Nights - stay.Before is var exit
                && Has(exit)
                && Has(exit - 1)
        );
        return figures with
        {
            Admissions = youth.Where((one, i) => history.IsArrival(i) && Has(one.ArrivalDay)).Count(),
            MeanStay = import.Recorded!.HasExits ? ended.Average(stay => (double?)stay.Nights) : null,
        };
    }
}

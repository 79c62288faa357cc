using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Core.Fitting;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Files.Imports;

/// <summary>
/// The last step of every import: from stays or counts to the case's demand, with those who were not served.
/// </summary>
internal static class ImportedDemand
{
    /// <param name="read">Its tables list the youth.</param>
    /// <param name="history">The same youth, with their stays.</param>
    /// <param name="settings">What the user asked for.</param>
    /// <param name="patterns">How often each service is used.</param>
    /// <param name="basis">What is not drawn independently.</param>
    public static Import OfStays(
        Import read,
        History history,
        ImportSettings settings,
        ImmutableArray<NeedPattern> patterns,
        FitBasis basis
    )
    {
        var import = read with
        {
            Stays = history.Stays.Count,
            Nightly = Array.ConvertAll(history.Nightly, youth => (int)youth),
            Days = [.. Enumerable.Range(1, read.Tables.HorizonDays)],
            Backtest = Backtest.Of(history),
            History = history,
        };
        if (!settings.FitPopulation)
        {
            return Completed(import, settings, served: 0, lost: 0);
        }

        var refusals = read.Log?.Count ?? settings.Count;
        var recorded = new RecordedStays(history, read.Tables);
        var asking = DailyDemand.Of(recorded, refusals);
        var fit = PopulationFit.Of(history, patterns, basis, asking);
        var tables = read.Tables with
        {
            Youth = [],
            Needs = [],
            Attributes = [],
            Population = fit.Population,
            Assumptions = read.Tables.Assumptions.AddRange(fit.Notes.Select(Assumption.Note)),
        };
        RequireValid(tables);
        var calibration = RecordFit.OfStays(tables, recorded, fit.Mix, refusals);
        var yearToYear = YearToYearFit.Of(asking.Counts, fit.Population.Growth);
        return Completed(
            import with
            {
                Tables = WithYearToYear(calibration.Tables, yearToYear),
                Fit = fit,
                Asking = asking,
                Calibration = calibration,
            },
            settings,
            ArrivalCurve.ExpectedInHorizon(tables),
            calibration.Calibrated.Lost
        );
    }

    /// <summary>By Little's law, the youth on a night are the arrivals of a day times the nights of a stay.</summary>
    /// <param name="read">What the counts show.</param>
    /// <param name="youth">By type of bed, the youth on a mean night.</param>
    /// <param name="stay">The mean stay that the user gave.</param>
    /// <param name="settings">What else the user asked for.</param>
    /// <param name="shares">Who the youth are, as far as the counts say.</param>
    /// <param name="census">The shelters, if each was counted on many nights.</param>
    public static Import OfCounts(
        Import read,
        Dictionary<string, double> youth,
        double stay,
        ImportSettings settings,
        ImmutableArray<AttributeShare> shares,
        List<ShelterBeds>? census = null
    )
    {
        if (settings.TransitionalStay is not null && !youth.ContainsKey(ProgramTypes.Transitional))
        {
            throw new CaseException(
                Mention.Option("transitional-stay"),
                "These records do not have both emergency and transitional beds.",
                "Leave it out."
            );
        }

        double? OwnStay(string bed) => bed == ProgramTypes.Transitional ? settings.TransitionalStay : null;
        double Arrivals(string bed) => youth[bed] * read.Tables.HorizonDays / (OwnStay(bed) ?? stay);
        var arrivals = youth.Keys.Sum(Arrivals);
        var bedTypes = youth
            .Keys.Order(StringComparer.Ordinal)
            .Select(bed => new NeedPattern(bed)
            {
                Share = Math.Round(Arrivals(bed) / arrivals, 6),
                StayMean = OwnStay(bed),
                StaySd = OwnStay(bed) is { } own ? WholeNights.UsualDeviation(own) : null,
            });
        var longestStay = Math.Max(stay, settings.TransitionalStay ?? 0);
        var population = CaseBuilder.RandomArrivals(Math.Round(arrivals, 2), longestStay) with
        {
            StayDistribution = StayDistribution.Lognormal,
            StayMean = stay,
            StaySd = WholeNights.UsualDeviation(stay),
            Shares = shares,
            Patterns = youth.Count > 1 ? [.. bedTypes] : [],
        };
        if (settings.PlansAhead && census is not null && PatternOf(read, bed => OwnStay(bed) ?? stay) is { } pattern)
        {
            read = read with { Asking = pattern.Asking };
            var shaped = population with { Arrivals = 1, Seasons = pattern.Seasons, Growth = pattern.Growth };

            // The stated arrivals are before growth.
            var growth = ArrivalCurve.ExpectedInHorizon(read.Tables with { Population = shaped });
            population = shaped with { Arrivals = Math.Round(arrivals / growth, 2) };
        }

        var evenly = population is { Seasons: [], Growth: 0 } ? ", and youth to arrive evenly over the period" : "";
        var guess = Assumption.Note(
            FormattableString.Invariant(
                $"The counts show no stays. A mean stay of {stay:0.#} nights was given, and arrivals follow from it. "
            )
                + OfTransitional(youth.Count > 1, settings.TransitionalStay).In(settings.Vocabulary)
                + $"Stays are assumed to vary as much as their mean{evenly}. "
                + "A bed is assumed to be ready on the day that it is left. If beds stand empty between youth, "
                + "more are turned away than the case shows."
        );
        var tables = read.Tables with { Population = population, Assumptions = read.Tables.Assumptions.Add(guess) };
        RequireValid(tables);

        // One night's count is Poisson. Over many, stays that vary as much as their mean double the variance.
        var error = Math.Sqrt(
            2 / ((2 * youth.Values.Sum()) + (arrivals * (read.Nightly.Length - 1) / tables.HorizonDays))
        );
        var calibration = census is null
            ? null
            : RecordFit.OfCensus(
                tables,
                census.ToDictionary(one => one.Name, one => one.Youth),
                [.. read.Days.Select(day => day - 1)],
                settings.Count,
                error
            );
        var calibrated = calibration?.Calibrated ?? Calibration.OfCountAlone(tables, settings.Count, error);
        tables = WithYearToYear(tables with { Population = calibrated.Population }, estimate: null);
        return Completed(
            read with
            {
                Tables = tables,
                Calibration = calibration,
            },
            settings,
            Math.Round(arrivals, 2),
            calibrated.Lost
        );
    }

    public static double RequireStay(double? stay) =>
        stay
        ?? throw new CaseException(
            Mention.Option("stay"),
            "Counts do not show how long youth stay, and the case needs that.",
            $"Give the mean stay in nights, such as {Mention.Option("stay", 60)}. "
                + $"A rough figure will do for a first answer."
        );

    /// <summary>Null for a census that is too short to show every season.</summary>
    private static CensusPattern? PatternOf(Import census, Func<string, double> stayIn)
    {
        if (census.LastDay < Years.DaysInNearlyOne)
        {
            return null;
        }

        CensusSeries Of(IGrouping<string, ShelterBeds> same)
        {
            int[] Sum(Func<ShelterBeds, int[]> nightly) =>
                [.. Enumerable.Range(0, census.LastDay).Select(night => same.Sum(shelter => nightly(shelter)[night]))];

            return new CensusSeries(Sum(shelter => shelter.Youth), Sum(shelter => shelter.Capacity), stayIn(same.Key));
        }

        return new CensusArrivals(
            [.. census.Beds.GroupBy(shelter => shelter.Service).Select(Of)],
            [.. census.Days.Select(day => day - 1)],
            census.Tables.StartDate!.Value
        ).Fit();
    }

    private static Message OfTransitional(bool isThere, double? stay)
    {
        if (stay is not null)
        {
            return FormattableString.Invariant($"For transitional beds, {stay:0.#} nights was given. ");
        }

        return isThere
            ? $"It stands for transitional beds too, where stays are most often longer: "
                + $"give {Mention.Option("transitional-stay")}. "
            : Message.Empty;
    }

    private static CaseTables WithYearToYear(CaseTables tables, double? estimate) =>
        tables with
        {
            Population = tables.Population! with { YearToYear = estimate ?? YearToYearFit.Usual },
            Assumptions = tables.Assumptions.Add(CaseBuilder.YearToYear(estimate)),
        };

    private static Import Completed(Import import, ImportSettings settings, double served, double lost)
    {
        var marks = new DemandMarks(import, settings, served, lost);
        var tables = import.Tables with { Assumptions = [.. marks.All(), .. import.Tables.Assumptions] };

        // HUD's counts are of one night, whose date is not that of the case.
        if (import.Days.Length > 0)
        {
            tables = tables with { RecordsStart = tables.StartDate, RecordsEnd = tables.DateOf(import.LastDay) };
        }

        if (tables.Population is { } population)
        {
            tables = tables with
            {
                Population = population with
                {
                    Arrivals = Math.Round(population.Arrivals * settings.Scale, 6),
                    ArrivalsDays = tables.HorizonDays,
                },
            };
        }

        RequireValid(tables);
        return import with { Tables = tables, Refusals = import.Log?.Count ?? settings.Count };
    }

    public static void RequireValid(CaseTables tables)
    {
        const int MostShown = 20;
        var problems = CaseCheck.Run(tables, buildCase: false).Problems;
        var errors = problems.Where(problem => !problem.IsWarning).Take(MostShown).ToList();
        if (errors.Count > 0)
        {
            throw new CaseException(
                errors.Select(error => error with { File = $"the imported {error.Table}", Row = null })
            );
        }
    }
}

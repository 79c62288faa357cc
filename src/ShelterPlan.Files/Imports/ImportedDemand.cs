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
        var tables = read.Tables;
        var fit = settings.FitPopulation ? PopulationFit.Of(history, patterns, basis) : null;
        if (fit is not null)
        {
            tables = tables with
            {
                Youth = [],
                Needs = [],
                Attributes = [],
                Population = fit.Population,
                Assumptions = tables.Assumptions.AddRange(fit.Notes.Select(Assumption.Note)),
            };
        }

        return WithUnserved(
            read with
            {
                Tables = tables,
                Stays = history.Stays.Count,
                Nightly = Array.ConvertAll(history.Nightly, youth => (int)youth),
                Days = [.. Enumerable.Range(1, tables.HorizonDays)],
                Fit = fit,
                Backtest = Backtest.Of(history),
            },
            settings
        );
    }

    /// <summary>By Little's law, the youth on a night are the arrivals of a day times the nights of a stay.</summary>
    /// <param name="read">What the counts show.</param>
    /// <param name="youth">By type of bed, the youth on a mean night.</param>
    /// <param name="stay">The mean stay that the user gave.</param>
    /// <param name="settings">What else the user asked for.</param>
    /// <param name="shares">Who the youth are, as far as the counts say.</param>
    public static Import OfCounts(
        Import read,
        Dictionary<string, double> youth,
        double stay,
        ImportSettings settings,
        ImmutableArray<AttributeShare> shares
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
        var guess = Assumption.Note(
            FormattableString.Invariant(
                $"The counts show no stays. A mean stay of {stay:0.#} nights was given, and arrivals follow from it. "
            )
                + OfTransitional(youth.Count > 1, settings.TransitionalStay).In(settings.Vocabulary)
                + "Stays are assumed to vary as much as their mean, and youth to arrive evenly over the period."
        );
        var tables = read.Tables with { Population = population, Assumptions = read.Tables.Assumptions.Add(guess) };
        return WithUnserved(read with { Tables = tables }, settings);
    }

    public static double RequireStay(double? stay) =>
        stay
        ?? throw new CaseException(
            Mention.Option("stay"),
            "Counts do not show how long youth stay, and the case needs that.",
            $"Give the mean stay in nights, such as {Mention.Option("stay", 60)}. "
                + $"A rough figure will do for a first answer."
        );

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

    private static Import WithUnserved(Import import, ImportSettings settings)
    {
        var served = import.Tables.Population is null ? 0 : ArrivalCurve.ExpectedInHorizon(import.Tables);
        var tables = import.Tables with
        {
            Assumptions = [.. Marks(import.HiddenNeed, settings, served), .. import.Tables.Assumptions],
        };
        if (tables.Population is { } population)
        {
            var factor = settings.Scale * (served + (settings.TurnedAway ?? 0)) / served;
            tables = tables with
            {
                Population = population with { Arrivals = Math.Round(population.Arrivals * factor, 6) },
            };
        }

        RequireValid(tables);
        return import with { Tables = tables };
    }

    private static IEnumerable<Assumption> Marks(string? hiddenNeed, ImportSettings settings, double served)
    {
        if (settings.TurnedAway is > 0 and var turnedAway)
        {
            var text =
                FormattableString.Invariant($"{turnedAway:N0} youth who were turned away are added to the arrivals. ")
                + "They are assumed to be like those who got a bed, and none to have got one later.";
            double? share = settings.Scale == 1 ? Math.Round(turnedAway / (served + turnedAway), 9) : null;
            yield return new(AssumedFigure.Unserved, null, null, share, text);
        }
        else if (hiddenNeed is not null && settings.TurnedAway == 0)
        {
            yield return new(
                AssumedFigure.Unserved,
                null,
                null,
                null,
                $"{hiddenNeed}, though nobody is said to have been turned away."
            );
        }
        else if (hiddenNeed is not null)
        {
            Message text =
                $"{hiddenNeed}, so the records show who got a bed and not who needed one. "
                + $"For the whole need, import them again with the number "
                + $"of youth turned away ({Mention.Option("turned-away")}).";
            yield return new(AssumedFigure.Floor, null, null, null, text.In(settings.Vocabulary));
        }

        if (settings.Scale != 1)
        {
            yield return Assumption.Note(FormattableString.Invariant($"Arrivals were multiplied by {settings.Scale}."));
        }
    }

    private static void RequireValid(CaseTables tables)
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

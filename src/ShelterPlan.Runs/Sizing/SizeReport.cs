using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Sizing;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Runs.Pathways;
using ShelterPlan.Runs.Simulation;

namespace ShelterPlan.Runs.Sizing;

/// <summary>The report of a sizing: first what a board would vote on, and then what that rests on.</summary>
internal sealed class SizeReport(
    SizingResult result,
    KeyFigures figures,
    Privacy privacy,
    PathwayResults? pathwayResults
)
{
    private readonly PathwaySummary pathway = new(pathwayResults);
    private readonly SizeBedTypes bedTypes = new(result);
    private readonly CaseTables tables = result.Case.Tables;
    private readonly SizeWords say = new(result);

    private Words Words => say.Words;

    public Report Build(List<Message> unusedOptions)
    {
        var parts = new SizeSections(result, say, privacy);
        var groups = new SizeGroups(result, say, privacy);
        var years = new SizeYears(result, say, privacy);
        var warnings = new SizeWarnings(result, say);
        var notes = new SizeNotes(result, figures, say, privacy);
        Section?[] sections =
        [
            years.Section(),
            pathway.Section("With these beds"),
            parts.Orders(),
            new SizeCurve(result, say, privacy).Section(),
            groups.Section(),
            parts.Targets(),
            parts.OtherWays(),
        ];
        Message?[] paragraphs =
        [
            .. notes.OfAnswer(),
            bedTypes.YearByYear(),
            .. pathway.Answer(),
            warnings.SlowerOrders(),
            notes.Tightest(),
            parts.BestOtherWay(),
            notes.OfSearch(),
        ];
        return new Report(
            tables.Name ?? "Beds for a target",
            "Beds for a target",
            new SizeBrief(result, figures, say, bedTypes).Build(warnings, groups, years, pathway),
            [.. paragraphs.OfType<Message>()],
            [.. sections.OfType<Section>()],
            [.. Limits()],
            Words
        )
        {
            Caveats = say.Basis.Caveats(),
            Method = Methods.Of(
                Methods.Simulates,
                "It then looks for the cheapest added beds that meet the target.",
                Methods.Sample(Words, result.ValidationReplications)
            ),
            UnusedOptions = unusedOptions,
        };
    }

    /// <summary>Where beds were not let be added, or were given a price that is not their own.</summary>
    public static IEnumerable<Warning> OfPlacesToBuild(SizedCase sized)
    {
        if (sized.SometimesShut is [_, ..] shut)
        {
            yield return new(
                $"No beds are added at {Words.Few(shut, "shelters")}, where the calendar has none on some days.",
                $"To allow it, list what may be built in the {Mention.Table("additions")} table."
            );
        }

        if (sized.PricedAsDearest is [_, ..] unpriced)
        {
            yield return new(
                $"Beds at {Words.Few(unpriced, "shelters")} have no price, "
                    + $"and are priced as the dearest of the others.",
                $"Give them an {Mention.Column("extra_cost")}."
            );
        }
    }

    private IEnumerable<Message> Limits()
    {
        yield return $"Youth go to {SimulationReport.Destination(result.Settings.Admission, tables)}. "
            + "Real staff may do better than a fixed policy, or worse.";
        yield return "A youth is turned away who gets no bed in a shelter, "
            + $"for lack of room or because of a rule, and {SimulationReport.AfterRefusal(tables)}. "
            + "There are no overflow beds, and none that are added night by night.";
        if (say.IsDrawn && result.Case.Model.Demand.LongestWait == 0)
        {
            yield return $"No simulated youth waits for a bed here. To allow that, "
                + $"give {Mention.Option("patience")}, "
                + $"or give the bed a {Mention.Column("start_by")} in the {Mention.Table("patterns")} table.";
        }

        if (tables.Population is { } population)
        {
            yield return Disclaimers.Of(result.Case.Model.WarmUp!);
            if (population.Growth != 0 && result.Criteria.Windows.Count == 1)
            {
                yield return "Arrivals change over the period, and the target holds for the period as a whole. "
                    + "To hold it in each year, list the years as phases.";
            }
        }

        foreach (var warning in OfPlacesToBuild(result.Case))
        {
            yield return warning.InFull;
        }

        yield return "Only added beds are costed, at the case's own prices, with no inflation or discounting. "
            + "Services for the further youth are not, and nothing is credited for overflow that is saved.";
        foreach (var limit in pathway.Limits(isBlocking: true))
        {
            yield return limit;
        }

        if (pathwayResults is not null && result.Criteria.Windows.Count > 1)
        {
            yield return "The targets hold to the end of the period. Beds for long stays go on filling, "
                + "so more may be needed after it.";
        }

        if (tables.HasFamilyUnits)
        {
            yield return "A family unit counts as one bed, and a parent with their children as one youth.";
        }
    }
}

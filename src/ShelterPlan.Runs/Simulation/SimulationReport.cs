using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Runs.Pathways;

namespace ShelterPlan.Runs.Simulation;

/// <summary>The report of a simulation.</summary>
internal sealed class SimulationReport(
    SimulationResult result,
    KeyFigures figures,
    Privacy privacy,
    PathwayResults? pathwayResults
)
{
    private readonly PathwaySummary pathway = new(pathwayResults);
    private readonly CaseTables tables = result.Source.Tables;
    private readonly Words words = new(result.Source.Tables) { CutsStays = result.CutsStays };
    private readonly SimulationSettings settings = result.Settings;

    public Report Build(List<Message> unusedOptions)
    {
        var parts = new SimulationSections(result, privacy, words);
        var brief = new SimulationBrief(result, figures, parts.MeanNights, words);
        Section?[] sections =
        [
            pathway.Section("As it was simulated"),
            new BedTypeSection(tables, result.BedTypes, words).Build(
                "Stays that youth did not get count too, and their nights are unmet."
            ),
            parts.BedsAndWaits(),
            parts.Foresight(),
            parts.Groups(),
        ];
        Message?[] details = [.. brief.Notes(privacy), .. pathway.Answer(), Waits(), Penalties(), AgainstPlans()];
        return new Report(
            tables.Name ?? "Simulation",
            "Simulation",
            brief.Build(privacy, pathway),
            [.. details.OfType<Message>()],
            [.. sections.OfType<Section>()],
            [.. Caveats()],
            words
        )
        {
            Caveats = [.. Assumption.Standing(tables)],
            Method = Methods.Of(Methods.Simulates, Methods.Sample(words, result.Count)),
            UnusedOptions = unusedOptions,
        };
    }

    /// <summary>Where a policy sends youth, to follow "Youth go to".</summary>
    public static string Destination(AdmissionPolicy admission, CaseTables tables)
    {
        if (tables.Population is not { Doors: [_, ..] } population)
        {
            return Destination(admission);
        }

        var sentOn =
            population.SentOn == 0
                ? "nobody is sent on"
                : $"{Words.Percent(population.SentOn)} are sent on to {Destination(admission)}";
        return $"the shelter at which they ask. If it is full, {sentOn}";
    }

    /// <summary>What a youth does who is turned away, to follow "and".</summary>
    public static string AfterRefusal(CaseTables tables) =>
        tables.Population is { AskAgain: > 0 } population
            ? $"gives up, though after each refusal {Words.Percent(population.AskAgain)} ask again"
            : "does not come back";

    public static string Destination(AdmissionPolicy admission) =>
        admission.Policy switch
        {
            Policy.MostRestrictive => "the most restrictive shelter that accepts them and has a bed",
            Policy.Reserve => "the shelter with the most free beds, "
                + $"and each shelter holds {Words.Count(admission.Reserve, "bed")} "
                + $"for youth whose {admission.Priority}",
            _ => "the shelter with the most free beds",
        };

    private double Mean(Measure measure) => result.Of(measure).Mean;

    private string? Penalties()
    {
        var penalties = Mean(Measure.Cost) - Mean(Measure.Spending);
        return penalties < 0.005
            ? null
            : $"The case's penalties for unmet needs and waiting come to {words.Money(penalties)} {words.Over}. "
                + "Nobody pays them.";
    }

    private string Waits() =>
        $"Of {Words.Count(result.Requests.Asked)} who ask, {Words.Mean(Mean(Measure.YouthWhoWaited))} wait for a bed. "
        + $"The beds that were free for them are {Words.Percent(Mean(Measure.Occupancy))} full.";

    private string? AgainstPlans()
    {
        if (result.Foresight.Count == 0)
        {
            return null;
        }

        string More(SimulatedAndPlanned both) =>
            words.Money(Math.Abs(both.Difference.Mean)) + (both.Difference.Mean < 0 ? " less" : " more");
        var which =
            result.Foresight.Count < result.Count
                ? $"The youth of {words.Simulated(result.Foresight.Count)}"
                : "The same youth";
        var planned = words.Money(result.Compare(Measure.Spending).Planned.Mean);
        var appointments = tables.Services.All(service => service.IsBed)
            ? ""
            : $" and {More(result.CompareAppointments())} on appointments";
        var waited = result.Compare(Measure.NightsWaited);
        var free =
            waited.Simulated.Mean > 0 && tables.Services.Any(service => service.IsBed && service.WaitCost == 0)
                ? ", and waiting has no price in this case"
                : "";
        var peak = result.Compare(Measure.PeakAddedBeds);
        var unlike = result.KeptTheRules
            ? ""
            : " The plan and the simulation do not serve the same stays, so the two costs are not like for like.";
        return $"{which} were also planned with foresight, which spends {planned}. "
            + $"Without it, {More(result.Compare(Measure.BedSpending))} is spent on beds{appointments}. "
            + $"Youth wait {Words.Count(waited.Simulated.Mean, "night")} for a bed, "
            + $"against {Words.Mean(waited.Planned.Mean)} planned{free}. "
            + $"The peak is {words.Beds(peak.Simulated.Mean, "more")}, against {Words.Mean(peak.Planned.Mean)} planned."
            + unlike;
    }

    private IEnumerable<string> Caveats()
    {
        var longest = result.Model.Demand.Patience.Longest;
        var wait = longest == 0 ? "does not wait, and" : $"waits up to {Words.Count(longest, "day")}, and then";
        var then = settings.TurnAway ? $"is turned away and {AfterRefusal(tables)}" : "gets an overflow bed";
        return
        [
            "Each day's choices use only what is known that day. "
                + "Real staff may do better than a fixed policy, or worse.",
            $"A youth with no bed {wait} {then}. Nobody moves between shelters.",
            "Appointments are booked first come, first served, each when it falls due. Time moves in whole days.",
            result.Model.WarmUp is { } warmUp ? Disclaimers.Of(warmUp) : Disclaimers.NightByNight,
            result.Count > 1 ? Disclaimers.Ranges : "With one simulated period there are no ranges.",
            .. pathway.Limits(isBlocking: settings.TurnAway),
            .. Disclaimers.Common(result.Model.Tables, words),
        ];
    }
}

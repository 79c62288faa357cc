using System.Text.Json.Nodes;
using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Core.Statistics;
using ShelterPlan.Files;
using ShelterPlan.Files.Results;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Runs.Pathways;
using static ShelterPlan.Core.IntervalColumns;

namespace ShelterPlan.Runs.Simulation;

/// <summary>The files of a simulation that scripts read.</summary>
internal static class SimulationFiles
{
    /// <summary>The files that <see cref="Add"/> may write for a case.</summary>
    public static string[] NamesFor(Case source) =>
        [VisitsFile.Name, "runs.csv", "nights.csv", "shelters.csv", "groups.csv", .. BedTypeFiles.NamesFor(source)];

    public static void Add(OutputFolder folder, SimulationResult result)
    {
        if (result.Visits is { } visits)
        {
            folder.Add(VisitsFile.Name, stream => VisitsFile.Write(stream, result.Source.Tables, visits));
        }

        folder.Add(Runs(result));
        folder.Add(Nights(result));
        folder.Add(Shelters(result));
        folder.Add(Groups(result));
        var bedTypes = new BedTypeOutcome("", result.BedTypes, result.Flows) { TurnedAway = result.TurnedAwayFrom };
        BedTypeFiles.Add(folder, result.Source.Tables, heading: null, bedTypes);
    }

    public static JsonObject Summary(SimulationResult result, KeyFigures figures, double seconds)
    {
        var settings = result.Settings;
        var tables = result.Source.Tables;
        var summary = Json.Summary("simulate", tables, CaseWriter.Hash(tables), settings.Search.Seed);
        summary["status"] = result.WasInterrupted ? "interrupted" : "done";
        summary["seconds"] = Math.Round(seconds, 3);
        summary["replications"] = result.Count;
        summary["policy"] = Names.Snake(settings.Admission.Policy);
        summary["priority"] = settings.Admission.Priority?.ToString();
        summary["reserve"] = settings.Admission.Policy == Policy.Reserve ? settings.Admission.Reserve : null;
        summary["patience"] = settings.Admission.Patience;
        summary["turn_away"] = settings.TurnAway;
        AddShares(summary, figures, result.Requests);
        summary["warm_up_days"] = result.Model.Tables.Population?.WarmUpDays;
        summary["all_served_by_the_rules"] = result.KeptTheRules;
        summary["measures"] = Json.Of(result.Simulated, result.Simulated.Measures);
        summary["foresight"] = result.Foresight.Count == 0 ? null : Foresight(result);
        return summary;
    }

    /// <summary>The keys that a simulation and a sizing share.</summary>
    public static void AddShares(JsonObject summary, KeyFigures figures, Requests requests)
    {
        var share = figures.WithRange(KeyFigure.TurnedAwayShare);
        figures.WriteTo(summary, KeyFigure.TurnedAwayShare);
        summary["turned_away_share_p05"] = Interval.Rounded(share.P05);
        summary["turned_away_share_p95"] = Interval.Rounded(share.P95);
        summary["no_bed_share"] = Interval.Rounded(requests.NoBedShare);
        summary["lost_bed_share"] = Interval.Rounded(requests.LostBedShare);
        summary["requests"] = Interval.Rounded(requests.Asked);
    }

    private static JsonObject Foresight(SimulationResult result) =>
        new()
        {
            ["replications"] = result.Foresight.Count,
            ["cost"] = Json.Of(result.Compare(Measure.Cost).Planned),
            ["lower_bound"] = Json.Of(Interval.Of(result.Planned.Values(Measure.LowerBound))),
            ["cost_of_no_foresight"] = Json.Of(result.Compare(Measure.Cost).Difference),
            ["more_spent_on_beds"] = Json.Of(result.Compare(Measure.BedSpending).Difference),
            ["more_spent_on_appointments"] = Json.Of(result.CompareAppointments().Difference),
            ["more_nights_waited"] = Json.Of(result.Compare(Measure.NightsWaited).Difference),
        };

    private static Table Runs(SimulationResult result)
    {
        var columns = new Columns<int> { { "replication", run => run + 1 } };
        columns.AddMeasures(result.Simulated, run => result.Runs[run]);
        columns.AddMeasures(result.Planned, run => result.Foresight.ElementAtOrDefault(run), "plan_");

        columns.AddLast("requests", run => result.RequestsOfRuns[run].Asked);
        columns.AddLast("no_bed", run => result.RequestsOfRuns[run].NoBed);
        columns.AddLast("lost_bed", run => result.RequestsOfRuns[run].LostBed);
        return columns.ToTable("runs", Enumerable.Range(0, result.Count));
    }

    private static Table Nights(SimulationResult result) =>
        new Columns<NightTallies>
        {
            { "day", night => night.Day },
            { InFile("existing"), night => night.Existing.Interval.FromZero() },
            { InFile("extra"), night => night.Extra.Interval.FromZero() },
            { InFile("overflow"), night => night.Overflow.Interval.FromZero() },
            { InFile("without_bed"), night => night.WithoutBed.Interval.FromZero() },
        }.ToTable("nights", result.Nights);

    private static Table Shelters(SimulationResult result) =>
        new Columns<ShelterTallies>
        {
            { "organization", shelter => shelter.Name },
            { InFile("occupancy"), shelter => shelter.Occupancy.Interval.FromZero().UpToOne() },
            { InFile("extra_bed_nights"), shelter => shelter.ExtraNights.Interval.FromZero() },
            { InFile("overflow_bed_nights"), shelter => shelter.OverflowNights.Interval.FromZero() },
        }.ToTable("shelters", result.Shelters);

    private static Table Groups(SimulationResult result)
    {
        var columns = new Columns<GroupOutcome>
        {
            { "attribute", group => group.Attribute },
            { "value", group => group.Value },
            { "youth", group => group.Youth },
        };
        foreach (var amount in GroupAmount.All)
        {
            columns.Add(InFile(amount.Name), group => result.Of(group, amount));
        }

        columns.AddLast("turned_away_share", group => Interval.Rounded(group.UnplacedShare));
        return columns.ToTable("groups", result.Groups);
    }
}

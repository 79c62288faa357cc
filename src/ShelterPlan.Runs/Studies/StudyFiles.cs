using System.Text.Json.Nodes;
using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Statistics;
using ShelterPlan.Core.Studies;
using ShelterPlan.Files.Results;
using ShelterPlan.Runs.Pathways;
using ShelterPlan.Runs.Planning;
using static ShelterPlan.Core.IntervalColumns;

namespace ShelterPlan.Runs.Studies;

/// <summary>The files of a study that scripts read.</summary>
internal static class StudyFiles
{
    private static readonly Source[] ServiceSources =
    [
        new("existing", s => s.Visits.Existing, s => s.Youth.Existing),
        new("extra", s => s.Visits.Extra, s => s.Youth.Extra),
        new("overflow", s => s.Visits.Overflow, s => s.Youth.Overflow),
        new("referred", s => s.Referred, s => s.YouthReferred),
        new("unmet", s => s.Visits.Unmet, s => s.Youth.Unmet),
    ];

    private static readonly Measure[] Summarized =
    [
        Measure.Cost,
        Measure.PeakOverflowBeds,
        Measure.PeakAddedBeds,
        Measure.OverflowBedNights,
        Measure.UnmetBedYouth,
        Measure.Spending,
    ];

    /// <summary>The files that <see cref="Add"/> may write for a case.</summary>
    public static string[] NamesFor(Case source) =>
        [
            "runs.csv",
            "measures.csv",
            "overflow.csv",
            "services_by_source.csv",
            "expansion.csv",
            "daily_overflow.csv",
            .. StaffFile.NamesFor(source),
            .. BedTypeFiles.NamesFor(source),
        ];

    public static void Add(OutputFolder folder, StudyResults results)
    {
        folder.Add(Runs(results));
        folder.Add(Measures(results));
        folder.Add(Overflow(results));
        folder.Add(Services(results));
        folder.Add(Expansion(results));
        folder.Add(DailyOverflow(results));
        StaffFile.Add(folder, "scenario", results.Scenarios.ConvertAll(s => new NamedStaff(s.Name, s.Mean.Staff)));
        BedTypeFiles.Add(
            folder,
            results.Study.Source.Tables,
            "scenario",
            results.Scenarios.ConvertAll(s => BedTypeOutcome.Of(s.Name, s.Mean))
        );
    }

    public static JsonObject Summary(StudyResults results, string inputHash, double seconds, int reused)
    {
        var study = results.Study;
        var summary = Json.Summary("study", study.Source.Tables, inputHash, study.Options.Seed);
        summary["status"] = results.Replications < study.Replications ? "interrupted" : "done";
        summary["seconds"] = Math.Round(seconds, 3);
        summary["replications"] = results.Replications;
        summary["runs"] = results.Runs.Count();
        summary["runs_reused"] = reused;
        summary["wanted_gap"] = study.Options.Gap;
        summary["largest_gap"] = results.LargestGap;
        summary["scenarios"] = new JsonArray([.. results.Scenarios.Select(SummaryOf)]);
        return summary;
    }

    private static JsonObject SummaryOf(ScenarioResults scenario)
    {
        var json = Json.Of(scenario.Outcome, Summarized);
        json.Insert(0, "scenario", scenario.Name);
        return json;
    }

    private static Table Runs(StudyResults results)
    {
        var columns = new Columns<PlannedDraw>
        {
            { "scenario", run => results.Study.Scenarios[run.Key.Scenario] },
            { "replication", run => run.Key.Replication },
        };
        columns.AddMeasures(results.Base.Outcome, run => run.Measures);

        columns.Add("status", run => run.Status);
        return columns.ToTable("runs", results.Runs);
    }

    private static Table Measures(StudyResults results)
    {
        var rows = results.Scenarios.SelectMany(scenario =>
            results.Base.Outcome.Measures.Select(measure => (scenario, measure))
        );
        return new Columns<(ScenarioResults Scenario, Measure Measure)>
        {
            { "scenario", row => row.Scenario.Name },
            { "measure", row => Names.Snake(row.Measure) },
            { "max", row => row.Scenario.Values(row.Measure).Max() },
            { InFile("mean"), row => row.Scenario.Of(row.Measure) },
            { InFile("change"), row => results.Change(row.Scenario, row.Measure) },
        }.ToTable("measures", rows);
    }

    private static Table Overflow(StudyResults results) =>
        new Columns<ScenarioResults>
        {
            { "scenario", s => s.Name },
            { "max_peak_overflow_beds", s => s.Values(Measure.PeakOverflowBeds).Max() },
            { InFile("mean_peak_overflow_beds"), s => s.Of(Measure.PeakOverflowBeds) },
            { InFile("peak_overflow_change"), s => results.Change(s, Measure.PeakOverflowBeds) },
            { InFile("overflow_cost_change"), s => results.ShareChange(s, Measure.OverflowCost) },
            { InFile("referral_cost_change"), s => results.ShareChange(s, Measure.ReferralCost) },
        }.ToTable("overflow", results.Scenarios);

    private static Table Services(StudyResults results)
    {
        var rows =
            from scenario in results.Scenarios
            from service in scenario.Mean.Services
            from source in ServiceSources
            select new ServiceRow(scenario, service.Category, source);
        return new Columns<ServiceRow>
        {
            { "scenario", row => row.Scenario.Name },
            { "category", row => row.Category },
            { "source", row => row.Source.Name },
            { InFile("visits"), row => row.Of(row.Source.Visits) },
            { InFile("youth"), row => row.Of(row.Source.Youth) },
        }.ToTable("services_by_source", rows);
    }

    private static Table Expansion(StudyResults results) =>
        new Columns<ShelterRow>
        {
            { "scenario", row => row.Scenario.Name },
            { "organization", row => row.Shelter.Name },
            { "beds", row => row.Shelter.Capacity < 0 ? null : row.Shelter.Capacity },
            { InFile("peak_extra"), row => row.Of(shelter => shelter.Peak.Extra) },
            { InFile("peak_overflow"), row => row.Of(shelter => shelter.Peak.Overflow) },
            { InFile("expansion"), row => row.Of(shelter => shelter.Added).Over(row.Shelter.Capacity) },
        }.ToTable("expansion", ShelterRows(results));

    private static Table DailyOverflow(StudyResults results)
    {
        var rows =
            from row in ShelterRows(results)
            from night in row.Scenario.DailyOverflow(row.Shelter.Name).Index()
            select (row, night.Index + 1, night.Item);
        return new Columns<(ShelterRow At, int Day, Interval Beds)>
        {
            { "scenario", row => row.At.Scenario.Name },
            { "organization", row => row.At.Shelter.Name },
            { "day", row => row.Day },
            { InFile("overflow_beds"), row => row.Beds },
        }.ToTable("daily_overflow", rows);
    }

    private static IEnumerable<ShelterRow> ShelterRows(StudyResults results) =>
        from scenario in results.Scenarios
        from shelter in scenario.Mean.Shelters
        select new ShelterRow(scenario, shelter);

    private sealed record Source(string Name, Func<ServiceTotals, double> Visits, Func<ServiceTotals, double> Youth);

    private sealed record ServiceRow(ScenarioResults Scenario, string Category, Source Source)
    {
        public Interval Of(Func<ServiceTotals, double> count) =>
            Scenario.Of(totals => totals.Services.Where(service => service.Category == Category).Sum(count));
    }

    private sealed record ShelterRow(ScenarioResults Scenario, ShelterTotals Shelter)
    {
        public Interval Of(Func<ShelterTotals, double> count) => Scenario.Of(Shelter.Name, count);
    }
}

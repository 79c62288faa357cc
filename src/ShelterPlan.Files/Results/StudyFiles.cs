using System.Text.Json.Nodes;
using ShelterPlan.Core;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Studies;

namespace ShelterPlan.Files.Results;

/// <summary>The files of a study that scripts read.</summary>
internal static class StudyFiles
{
    public static void Add(OutputFolder folder, StudyResults results)
    {
        string[] measures = [.. results.Base.Runs[0].Measures.Keys];
        folder.Add(
            new Table(
                "runs",
                ["scenario", "replication", .. measures.Select(m => new Heading(m)), "status"],
                results.Scenarios.SelectMany(s =>
                    s.Runs.Select(r =>
                        (object?[])[s.Name, r.Key.Replication, .. measures.Select(m => (object)r.Measures[m]), r.Status]
                    )
                )
            )
        );
        folder.Add(
            new Table(
                "measures",
                ["scenario", "measure", "max", .. Intervals.Headings("mean"), .. Intervals.Headings("change")],
                results.Scenarios.SelectMany(s =>
                    measures.Select(m =>
                        (object?[])[s.Name, m, s.Values(m).Max(), .. s.Of(m).Cells(), .. results.Change(s, m).Cells()]
                    )
                )
            )
        );
        folder.Add(
            new Table(
                "overflow",
                [
                    "scenario",
                    "max_peak_overflow_beds",
                    .. Intervals.Headings("mean_peak_overflow_beds"),
                    .. Intervals.Headings("peak_overflow_change"),
                    .. Intervals.Headings("overflow_cost_change"),
                    .. Intervals.Headings("referral_cost_change"),
                ],
                results.Scenarios.Select(s =>
                    (object?[])
                        [
                            s.Name,
                            s.Values(StudyRun.PeakOverflow).Max(),
                            .. s.Of(StudyRun.PeakOverflow).Cells(),
                            .. results.Change(s, StudyRun.PeakOverflow).Cells(),
                            .. Intervals.Cells(results.ShareChange(s, StudyRun.OverflowCost)),
                            .. Intervals.Cells(results.ShareChange(s, StudyRun.ReferralCost)),
                        ]
                )
            )
        );
        folder.Add(Services(results));
        folder.Add(
            new Table(
                "expansion",
                [
                    "scenario",
                    "organization",
                    "beds",
                    .. Intervals.Headings("peak_extra"),
                    .. Intervals.Headings("peak_overflow"),
                    .. Intervals.Headings("expansion"),
                ],
                results.Scenarios.SelectMany(s =>
                    s.Mean.Shelters.Select(o =>
                        (object?[])
                            [
                                s.Name,
                                o.Name,
                                o.Capacity < 0 ? null : o.Capacity,
                                .. s.Of(o.Name, x => x.Peak.Extra).Cells(),
                                .. s.Of(o.Name, x => x.Peak.Overflow).Cells(),
                                .. Intervals.Cells(s.Of(o.Name, x => x.Added).Over(o.Capacity)),
                            ]
                    )
                )
            )
        );
        folder.Add(
            new Table(
                "daily_overflow",
                ["scenario", "organization", "day", .. Intervals.Headings("overflow_beds")],
                results.Scenarios.SelectMany(s =>
                    s.Mean.Shelters.SelectMany(o =>
                        s.DailyOverflow(o.Name).Select((beds, i) => (object?[])[s.Name, o.Name, i + 1, .. beds.Cells()])
                    )
                )
            )
        );
    }

    public static JsonObject Summary(StudyResults results, string inputHash, double seconds, int reused)
    {
        var study = results.Study;
        return Json.Summary("study", study.Source.Tables, inputHash, study.Options.Seed)
            .With(
                new JsonObject
                {
                    ["status"] = results.Replications < study.Replications ? "interrupted" : "done",
                    ["seconds"] = Math.Round(seconds, 3),
                    ["replications"] = results.Replications,
                    ["runs"] = results.Runs.Count(),
                    ["runs_reused"] = reused,
                    ["wanted_gap"] = study.Options.Gap,
                    ["largest_gap"] = results.LargestGap,
                    ["scenarios"] = new JsonArray([
                        .. results.Scenarios.Select(s => new JsonObject
                        {
                            ["scenario"] = s.Name,
                            ["cost"] = s.Of(StudyRun.Cost).ToJson(),
                            ["peak_overflow_beds"] = s.Of(StudyRun.PeakOverflow).ToJson(),
                            ["peak_added_beds"] = s.Of(StudyRun.PeakAdded).ToJson(),
                            [StudyRun.OverflowNights] = s.Of(StudyRun.OverflowNights).ToJson(),
                            [StudyRun.Unplaced] = s.Of(StudyRun.Unplaced).ToJson(),
                        }),
                    ]),
                }
            );
    }

    private static Table Services(StudyResults results)
    {
        (string Name, Func<ServiceDigest, double> Visits, Func<ServiceDigest, double> Youth)[] sources =
        [
            ("existing", s => s.Visits.Existing, s => s.Youth.Existing),
            ("extra", s => s.Visits.Extra, s => s.Youth.Extra),
            ("overflow", s => s.Visits.Overflow, s => s.Youth.Overflow),
            ("referred", s => s.Referred, s => s.YouthReferred),
            ("unmet", s => s.Visits.Unmet, s => s.Youth.Unmet),
        ];
        static object?[] Cells(ScenarioResults scenario, string category, Func<ServiceDigest, double> count) =>
            Interval
                .Of(scenario.Runs.Select(r => r.Digest.Services.Where(s => s.Category == category).Sum(count)))
                .FromZero()
                .Cells();

        return new Table(
            "services_by_source",
            ["scenario", "category", "source", .. Intervals.Headings("visits"), .. Intervals.Headings("youth")],
            results.Scenarios.SelectMany(s =>
                s.Mean.Services.SelectMany(kind =>
                    sources.Select(source =>
                        (object?[])
                            [
                                s.Name,
                                kind.Category,
                                source.Name,
                                .. Cells(s, kind.Category, source.Visits),
                                .. Cells(s, kind.Category, source.Youth),
                            ]
                    )
                )
            )
        );
    }
}

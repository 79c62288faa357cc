using System.Text.Json.Nodes;
using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Core.Studies;

namespace ShelterPlan.Files.Results;

/// <summary>The files of a simulation that scripts read.</summary>
internal static class SimulationFiles
{
    public static void Add(OutputFolder folder, SimulationResult result)
    {
        string[] lived = [.. result.Runs[0].Keys];
        string[] planned = [.. result.Foresight.FirstOrDefault()?.Keys.ToArray() ?? []];
        folder.Add(VisitsFile.Name, stream =>
            VisitsFile.Write(stream, result.Source.Tables, result.First.Ledger.ToPlan())
        );
        folder.Add(
            new Table(
                "runs",
                ["replication", .. lived.Select(m => new Heading(m)), .. planned.Select(m => new Heading($"plan_{m}"))],
                result.Runs.Select(
                    (run, i) =>
                        (object?[])
                            [
                                i + 1,
                                .. lived.Select(m => (object)run[m]),
                                .. planned.Select(m => (object?)result.Foresight.ElementAtOrDefault(i)?[m]),
                            ]
                )
            )
        );
        folder.Add(
            new Table(
                "nights",
                [
                    "day",
                    .. Intervals.Headings("existing"),
                    .. Intervals.Headings("extra"),
                    .. Intervals.Headings("overflow"),
                    .. Intervals.Headings("without_bed"),
                ],
                result.Nights.Select(
                    (night, i) => (object?[])[i + 1, .. night.SelectMany(kind => kind.Interval.FromZero().Cells())]
                )
            )
        );
        folder.Add(
            new Table(
                "shelters",
                [
                    "organization",
                    .. Intervals.Headings("occupancy"),
                    .. Intervals.Headings("extra_bed_nights"),
                    .. Intervals.Headings("overflow_bed_nights"),
                ],
                result.Shelters.Select(s =>
                    (object?[])
                        [
                            s.Name,
                            .. new[] { s.Occupancy, s.ExtraNights, s.OverflowNights }.SelectMany(t =>
                                t.Interval.FromZero().Cells()
                            ),
                        ]
                )
            )
        );
        folder.Add(
            new Table(
                "groups",
                [
                    "attribute",
                    "value",
                    "youth",
                    .. SimulationResult.GroupMeasures.SelectMany(m => Intervals.Headings(m.Name)),
                ],
                result.Groups.Select(g =>
                    (object?[])
                        [
                            g.Attribute,
                            g.Value,
                            g.Youth,
                            .. SimulationResult.GroupMeasures.SelectMany((_, m) => Intervals.Cells(result.Of(g, m))),
                        ]
                )
            )
        );
    }

    public static JsonObject Summary(SimulationResult result, double seconds)
    {
        var options = result.Options;
        return Json.Summary(
                "simulate",
                result.Source.Tables,
                CaseWriter.Hash(result.Source.Tables),
                options.Search.Seed
            )
            .With(
                new JsonObject
                {
                    ["status"] = result.WasInterrupted ? "interrupted" : "done",
                    ["seconds"] = Math.Round(seconds, 3),
                    ["replications"] = result.Count,
                    ["policy"] = Names.Snake(options.Policy),
                    ["priority"] = options.Priority?.ToString(),
                    ["reserve"] = options.Policy == Policy.Reserve ? options.Reserve : null,
                    ["patience"] = options.Patience,
                    ["turn_away"] = options.TurnAway,
                    ["all_served_by_the_rules"] = result.KeptTheRules,
                    ["measures"] = new JsonObject(
                        result.Runs[0].Keys.Select(m => KeyValuePair.Create(m, (JsonNode?)result.Of(m).ToJson()))
                    ),
                    ["foresight"] =
                        result.Foresight.Count == 0
                            ? null
                            : new JsonObject
                            {
                                ["replications"] = result.Foresight.Count,
                                ["cost"] = result.Compare(StudyRun.Cost).Planned.ToJson(),
                                ["lower_bound"] = Interval
                                    .Of(result.Foresight.Select(p => p[StudyRun.LowerBound]))
                                    .ToJson(),
                                ["cost_of_no_foresight"] = result.Compare(StudyRun.Cost).Difference.ToJson(),
                            },
                }
            );
    }
}

using System.Text.Json.Nodes;
using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Studies;

namespace ShelterPlan.Files.Results;

/// <summary>The files of an investment plan that scripts read.</summary>
internal static class InvestmentFiles
{
    public static void Add(OutputFolder folder, InvestmentResult result)
    {
        var tables = result.Menu.Tables;
        folder.Add("case.zip", stream => CaseWriter.WriteZip(stream, CaseWriter.Tables(result.AsCase())));
        folder.Add(
            new Table(
                "orders",
                ["phase", "organization", "service", "units", "ready_day", "ready_date", "opens_site"],
                result.Buildout.Orders.Select(o =>
                    new object?[]
                    {
                        o.Phase,
                        o.Organization,
                        o.Service,
                        o.Units,
                        o.ReadyDay,
                        tables.DateOf(o.ReadyDay),
                        o.Opens ? "yes" : "no",
                    }
                )
            )
        );
        folder.Add(
            new Table(
                "spending",
                ["phase", "first_day", "budget", "one_off", "running", "total"],
                result.Spending.Select(s =>
                    new object?[] { s.Phase.Name, s.Phase.FirstDay, s.Phase.Budget, s.OneOff, s.Running, s.Total }
                )
            )
        );
        if (result.Trial is not var (built, nothing))
        {
            return;
        }

        string[] measures = [.. built.Runs[0].Measures.Keys];
        folder.Add(
            new Table(
                "futures",
                ["buildout", "replication", .. measures.Select(m => new Heading(m))],
                new[] { ("built", built), ("nothing", nothing) }.SelectMany(side =>
                    side.Item2.Runs.Select(r =>
                        (object?[])[side.Item1, r.Key.Replication, .. measures.Select(m => (object)r.Measures[m])]
                    )
                )
            )
        );
        folder.Add(
            new Table(
                "budget_curve",
                [
                    "budget",
                    "spent",
                    "beds",
                    .. Intervals.Headings("operating_cost"),
                    .. Intervals.Headings(StudyRun.OverflowNights),
                ],
                result.Curve.Select(p =>
                    (object?[])
                        [
                            p.Cap,
                            p.Spent,
                            p.Beds,
                            .. p.Results.Of(StudyRun.Cost).Cells(),
                            .. p.Results.Of(StudyRun.OverflowNights).Cells(),
                        ]
                )
            )
        );
    }

    public static JsonObject Summary(InvestmentResult result, Case source, InvestmentOptions options, double seconds)
    {
        static JsonObject Side(ScenarioResults side) =>
            new()
            {
                ["operating_cost"] = side.Of(StudyRun.Cost).ToJson(),
                [StudyRun.OverflowNights] = side.Of(StudyRun.OverflowNights).ToJson(),
                [StudyRun.PeakOverflow] = side.Of(StudyRun.PeakOverflow).ToJson(),
                [StudyRun.Unplaced] = side.Of(StudyRun.Unplaced).ToJson(),
                ["chance_of_overflow"] = side.ChanceOfOverflow.ToJson(),
            };

        return Json.Summary("invest", source.Tables, CaseWriter.Hash(source.Tables), options.Search.Seed)
            .With(
                new JsonObject
                {
                    ["status"] = Names.Snake(result.Status),
                    ["cost"] = result.Cost,
                    ["lower_bound"] = result.LowerBound,
                    ["gap"] = result.Gap,
                    ["wanted_gap"] = options.Search.Gap,
                    ["seconds"] = Math.Round(seconds, 3),
                    ["futures"] = result.Futures,
                    ["investment_cost"] = result.InvestmentCost,
                    ["operating_cost"] = result.OperatingCost,
                    ["beds_added"] = result.Buildout.Beds(result.Menu.Tables),
                    ["fresh"] = result.Trial is not var (built, nothing)
                        ? null
                        : new JsonObject
                        {
                            ["futures"] = built.Runs.Count,
                            ["net_saving"] = result.NetSaving!.Value.ToJson(),
                            ["built"] = Side(built),
                            ["nothing"] = Side(nothing),
                        },
                }
            );
    }
}

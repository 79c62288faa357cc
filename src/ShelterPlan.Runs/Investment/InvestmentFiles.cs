using System.Text.Json.Nodes;
using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Files;
using ShelterPlan.Files.Results;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Runs.Pathways;
using ShelterPlan.Runs.Planning;
using static ShelterPlan.Core.IntervalColumns;

namespace ShelterPlan.Runs.Investment;

/// <summary>The files of an investment plan that scripts read.</summary>
internal static class InvestmentFiles
{
    /// <summary>The files that <see cref="Add"/> may write for a case.</summary>
    public static string[] NamesFor(Case source) =>
        [
            "case.zip",
            "orders.csv",
            "spending.csv",
            "futures.csv",
            "budget_curve.csv",
            .. StaffFile.NamesFor(source),
            .. BedTypeFiles.NamesFor(source),
        ];

    public static void Add(OutputFolder folder, InvestmentResult result)
    {
        AddBuilt(folder, result.AsCase(), result.Buildout);
        folder.Add(Spending(result));
        if (result.Validation is { } validation)
        {
            folder.Add(Replications(validation));
            folder.Add(BudgetCurve(result));
            StaffFile.Add(
                folder,
                "buildout",
                new NamedStaff("built", validation.Built.Mean.Staff),
                new NamedStaff("nothing", validation.Nothing.Mean.Staff)
            );
            BedTypeFiles.Add(
                folder,
                result.Choices.Tables,
                "buildout",
                BedTypeOutcome.Of("built", validation.Built.Mean),
                BedTypeOutcome.Of("nothing", validation.Nothing.Mean)
            );
        }
    }

    /// <summary>The orders, and the case that has them built.</summary>
    public static void AddBuilt(OutputFolder folder, CaseTables built, Buildout buildout)
    {
        folder.Add("case.zip", stream => CaseWriter.WriteZip(stream, CaseWriter.Tables(built)));
        folder.Add(Orders(built, buildout));
    }

    public static JsonObject Summary(
        InvestmentResult result,
        KeyFigures figures,
        Case source,
        InvestmentSettings settings,
        double seconds
    )
    {
        var summary = Json.Summary("invest", source.Tables, CaseWriter.Hash(source.Tables), settings.Search.Seed);
        summary["status"] = Names.Snake(result.Status);
        summary["cost"] = figures[KeyFigure.Cost];
        summary["lower_bound"] = figures[KeyFigure.LowerBound];
        summary["gap"] = result.Gap;
        summary["wanted_gap"] = settings.Search.Gap;
        summary["seconds"] = Math.Round(seconds, 3);
        summary["futures"] = result.Replications;
        summary["investment_cost"] = figures[KeyFigure.InvestmentCost];
        summary["operating_cost"] = result.OperatingCost;
        summary["cash_cost"] = figures[KeyFigure.CashCost];
        summary["yearly_cost"] = figures[KeyFigure.YearlyCost];
        summary["beds_added"] = figures[KeyFigure.BedsAdded];
        summary["fresh"] = result.Validation is { } validation ? ValidationSummary(validation, figures) : null;
        return summary;
    }

    private static JsonObject ValidationSummary(Validation validation, KeyFigures figures) =>
        new()
        {
            ["futures"] = validation.Built.Runs.Count,
            ["net_saving"] = Json.Of(validation.NetSaving),
            ["built"] = Side(validation.Built),
            ["nothing"] = Side(validation.Nothing),
            ["night_by_night"] = Side(validation.NightByNight),
            ["net_saving_against_night_by_night"] = Json.Of(validation.Saving(validation.NightByNight, Measure.Cost)),
            ["money_saved"] = Json.Of(validation.Saving(validation.Nothing, Measure.Spending)),
            ["money_saved_against_night_by_night"] = Json.Of(figures.WithRange(KeyFigure.MoneySaved)),
        };

    private static JsonObject Side(ScenarioResults side)
    {
        var json = Json.Of(
            side.Outcome,
            Measure.OverflowBedNights,
            Measure.PeakOverflowBeds,
            Measure.UnmetBedYouth,
            Measure.Spending
        );
        json.Insert(0, "operating_cost", Json.Of(side.Of(Measure.Cost)));
        json["chance_of_overflow"] = Json.Of(side.ChanceOfOverflow);
        return json;
    }

    public static Table Orders(CaseTables tables, Buildout buildout) =>
        new Columns<Order>
        {
            { "phase", order => order.Phase },
            { "organization", order => order.Organization },
            { "service", order => order.Service },
            { "units", order => order.Units },
            { "ready_day", order => order.ReadyDay },
            { "ready_date", order => tables.DateOf(order.ReadyDay) },
            { "opens_site", order => order.Opens ? "yes" : "no" },
            { "last_day", order => order.LastDay },
        }.ToTable("orders", buildout.Orders);

    private static Table Spending(InvestmentResult result) =>
        new Columns<PhaseSpending>
        {
            { "phase", spent => spent.Phase.Name },
            { "first_day", spent => spent.Phase.FirstDay },
            { "budget", spent => spent.Phase.Budget },
            { "one_off", spent => spent.OneOff },
            { "running", spent => spent.Running },
            { "total", spent => spent.Total },
        }.ToTable("spending", result.Spending);

    private static Table Replications(Validation validation)
    {
        var columns = new Columns<(string Buildout, PlannedDraw Run)>
        {
            { "buildout", row => row.Buildout },
            { "replication", row => row.Run.Key.Replication },
        };
        columns.AddMeasures(validation.Built.Outcome, row => row.Run.Measures);

        var built = validation.Built.Runs.Select(run => ("built", run));
        var nothing = validation.Nothing.Runs.Select(run => ("nothing", run));
        return columns.ToTable("futures", built.Concat(nothing));
    }

    private static Table BudgetCurve(InvestmentResult result)
    {
        var columns = new Columns<CurvePoint>
        {
            { "budget", point => point.Cap },
            { "spent", point => point.Spent },
            { "beds", point => point.Beds },
            { InFile("operating_cost"), point => point.Results.Of(Measure.Cost) },
            { InFile("overflow_bed_nights"), point => point.Results.Of(Measure.OverflowBedNights) },
            { "recommended", point => point.IsRecommended ? "yes" : "no" },
        };
        return columns.ToTable("budget_curve", result.Curve);
    }
}

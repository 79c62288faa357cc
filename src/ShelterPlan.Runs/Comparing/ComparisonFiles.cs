using System.Text.Json.Nodes;
using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Comparing;
using ShelterPlan.Files;
using ShelterPlan.Files.Results;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Runs.Investment;
using ShelterPlan.Runs.Simulation;
using static ShelterPlan.Core.Statistics.Interval;

namespace ShelterPlan.Runs.Comparing;

/// <summary>The files of a comparison that scripts read. Counts are for the days of the period that count.</summary>
internal sealed class ComparisonFiles(ComparisonWords say, ComparisonOptions options)
{
    private readonly ComparisonResult result = say.Result;
    private readonly Choices choices = say.Choices;

    public static string[] Names { get; } =
    ["options.csv", "packages.csv", "orders.csv", "outlooks.csv", "curve.csv", "costs_by_year.csv"];

    public void Add(OutputFolder folder)
    {
        folder.Add(Options());
        folder.Add(Packages());
        folder.Add(InvestmentFiles.Orders(say.Tables, choices.Chosen.Alternative.Beds.Buildout));
        folder.Add(Outlooks());
        folder.Add(Curve());
        folder.Add(new FiscalYears(say, options).InFile());
    }

    public JsonObject Summary(KeyFigures figures, Case source, double seconds)
    {
        var chosen = choices.Chosen;
        var summary = Json.Summary("compare", source.Tables, CaseWriter.Hash(source.Tables), options.Seed);
        summary["seconds"] = Math.Round(seconds, 3);
        summary["budget"] = options.Budget;
        summary["cut"] = options.Cut;
        summary["package"] = choices.Package is null ? null : Json.Of(NamesIn(chosen));
        figures.WriteTo(summary, KeyFigure.BedsAdded, KeyFigure.YearlyCost, KeyFigure.OneOffCost);
        summary["annualized_cost"] = Cents(chosen.Cost);
        SimulationFiles.AddShares(summary, figures, chosen.Performance.Breakdown.Requests);
        summary["youth_turned_away"] = Rounded(chosen.Alternative.TurnedAway.Mean);
        figures.WriteTo(summary, KeyFigure.NightsWithoutBed, KeyFigure.TurnedAwayShareToday);
        summary["beds_for_target"] = choices.Today.BedsForTarget;
        summary["mixes_tried"] = result.Packages?.Tried;
        summary["first_day_counted"] = result.Experiment.FirstDay;
        return summary;
    }

    private static IEnumerable<string> NamesIn(Choice row) => row.Alternative.Mix.Options.Select(one => one.Name);

    private static double? Cents(double? amount) => amount is { } known ? Math.Round(known, 2) : null;

    private Table Options()
    {
        var columns = new Columns<Choice>
        {
            { "option", row => row.Name },
            { "yearly_cost", row => Cents(row.YearlyCost) },
            { "turned_away_share", row => Rounded(row.Performance.Share) },
            { "youth_turned_away", row => Rounded(row.Alternative.TurnedAway.Mean) },
            { "nights_without_bed", row => Rounded(row.Performance.Breakdown.NightsWithoutBed) },
            { "cost_per_youth", row => Cents(row.CostPerYouth) },
            { "beds_for_target", row => row.BedsForTarget },
            { "beds_for_target_low", row => row.RangeOfBeds?.Low },
            { "beds_for_target_high", row => row.RangeOfBeds?.High },
            { "against_beds", ComparisonWords.AgainstBeds },
            { "break_even_effect", row => row.Option?.BreakEven is { } share ? Math.Round(share, 2) : null },
            { "share_if_effect_low", row => Rounded(row.Option?.ShareIfLow) },
            { "share_if_effect_high", row => Rounded(row.Option?.ShareIfHigh) },
        };
        return WithDetail(columns).ToTable("options", choices.Single);
    }

    private Table Packages()
    {
        var columns = new Columns<Choice>
        {
            { "package", row => row.Name },
            { "options", row => string.Join(';', NamesIn(row)) },
            { "yearly_cost", row => Cents(row.YearlyCost) },
            { "turned_away_share", row => Rounded(row.Performance.Share) },
            { "youth_turned_away", row => Rounded(row.Alternative.TurnedAway.Mean) },
            { "nights_without_bed", row => Rounded(row.Performance.Breakdown.NightsWithoutBed) },
        };
        return WithDetail(columns).ToTable("packages", choices.Packages);
    }

    private Columns<Choice> WithDetail(Columns<Choice> columns)
    {
        columns.Add("beds_added", row => row.Alternative.Beds.Beds);
        columns.Add("one_off_cost", row => Cents(row.OneOffCost));
        columns.Add("annualized_cost", row => Cents(row.Cost));
        columns.Add("turned_away_share_p05", row => Rounded(row.Performance.InSinglePeriods.Low));
        columns.Add("turned_away_share_p95", row => Rounded(row.Performance.InSinglePeriods.High));
        columns.Add("worst_group", row =>
            say.WorstServed(row) is { } group ? $"{group.Attribute}={group.Value}" : null
        );
        columns.Add("worst_group_share", row => Rounded(say.WorstServed(row)?.UnplacedShare));
        columns.Add("voucher_nights", row => Rounded(row.Performance.Breakdown.VoucherNights));
        columns.Add("visits_referred_out", row => Rounded(row.Performance.VisitsReferredOut));
        return columns;
    }

    private Table Outlooks()
    {
        var rows = choices.Shown.SelectMany(row =>
            row.UnderOutlooks.Select(one => new object?[] { row.Name, one.Outlook.Name, Rounded(one.Share) })
        );
        return new Table("outlooks", ["option", "outlook", "turned_away_share"], rows);
    }

    private Table Curve() =>
        new Columns<BedPoint>
        {
            { "beds_added", point => point.Beds },
            { "annualized_cost", point => Cents(point.Cost) },
            { "turned_away_share", point => Rounded(point.Share) },
            { "youth_turned_away", point => Rounded(point.TurnedAway.Mean) },
        }.ToTable("curve", result.Line?.Points ?? []);
}

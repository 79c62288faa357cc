using System.Text.Json.Nodes;
using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Sizing;
using ShelterPlan.Core.Statistics;
using ShelterPlan.Files;
using ShelterPlan.Files.Results;
using ShelterPlan.Reports;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Runs.Investment;
using ShelterPlan.Runs.Simulation;

namespace ShelterPlan.Runs.Sizing;

/// <summary>The files of a sizing that scripts read. A cost is empty where the case has no price.</summary>
internal static class SizeFiles
{
    /// <summary>The files that <see cref="Add"/> may write for a case.</summary>
    public static string[] NamesFor(Case source) =>
        [
            "case.zip",
            "orders.csv",
            "curve.csv",
            "spending.csv",
            "targets.csv",
            "groups.csv",
            .. SizeBedTypes.FilesFor(source),
            .. SizeYears.FilesFor(source),
        ];

    public static void Add(OutputFolder folder, SizingResult result)
    {
        InvestmentFiles.AddBuilt(folder, result.AsCase(), result.Answer.Costed.Buildout);
        folder.Add(Curve(result));
        folder.Add(Phases(result));
        folder.Add(Targets(result));
        folder.Add(Groups(result));
        new SizeBedTypes(result).AddFiles(folder);
        new SizeYears(result, new SizeWords(result), new Privacy(UpTo: 0)).AddFiles(folder);
    }

    public static JsonObject Summary(SizingResult result, KeyFigures figures, Case source, double seconds)
    {
        var answer = result.Answer;
        var summary = Json.Summary("size", source.Tables, CaseWriter.Hash(source.Tables), result.Settings.Seed);
        var today = result.WithTodaysBeds.Requests;
        summary["status"] = Names.Snake(result.Status);
        summary["seconds"] = Math.Round(seconds, 3);
        summary["target_met"] = answer.MeetsTargets;
        figures.WriteTo(
            summary,
            KeyFigure.BedsAdded,
            KeyFigure.BedsAddedLow,
            KeyFigure.BedsAddedHigh,
            KeyFigure.YearlyCost,
            KeyFigure.OneOffCost,
            KeyFigure.InvestmentCost,
            KeyFigure.CashCost
        );
        SimulationFiles.AddShares(summary, figures, result.WithAddedBeds.Requests);
        figures.WriteTo(summary, KeyFigure.TurnedAwayShareToday);
        summary["no_bed_share_today"] = Interval.Rounded(today.NoBedShare);
        summary["lost_bed_share_today"] = Interval.Rounded(today.LostBedShare);
        summary["share_if_fifth_fewer"] = Interval.Rounded(result.OtherDemand?.IfLower);
        summary["share_if_fifth_more"] = Interval.Rounded(result.OtherDemand?.IfHigher);
        summary["occupancy"] = Interval.Rounded(result.WithAddedBeds.Occupancy);
        summary["beds_lower_bound"] = result.LeastBeds;
        summary["first_day_counted"] = result.Criteria.Windows[0].First;
        summary["turned_away_before_then"] = Interval.Rounded(result.WithTodaysBeds.BeforeTargets.TurnedAway);
        summary["warm_up_days"] = result.Case.Tables.Population?.WarmUpDays;
        summary["draws_chosen_on"] = result.SearchReplications;
        summary["draws_judged_on"] = result.ValidationReplications;
        return summary;
    }

    private static double? Cost(SizingResult result, double amount) =>
        result.Case.HasPrices ? Math.Round(amount, 2) : null;

    private static Table Curve(SizingResult result) =>
        new Columns<ValidatedBuildout>
        {
            { "beds_added", point => point.Costed.Beds },
            { "yearly_cost", point => Cost(result, point.Costed.YearlyCost) },
            { "turned_away_share", point => Interval.Rounded(point.Share) },
            { "turned_away", point => Interval.Rounded(point.Evaluation.TurnedAway.Part) },
            { "investment_cost", point => Cost(result, point.Costed.AmortizedCost) },
            { "target_met", point => point.MeetsTargets ? "yes" : "no" },
            { "within_budgets", point => point.Costed.Faults.Count == 0 ? "yes" : "no" },
            { "cash_cost", point => Cost(result, point.Costed.TotalCost) },
        }.ToTable("curve", result.Curve);

    private static Table Phases(SizingResult result) =>
        new Columns<PhaseLine>
        {
            { "phase", line => line.Spent.Phase.Name },
            { "first_day", line => line.Spent.Phase.FirstDay },
            { "budget", line => line.Spent.Phase.Budget },
            { "one_off", line => Cost(result, line.Spent.OneOff) },
            { "running", line => Cost(result, line.Spent.Running) },
            { "total", line => Cost(result, line.Spent.Total) },
            { "beds_ordered", line => line.Ordered },
            { "beds_added", line => line.InUse },
            { "turned_away_share", line => Interval.Rounded(line.Share) },
            { "turned_away_share_today", line => Interval.Rounded(line.ShareToday) },
        }.ToTable("spending", PhaseLine.All(result));

    private static Table Targets(SizingResult result)
    {
        var missed = result.Answer.Evaluation.Missed();
        return new Columns<(int Index, Criterion Item)>
        {
            { "target", row => Names.Snake(row.Item.TargetType) },
            { "phase", row => result.Criteria.Windows[row.Item.Window].Phase.Name },
            { "attribute", row => row.Item.Group?.Attribute },
            { "value", row => row.Item.Group?.Values },
            {
                "shelters",
                row => string.Join(';', row.Item.Pool.Select(shelter => result.Shelters[shelter].Organization))
            },
            { "settled", row => row.Item.IsSettled ? "yes" : "no" },
            { "limit", row => Interval.Rounded(row.Item.Limit) },
            { "today", row => Interval.Rounded(result.Today.Evaluation.Level(row.Index)) },
            { "built", row => Interval.Rounded(result.Answer.Evaluation.Level(row.Index)) },
            { "met", row => missed.Contains(row.Index) ? "no" : "yes" },
        }.ToTable("targets", result.Criteria.All.Index().Where(row => row.Item.Limit < 1));
    }

    private static Table Groups(SizingResult result)
    {
        var alike = GroupDifferences.CannotDiffer(
            result.Case.Tables,
            result.Settings.Admission.Priority,
            isOfBedsOnly: true
        );
        return new Columns<GroupOutcome>
        {
            { "attribute", group => group.Attribute },
            { "value", group => group.Value },
            { "youth", group => Interval.Rounded(group.Youth) },
            { "turned_away_share", group => Interval.Rounded(group.UnplacedShare) },
            { "turned_away_share_today", group => Interval.Rounded(group.Earlier!.UnplacedShare) },
            { "can_differ", group => alike.Contains(group.Attribute) ? "no" : "yes" },
        }.ToTable("groups", result.Groups);
    }
}

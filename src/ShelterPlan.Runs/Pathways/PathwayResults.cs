using System.Text.Json.Nodes;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Core.Sizing;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Runs.Pathways;

/// <summary>What a run of a case with pathways achieves, set against today's beds alone.</summary>
/// <param name="Tables">The case.</param>
/// <param name="Flows">The run's own flows.</param>
/// <param name="Analysis">Today's beds, and what more of each type would do.</param>
/// <param name="FurtherHoused">The youth whom the run houses, less those whom today's beds would.</param>
/// <param name="BedCost">The money for the beds that the run adds. Null if they have no price.</param>
internal sealed record PathwayResults(
    CaseTables Tables,
    Flows Flows,
    BottleneckAnalysis Analysis,
    double FurtherHoused,
    double? BedCost
)
{
    private const double LeastYouth = 0.5;

    /// <summary>
    /// Today's flows as the report quotes them: the run's own where it has them, so that its figures agree.
    /// </summary>
    public Flows Today { get; init; } = Analysis.Today;

    /// <summary>The prices of all nights, in today's beds too, where the case gives any.</summary>
    public double NightlyCost { get; init; }

    /// <summary>The part of that which today's beds alone would cost.</summary>
    public double NightlyCostToday { get; init; }

    /// <summary>The flows once all that is built is ready.</summary>
    public Flows Latest { get; init; } = Flows;

    /// <summary>The added beds, and the prices of the further nights that are spent in them.</summary>
    public double? AddedCost => BedCost > 0 ? BedCost + Math.Max(0, NightlyCost - NightlyCostToday) : BedCost;

    /// <summary>Whether the case has any way to housing.</summary>
    public bool TellsOfHousing => Flows.YouthHoused > 0 || Analysis.TellOfHousing;

    public double? CostOfFurtherYouth =>
        AddedCost > 0 && FurtherHoused >= LeastYouth ? AddedCost / FurtherHoused : null;

    /// <summary>
    /// Null unless today's beds have a price, without which this would spread a part of the cost over all youth.
    /// </summary>
    public double? CostOfEveryYouth =>
        NightlyCost > 0 && Flows.YouthHoused > 0 ? (NightlyCost + (BedCost ?? 0)) / Flows.YouthHoused : null;

    public double? BenefitOverCost =>
        AddedCost > 0 ? Tables.HousingValue * Math.Max(0, FurtherHoused) / AddedCost : null;

    /// <summary>For plans, which serve youth in extra or overflow beds. Null for a case with no pathways.</summary>
    /// <param name="tables">The case.</param>
    /// <param name="search">The seed and threads of the run.</param>
    /// <param name="mean">The mean of the plans.</param>
    /// <param name="replications">The draws that they are of.</param>
    /// <param name="cancellation">Leaves out the trials.</param>
    public static PathwayResults? Of(
        CaseTables tables,
        PlanOptions search,
        PlanTotals mean,
        IEnumerable<int> replications,
        CancellationToken cancellation
    )
    {
        if (mean.Flows is not { } flows)
        {
            return null;
        }

        var analysis = BottleneckAnalysis.Of(
            SimulationModel.TurningAway(tables, AdmissionPolicy.Usual),
            search,
            cancellation
        );
        var today = BottleneckAnalysis.TodayIn(tables, AdmissionPolicy.Usual, search, [.. replications]);
        return Of(tables, flows, mean.BedTypes, analysis, today);
    }

    public static PathwayResults? Of(
        CaseTables tables,
        PlanOptions search,
        ScenarioResults plans,
        CancellationToken cancellation
    ) => Of(tables, search, plans.Mean, plans.Runs.Select(run => run.Key.Replication), cancellation);

    public static PathwayResults? Of(SimulationResult result, CancellationToken cancellation)
    {
        if (result.Flows is not { } flows)
        {
            return null;
        }

        var tables = result.Source.Tables;
        var (search, _, _, policy, turnsAway) = result.Settings;
        var model = SimulationModel.TurningAway(tables, policy, turnsAway ? result.Settings.WarmUp : null);
        var analysis = BottleneckAnalysis.Of(model, search, cancellation);
        if (turnsAway)
        {
            var same = new TodaysBeds(flows.YouthHoused, flows.PriceOfNights(tables));
            return Of(tables, flows, result.BedTypes, analysis, same) with { Today = flows };
        }

        var today = BottleneckAnalysis.TodayIn(tables, policy, search, [.. Enumerable.Range(1, result.Count)]);
        return Of(tables, flows, result.BedTypes, analysis, today);
    }

    public static PathwayResults? Of(SizingResult result)
    {
        if (result.Flows is not { } flows)
        {
            return null;
        }

        var tables = result.Case.Tables;
        var further = flows.Built.YouthHoused - flows.Today.YouthHoused;
        double? cost = result.Case.HasPrices ? result.Answer.Costed.AmortizedCost : null;
        return new PathwayResults(tables, flows.Built, flows.Analysis, further, cost)
        {
            Today = flows.Today,
            Latest = flows.ByYear[^1],
            NightlyCost = flows.Built.PriceOfNights(tables),
            NightlyCostToday = flows.Today.PriceOfNights(tables),
        };
    }

    public JsonObject ToJson() =>
        new()
        {
            ["youth_housed"] = Interval.Rounded(Flows.YouthHoused),
            ["further_youth_housed"] = Interval.Rounded(FurtherHoused),
            ["nights_without_bed"] = Interval.Rounded(Flows.NightsWithoutBed),
            ["backlog_nights"] = Interval.Rounded(Flows.BacklogNights),
            ["turned_away"] = Interval.Rounded(Flows.TurnedAway()),
            ["timed_out"] = Interval.Rounded(Flows.TimedOut()),
            ["returns"] = Interval.Rounded(Flows.Returns()),
            ["added_bed_cost"] = Interval.Rounded(AddedCost),
            ["cost_per_further_youth_housed"] = Interval.Rounded(CostOfFurtherYouth),
            ["cost_per_youth_housed"] = Interval.Rounded(CostOfEveryYouth),
            ["benefit_cost_ratio"] = Interval.Rounded(BenefitOverCost),
            ["bottleneck"] = Analysis.Bottleneck is { } step ? Tables.Services[step.Service].Name : null,
        };

    private static PathwayResults Of(
        CaseTables tables,
        Flows flows,
        List<BedTypeTotals> bedTypes,
        BottleneckAnalysis analysis,
        TodaysBeds today
    ) =>
        new(tables, flows, analysis, flows.YouthHoused - today.YouthHoused, bedTypes.Sum(bedType => bedType.AddedCost))
        {
            NightlyCostToday = today.PriceOfNights,
            NightlyCost = bedTypes.Sum(bedType => bedType.Cost - bedType.AddedCost),
        };
}

using System.Text.Json.Nodes;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Runs.Figures;

/// <summary>
/// The key figures of one run. Its summary.json and its brief are written from these, and the app compares them.
/// </summary>
internal sealed class KeyFigures
{
    /// <summary>Where summary.json keeps them.</summary>
    public const string SummaryKey = "key_figures";

    private readonly OrderedDictionary<KeyFigure, Interval> values = [];

    /// <summary>Starts with the figure that every case has.</summary>
    public KeyFigures(CaseTables tables) => Add(KeyFigure.BuiltCost, Assumption.BuiltCost(tables));

    /// <summary>The value, or the mean over the draws, of a figure that this run is known to have.</summary>
    public double this[KeyFigure figure] => values[figure].Mean;

    /// <summary>Null if this run has no such figure.</summary>
    public double? Find(KeyFigure figure) => values.TryGetValue(figure, out var value) ? value.Mean : null;

    /// <summary>The figure with the range of nine periods in ten, where the run has one.</summary>
    public Interval WithRange(KeyFigure figure) => values[figure];

    /// <summary>A figure with no value is left out.</summary>
    public void Add(KeyFigure figure, double? value)
    {
        if (value is { } known)
        {
            Add(figure, new Interval(known, low: null, high: null));
        }
    }

    public void Add(KeyFigure figure, double mean, PredictionInterval periods) =>
        Add(figure, new Interval(mean, low: null, high: null) { P05 = periods.Low, P95 = periods.High });

    public void Add(KeyFigure figure, Interval value) => values.Add(figure, value);

    /// <summary>Adds the figures that every outcome over several draws has.</summary>
    public void AddOutcome(Outcome outcome)
    {
        Add(KeyFigure.Spending, outcome.Of(Measure.Spending));
        Add(KeyFigure.PeakOverflowBeds, outcome.Of(Measure.PeakOverflowBeds));
        Add(KeyFigure.OverflowBedNights, outcome.Of(Measure.OverflowBedNights));
        Add(KeyFigure.UnmetBedYouth, outcome.Of(Measure.UnmetBedYouth));
    }

    /// <summary>Adds the figures of a case with roles, from its plan or from the plans of several draws.</summary>
    public void AddStaff(List<PlanTotals> plans)
    {
        Interval Of(Func<StaffTotals, double> count) =>
            Interval.Of(plans.Select(plan => plan.Staff.Sum(count))).FromZero();

        if (plans.Exists(plan => plan.Staff.Count > 0))
        {
            Add(KeyFigure.StaffShort, Of(staff => staff.Short.Mean));
            Add(KeyFigure.StaffShortBusy, Of(staff => staff.Short.Busy));
        }
    }

    /// <summary>Writes figures under their own keys at the top of a summary, as they are saved.</summary>
    public void WriteTo(JsonObject summary, params IEnumerable<KeyFigure> figures)
    {
        foreach (var figure in figures)
        {
            summary[figure.Key] = Rounded(figure, Find(figure));
        }
    }

    public JsonObject ToJson()
    {
        var json = new JsonObject();
        foreach (var (figure, value) in values)
        {
            json[figure.Key] = new JsonObject
            {
                ["value"] = figure.Rounded(value.Mean),
                ["p05"] = Rounded(figure, value.P05),
                ["p95"] = Rounded(figure, value.P95),
                ["unit"] = Names.Snake(figure.Unit),
                ["meaning"] = figure.Meaning,
            };
        }

        return json;
    }

    private static double? Rounded(KeyFigure figure, double? value) =>
        value is { } known ? figure.Rounded(known) : null;
}

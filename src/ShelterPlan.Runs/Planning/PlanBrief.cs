using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Runs.Pathways;

namespace ShelterPlan.Runs.Planning;

/// <summary>The first page of a plan's report, and the notes that go on from it.</summary>
internal sealed class PlanBrief(PlanResult result, KeyFigures figures, PlanTotals totals, Words words)
{
    private readonly PlanUsage usage = result.Usage;
    private readonly CaseTables tables = words.Tables;
    private readonly PeakWords say = new(
        words,
        figures[KeyFigure.PeakAddedBeds],
        figures[KeyFigure.Spending],
        totals.DailyBeds
    );

    private double PeakAdded => figures[KeyFigure.PeakAddedBeds];
    private double Spending => figures[KeyFigure.Spending];
    private double Unplaced => figures[KeyFigure.UnmetBedYouth];

    private int Youth { get; } = result.Case.ByPerson(result.Case.BedNeeds()).Count();
    private double ShutOut => Unplaced / Math.Max(1, Youth);

    public Brief Build(OtherPeriods others, ShortageSection shortage, PathwaySummary pathway) =>
        new()
        {
            Question = PeakWords.Question,
            Answer = Youth == 0 ? $"No youth needs a bed in the {words.Period}." : say.Answer(periods: 1, ShutOut),
            Tiles = say.Tiles(totals),
            Warnings = Warning.Of([
                Stopped(),
                PeriodWarnings.EmptyStart(words, others.EmptyStart, Spending),
                .. pathway.Warnings(),
            ]),
            Points =
            [
                say.Today(),
                say.Change(ByType(), shortage.ForWhom(), LeftOut.Unplaced(Unplaced)),
                say.Certainty(Range(others.Draws), PeakWords.Foresight),
                say.Basis(),
            ],
            Figures = PeakWords.Figures,
        };

    public IEnumerable<Message?> Notes(ShortageSection shortage, Privacy privacy) =>
        [
            Message.Join(BusiestNight(), say.NextStep(ShutOut)),
            shortage.Answer(),
            LeftOut.Unplaced(Unplaced, result.BedNights.Unmet, totals.Groups, privacy),
            Message.Join(say.Cost(), PeakWords.PaperModel(tables)),
        ];

    private string? ByType()
    {
        if (PeakAdded == 0)
        {
            return null;
        }

        var peaks = FamilySplit.PeaksOf(usage);
        return PeakWords.Apart(tables, totals.BedTypes, measure => peaks[measure]);
    }

    private string? BusiestNight()
    {
        if (PeakAdded == 0)
        {
            return null;
        }

        var day = Array.FindIndex(usage.DailyBeds, night => night.Extra + night.Overflow == PeakAdded);
        var night = usage.DailyBeds[day];
        var beds = new List<string>();
        if (night.Extra > 0)
        {
            beds.Add($"{Words.Count(night.Extra, $"extra {words.Place}")} inside shelters");
        }

        if (night.Overflow > 0)
        {
            beds.Add($"{Words.Count(night.Overflow, $"overflow {words.Place}")} elsewhere");
        }

        var housed = Words.Count(Youth - Unplaced);
        var stays = Words.Count(result.Case.BedNeeds().Count(need => usage.Needs[need].Offer >= 0), "stay");
        var does = result.Case.HasPathways ? $"gives {housed} youth their {stays}" : $"houses {housed} youth";
        return $"The plan {does}. Its busiest night ({words.Day(day)}) takes {Words.List(beds)}.";
    }

    private Warning? Stopped() =>
        result.Status == PlanStatus.Interrupted ? new("The run was interrupted, so a cheaper plan may exist.") : null;

    /// <summary>Other periods are simulated, and set to the plan's level by the one period that is both.</summary>
    private string Range(Outcome? periods)
    {
        if (tables.Population is null || periods is null)
        {
            return RangeWords.OnePeriod(words);
        }

        var peakShift = PeakAdded - periods.Values(Measure.PeakAddedBeds)[0];
        var spendingShift = Spending - periods.Values(Measure.Spending)[0];
        var peak = periods.Of(Measure.PeakAddedBeds).Map(beds => beds + peakShift).FromZero();
        var spending = periods.Of(Measure.Spending).Map(money => money + spendingShift).FromZero();
        return $"This is one simulated {words.Span}. {say.Range(peak, spending, "roughly ")}";
    }
}

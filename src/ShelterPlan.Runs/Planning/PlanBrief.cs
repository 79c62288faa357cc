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

/// <summary>The first page of a plan's report.</summary>
internal sealed class PlanBrief(PlanResult result, KeyFigures figures, PlanTotals totals, Case source, Words words)
{
    private readonly PlanUsage usage = result.Usage;
    private readonly CaseTables tables = source.Tables;
    private readonly BriefWords say = new(source.Tables, words);

    private double PeakAdded => figures[KeyFigure.PeakAddedBeds];
    private double Spending => figures[KeyFigure.Spending];
    private double Unplaced => figures[KeyFigure.UnmetBedYouth];

    private int Youth => result.Case.ByPerson(result.Case.BedNeeds()).Count();
    private double ShutOut => Unplaced / Math.Max(1, Youth);

    public Brief Build(OtherPeriods others, ShortageSection shortage, Privacy privacy, PathwaySummary pathway) =>
        new()
        {
            Question = "How many more beds would it take to serve every youth, at the least cost?",
            Answer = Answer() + BriefWords.ShutOut(ShutOut),
            Tiles =
            [
                new(
                    Words.Count(PeakAdded),
                    $"{words.BedsLabel(PeakAdded, "more")} at the peak{Headline.Proviso(tables, PeakAdded)}"
                ),
                new ServiceSection(totals).Tile,
                say.YearlyCost(Spending),
                new(Words.Count(Unplaced), "youth whom no shelter accepts"),
            ],
            Range = Range(others.Draws),
            Warnings = [Stopped(), say.EmptyStart(others.EmptyStart, Spending), .. pathway.Warnings()],
            Action = say.CheckFirst(ShutOut) + (PeakAdded > 0 ? BusiestNight() : say.AddNoBeds()),
            ForWhom = shortage.Answer(),
            Cost = say.Cost(Spending, figures[KeyFigure.Cost]),
            LeftOut = say.Unplaced(Unplaced, result.BedNights.Unmet, totals.Groups, privacy),
            RestsOn =
                $"{say.Youth()} The plan knows every arrival in advance, so its cost is a floor on what is needed. "
                + $"It counts the beds of one {words.Span}'s busiest night, for all whom a shelter accepts. "
                + $"{BriefWords.OtherReports}{say.PaperModel()}",
            Charts = [BedSection.ByNight],
        };

    private string Answer()
    {
        if (Youth == 0)
        {
            return $"No youth needs a bed in the {words.Period}.";
        }

        if (PeakAdded == 0)
        {
            return Headline.NoShortage(tables, words);
        }

        var housed = Words.Count(Youth - Unplaced);
        var peaks = FamilySplit.PeaksOf(usage);
        var stays = Words.Count(result.Case.BedNeeds().Count(need => usage.Needs[need].Offer >= 0), "stay");
        var aim = source.HasPathways ? $"give {housed} youth their {stays}" : $"house {housed} youth";
        return $"To {aim} over {words.Period}, shelters need {words.Beds(PeakAdded, "more")} at the peak."
            + Headline.Apart(tables, totals.BedTypes, measure => peaks[measure])
            + Headline.Floor(tables)
            + Headline.LowInventory(tables);
    }

    private Message BusiestNight()
    {
        var day = Array.FindIndex(usage.DailyBeds, night => night.Extra + night.Overflow == PeakAdded);
        var night = usage.DailyBeds[day];
        var beds = new List<string>();
        if (night.Extra > 0)
        {
            beds.Add($"{Words.Count(night.Extra, $"extra {words.Place}")} inside shelters");
        }

        if (night.Overflow > 0)
        {
            beds.Add($"{Words.Count(night.Overflow, $"overflow {words.Place}")} elsewhere, such as in hotels");
        }
        var usual = Words.Mean((double)(result.BedNights.Extra + result.BedNights.Overflow) / tables.HorizonDays);
        return $"Be ready for the busiest night ({words.Day(day)}), with {Words.List(beds)}. "
            + $"An average night needs {usual}. {BriefWords.FundForGood}";
    }

    private string? Stopped() =>
        result.Status == PlanStatus.Interrupted ? "The run was interrupted, so a cheaper plan may exist." : null;

    /// <summary>Other periods are simulated, and set to the plan's level by the one period that is both.</summary>
    private string Range(Outcome? periods)
    {
        if (tables.Population is null)
        {
            return BriefWords.ListedOnly;
        }

        var one = $"These figures are for one simulated {words.Span}.";
        if (periods is null)
        {
            return $"{one} A study shows how much others differ.";
        }

        var peakShift = PeakAdded - periods.Values(Measure.PeakAddedBeds)[0];
        var spendingShift = Spending - periods.Values(Measure.Spending)[0];
        var peak = periods.Of(Measure.PeakAddedBeds).Map(beds => beds + peakShift).FromZero();
        var spending = periods.Of(Measure.Spending).Map(money => money + spendingShift).FromZero();
        return $"{one} {say.Range(peak, spending, "roughly ")} A study gives a firmer range.";
    }
}

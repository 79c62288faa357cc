using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Runs.Pathways;

namespace ShelterPlan.Runs.Simulation;

/// <summary>The first page of a simulation's report, and the notes that go on from it.</summary>
internal sealed class SimulationBrief(SimulationResult result, KeyFigures figures, MeanBySource[] nights, Words words)
{
    private readonly CaseTables tables = result.Source.Tables;
    private readonly Requests requests = result.Requests;
    private readonly PeakWords say = new(words, figures[KeyFigure.PeakAddedBeds], figures[KeyFigure.Spending], nights)
    {
        Headline = new(words, findsShortage: figures[KeyFigure.PeakAddedBeds] + figures[KeyFigure.TurnedAwayShare] > 0),
    };

    private double Peak => figures[KeyFigure.PeakAddedBeds];
    private bool LeadsWithShare => result.Settings.TurnAway || figures[KeyFigure.TurnedAwayShare] >= LeftOut.Many;
    private string Share => Words.Share(figures[KeyFigure.TurnedAwayShare]);
    private string GoWithout => requests.LostBed > 0 ? LeftOut.NoBedOrLost : "get no bed";
    private double NoRoom => Mean(Measure.YouthTurnedAway);
    private bool LacksRoom => NoRoom + (result.Flows?.TimedOut() ?? 0) > 0;

    public Brief Build(Privacy privacy, PathwaySummary pathway) =>
        new()
        {
            Question = result.Settings.TurnAway
                ? "With today's beds alone, how many youth go without one?"
                : PeakWords.Question,
            Answer = LeadsWithShare ? say.Headline.Of(OfShare()) : say.Answer(result.Count, shareShutOut: 0),
            Tiles = say.Headline.Tiles(
                LeadsWithShare ? TilesOfShare() : [say.PeakTile, say.UsualTile, say.CostTile],
                known: PeakWords.InBedsTile(nights)
            ),
            Warnings = Warning.Of([
                result.WasInterrupted ? new("The run was interrupted.") : null,
                PeriodWarnings.EmptyStart(words, result.EmptyStart, figures[KeyFigure.Spending]),
                PeriodWarnings.ShortWarmUp(result.Model.WarmUp),
                .. pathway.Warnings(),
            ]),
            Points =
            [
                LeadsWithShare ? Point.Today(WithoutBed(privacy)) : say.Today(),
                Change(pathway),
                say.Certainty(Range(), RangeWords.FromFew(words, result.Count)),
                say.Basis(),
            ],
            Figures = PeakWords.Figures,
        };

    public IEnumerable<Message?> Notes(Privacy privacy) =>
        [
            Message.Join(
                say.AlmostAlways(figures.WithRange(KeyFigure.PeakAddedBeds), result.Count),
                say.NextStep(LeftOut.ShareShutOut(result.Simulated)),
                LacksRoom ? (Message)$"To find the beds that meet a target, use {Mention.Command("size")}." : null
            ),
            Waiting(),
            LeadsWithShare ? null : string.Join(' ', WithoutBed(privacy).OfType<string>()),
            result.Settings.TurnAway && result.Count > 1 ? RangeWords.AllowsFor(tables) : null,
            Message.Join(
                $"Youth go to {SimulationReport.Destination(result.Settings.Admission, result.Model.Tables)}.",
                say.Cost(),
                result.Settings.TurnAway ? null : PeakWords.PaperModel(tables)
            ),
        ];

    private double Mean(Measure measure) => result.Of(measure).Mean;

    private IEnumerable<Tile?> TilesOfShare()
    {
        var atLeast = say.Headline.AtLeast;
        return
        [
            new(Share, $"of youth {GoWithout}{atLeast}"),
            new(Words.Mean(requests.TurnedAway), $"youth {GoWithout} {words.Over}{atLeast}"),
            new(Words.Count(figures[KeyFigure.NightsWithoutBed]), $"nights without a bed{atLeast}"),
            Peak > 0 ? say.PeakTile : null,
        ];
    }

    private string OfShare()
    {
        if (requests.TurnedAway == 0)
        {
            return $"With today's {words.BedsWord}, every youth who asks gets one.";
        }

        var with = Peak > 0 ? $"Even with {words.Beds(Peak, "more")} on the busiest night" : "With today's beds";
        return $"{with}, {Share} of youth {GoWithout}, "
            + $"and youth spend {Words.Count(figures[KeyFigure.NightsWithoutBed], "night")} without one {words.Over}.";
    }

    private IEnumerable<string?> WithoutBed(Privacy privacy)
    {
        if (requests.TurnedAway == 0)
        {
            return [LeadsWithShare ? say.Today().Text : null];
        }

        List<string> fates = [];
        if (NoRoom > 0)
        {
            fates.Add($"{Words.Count(NoRoom, "is", "are")} turned away for lack of room where they are accepted");
        }

        if (Math.Round(requests.NoBed - NoRoom, 9) is > 0 and var noShelter)
        {
            fates.Add($"{Words.Count(noShelter, "is", "are")} accepted nowhere");
        }

        return
        [
            fates.Count > 0 ? $"Of the youth who ask for a bed {words.Over}, {Words.List(fates)}." : null,
            requests.LostBed > 0
                ? $"{Words.Capital(Words.Count(requests.LostBed, "youth has", "youth have"))} "
                    + "to leave a bed with no next one to go to."
                : null,
            Fairness.WorstOff(result.Groups, privacy),
        ];
    }

    private Point Change(PathwaySummary pathway)
    {
        if (!LacksRoom)
        {
            return say.Change(
                Peak > 0 ? PeakWords.Apart(tables, result.BedTypes, Mean) : null,
                LeadsWithShare && Peak > 0 ? say.CostSentence : null,
                LeftOut.Unplaced(figures[KeyFigure.UnmetBedYouth]),
                pathway.WhereToStart()
            );
        }

        return Point.Change(
            "This report adds no beds, and so has no cost for them.",
            "For how many to add and what they would cost, see “Beds for a target”.",
            pathway.WhereToStart()
        );
    }

    /// <summary>
    /// With overflow to be had, a wait is the admission policy's choice and no sign of how short the beds are.
    /// </summary>
    private Message? Waiting()
    {
        var waited = Mean(Measure.YouthWhoWaited);
        if (waited == 0 || result.Settings.TurnAway || result.Settings.Admission.Patience == 0)
        {
            return null;
        }

        return $"Decide whether youth should wait: here {Words.Mean(waited)} do, "
            + $"for {Words.Count(Mean(Measure.NightsWaited), "night")} in all, "
            + $"because overflow is held back until their last allowed day. "
            + $"With {Mention.Option("patience", 0)} it is given at once.";
    }

    private string Range()
    {
        var ofBeds = say.Range(figures.WithRange(KeyFigure.PeakAddedBeds), figures.WithRange(KeyFigure.Spending));
        if (!LeadsWithShare || result.Count == 1)
        {
            return ofBeds;
        }

        var share = Words.Range(figures.WithRange(KeyFigure.TurnedAwayShare), Words.Share);
        var without = Words.Range(figures.WithRange(KeyFigure.NightsWithoutBed), Words.Count);
        var beds = Peak > 0 ? $" {ofBeds}" : "";
        return $"{words.NineInTen}, {share} of youth {GoWithout}, with {without} nights without one.{beds}";
    }
}

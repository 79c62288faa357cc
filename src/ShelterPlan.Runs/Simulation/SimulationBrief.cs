using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Runs.Pathways;

namespace ShelterPlan.Runs.Simulation;

/// <summary>The first page of a simulation's report.</summary>
internal sealed class SimulationBrief(SimulationResult result, KeyFigures figures, Words words)
{
    private readonly CaseTables tables = result.Source.Tables;
    private readonly BriefWords say = new(result.Source.Tables, words);

    private readonly Requests requests = result.Requests;

    private double Peak => figures[KeyFigure.PeakAddedBeds];
    private bool LeadsWithShare =>
        result.Settings.TurnAway || figures[KeyFigure.TurnedAwayShare] >= BriefWords.ManyShutOut;
    private string Share => Words.Share(figures[KeyFigure.TurnedAwayShare]);
    private string GoWithout => requests.LostBed > 0 ? BriefWords.NoBedOrLost : "get no bed";
    private string Nights => Words.Count(figures[KeyFigure.NightsWithoutBed], "night");

    public Brief Build(Privacy privacy, PathwaySummary pathway, List<Message> unusedOptions)
    {
        return new Brief
        {
            Question = result.Settings.TurnAway
                ? "With no extra or overflow beds, how many youth go without a bed?"
                : "Night by night, with nobody knowing who comes next, how many more beds are used?",
            Answer = Answer(),
            Tiles = [.. Tiles()],
            Warnings =
            [
                result.WasInterrupted ? "The run was interrupted." : null,
                .. unusedOptions,
                say.EmptyStart(result.EmptyStart, figures[KeyFigure.Spending]),
                BriefWords.ShortWarmUp(result.Model.WarmUp),
                .. pathway.Warnings(),
            ],
            Action =
                say.CheckFirst(BriefWords.ShareShutOut(result.Simulated))
                + Action()
                + pathway.WhereToStart()
                + Waiting(),
            Range = Range() + say.FromFew(result.Count),
            Cost = say.Cost(figures[KeyFigure.Spending], figures[KeyFigure.Cost]) + NotCosted(),
            LeftOut = LeftOut() + Fairness.WorstOff(result.Groups, privacy),
            RestsOn = RestsOn(),
            Charts = [BedSection.ByNight],
        };
    }

    private double Mean(Measure measure) => result.Of(measure).Mean;

    private IEnumerable<Tile> Tiles()
    {
        yield return new(Share, $"of youth {GoWithout}");
        yield return new(Words.Count(figures[KeyFigure.NightsWithoutBed]), "nights without a bed");
        if (Peak > 0 || !LeadsWithShare)
        {
            yield return new(
                Words.Mean(Peak),
                $"{words.BedsLabel(Peak, "more")} at the peak{Headline.Proviso(tables, Peak)}"
            );
        }

        // No spending at all would read as good news beside youth with no bed.
        if (figures[KeyFigure.Spending] > 0 || !LeadsWithShare)
        {
            yield return say.YearlyCost(figures[KeyFigure.Spending]);
        }
    }

    private string Answer()
    {
        var beds = words.Beds(Peak, "more");
        var text = $"Over {words.Period}, shelters use {beds} at the peak, and youth spend {Nights} without a bed.";
        if (LeadsWithShare)
        {
            var even = Peak > 0 && figures[KeyFigure.TurnedAwayShare] > 0 ? $", even with {beds} at the peak" : "";
            text = $"Over {words.Period}, {Share} of youth {GoWithout}, and youth spend {Nights} without one{even}.";
        }

        var families = Peak > 0 ? Headline.Apart(tables, result.BedTypes, Mean) : "";
        var caveat = Peak + Mean(Measure.YouthTurnedAway) > 0 ? Headline.LowInventory(tables) : "";
        return text + families + Headline.Floor(tables) + caveat;
    }

    private Message Action()
    {
        if (Mean(Measure.YouthTurnedAway) + (result.Flows?.TimedOut() ?? 0) > 0)
        {
            return $"Youth go without a bed for lack of room. Choose the share that you could accept, "
                + $"and ask how many beds meet that target ({Mention.Command("size")}).";
        }

        if (Peak == 0)
        {
            return say.AddNoBeds();
        }

        return $"{say.BeReady(figures.WithRange(KeyFigure.PeakAddedBeds), result.Count)} {BriefWords.FundForGood}";
    }

    /// <summary>
    /// With overflow to be had, a wait is the admission policy's choice and no sign of how short the beds are.
    /// </summary>
    private Message Waiting()
    {
        var waited = Mean(Measure.YouthWhoWaited);
        if (waited == 0 || result.Settings.TurnAway || result.Settings.Admission.Patience == 0)
        {
            return "";
        }

        return $" Decide whether youth should wait: here {Words.Mean(waited)} do, "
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
        var nights = Words.Range(figures.WithRange(KeyFigure.NightsWithoutBed), Words.Count);
        var beds = Peak > 0 ? $" {ofBeds}" : "";
        var allowing = result.Settings.TurnAway ? say.AllowingFor() : "";
        return $"In nine {words.Span}s in ten, {share} of youth {GoWithout}, "
            + $"with {nights} nights without one{allowing}.{beds}";
    }

    private string NotCosted() =>
        Mean(Measure.YouthTurnedAway) > 0 ? " Serving the youth who are turned away would cost more." : "";

    private string LeftOut()
    {
        if (requests.TurnedAway + figures[KeyFigure.UnmetBedYouth] == 0)
        {
            return Headline.AllPlaced(tables);
        }

        // Along pathways one youth can ask several times.
        var whom = result.Flows is null
            ? $"{Words.Count(requests.Asked)} youth who ask for a bed"
            : $"{Words.Count(requests.Asked, "request")} for a bed";
        var noRoom = Mean(Measure.YouthTurnedAway);
        var noShelter = Math.Round(requests.NoBed - noRoom, 9);
        return $"Of {whom}, {Words.Count(noRoom, "is", "are")} turned away for lack of room, "
            + $"and {Words.Count(noShelter, "is", "are")} accepted nowhere.{BriefWords.LostBeds(requests)}";
    }

    private Message RestsOn()
    {
        var averages = result.Count > 1 ? $" Figures are averages over {words.Simulated(result.Count)}." : "";
        var counts = result.Settings.TurnAway ? "with no overflow" : "at the peak, with no knowledge of later arrivals";
        return $"{say.Youth()} Youth go to "
            + $"{SimulationReport.Destination(result.Settings.Admission, result.Model.Tables)}.{averages} "
            + $"The simulation counts the beds in use {counts}. {BriefWords.OtherReports}"
            + (result.Settings.TurnAway ? Message.Empty : say.PaperModel());
    }
}

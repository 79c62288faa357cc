using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Sizing;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using ShelterPlan.Runs.Figures;

namespace ShelterPlan.Runs.Sizing;

/// <summary>What a sizing's first page says of how sure its answer is.</summary>
internal sealed class SizeRange(SizingResult result, KeyFigures figures, SizeWords say)
{
    // A range is wide if its low end is so many beds under the answer, and so large a part of it.
    private const int ManyBeds = 3;
    private const double LargePart = 0.25;

    private readonly CaseTables tables = result.Case.Tables;
    private readonly int beds = result.Answer.Costed.Beds;

    private Words Words => say.Words;

    /// <summary>A sentence after a space, for the headline. Or nothing.</summary>
    public string InHeadline()
    {
        if (say.LastYearChange is { } change)
        {
            var last = change > 0 ? "more" : "fewer";
            return $" That is an average over {Words.Period}, and {last} youth come in the last year.";
        }

        var when = say.IsPartOfYear ? " at this time of year" : "";
        return Uncertain is { } range && range.Low != range.High
            ? $" The true need{when} is likely {Span(range)}{Condition()}."
            : "";
    }

    /// <summary>A sentence after a space, where some of the beds could wait. Or nothing.</summary>
    public string InAnyCase()
    {
        // What one time does not need, another may.
        var hasOtherTimes = say.IsPartOfYear || say.LastYearChange is not null || result.Outlook.Count > 0;
        if (hasOtherTimes || Uncertain is not { } range || beds - range.Low < Math.Max(ManyBeds, LargePart * beds))
        {
            return "";
        }

        const string Wait = "could wait for another year's records, though youth would go without meanwhile.";
        return range.Low == 0
            ? $" None is certain to be needed, so they {Wait}"
            : $" Of these, {Words.Count(range.Low, "is", "are")} needed in any case. "
                + $"The other {Words.Count(beds - range.Low)} {Wait}";
    }

    public Message Paragraph() =>
        say.IsDrawn ? Message.Join(OfBeds(), OfShare(), OfOtherDemand()) : BriefWords.ListedOnly;

    /// <summary>A sentence for each assumed share that moves the answer.</summary>
    public IEnumerable<Message> AssumedShares()
    {
        string Outcome(int? other) =>
            other is { } count ? $"{Words.Beds(count)} are needed" : "the target cannot be met";

        foreach (var (share, ifHalf, ifDouble) in result.AssumedShares)
        {
            yield return $"This answer rests on a guess. {share.Text} "
                + $"If {Words.Group(share.Group!)} are half as common, "
                + $"{Outcome(ifHalf)}, and if twice as common, {Outcome(ifDouble)}. Find out the real share.";
        }
    }

    /// <summary>What the range in the headline takes for granted, after a comma. Or nothing.</summary>
    private string Condition()
    {
        if (result.Outlook.Count == 0)
        {
            return "";
        }

        return tables.Population!.Growth == 0 ? ", if demand does not change" : ", if the trend holds";
    }

    /// <summary>A case that is a floor, or that differs from its records, cannot speak of the true need.</summary>
    private BedRange? Uncertain =>
        result.Range is { Widest: not null } range && !Assumption.IsFloor(tables) && !DiffersFromRecords ? range : null;

    private bool DiffersFromRecords => Assumption.Marks(tables, AssumedFigure.Mismatch).Count > 0;

    private string Span(BedRange range)
    {
        if (range.High is not { } high)
        {
            return $"from {Words.Beds(range.Low, "more")} to more than may be built";
        }

        return high == range.Low ? Words.Beds(high, "more") : $"{Words.Count(range.Low)} to {Words.Beds(high, "more")}";
    }

    private string? OfBeds()
    {
        if (result.Range is not { } range)
        {
            return null;
        }

        if (range.Widest is not { } widest)
        {
            return "The case takes its figures as exact, so the beds have no range.";
        }

        if (Assumption.IsFloor(tables))
        {
            return $"The youth in this case need {Span(range)}. Nothing limits the need of those whom it leaves out.";
        }

        if (DiffersFromRecords)
        {
            return $"This case needs {Span(range)}. "
                + $"It differs from your records, so the true need may lie outside that.";
        }

        if (say.LastYearChange is not null)
        {
            return $"Over the whole period, the need is likely {Span(range)}.";
        }

        return range.Low == range.High
            ? "The beds are the same over the whole range of the case's figures."
            : $"The range for the beds holds nine times in ten. {Narrowing(widest)} would narrow it most.";
    }

    private string Narrowing(UncertainFigure widest)
    {
        var isEstimated = Assumption.Marks(tables, AssumedFigure.Estimated).Count > 0;
        return widest switch
        {
            UncertainFigure.Stay => "A better figure for the average stay, from more records,",
            UncertainFigure.Arrivals when !isEstimated => "A better count of the youth who ask, from more records,",
            _ => "A log of refusals, with each youth's ID and the shelter,",
        };
    }

    private string OfShare()
    {
        var spread = figures.WithRange(KeyFigure.UnservedShare);
        var text = $"In nine {say.Period}s in ten, {Words.Range(spread, Words.Share)} of youth {say.AreUnserved}";
        return $"{text}{new BriefWords(tables, Words).AllowingFor()}.";
    }

    private string? OfOtherDemand() =>
        result.OtherDemand is var (ifLower, ifHigher)
            ? $"If a fifth fewer youth come, the average is {Words.Share(ifLower)}, "
                + $"and with a fifth more it is {Words.Share(ifHigher)}."
            : null;
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Sizing;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using ShelterPlan.Runs.Figures;

namespace ShelterPlan.Runs.Sizing;

/// <summary>What a sizing says of how sure its answer is.</summary>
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

    /// <summary>Those of the first page.</summary>
    public IEnumerable<string?> Sentences() =>
        say.IsDrawn ? [OfShare(), IfMoreCome(), OfBeds(), InAnyCase()] : [RangeWords.ListedOnly];

    /// <summary>The same where the need is not known. A range would only lend weight to the finding.</summary>
    public IEnumerable<string?> WhenUnknown() => [Headline.NoLimit, IfMoreCome()];

    public Message ForAnalyst()
    {
        if (!say.IsDrawn)
        {
            return Message.Empty;
        }

        var fewer = result.OtherDemand is { } other
            ? $"If a fifth fewer youth come, {Words.Share(other.IfLower)} {say.AreUnserved} on average."
            : null;
        var holds = Uncertain is { } range && range.Low != range.High;
        return Message.Join(
            holds ? "The range for the beds holds nine times in ten." : null,
            RangeWords.AllowsFor(tables),
            fewer
        );
    }

    /// <summary>One for each assumed share that moves the answer.</summary>
    public IEnumerable<Warning> AssumedShares()
    {
        string Outcome(int? other) =>
            other is { } count ? $"{Words.Beds(count)} are needed" : "the target cannot be met";

        foreach (var (share, ifHalf, ifDouble) in result.AssumedShares)
        {
            yield return new(
                $"This answer rests on a guess. If {Words.Group(share.Group!)} are half as common, "
                    + $"{Outcome(ifHalf)}, and if twice as common, {Outcome(ifDouble)}.",
                $"{share.Text} Find out the real share."
            );
        }
    }

    /// <summary>Null unless some of the beds could wait.</summary>
    private string? InAnyCase()
    {
        // What one time does not need, another may.
        var hasOtherTimes = say.IsPartOfYear || say.LastYearChange is not null || result.Outlook.Count > 0;
        if (hasOtherTimes || Uncertain is not { } range || beds - range.Low < Math.Max(ManyBeds, LargePart * beds))
        {
            return null;
        }

        const string Wait = "could wait for another year's records, though youth would go without meanwhile.";
        return range.Low == 0
            ? $"None is certain to be needed, so they {Wait}"
            : $"Of these beds, {Words.Count(range.Low, "is", "are")} very likely needed. "
                + $"The other {Words.Count(beds - range.Low)} {Wait}";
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
            return $"from {Words.Beds(range.Low, "new")} to more than may be built";
        }

        return high == range.Low ? Words.Beds(high, "new") : $"{Words.Count(range.Low)} to {Words.Beds(high, "new")}";
    }

    private string? OfBeds()
    {
        if (result.Range is not { } range)
        {
            return null;
        }

        if (range.Widest is not { } widest)
        {
            return "None of this allows for errors in the figures that it rests on.";
        }

        if (Assumption.IsFloor(tables))
        {
            return $"The youth in the records need {Span(range)}. Nothing limits the need of the others.";
        }

        if (DiffersFromRecords)
        {
            return $"The model gives {Span(range)}, but the true need may lie outside that.";
        }

        if (say.LastYearChange is not null)
        {
            return $"Over the whole period, the need is likely {Span(range)}.";
        }

        return range.Low == range.High
            ? "The number of beds is the same over the whole range of the figures behind it."
            : $"{Narrowing(widest)} would make the number of beds surer.";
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
        var spread = Words.Range(figures.WithRange(KeyFigure.UnservedShare), Words.Share);
        var then = beds > 0 ? " with these beds" : "";
        return $"{Words.NineInTen}, {spread} of youth {say.AreUnserved}{then}.";
    }

    private string? IfMoreCome() =>
        result.OtherDemand is { } other
            ? $"If a fifth more youth come, {Words.Share(other.IfHigher)} {say.AreUnserved} on average."
            : null;
}

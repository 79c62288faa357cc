using ShelterPlan.Core.Cases;

namespace ShelterPlan.Reports.Content;

/// <summary>
/// Puts beside a run's finding whatever its case cannot show. Youth who all got a bed will always seem to fit in the
/// beds, so from such records a finding of no shortage is no finding at all.
/// </summary>
/// <param name="words">Those of the case.</param>
/// <param name="findsShortage">Whether the run finds that anything is lacking.</param>
internal sealed class Headline(Words words, bool findsShortage)
{
    public const string DoNotDecide = "Do not decide on this alone: it does not show that today's beds are enough.";

    public const string NoLimit = "The records set no upper limit on the need.";

    private const string FloorOnly =
        "The need is not known: the records leave out youth who were turned away. To learn it, count them.";

    private readonly CaseTables tables = words.Tables;

    /// <summary>Whether the run has no finding that can be told.</summary>
    public bool IsUnknown => !findsShortage && WhyUnknown() is not null;

    /// <summary>Ends the label of a figure that would be higher with the youth whom the records leave out.</summary>
    public string AtLeast => Has(AssumedFigure.Floor) ? ", at least" : "";

    private bool IsUncounted => Has(AssumedFigure.Estimated) && !Has(AssumedFigure.Unserved);

    private int SheltersWithAssumedBeds => Assumption.Marks(tables, AssumedFigure.FullestNight).Count;

    /// <summary>The case's own words for the doubts that a headline only names. Empty if it has none.</summary>
    public static Message DoubtsInFull(CaseTables tables) =>
        Message.Join(
            tables
                .Assumptions.Where(mark => mark.Figure is AssumedFigure.Mismatch or AssumedFigure.Estimated)
                .Select(mark => (Message)mark.Text)
        );

    /// <summary>The case's doubts that a headline has no room for, whatever the run finds.</summary>
    public static IEnumerable<Warning> Warnings(Words words) => new Headline(words, findsShortage: true).Warnings();

    /// <param name="finding">One or two sentences, which start with a word of our own.</param>
    public string Of(string finding)
    {
        if (IsUnknown)
        {
            return WhyUnknown()!;
        }

        if (Has(AssumedFigure.Floor))
        {
            return $"{FloorOnly} For the youth in the records, {char.ToLowerInvariant(finding[0])}{finding[1..]}";
        }

        return string.Join(' ', Doubts().Prepend(finding));
    }

    /// <summary>For what the records themselves show, which holds whatever they leave out.</summary>
    public string OfRecords(string finding) => Has(AssumedFigure.Floor) ? $"{finding} {FloorOnly}" : Of(finding);

    /// <param name="own">The run's own, of which the first four are shown.</param>
    /// <param name="known">One that holds even where the run has no finding.</param>
    public List<Tile> Tiles(IEnumerable<Tile?> own, Tile? known)
    {
        const int MostTiles = 4;
        var tiles = IsUnknown
            ? [new("Not known", $"how many more {words.BedsWord} are needed"), new Basis(words).BedsTile(), known]
            : own;
        return [.. tiles.OfType<Tile>().Take(MostTiles)];
    }

    /// <summary>The tile that leads.</summary>
    public Tile Beds(double count, string label)
    {
        var proviso = "";
        if (count > 0 && Has(AssumedFigure.LowInventory))
        {
            proviso = ", if the records are right";
        }
        else if (SheltersWithAssumedBeds > 0)
        {
            proviso = ", on assumed beds";
        }

        return new Tile(Words.Mean(count), label + AtLeast + proviso);
    }

    private IEnumerable<Warning> Warnings()
    {
        if (Has(AssumedFigure.Floor))
        {
            foreach (var doubt in Doubts())
            {
                yield return new(doubt);
            }
        }

        if (Has(AssumedFigure.Estimated) && !IsUncounted)
        {
            yield return new("Some of the demand is estimated, to match the count of those turned away.");
        }

        foreach (var mark in Assumption.Marks(tables, AssumedFigure.Extrapolated))
        {
            yield return new(mark.Text);
        }
    }

    private bool Has(AssumedFigure figure) => Assumption.Marks(tables, figure).Count > 0;

    private string? WhyUnknown()
    {
        const string Because = "The need is not known, because";
        if (Has(AssumedFigure.Floor))
        {
            return FloorOnly;
        }

        if (SheltersWithAssumedBeds > 0)
        {
            return $"{Because} {AssumedBeds()}. To learn it, give the real numbers of beds.";
        }

        if (Has(AssumedFigure.Mismatch))
        {
            return $"{Because} the model does not reproduce the records. Its beds, stays and rules must be checked.";
        }

        return IsUncounted
            ? $"{Because} nobody counted the youth who were turned away. To learn it, count them."
            : null;
    }

    private string AssumedBeds() =>
        $"the beds of {Words.Count(SheltersWithAssumedBeds, "shelter")} are only assumed, from the fullest night";

    private IEnumerable<string> Doubts()
    {
        if (Has(AssumedFigure.Mismatch))
        {
            yield return "The model does not reproduce the records, so its figures may be wrong.";
        }

        if (IsUncounted)
        {
            yield return "Nobody counted the youth who were turned away, so they are an estimate.";
        }

        if (SheltersWithAssumedBeds > 0)
        {
            yield return $"{Words.Capital(AssumedBeds())}.";
        }

        if (Assumption.LowInventories(tables) is [_, ..] shelters)
        {
            yield return $"The records may be at fault: they list fewer beds at {Words.Few(shelters, "shelters")} "
                + "than youth in fact had.";
        }
    }
}

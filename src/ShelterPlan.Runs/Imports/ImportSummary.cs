using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports;
using ShelterPlan.Reports;
using ShelterPlan.Runs.Figures;

namespace ShelterPlan.Runs.Imports;

/// <summary>The parts of an import's report that differ from one kind of records to another.</summary>
internal sealed record ImportSummary
{
    /// <summary>What the records show, in a sentence or two.</summary>
    public required string Finding { get; init; }

    /// <summary>The first page's sentences on how they became a case.</summary>
    public List<string?> Basis { get; init; } = [];

    public required List<Tile> Tiles { get; init; }

    /// <summary>What is said above the table of shelters.</summary>
    public required Message OfShelters { get; init; }

    public required List<Message> Limits { get; init; }

    /// <summary>Paragraphs for the analyst, after the first page.</summary>
    public List<Message> Details { get; init; } = [];

    /// <summary>What one row of the records is called.</summary>
    public string Row { get; init; } = "row";

    /// <summary>The headline figures of a history.</summary>
    public static List<Tile> TilesOfStays(Import import, KeyFigures figures) =>
        [
            figures.Find(KeyFigure.Youth) is { } people
                ? new(Words.Count(people), "youth")
                : new(Words.Count(figures[KeyFigure.Stays]), "stays"),
            new(Words.Count(figures[KeyFigure.BedNights]), "bed nights"),
            new(Words.Count(figures[KeyFigure.MostInOneNight]), "most in one night"),
            new(Words.Count(import.Tables.Organizations.Count(o => o.IsShelter)), "shelters"),
        ];

    /// <summary>What a history shows, in two sentences.</summary>
    public static string OfStays(string records, Import import, KeyFigures figures)
    {
        var youth = figures.Find(KeyFigure.Youth) is { } people ? $"{Words.Count(people)} youth with " : "";
        var stays = Words.Count(figures[KeyFigure.Stays], "stay");
        var nights = Words.Count(figures[KeyFigure.BedNights], "bed night");
        return $"{records} shows {youth}{stays} and {nights}, in {new Words(import.Tables).Period}. "
            + $"The most in one night is {Words.Count(figures[KeyFigure.MostInOneNight])}.";
    }

    /// <summary>How counts became arrivals.</summary>
    public static string OfArrivals(Import import)
    {
        var population = import.Tables.Population!;
        var transitional = population.PatternOf(ProgramTypes.Transitional)?.StayMean is { } own
            ? $" and {Words.Mean(own)} in transitional beds,"
            : "";
        return $"With the mean stay of {Words.Count(population.StayMean!.Value, "night")} "
            + $"that was given,{transitional} "
            + $"that is {Words.Count(population.Arrivals, "arrival")} in "
            + $"{Words.Count(import.Tables.HorizonDays, "day")}.";
    }

    /// <summary>A paragraph on beds that nobody gave, if there are any.</summary>
    public static IEnumerable<Message> AssumedBeds(Import import)
    {
        var assumed = Assumption
            .Marks(import.Tables, AssumedFigure.FullestNight)
            .ConvertAll(beds => $"{beds.Organization} ({beds.Value})");
        if (assumed.Count > 0)
        {
            var basis = import.IsFromTotals ? "the average night of the busiest period" : "the fullest night";
            yield return $"Beds are assumed to be {basis} at {ImportWarning.Listed(assumed)}. "
                + Message.Either(
                    $"Give the real ones, as in {Mention.Option("beds", "\"NAME=12\"")}.",
                    $"Give the real ones in {Mention.Option("beds")}."
                );
        }
    }
}

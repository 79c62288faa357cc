using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports;
using ShelterPlan.Files.Imports.Census;
using ShelterPlan.Reports;
using ShelterPlan.Runs.Definitions;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Runs.Imports;

namespace ShelterPlan.Runs;

/// <summary>A case made from a count of each program on each night.</summary>
public sealed class CensusRun : ImportRun
{
    internal static readonly ImportDefinition<CensusOptions> Definition = new()
    {
        Name = "census",
        Title = "Import of a census",
        Help =
            "Make a case from a count of each program on each night. The roles of its columns are date, year, "
            + "shelter, kind, count, capacity, vacant, rooms, occupied-rooms, program-id, program-count, "
            + "program-capacity and ignore.",
        Heading = "Import a daily census",
        Description = "A row for each program and night, with its count and its beds, as some cities publish.",
        Source = new("FILE", "The census: a CSV file or a workbook.", "Daily census", FileType.Census.What),
        Button = "Read the census",
        OptionsLabel = "Rows and period",
        Execute = (records, options) =>
            new CensusRun(
                CensusImport.Read(records.Source, options.Settings() with { Vocabulary = records.Vocabulary })
            ),
    };

    private CensusRun(Import import)
        : base(import) { }

    private protected override ImportSummary Summary
    {
        get
        {
            var youth = Tenths(Figures[KeyFigure.MeanYouth]);
            var beds = Tenths(Figures[KeyFigure.MeanBeds]);
            var programs = Words.Count(Import.Shelters.Count, "program");
            var shows =
                $"The census has {Words.Count(Import.Nightly.Length, "night")} and {programs}, from {Words.Day(1)}. "
                + $"On an average night, {youth} youth are in {beds} beds and rooms, "
                + $"so they are {Words.Percent(Figures[KeyFigure.MeanYouth] / Figures[KeyFigure.MeanBeds])} full.";
            List<Tile> tiles = [new(youth, "youth on an average night")];
            if (Import.IsFromTotals)
            {
                shows =
                    $"The census has totals of bed nights for {programs}, over {Words.Period}. "
                    + $"They come to {youth} youth on an average night.";
            }
            else
            {
                tiles.Add(new(beds, "beds and rooms"));
                tiles.Add(new(Words.Count(Figures[KeyFigure.MostInOneNight]), "most in one night"));
            }

            return new()
            {
                Finding = shows,
                Basis = [ImportSummary.OfArrivals(Import)],
                Details = [.. ImportSummary.AssumedBeds(Import)],
                Tiles = [.. tiles, new(Words.Count(Import.Shelters.Count), "programs")],
                OfShelters =
                    "Each program is a shelter of the case, with the beds that it had on each night. "
                    + "A room counts as one bed, and those who share it as one youth.",
                Limits = ["The case has the census's mean, and not its rise and fall from night to night."],
            };
        }
    }

    /// <summary>Reads a census from a CSV file or a workbook.</summary>
    /// <exception cref="CaseException">The census or an option cannot be used.</exception>
    public static CensusRun Execute(string path, CensusOptions options) =>
        (CensusRun)Definition.Read(path, OptionsOf<CensusOptions>.Checked(options));

    private string Tenths(double mean) => Words.Cell(mean, Core.Shown.Decimal);
}

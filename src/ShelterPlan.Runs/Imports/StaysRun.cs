using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports;
using ShelterPlan.Files.Imports.StayLists;
using ShelterPlan.Runs.Definitions;
using ShelterPlan.Runs.Imports;

namespace ShelterPlan.Runs;

/// <summary>A case made from a list of stays under its keeper's own headings.</summary>
public sealed class StaysRun : ImportRun
{
    internal static readonly ImportDefinition<StaysOptions> Definition = new()
    {
        Name = "stays",
        Title = "Import of stays",
        Help =
            "Make a case from any list with a row for each stay. The roles of its columns are entry, exit, "
            + "entry-time, exit-time, shelter, kind, person, birth, age, nights, attribute and ignore. "
            + "Those in a log of refusals are refusal-date, refusal-person, refusal-shelter and refusal-count.",
        Heading = "Import a list of stays",
        Description =
            "Your own intake sheet, under your own headings. No name, birth date or ID is kept, and nor is the list.",
        Source = new("FILE", "The list: a CSV file or a workbook.", "List of stays", FileType.Stays.What),
        Button = "Read the list",
        OptionsLabel = "Ages, rows and period",
        Execute = (records, options) => new StaysRun(StayListImport.Read(records.Source, options.Settings(records))),
    };

    private StaysRun(Import import)
        : base(import) { }

    /// <summary>The distinct youth with a night in the period. Null if the list does not say who is who.</summary>
    public int? Youth => Import.People;

    /// <summary>Their stays. Each is one youth of the case.</summary>
    public int Stays => Import.Stays!.Value;

    private protected override ImportSummary Summary =>
        new()
        {
            Finding = ImportSummary.OfStays("The list", Import, Figures),
            Details = [.. ImportSummary.AssumedBeds(Import)],
            Tiles = ImportSummary.TilesOfStays(Import, Figures),
            OfShelters =
                $"A list does not say how many beds there are. "
                + $"To give them, import again with {Mention.Option("beds")}, "
                + $"or change the capacities in the case.",
            Limits =
            [
                "Each stay is one youth of the case, under a new ID.",
                "Nights run from the entry to the day before the exit. "
                    + "A stay with no exit runs to the end of the period.",
            ],
        };

    /// <summary>Reads a list from a CSV file or a workbook.</summary>
    /// <exception cref="CaseException">The list or an option cannot be used.</exception>
    public static StaysRun Execute(string path, StaysOptions? options = null) =>
        (StaysRun)Definition.Read(path, OptionsOf<StaysOptions>.Checked(options));
}

using System.Text.Json.Nodes;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Files.Hmis;
using ShelterPlan.Files.Results;
using ShelterPlan.Files.Tables;
using ShelterPlan.Reports;
using ShelterPlan.Runs.Kinds;

namespace ShelterPlan.Runs;

/// <summary>A case made from HUD's HMIS CSV export.</summary>
public sealed class HmisRun : ImportRun
{
    internal static readonly ImportKind<HmisOptions> Kind = new()
    {
        Name = "hmis",
        Title = "HMIS import",
        Help = "Make a case from HUD's HMIS CSV export: FY2022, FY2024 or FY2026.",
        Heading = "Import from HMIS",
        Description = "HUD's CSV export, FY2022 to FY2026. No name, birth date or ID is kept, and nor is the export.",
        Source = new("EXPORT", "The export: a zip, or a folder of its CSV files.", "HMIS export"),
        OptionsLabel = "Period, ages and projects",
        MostBytes = HmisImport.UnpackedBytes,
        Execute = Read,
    };

    private readonly HmisImport import;
    private readonly ImportOptions settings;

    private HmisRun(HmisImport import, ImportOptions settings)
        : base(import.Tables, import.Account.Warnings.Select(warning => warning.AsProblem()))
    {
        this.import = import;
        this.settings = settings;
    }

    /// <summary>The distinct youth with a night in the period.</summary>
    public int Youth => import.People;

    /// <summary>Their stays. Each is one youth of the case.</summary>
    public int Stays => import.Stays;

    /// <summary>How many of them were in shelter on each night, from the first.</summary>
    public ImmutableArray<int> YouthByNight => [.. import.Nightly];

    internal override string CaseName => $"HMIS, {new Words(Tables).Period}";

    /// <summary>Reads an export: a zip, or a folder of its CSV files.</summary>
    /// <exception cref="CaseException">The export or an option cannot be used.</exception>
    public static HmisRun Execute(string path, HmisOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        options = OptionsOf<HmisOptions>.Checked(options);
        using var source = TableSource.Open(path, Kind.MostBytes);
        return Read(source, options);
    }

    private protected override Report BuildReport() => new ImportReport(import, settings).Build();

    private protected override JsonObject AddFiles(OutputFolder folder)
    {
        folder.Add(
            ImportTables.Enrollments(import) with
            {
                Name = "account",
                Headings = ["reason", "use", "enrollments"],
            }
        );
        folder.Add(ImportTables.WarningsFile(import));
        folder.Add(
            ImportTables.Shelters(import) with
            {
                Name = "shelters",
                Headings =
                [
                    "shelter",
                    "beds_listed",
                    "beds_for_youth",
                    "why_not",
                    "youth_nights",
                    "other_nights",
                    "nights_over_capacity",
                ],
            }
        );

        var summary = Json.Summary("import", Tables, CaseWriter.Hash(Tables), seed: 1);
        summary["hmis_version"] = $"FY{import.Version}";
        summary["enrollments"] = import.Account.Fates.Sum();
        summary["youth"] = import.People;
        summary["stays"] = import.Stays;
        summary["bed_nights"] = import.Nights;
        summary["most_in_one_night"] = import.Nightly.Max();
        summary["fitted_bed_nights"] = import.Fit is { } fit ? Math.Round(fit.Expected.Sum()) : null;
        return summary;
    }

    private static HmisRun Read(TableSource source, HmisOptions options)
    {
        var settings = options.Settings();
        return new HmisRun(HmisImport.Read(source, settings), settings);
    }
}

using System.Text.Json.Nodes;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports;
using ShelterPlan.Files.Imports.Hmis;
using ShelterPlan.Reports;
using ShelterPlan.Runs.Definitions;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Runs.Imports;

namespace ShelterPlan.Runs;

/// <summary>A case made from HUD's HMIS CSV export.</summary>
public sealed class HmisRun : ImportRun
{
    internal static readonly ImportDefinition<HmisOptions> Definition = new()
    {
        Name = "hmis",
        Title = "HMIS import",
        Help = "Make a case from HUD's HMIS CSV export: FY2022, FY2024 or FY2026.",
        Heading = "Import from HMIS",
        Description = "HUD's CSV export, FY2022 to FY2026. No name, birth date or ID is kept, and nor is the export.",
        Source = new("EXPORT", "The export: a zip, or a folder of its CSV files.", "HMIS export", FileType.Hmis.What),
        Button = "Import",
        OptionsLabel = "Period, ages and projects",
        MostBytes = HmisImport.UnpackedBytes,
        Execute = (records, options) => new HmisRun(HmisImport.Read(records.Source, options.Settings(records))),
    };

    private readonly HmisImport import;

    private HmisRun(HmisImport import)
        : base(import) => this.import = import;

    /// <summary>The distinct youth with a night in the period.</summary>
    public int Youth => import.People!.Value;

    /// <summary>Their stays. Each is one youth of the case.</summary>
    public int Stays => import.Stays!.Value;

    internal override string CaseName => $"HMIS, {new Words(Tables).Period}";

    private protected override ImportSummary Summary =>
        new()
        {
            Finding = ImportSummary.OfStays($"The FY{import.Version} export", import, Figures),
            Basis = [Supply()],
            Tiles = ImportSummary.TilesOfStays(import, Figures),
            Details = [.. Exits()],
            Row = "enrollment",
            OfShelters =
                $"A bed is open to youth only where the records show that a youth could have had it. "
                + $"Rows of family units count units and families. "
                + $"Youth who stayed in beds of another kind keep those for their own nights, "
                + $"though they are not counted as open. "
                + $"To leave a project out or put one back, "
                + $"import again and name it with {Mention.Option("leave-out")} or {Mention.Option("put-back")}.",
            Limits =
            [
                import.Tables.Population?.Pathways is [_, ..]
                    ? "No single youth is in the case, only shares and stays."
                    : "Each stay is one youth of the case, under a new ID.",
                "A parent and their children take one family unit, and count as one youth.",
                "A project's family units, "
                    + "minors' beds and veterans' beds are each a shelter of their own in the case.",
                "Signs of trafficking are asked about at exit, so they are unknown for open stays.",
            ],
        };

    /// <summary>Reads an export: a zip, or a folder of its CSV files.</summary>
    /// <exception cref="CaseException">The export or an option cannot be used.</exception>
    public static HmisRun Execute(string path, HmisOptions? options = null) =>
        (HmisRun)Definition.Read(path, OptionsOf<HmisOptions>.Checked(options));

    private protected override KeyFigures BuildFigures()
    {
        var figures = base.BuildFigures();
        figures.Add(KeyFigure.PermanentExitShare, import.Destinations?.PermanentShare);
        return figures;
    }

    private protected override void AddOwnKeys(JsonObject summary)
    {
        summary["hmis_version"] = $"FY{import.Version}";
        Figures.WriteTo(summary, KeyFigure.PermanentExitShare);
        summary["exits_counted"] = import.Destinations?.Counted;
        summary["exits_permanent"] = import.Destinations?.Permanent;
        summary["exits_unknown"] = import.Destinations?.Unknown;
        summary["exits_excluded"] = import.Destinations?.Excluded;
    }

    private IEnumerable<Message> Exits()
    {
        if (import.Destinations is not { Counted: > 0 } exits)
        {
            yield break;
        }

        var share = Words.Cell(Figures[KeyFigure.PermanentExitShare], Core.Shown.Percent);
        var ofSteps = import.Tables.Population?.Pathways is [_, ..]
            ? " The fitted pathway counts every exit, since each frees a bed, so its share housed can differ."
            : "";
        yield return $"By HUD's measure, {Words.Count(exits.Permanent)} of "
            + $"{Words.Count(exits.Counted, "exit")} ({share}) were to permanent housing. "
            + $"Of the {Words.Count(exits.Counted)} destinations, {Words.Count(exits.Unknown, "is", "are")} unknown, "
            + $"and the measure counts those as not permanent. "
            + $"It takes each youth's last exit, and leaves out deaths and exits to a hospital, "
            + $"foster care or long-term care ({Words.Count(exits.Excluded)} here).{ofSteps}";
    }

    private string Supply()
    {
        var parts = new List<string>();
        foreach (var lines in import.Shelters.GroupBy(line => line.IsFamilyUnits).OrderBy(lines => lines.Key))
        {
            var listed = Words.Count(lines.Sum(line => line.Listed ?? 0), lines.Key ? "family unit" : "bed");
            parts.Add($"{Words.Mean(lines.Sum(line => line.ForYouth))} of {listed}");
        }

        return $"On an average night, {Words.List(parts)} that are listed are open to youth, "
            + "before other residents take theirs.";
    }
}

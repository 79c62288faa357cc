using System.Text.Json.Nodes;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports;
using ShelterPlan.Files.Imports.Hud;
using ShelterPlan.Reports;
using ShelterPlan.Runs.Definitions;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Runs.Imports;

namespace ShelterPlan.Runs;

/// <summary>A case made from HUD's Housing Inventory Count and its Point-in-Time count.</summary>
public sealed class HicRun : ImportRun
{
    internal static readonly ImportDefinition<HicOptions> Definition = new()
    {
        Name = "hic",
        Title = "Import of HUD's counts",
        Help = "Make a case from HUD's Housing Inventory Count and Point-in-Time count, which are public.",
        Heading = "Import HUD's counts",
        Description = "A first answer for any US city, from two public files and a guess at the stay.",
        Source = new(
            "FILE",
            "The Housing Inventory Count, by project or by Continuum of Care.",
            "Housing Inventory Count",
            FileType.Hic.What
        ),
        Button = "Read the counts",
        OptionsLabel = "Year and period",
        Execute = Read,
    };

    private readonly HicImport import;

    private HicRun(HicImport import)
        : base(import) => this.import = import;

    /// <summary>The year-round beds for youth in emergency shelters.</summary>
    public int EmergencyBeds => import.Inventory.EmergencyBeds;

    /// <summary>Those in transitional housing.</summary>
    public int TransitionalBeds => import.Inventory.TransitionalBeds;

    internal override string CaseName => $"{Tables.Name} {import.Inventory.Year}".Trim();

    private protected override ImportSummary Summary =>
        new()
        {
            Finding = Supply(),
            Basis = [Demand(), ImportSummary.OfArrivals(import)],
            Details = import.Count is null
                ? [$"For all the youth who need a bed, add the Point-in-Time count ({Mention.Option("pit")})."]
                : [],
            Tiles =
            [
                new(Words.Count(Figures[KeyFigure.EmergencyBeds]), "emergency beds for youth"),
                new(Words.Count(Figures[KeyFigure.TransitionalBeds]), "transitional beds for youth"),
                new(Words.Count(Figures[KeyFigure.MeanYouth]), DemandLabel),
            ],
            OfShelters =
                "These are the year-round beds for youth, without any that are under development. "
                + "Beds for children alone count as beds for youth.",
            Limits = [],
        };

    private string DemandLabel =>
        import.Count is null && !import.Inventory.IsByProject
            ? "youth assumed, with no count"
            : "youth on the night of the count";

    /// <summary>Reads the inventory from a CSV file or a workbook.</summary>
    /// <exception cref="CaseException">A file or an option cannot be used.</exception>
    public static HicRun Execute(string path, HicOptions options) =>
        (HicRun)Definition.Read(path, OptionsOf<HicOptions>.Checked(options));

    private protected override KeyFigures BuildFigures()
    {
        var figures = base.BuildFigures();
        figures.Add(KeyFigure.EmergencyBeds, EmergencyBeds);
        figures.Add(KeyFigure.TransitionalBeds, TransitionalBeds);
        return figures;
    }

    private protected override void AddOwnKeys(JsonObject summary)
    {
        summary["coc"] = import.Inventory.Area;
        summary["year"] = import.Inventory.Year;
        Figures.WriteTo(summary, KeyFigure.EmergencyBeds, KeyFigure.TransitionalBeds);
        summary["unaccompanied_youth"] = import.Count?.Unaccompanied;
        summary["parenting_youth"] = import.Count?.Parenting;
    }

    private static HicRun Read(GivenRecords records, HicOptions options)
    {
        using var count = string.IsNullOrEmpty(options.PointInTime) ? null : records.OpenOther(options.PointInTime);
        return new HicRun(
            HicImport.Read(records.Source, count, options.Settings() with { Vocabulary = records.Vocabulary })
        );
    }

    private string Supply()
    {
        var year = import.Inventory.Year is { } known ? $" of {known}" : "";
        var emergency = Words.Count(Figures[KeyFigure.EmergencyBeds], "emergency bed");
        var transitional = Words.Count(Figures[KeyFigure.TransitionalBeds], "transitional bed");
        return $"The inventory{year} gives {import.Inventory.Area} {emergency} and {transitional} for youth.";
    }

    private string Demand()
    {
        if (import is { Count: null, Inventory.IsByProject: true })
        {
            return $"The beds had {Words.Count(Figures[KeyFigure.MeanYouth], "resident")} on the night of the count.";
        }

        if (import.Count is not { } count)
        {
            return "This file counts no youth, so the beds are assumed to be just full.";
        }

        var elsewhere = count.InOtherBeds(EmergencyBeds) is { } sentence ? $" {sentence}" : "";
        return $"The Point-in-Time count has {Words.Count(count.Unaccompanied)} unaccompanied and "
            + $"{Words.Count(count.Parenting)} parenting youth.{elsewhere}";
    }
}

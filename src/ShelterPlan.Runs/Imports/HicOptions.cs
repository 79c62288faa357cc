using ShelterPlan.Files.Imports.Hud;
using ShelterPlan.Runs.Definitions;

namespace ShelterPlan.Runs;

/// <summary>How HUD's yearly counts become a case.</summary>
public sealed record HicOptions : ImportOptions
{
    /// <summary>The path of the Point-in-Time count. With none, the demand is the projects' own residents.</summary>
    [FileOption(
        "pit",
        Label = "Point-in-Time count, for the youth who need a bed",
        Help = "HUD's Point-in-Time count by Continuum of Care. Default: the projects' own residents.",
        IsInView = true
    )]
    public string? PointInTime { get; init; }

    /// <summary>The code or the name of the Continuum of Care. It is needed unless the file has only one.</summary>
    [TextOption(
        "coc",
        "CODE",
        Label = "Continuum of Care, by a name or a code such as Seattle or WA-500",
        Help = "The Continuum of Care, such as WA-500 or Seattle. It is needed if the file has several.",
        IsInView = true
    )]
    public string? ContinuumOfCare { get; init; }

    /// <summary>The mean stay in nights. It is needed, since the counts show none.</summary>
    [StayOption(
        Label = "Mean stay in nights",
        Help = "The mean stay, which the counts do not show. It is needed.",
        IsInView = true
    )]
    public double? Stay { get; init; }

    /// <summary>The mean stay in a transitional bed. That of <see cref="Stay"/> when null.</summary>
    [StayOption(
        "transitional-stay",
        Label = "Mean stay in transitional beds",
        Help = "The mean stay in transitional beds, where there are both kinds. Default: that of --stay."
    )]
    public double? TransitionalStay { get; init; }

    /// <summary>The year of the counts. The inventory's latest when null.</summary>
    [WholeOption(
        "year",
        2000,
        2099,
        Label = "Year of the counts",
        Help = "The year, where the files have several. Default: {default}.",
        Usual = "the latest"
    )]
    public int? Year { get; init; }

    internal HicSettings Settings() =>
        Completed(
            new HicSettings
            {
                Area = ContinuumOfCare,
                Year = Year,
                Stay = Stay,
                TransitionalStay = TransitionalStay,
            }
        );
}

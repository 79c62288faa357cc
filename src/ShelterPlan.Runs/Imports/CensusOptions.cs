using ShelterPlan.Files.Imports.Records;
using ShelterPlan.Runs.Definitions;

namespace ShelterPlan.Runs;

/// <summary>How a daily census becomes a case.</summary>
public sealed record CensusOptions : RecordsOptions
{
    /// <summary>The mean stay in nights. It is needed, since a census shows none.</summary>
    [StayOption(
        Label = "Mean stay in nights",
        Help = "The mean stay, which a census does not show. It is needed.",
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

    internal RecordsSettings Settings() => Completed(Table() with { Stay = Stay, TransitionalStay = TransitionalStay });
}

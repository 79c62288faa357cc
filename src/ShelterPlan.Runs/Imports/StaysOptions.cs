using ShelterPlan.Files.Imports;
using ShelterPlan.Files.Imports.Records;
using ShelterPlan.Runs.Definitions;

namespace ShelterPlan.Runs;

/// <summary>How a list of stays becomes a case.</summary>
public sealed record StaysOptions : RecordsOptions
{
    /// <summary>The ages that count as youth, as a range such as 16-24. Every age when null.</summary>
    [TextOption(
        "ages",
        "RANGE",
        Label = "Ages, such as 16-24",
        Help = "The ages that count as youth. Default: {default}.",
        Usual = "all"
    )]
    public string? Ages { get; init; }

    /// <summary>The nights of every stay, for a list that has no exits.</summary>
    [StayOption(
        Label = "Nights of a stay, if the list has no exits",
        Help = "The nights of every stay, for a list that has no exits."
    )]
    public double? Stay { get; init; }

    /// <summary>Fit a population in place of the history.</summary>
    [SwitchOption(
        "population",
        Label = "Fit a population, to plan for future youth",
        Help = "Fit a population in place of the history, for study, invest and simulate.",
        IsInView = true
    )]
    public bool FitPopulation { get; init; }

    internal RecordsSettings Settings() =>
        Completed(Table() with { Ages = ImportSettings.ParseAges(Ages), Stay = Stay }, FitPopulation);
}

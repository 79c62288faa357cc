using ShelterPlan.Files.Imports;
using ShelterPlan.Runs.Definitions;

namespace ShelterPlan.Runs;

/// <summary>What every import can be told.</summary>
public abstract record ImportOptions
{
    private protected ImportOptions() { }

    /// <summary>The first night. The records' own when null.</summary>
    [DateOption("from", Label = "First night", Help = "The first night, as year-month-day. Default: the records' own.")]
    public DateOnly? From { get; init; }

    /// <summary>The last night. The records' own when null.</summary>
    [DateOption("to", Label = "Last night", Help = "The last night. Default: the records' own.")]
    public DateOnly? To { get; init; }

    /// <summary>
    /// The youth who were turned away in the period, to add to the arrivals. It implies a population.
    /// </summary>
    [WholeOption(
        "turned-away",
        0,
        1_000_000,
        Label = "Youth turned away in the period",
        Help = "The youth who were turned away in the period. They are added to the arrivals of a population.",
        IsInView = true
    )]
    public int? TurnedAway { get; init; }

    /// <summary>A factor on the arrivals. It implies a population.</summary>
    [FactorOption(
        "scale",
        100,
        Label = "Multiply the arrivals by",
        Help = "Multiply the arrivals of a population.",
        Usual = 1,
        BlankInForm = "1"
    )]
    public double? Scale { get; init; }

    /// <summary>An importer's own settings, with these added.</summary>
    private protected TSettings Completed<TSettings>(TSettings own, bool fitPopulation = false)
        where TSettings : ImportSettings =>
        (TSettings)(
            (ImportSettings)own with
            {
                From = From,
                To = To,
                TurnedAway = TurnedAway,
                Scale = Scale ?? 1,
                FitPopulation = fitPopulation || Scale is not null || TurnedAway > 0,
            }
        );
}

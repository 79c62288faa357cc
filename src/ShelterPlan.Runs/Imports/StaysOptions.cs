using ShelterPlan.Files.Imports;
using ShelterPlan.Files.Imports.Records;
using ShelterPlan.Files.Imports.Refusals;
using ShelterPlan.Runs.Definitions;
using ShelterPlan.Runs.Imports;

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

    /// <summary>The path of a log with a row for each refusal. It implies a population.</summary>
    [RefusalsOption]
    public string? Refusals { get; init; }

    /// <summary>The shelters that are to get no rule from their stays, or "all".</summary>
    [NoRulesOption]
    public IReadOnlyList<string> NoRules { get; init; } = [];

    internal RecordsSettings Settings(GivenRecords records)
    {
        var own = Table() with
        {
            Ages = ImportSettings.ParseAges(Ages),
            Stay = Stay,
            NoRules = NoRules,
            Vocabulary = records.Vocabulary,
        };
        var isOfLog = own.Columns.ToLookup(LogColumns.IsOfLog);
        var log = LogOf(Refusals, records, own with { Columns = [.. isOfLog[true]] });
        return Completed(own with { Columns = [.. isOfLog[false]], Log = log }, FitPopulation || log is not null);
    }
}

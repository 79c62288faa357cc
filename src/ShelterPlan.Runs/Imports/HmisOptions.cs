using ShelterPlan.Files.Imports;
using ShelterPlan.Files.Imports.Hmis;
using ShelterPlan.Runs.Definitions;
using ShelterPlan.Runs.Imports;

namespace ShelterPlan.Runs;

/// <summary>Which part of an HMIS export becomes the case.</summary>
public sealed record HmisOptions : ImportOptions
{
    /// <summary>The ages of the heads of household who count as youth, as a range such as 18-24.</summary>
    [TextOption("ages", "RANGE", Label = "Ages", Help = "The ages that count as youth. Default: {default}.")]
    public string Ages { get; init; } = new ExportSettings().AgesText;

    /// <summary>HUD's project types as FY2024 numbers them, separated by commas.</summary>
    [TextOption(
        "project-types",
        "LIST",
        Field = "types",
        Label = "Project types",
        Help = "HUD's project types, as FY2024 numbers them. Default: {default}."
    )]
    public string ProjectTypes { get; init; } = string.Join(',', new ExportSettings().ProjectTypes);

    /// <summary>Only these projects, by ID or name. All of the chosen types when empty.</summary>
    [ListOption(
        "project",
        "PROJECT",
        Field = "projects",
        Label = "Only these projects, separated by semicolons",
        Help = "Only this project, by ID or name. May be repeated."
    )]
    public IReadOnlyList<string> Projects { get; init; } = [];

    /// <summary>Projects to leave out with their youth, by ID or name.</summary>
    [ListOption(
        "leave-out",
        "PROJECT",
        Label = "Leave out these projects",
        Help = "Leave out this project and its youth, by ID or name. May be repeated."
    )]
    public IReadOnlyList<string> LeaveOut { get; init; } = [];

    /// <summary>Projects to keep although the import would leave them out, by ID or name.</summary>
    [ListOption(
        "put-back",
        "PROJECT",
        Label = "Put back these projects, which the import leaves out",
        Help = "Keep this project although the import would leave it out. May be repeated."
    )]
    public IReadOnlyList<string> PutBack { get; init; } = [];

    /// <summary>The code of one Continuum of Care, such as NY-600. All of them when null.</summary>
    [TextOption(
        "coc",
        "CODE",
        Label = "Only this Continuum of Care, such as NY-600",
        Help = "Only this Continuum of Care, by its code or a city of its projects. Default: {default}.",
        Usual = "all"
    )]
    public string? ContinuumOfCare { get; init; }

    /// <summary>Fit a population in place of the history.</summary>
    [SwitchOption(
        "population",
        Label = "Fit a population, to plan for future youth",
        Help = "Fit a population in place of the history, for study, invest and simulate.",
        IsInView = true
    )]
    public bool FitPopulation { get; init; }

    /// <summary>
    /// Fit a population with a step for each type of project. With the usual <see cref="ProjectTypes"/>, it takes in
    /// permanent housing too.
    /// </summary>
    [SwitchOption(
        "pathways",
        Label = "Fit the pathway from shelter to housing, with returns",
        Help = "Fit a population with steps, their stays, shares and returns. "
            + "It adds housing to the usual project types."
    )]
    public bool FitPathways { get; init; }

    /// <summary>The path of a log with a row for each refusal. It implies a population.</summary>
    [RefusalsOption]
    public string? Refusals { get; init; }

    /// <summary>The shelters that are to get no rule from their stays, or "all".</summary>
    [NoRulesOption]
    public IReadOnlyList<string> NoRules { get; init; } = [];

    /// <summary>Corrections to the columns that were guessed in that log, as "refusal-date=Called".</summary>
    [ListOption(
        "column",
        "ROLE=HEADING",
        Label = "Columns of the log, as refusal-date=Heading, where a guess was wrong",
        Help = "The column of the log that is its refusal-date, refusal-person, refusal-shelter or refusal-count."
    )]
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>The order of day and month in that log, where it does not show it.</summary>
    [DateOrderOption]
    public DateOrder DateOrder { get; init; }

    internal ExportSettings Settings(GivenRecords records)
    {
        var asked = ExportSettings.Parse(Ages, ProjectTypes, ContinuumOfCare);
        var addsHousing = FitPathways && asked.ProjectTypes.SequenceEqual(ProjectType.Temporary);
        var own = asked with
        {
            FitPathways = FitPathways,
            ProjectTypes = addsHousing ? ProjectType.WithBeds : asked.ProjectTypes,
            Projects = Projects,
            LeaveOut = LeaveOut,
            PutBack = PutBack,
            NoRules = NoRules,
            Log = LogOf(
                Refusals,
                records,
                RecordsOptions.OfColumns(Columns, DateOrder) with
                {
                    Ages = ImportSettings.ParseAges(Ages),
                }
            ),
            Vocabulary = records.Vocabulary,
        };
        return Completed(own, FitPopulation || FitPathways || own.Log is not null);
    }
}

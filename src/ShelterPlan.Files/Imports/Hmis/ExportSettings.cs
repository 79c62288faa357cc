using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>Which part of an export becomes the case.</summary>
internal sealed record ExportSettings : ImportSettings
{
    /// <summary>The ages of the heads of household who count as youth.</summary>
    public WholeRange Ages { get; init; } = new(16, 24);

    /// <summary>Projects by ID or name. All of the chosen types when empty.</summary>
    public IReadOnlyList<string> Projects { get; init; } = [];

    /// <summary>Projects to leave out with their youth, by ID or name.</summary>
    public IReadOnlyList<string> LeaveOut { get; init; } = [];

    /// <summary>Projects to keep although the import would leave them out, by ID or name.</summary>
    public IReadOnlyList<string> PutBack { get; init; } = [];

    /// <summary>
    /// One Continuum of Care, as typed until the import has found its code. All of them when missing.
    /// </summary>
    public string? Area { get; init; }

    public IReadOnlyList<int> ProjectTypes { get; init; } = ProjectType.Temporary;

    /// <summary>Whether the population has a step for each type of project.</summary>
    public bool FitPathways { get; init; }
    public string AgesText => Ages.To == long.MaxValue ? $"{Ages.From}+" : $"{Ages.From}-{Ages.To}";

    /// <summary>Reads options as they were typed. A missing one keeps its default.</summary>
    public static ExportSettings Parse(string? ages, string? types, string? area = null)
    {
        var usual = new ExportSettings();
        var listed = (types ?? "").Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries);
        return new ExportSettings
        {
            Ages = ParseAges(ages) ?? usual.Ages,
            ProjectTypes = string.IsNullOrWhiteSpace(types) ? usual.ProjectTypes : [.. listed.Select(ParseType)],
            Area = area,
        };
    }

    private static int ParseType(string text)
    {
        if (int.TryParse(text, CultureInfo.InvariantCulture, out var type) && ProjectType.HasBeds(type))
        {
            return type;
        }

        throw Bad(Mention.Option("project-types"), text, "List types that have beds: 0, 1, 2, 3, 8, 9, 10 or 13.");
    }
}

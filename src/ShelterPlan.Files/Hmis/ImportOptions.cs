using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Hmis;

/// <summary>Which part of an export becomes the case.</summary>
internal sealed record ImportOptions
{
    /// <summary>The first night. The export's own when missing.</summary>
    public DateOnly? From { get; init; }

    /// <summary>The last night. The export's own when missing.</summary>
    public DateOnly? To { get; init; }

    /// <summary>The ages of the heads of household who count as youth.</summary>
    public WholeRange Ages { get; init; } = new(16, 24);

    /// <summary>Projects by ID or name. All of the chosen types when empty.</summary>
    public IReadOnlyList<string> Projects { get; init; } = [];

    /// <summary>Projects to leave out with their youth, by ID or name.</summary>
    public IReadOnlyList<string> LeaveOut { get; init; } = [];

    /// <summary>Projects to keep although the import would leave them out, by ID or name.</summary>
    public IReadOnlyList<string> PutBack { get; init; } = [];

    /// <summary>The code of one Continuum of Care. All of them when missing.</summary>
    public string? Area { get; init; }

    public IReadOnlyList<int> ProjectTypes { get; init; } = ProjectType.Temporary;

    /// <summary>Whether a fitted population takes the place of the history.</summary>
    public bool FitPopulation { get; init; }

    /// <summary>A factor on the fitted arrivals, for those whom the export cannot show.</summary>
    public double Scale { get; init; } = 1;

    public string AgesText => Ages.To == long.MaxValue ? $"{Ages.From}+" : $"{Ages.From}-{Ages.To}";

    /// <summary>Reads options as they were typed. A missing one keeps its default.</summary>
    public static ImportOptions Parse(string? ages, string? types, string? area = null)
    {
        var options = new ImportOptions();
        if (!string.IsNullOrWhiteSpace(ages))
        {
            var range = ValueSet.RangeOf(ages.Trim()) ?? ValueSet.RangeOf($"{ages}-{ages}");
            if (range is not { } bounds || bounds.From > bounds.To)
            {
                throw Bad("--ages", ages, "Write a range, such as 18-24.");
            }

            options = options with { Ages = bounds };
        }

        if (!string.IsNullOrWhiteSpace(types))
        {
            var listed = types.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries);
            options = options with { ProjectTypes = [.. listed.Select(ParseType)] };
        }

        if (!string.IsNullOrWhiteSpace(area))
        {
            options = options with { Area = ParseArea(area) };
        }

        return options;
    }

    private static CaseException Bad(string name, string value, string remedy) =>
        new([new Problem(name, "This is not understood.", remedy) { Value = value }]);

    private static string ParseArea(string text) =>
        ExportFile.AreaCode(text.Trim()) ?? throw Bad("--coc", text, "Write HUD's code, such as NY-600.");

    private static int ParseType(string text)
    {
        if (int.TryParse(text, CultureInfo.InvariantCulture, out var type) && ProjectType.HasBeds(type))
        {
            return type;
        }

        throw Bad("--project-types", text, "List types that have beds: 0, 1, 2, 3, 8, 9, 10 or 13.");
    }
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Hmis;

/// <summary>Which part of an export becomes the case.</summary>
internal sealed record ImportOptions
{
    /// <summary>The first night. The export's own when missing.</summary>
    public DateOnly? From { get; init; }

    /// <summary>The last night. The export's own when missing.</summary>
    public DateOnly? To { get; init; }

    /// <summary>The ages, on entry, of the heads of household who count as youth.</summary>
    public (long From, long To) Ages { get; init; } = (16, 24);

    /// <summary>Projects by ID or name. All of the chosen types when empty.</summary>
    public IReadOnlyList<string> Projects { get; init; } = [];

    /// <summary>As FY2024 numbers them: 0 and 1 emergency shelter, 2 transitional housing, 8 safe haven.</summary>
    public IReadOnlyList<int> ProjectTypes { get; init; } = [0, 1, 2, 8];

    /// <summary>Whether a fitted population takes the place of the history.</summary>
    public bool FitPopulation { get; init; }

    /// <summary>A factor on the fitted arrivals, for those whom the export cannot show.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>Reads options as they were typed. A missing one keeps its default.</summary>
    public static ImportOptions Parse(string? from, string? to, string? ages, string? types)
    {
        static CaseException Bad(string name, string value, string remedy) =>
            new([new Problem(name, "This is not understood.", remedy) { Value = value }]);
        static DateOnly? Date(string name, string? text) =>
            string.IsNullOrWhiteSpace(text) ? null
            : Dates.Read(text.Trim(), new Conventions.Evidence(), out var date) is null ? date
            : throw Bad(name, text, "Write the date as year-month-day, such as 2024-10-01.");

        var options = new ImportOptions { From = Date("--from", from), To = Date("--to", to) };
        if (!string.IsNullOrWhiteSpace(ages))
        {
            var range = ValueSet.RangeOf(ages.Trim()) ?? ValueSet.RangeOf($"{ages}-{ages}");
            options = options with
            {
                Ages =
                    range is var (least, most) && least <= most
                        ? (least, most)
                        : throw Bad("--ages", ages, "Write a range, such as 18-24."),
            };
        }

        return string.IsNullOrWhiteSpace(types)
            ? options
            : options with
            {
                ProjectTypes =
                [
                    .. types
                        .Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries)
                        .Select(type =>
                            int.TryParse(type, CultureInfo.InvariantCulture, out var code)
                            && code is 0 or 1 or 2 or 3 or 8 or 9 or 10 or 13
                                ? code
                                : throw Bad(
                                    "--project-types",
                                    type,
                                    "List types that have beds: 0, 1, 2, 3, 8, 9, 10 or 13."
                                )
                        ),
                ],
            };
    }
}

using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports.Records;

/// <summary>A name and a value, typed as name=value.</summary>
internal sealed record NameValue(string Name, string Value)
{
    /// <summary>Splits at the first sign, or at the last where it is the name that may hold one.</summary>
    public static NameValue Parse(Message option, string text, string example, bool isLastSign = false)
    {
        var sign = isLastSign ? text.LastIndexOf('=') : text.IndexOf('=');
        if (sign < 0)
        {
            throw ImportSettings.Bad(option, text, $"Write it as {example}.");
        }

        return new NameValue(Bare(text[..sign]), Bare(text[(sign + 1)..]));
    }

    // Quotation marks reach here from the app, and from shells that do not know them.
    private static string Bare(string text) => Tables.Cell.OfText(text.Trim().Trim('"')).Text;
}

/// <summary>What an import of a table under its keeper's own headings can be told.</summary>
internal sealed record RecordsSettings : ImportSettings
{
    /// <summary>Roles and their headings. An empty heading means that there is no such column.</summary>
    public IReadOnlyList<NameValue> Columns { get; init; } = [];

    /// <summary>Shelters and their beds. An empty name is the only shelter's.</summary>
    public IReadOnlyList<NameValue> Beds { get; init; } = [];

    /// <summary>Headings and values. A row is read if, for each heading, it has one of the values.</summary>
    public IReadOnlyList<NameValue> Where { get; init; } = [];

    /// <summary>The sheets or files to read. The only one that fits, when empty.</summary>
    public IReadOnlyList<string> Sheets { get; init; } = [];

    /// <summary>Shelters' names, each with the one under which it is to be counted.</summary>
    public IReadOnlyList<NameValue> Merge { get; init; } = [];

    public SenseChecks.Answers Answers { get; init; } = new();

    public bool? IsDayFirst { get; init; }

    /// <summary>The mean stay in nights, for records that show none.</summary>
    public double? Stay { get; init; }

    /// <summary>The ages that count as youth. All when missing.</summary>
    public WholeRange? Ages { get; init; }
}

using ShelterPlan.Core;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Reports;

/// <summary>
/// What a report says, apart from how it looks. The page, the workbook, the terminal and the web app all show this.
/// </summary>
/// <param name="Title">The case's name.</param>
/// <param name="Kind">What was run.</param>
/// <param name="Answer">The answer, in a few sentences.</param>
/// <param name="Tiles">The headline figures.</param>
/// <param name="Sections">The evidence.</param>
/// <param name="Limits">Assumptions and limits.</param>
/// <param name="Words">How money and days are written.</param>
internal sealed record Report(
    string Title,
    string Kind,
    List<string> Answer,
    List<Tile> Tiles,
    List<Section> Sections,
    List<string> Limits,
    Words Words
)
{
    /// <summary>
    /// The case's <see cref="Assumption.Standing"/> assumptions, shown beside the answer where nobody can miss them.
    /// </summary>
    public required List<string> Caveats { get; init; }

    private IEnumerable<Figure> Figures => Sections.SelectMany(section => section.Figures);

    private IEnumerable<string> Notes =>
        Figures.Where(f => f.Note is not null).Select(f => $"{f.Table.Name}: {f.Note}");

    /// <summary>The sheets of its workbook.</summary>
    public IEnumerable<Table> Tables() =>
        [
            OfSentences("Answer", $"{Title}: {Kind}", Answer.Concat(Caveats)),
            .. Figures.Select(f => f.Table),
            OfSentences("Assumptions and limits", "Assumptions and limits", Limits.Concat(Notes)),
        ];

    private static Table OfSentences(string name, string heading, IEnumerable<string> sentences) =>
        new Columns<string> { { heading, sentence => sentence } }.ToTable(name, sentences);
}

internal sealed record Tile(string Value, string Label);

internal sealed record Section(string Heading, string Text, List<Figure> Figures)
{
    public string Anchor => string.Join('-', Heading.ToLowerInvariant().Split(' ').Select(Names.Key));
}

/// <summary>A table, and the chart that shows it if there is one. The table's name is its sheet's name.</summary>
internal sealed record Figure(string Title, Table Table, Chart? Chart = null, string? Note = null)
{
    /// <summary>For a table that says more than its chart.</summary>
    public bool IsTableOpen { get; init; }
}

using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Reports.Content;

namespace ShelterPlan.Reports;

/// <summary>
/// What a report says, apart from how it looks. The page, the workbook, the documents, the terminal and the app
/// all show this.
/// </summary>
/// <param name="Title">The case's name.</param>
/// <param name="RunTitle">What was run.</param>
/// <param name="Brief">The first page.</param>
/// <param name="Details">The notes for the analyst, which open the evidence.</param>
/// <param name="Sections">The evidence.</param>
/// <param name="Limits">Assumptions and limits.</param>
/// <param name="Words">How money, days and the names in its messages are written.</param>
internal sealed record Report(
    string Title,
    string RunTitle,
    Brief Brief,
    List<Message> Details,
    List<Section> Sections,
    List<Message> Limits,
    Words Words
)
{
    /// <summary>The case's <see cref="Assumption.Standing"/> assumptions.</summary>
    public required List<string> Caveats { get; init; }

    /// <summary>A paragraph on how its figures were made, which a grant application can quote.</summary>
    public required string Method { get; init; }

    /// <summary>The options that were given and had no effect, each with the reason.</summary>
    public List<Message> UnusedOptions { get; init; } = [];

    /// <summary>All that the analyst is warned of.</summary>
    public List<Message> Warnings => [.. UnusedOptions, .. Brief.Warnings.Select(warning => warning.InFull)];

    /// <summary>All that it says in sentences, for a reader with no page.</summary>
    public List<Message> Answer =>
        [Brief.Answer, .. Warnings, .. Brief.Points.Select(point => point.Text).Where(text => text != ""), .. Details];

    /// <summary>Those that its brief names, in that order.</summary>
    public IEnumerable<Figure> BoardFigures => Brief.Figures.SelectMany(FiguresNamed);

    public Figure? FirstChart => BoardFigures.FirstOrDefault(figure => figure.Chart is not null);

    private IEnumerable<Figure> Figures => Sections.SelectMany(section => section.Figures);

    private IEnumerable<Message> Notes =>
        Figures.Where(f => f.Note is not null).Select<Figure, Message>(f => $"{f.Table.Name}: {f.Note}");

    public IEnumerable<Figure> FiguresNamed(string table) => Figures.Where(figure => figure.Table.Name == table);

    /// <summary>The same report for another reader.</summary>
    public Report In(Vocabulary vocabulary) => this with { Words = Words.In(vocabulary) };

    /// <summary>The sheets of its workbook.</summary>
    public IEnumerable<Table> Tables() =>
        [
            OfSentences("Answer", $"{Title}: {RunTitle}", [.. Answer, .. Caveats]),
            .. Figures.Select(f => InWords(f.Table)),
            OfSentences(
                "Assumptions and limits",
                "Assumptions and limits",
                [.. Limits, .. Notes, Method, Methods.Citation]
            ),
        ];

    private Table OfSentences(string name, string heading, IEnumerable<Message> sentences) =>
        new Columns<Message> { { heading, sentence => Words.Say(sentence) } }.ToTable(name, sentences);

    private Table InWords(Table table) =>
        table with
        {
            Rows = table.Rows.Select(row =>
                Array.ConvertAll(row, cell => cell is Message text ? Words.Say(text) : cell)
            ),
        };
}

internal sealed record Section(string Heading, Message Text, List<Figure> Figures)
{
    public string Anchor => string.Join('-', Heading.ToLowerInvariant().Split(' ').Select(Names.Key));
}

/// <summary>A table, and the chart that shows it if there is one. The table's name is its sheet's name.</summary>
internal sealed record Figure(string Title, Table Table, Chart? Chart = null, Message? Note = null)
{
    /// <summary>For a table that says more than its chart.</summary>
    public bool IsTableOpen { get; init; }

    /// <summary>The same, with no more bars than there is room for.</summary>
    public Figure WithBars(int most) =>
        Chart is BarChart bars ? this with { Chart = bars with { MostBars = most } } : this;
}

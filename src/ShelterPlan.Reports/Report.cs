using ShelterPlan.Core;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Reports;

/// <summary>
/// What a report says, apart from how it looks. The page, the workbook, the terminal and the web app all show this.
/// </summary>
/// <param name="Title">The case's name.</param>
/// <param name="RunTitle">What was run.</param>
/// <param name="Brief">The first page.</param>
/// <param name="Details">The paragraphs that open the evidence.</param>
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
    // The characters that fit on a printed first page, beside its tiles and its chart, in a wide font.
    private const int RoomOnSheet = 3300;

    // What the unfilled last line of a paragraph takes up.
    private const int RoomLost = 70;
    private const int RoomOfRow = 130;

    /// <summary>
    /// The case's <see cref="Assumption.Standing"/> assumptions, shown beside the answer where nobody can miss them.
    /// </summary>
    public required List<string> Caveats { get; init; }

    /// <summary>All that it says in sentences, for a reader with no page.</summary>
    public List<Message> Answer => [Brief.Answer, .. Brief.Points().Select(point => point.Text), .. Details];

    public Figure? FirstChart =>
        Brief
            .Charts.SelectMany(name => Figures.Where(f => f.Table.Name == name))
            .FirstOrDefault(f => f.Chart is not null);

    /// <summary>The first caveats, as many as the sheet has room for.</summary>
    public List<string> FirstCaveats
    {
        get
        {
            var used = RoomOfBrief;
            return [.. Caveats.TakeWhile(caveat => (used += caveat.Length + RoomLost) <= RoomOnSheet)];
        }
    }

    /// <summary>Whether its first page needs smaller print to fit on a sheet.</summary>
    public bool IsCrowded => RoomOfBrief > RoomOnSheet - (3 * RoomLost);

    private int RoomOfBrief =>
        (2 * Words.Say(Brief.Answer).Length)
        + (RoomOfRow * (Brief.Table?.Rows.Count() ?? 0))
        + Brief.Points().Sum(point => Words.Say(point.Text).Length + RoomLost);

    private IEnumerable<Figure> Figures => Sections.SelectMany(section => section.Figures);

    private IEnumerable<Message> Notes =>
        Figures.Where(f => f.Note is not null).Select<Figure, Message>(f => $"{f.Table.Name}: {f.Note}");

    /// <summary>The same report for another reader.</summary>
    public Report In(Vocabulary vocabulary) => this with { Words = Words.In(vocabulary) };

    /// <summary>The sheets of its workbook.</summary>
    public IEnumerable<Table> Tables() =>
        [
            OfSentences("Answer", $"{Title}: {RunTitle}", [.. Answer, .. Caveats]),
            .. Figures.Select(f => InWords(f.Table)),
            OfSentences("Assumptions and limits", "Assumptions and limits", Limits.Concat(Notes)),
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
}

using ShelterPlan.Files.Imports.Records;
using ShelterPlan.Files.Imports.SenseChecks;
using ShelterPlan.Runs.Definitions;
using ShelterPlan.Runs.Imports;

namespace ShelterPlan.Runs;

/// <summary>How to read a date such as 3/4/2026.</summary>
public enum DateOrder
{
    /// <summary>As other dates of the file show. If none does, it is refused.</summary>
    Shown,

    /// <summary>As March 4.</summary>
    MonthFirst,

    /// <summary>As 3 April.</summary>
    DayFirst,
}

/// <summary>What an import of a table under its keeper's own headings can be told.</summary>
public abstract record RecordsOptions : ImportOptions
{
    private protected RecordsOptions() { }

    /// <summary>Each shelter's beds, as "Harbor House=12". A number alone is for the only shelter.</summary>
    [ListOption(
        "beds",
        "SHELTER=N",
        Label = "Beds, as Harbor House=12; Elm Street=8",
        Help = "A shelter's beds. May be repeated. Default: what the file gives, or else its fullest night."
    )]
    public IReadOnlyList<string> Beds { get; init; } = [];

    /// <summary>Corrections to the guessed columns, as "entry=Date In". No heading means no such column.</summary>
    [ListOption(
        "column",
        "ROLE=HEADING",
        Label = "Columns, as ROLE=Heading, where a guess was wrong",
        Help = "The column that has a role, in place of the guess. May be repeated."
    )]
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>Only the rows with these values, as "SECTOR=Youth". Values of one heading are alternatives.</summary>
    [ListOption(
        "where",
        "HEADING=VALUE",
        Label = "Only rows with a value, as SECTOR=Youth",
        Help = "Only the rows with this value. Repeat it for other values or headings."
    )]
    public IReadOnlyList<string> Where { get; init; } = [];

    /// <summary>The sheets or files to read as one table. The only one that fits, when empty.</summary>
    [ListOption(
        "sheet",
        "NAME",
        Label = "Sheets, if several hold records",
        Help = "The sheet to read, where several hold records. Repeat it to read them as one."
    )]
    public IReadOnlyList<string> Sheets { get; init; } = [];

    /// <summary>The order of day and month, where the file does not show it.</summary>
    [DateOrderOption]
    public DateOrder DateOrder { get; init; }

    /// <summary>Spellings of one shelter, as "Elm St=Elm House". The first is counted under the second.</summary>
    [ListOption(
        "merge",
        "NAME=OTHER",
        Label = "Shelters to merge, as Elm St=Elm House",
        Help = "Count a shelter's rows under another name, as for two spellings of one. May be repeated."
    )]
    public IReadOnlyList<string> Merge { get; init; } = [];

    /// <summary>
    /// How to read what could be read in two ways, as "exit=last-night". The import says when one is needed.
    /// </summary>
    [ListOption(
        Ambiguity.Option,
        "WHAT=HOW",
        Label = "Answers to the import's questions",
        Help = "How to read what could be read in two ways, as exit=last-night. The import says when it is needed."
    )]
    public IReadOnlyList<string> Read { get; init; } = [];

    internal static RecordsSettings OfColumns(IEnumerable<string> columns, DateOrder order) =>
        new()
        {
            Columns =
            [
                .. columns.Select(text =>
                    NameValue.Parse(Mention.Option("column"), text, "a role and a heading, such as shelter=Site")
                ),
            ],
            IsDayFirst = order == DateOrder.Shown ? null : order == DateOrder.DayFirst,
        };

    private protected RecordsSettings Table() =>
        OfColumns(Columns, DateOrder) with
        {
            Beds =
            [
                .. Beds.Select(text =>
                    NameValue.Parse(
                        Mention.Option("beds"),
                        text.Contains('=') ? text : $"={text}",
                        "\"Harbor House=12\"",
                        isLastSign: true
                    )
                ),
            ],
            Where =
            [
                .. Where.Select(text =>
                    NameValue.Parse(Mention.Option("where"), text, "a heading and a value, such as SECTOR=Youth")
                ),
            ],
            Merge = [.. Merge.Select(text => NameValue.Parse(Mention.Option("merge"), text, "\"Elm St=Elm House\""))],
            Answers = Answers.Parse(Read),
            Sheets = Sheets,
        };
}

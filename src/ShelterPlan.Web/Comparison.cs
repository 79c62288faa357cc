using System.Text.Json.Nodes;
using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Files.Results;
using ShelterPlan.Reports;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web;

/// <summary>What differed between two runs, in their input and in their result.</summary>
internal sealed class Comparison
{
    private static readonly string[] KeyColumns =
    [
        "setting",
        "scenario",
        "change",
        "phase",
        "youth",
        "organization",
        "service",
        "category",
        "attribute",
        "given_value",
        "month",
        "first_day",
        "days",
        "figure",
    ];

    // Where each kind of run keeps a figure in its summary. An investment's are those of its trial on fresh futures.
    private static readonly (string Name, Shown Shown, string[] Paths)[] Figures =
    [
        ("Cost", Shown.Money, ["cost", "scenarios/0/cost/mean", "measures/cost/mean"]),
        ("Proven lower bound", Shown.Money, ["lower_bound"]),
        ("Of which building and running", Shown.Money, ["investment_cost"]),
        ("Lasting beds added", Shown.Count, ["beds_added"]),
        (
            "More beds at the peak",
            Shown.Count,
            ["peak_added_beds", "scenarios/0/peak_added_beds/mean", "measures/peak_added_beds/mean"]
        ),
        (
            "Overflow beds at the peak",
            Shown.Count,
            [
                "peak_beds/overflow",
                "scenarios/0/peak_overflow_beds/mean",
                "measures/peak_overflow_beds/mean",
                "fresh/built/peak_overflow_beds/mean",
            ]
        ),
        (
            "Overflow bed nights",
            Shown.Count,
            [
                "bed_nights/overflow",
                "scenarios/0/overflow_bed_nights/mean",
                "measures/overflow_bed_nights/mean",
                "fresh/built/overflow_bed_nights/mean",
            ]
        ),
        (
            "Youth whom no shelter accepts",
            Shown.Count,
            [
                "bed_youth/unmet",
                "scenarios/0/unmet_bed_youth/mean",
                "measures/unmet_bed_youth/mean",
                "fresh/built/unmet_bed_youth/mean",
            ]
        ),
        ("Nights without a bed", Shown.Count, ["measures/nights_without_bed/mean"]),
        ("Mean wait in days", Shown.Count, ["measures/mean_wait_days/mean"]),
    ];

    public Comparison(Workspace workspace, SavedRun a, SavedRun b)
    {
        A = a;
        B = b;
        var first = workspace.Input(a.Id);
        var second = workspace.Input(b.Id);
        var currency = first.Find(t => t.Name == "settings") is { } settings
            ? Rows(settings).GetValueOrDefault("CURRENCY").Cells?.GetValueOrDefault("value")
            : null;
        Words = new Words(
            new CaseTables { HorizonDays = 1, Currency = string.IsNullOrEmpty(currency) ? null : currency }
        );
        Heading[] sides = [a.Title, b.Title];
        var options = a
            .Request.Options.Keys.Union(b.Request.Options.Keys)
            .Select(name =>
                new object?[]
                {
                    "run options",
                    "",
                    name,
                    a.Request.Options.GetValueOrDefault(name),
                    b.Request.Options.GetValueOrDefault(name),
                }
            );
        Input = new Table(
            "What differed in the input",
            ["Table", "Row", "Column", .. sides],
            [
                .. options.Where(row => a.Request.Kind == b.Request.Kind && !Equals(row[3], row[4])),
                .. first
                    .Concat(second)
                    .Select(t => t.Name)
                    .Distinct()
                    .SelectMany(name =>
                        Differences(
                            first.Find(t => t.Name == name) ?? TypedTables.Blank(name),
                            second.Find(t => t.Name == name) ?? TypedTables.Blank(name)
                        )
                    ),
            ]
        );

        var x = JsonNode.Parse(workspace.File(a.Id, OutputFolder.Summary));
        var y = JsonNode.Parse(workspace.File(b.Id, OutputFolder.Summary));
        var values = Figures
            .Select(f => (f.Name, f.Shown, A: Find(x, f.Paths), B: Find(y, f.Paths)))
            .Where(f => (f.A ?? f.B) is not null)
            .ToList();
        Result = new Table(
            "What differed in the result",
            ["Figure", .. sides.Select(s => s with { Shown = Shown.Count }), Heading.Count("Difference")],
            values.Select(f =>
                new object?[]
                {
                    f.Name,
                    Words.Cell(f.A, f.Shown),
                    Words.Cell(f.B, f.Shown),
                    Words.Change(f.B - f.A, f.Shown),
                }
            )
        );
        IsWithinGap =
            Find(x, ["cost"]) != Find(y, ["cost"])
            && Find(x, ["lower_bound"]) <= Find(y, ["cost"])
            && Find(y, ["lower_bound"]) <= Find(x, ["cost"]);
    }

    public SavedRun A { get; }

    public SavedRun B { get; }

    public Table Input { get; }

    public Table Result { get; }

    public Words Words { get; }

    /// <summary>True when the two costs are not proven closely enough to say which is lower.</summary>
    public bool IsWithinGap { get; }

    private static double? Find(JsonNode? summary, string[] paths) =>
        paths
            .Select(path =>
                path.Split('/')
                    .Aggregate(summary, (node, step) => node switch
                        {
                            JsonArray list => list.FirstOrDefault(),
                            JsonObject fields => fields[step],
                            _ => null,
                        })
            )
            .OfType<JsonValue>()
            .Select(value => (double?)value.GetValue<double>())
            .FirstOrDefault();

    /// <summary>A table's rows by what names them. Rows of the same name are told apart by their order.</summary>
    private static Dictionary<string, (string Label, Dictionary<string, string> Cells)> Rows(TypedTable table)
    {
        string[] keys = table.Name switch
        {
            "services" => ["service"],
            "attributes" => ["attribute", "value", "given_value"],
            _ => [.. KeyColumns.Where(key => key != "first_day" || table.Name != "phases")],
        };
        return table
            .Rows.Select(row =>
                table
                    .Header.Zip(row)
                    .Where(cell => cell.First.Length > 0 && cell.Second.Length > 0)
                    .DistinctBy(cell => cell.First)
                    .ToDictionary()
            )
            .Where(cells => cells.Count > (cells.ContainsKey("setting") ? 1 : 0))
            .GroupBy(cells => string.Join(", ", keys.Select(cells.GetValueOrDefault).OfType<string>()), Names.Comparer)
            .SelectMany(same =>
                same.Select((cells, i) => (Label: i == 0 ? same.Key : $"{same.Key} ({i + 1})", Cells: cells))
            )
            .DistinctBy(row => row.Label.ToUpperInvariant())
            .ToDictionary(row => row.Label.ToUpperInvariant());
    }

    private static List<object?[]> Differences(TypedTable first, TypedTable second)
    {
        static string? Whole(Dictionary<string, string>? cells) =>
            cells is null ? null : string.Join(", ", cells.Select(c => $"{c.Key} {c.Value}"));

        var a = Rows(first);
        var b = Rows(second);
        var found = a
            .Keys.Union(b.Keys)
            .Select(key => (A: a.GetValueOrDefault(key), B: b.GetValueOrDefault(key)))
            .SelectMany(row =>
                row.A.Cells is { } x && row.B.Cells is { } y
                    ? x
                        .Keys.Union(y.Keys)
                        .Where(c => x.GetValueOrDefault(c) != y.GetValueOrDefault(c))
                        .Select(c =>
                            new object?[] { first.Name, row.A.Label, c, x.GetValueOrDefault(c), y.GetValueOrDefault(c) }
                        )
                    :
                    [
                        [first.Name, row.A.Label ?? row.B.Label, "whole row", Whole(row.A.Cells), Whole(row.B.Cells)],
                    ]
            )
            .ToList();

        // A comparison may be shown to others, so it counts the rows of single youth and does not list them.
        if (found.Count > 0 && first.Name is "youth" or "needs" or "preferences")
        {
            return
            [
                [
                    first.Name,
                    $"{Words.Count(found.DistinctBy(row => row[1]).Count(), "row")} differ",
                    "",
                    Words.Count(a.Count, "row"),
                    Words.Count(b.Count, "row"),
                ],
            ];
        }

        return found;
    }
}

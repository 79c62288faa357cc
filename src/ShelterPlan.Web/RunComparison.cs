using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Files.Results;
using ShelterPlan.Reports;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web;

/// <summary>What differed between two runs, in their input and in their result.</summary>
internal sealed class Comparison
{
    private static readonly Line Cost = new(KeyFigure.Cost) { Plus = [KeyFigure.BuiltCost] };
    private static readonly Line LowerBound = new(KeyFigure.LowerBound) { Plus = [KeyFigure.BuiltCost] };

    private static readonly Line[] Lines =
    [
        new(KeyFigure.Spending)
        {
            Label = "Money spent, with all that is built",
            Plus = [KeyFigure.InvestmentCost, KeyFigure.BuiltCost],
        },
        new(KeyFigure.InvestmentCost) { IsOfSameYouth = false },
        new(KeyFigure.BuiltCost) { IsOfSameYouth = false, HidesZero = true },
        new(KeyFigure.MoneySaved),
        Cost,
        LowerBound,
        new(KeyFigure.BedsAdded) { IsOfSameYouth = false },
        new(KeyFigure.YearlyCost) { IsOfSameYouth = false },
        new(KeyFigure.TurnedAwayShare),
        new(KeyFigure.PeakAddedBeds),
        new(KeyFigure.PeakOverflowBeds),
        new(KeyFigure.OverflowBedNights),
        new(KeyFigure.UnmetBedYouth),
        new(KeyFigure.NightsWithoutBed),
        new(KeyFigure.MeanWaitDays),
    ];

    public Comparison(Workspace workspace, SavedRun a, SavedRun b)
    {
        A = a;
        B = b;
        var first = workspace.Input(a.Id);
        var second = workspace.Input(b.Id);
        var currency = TableDifferences.Setting(TableOf(first, "settings"), "currency");
        Words = new Words(new CaseTables { HorizonDays = 1, Currency = currency });
        Input = InputTable(first, second);

        var ofA = new SavedSummary(workspace.File(a.Id, OutputFolder.Summary));
        var ofB = new SavedSummary(workspace.File(b.Id, OutputFolder.Summary));
        Unlike = WhyUnlike(ofA, ofB, first, second);
        Result = ResultTable(ofA, ofB);
        var costA = Cost.In(ofA);
        var costB = Cost.In(ofB);
        IsWithinGap = Unlike is null && costA != costB && LowerBound.In(ofA) <= costB && LowerBound.In(ofB) <= costA;
    }

    public SavedRun A { get; }

    public SavedRun B { get; }

    public Table Input { get; }

    public Table Result { get; }

    public Words Words { get; }

    /// <summary>Why a difference between the runs would mislead. Null if they are like for like.</summary>
    public string? Unlike { get; }

    /// <summary>True when the two costs are not proven closely enough to say which is lower.</summary>
    public bool IsWithinGap { get; }

    private static TypedTable TableOf(List<TypedTable> tables, string name) =>
        tables.Find(table => table.Name == name) ?? TypedTables.Blank(name);

    private string? WhyUnlike(SavedSummary a, SavedSummary b, List<TypedTable> first, List<TypedTable> second)
    {
        if (A.Request.Command != B.Request.Command)
        {
            return "These are different kinds of run. They answer different questions, often for different youth.";
        }

        if (a.TurnsAway != b.TurnsAway)
        {
            return "One run turns youth away and the other gives them overflow beds, "
                + "so their costs buy different things.";
        }

        var isDrawn = first.Concat(second).Any(table => table is { Name: "population", Rows.Count: > 0 });
        return isDrawn && A.Request.Command == "plan" && a.Seed != b.Seed
            ? "These plans are for different simulated youth, so much of any difference is chance."
            : null;
    }

    private string Difference(Line line, SavedSummary a, SavedSummary b) =>
        Unlike is not null && line.IsOfSameYouth
            ? "not like for like"
            : Words.Change(line.In(b) - line.In(a), line.Figure.Shown);

    private IEnumerable<Difference> OptionDifferences()
    {
        if (A.Request.Command != B.Request.Command)
        {
            return [];
        }

        var a = A.Request.Options;
        var b = B.Request.Options;
        return a
            .Keys.Union(b.Keys)
            .Select(name => new Difference(
                "run options",
                "",
                name,
                a.GetValueOrDefault(name),
                b.GetValueOrDefault(name)
            ))
            .Where(difference => difference.First != difference.Second);
    }

    private Table InputTable(List<TypedTable> first, List<TypedTable> second)
    {
        var names = first.Concat(second).Select(table => table.Name).Distinct();
        var ofTables = names.SelectMany(name => TableDifferences.Between(TableOf(first, name), TableOf(second, name)));
        return new Columns<Difference>
        {
            { "Table", row => row.Table },
            { "Row", row => row.Row },
            { "Column", row => row.Column },
            { A.Title, row => row.First },
            { B.Title, row => row.Second },
        }.ToTable("What differed in the input", [.. OptionDifferences(), .. ofTables]);
    }

    private Table ResultTable(SavedSummary a, SavedSummary b) =>
        new Columns<Line>
        {
            { "Figure", line => line.Label },
            { Heading.Count(A.Title), line => Words.Cell(line.In(a), line.Figure.Shown) },
            { Heading.Count(B.Title), line => Words.Cell(line.In(b), line.Figure.Shown) },
            { Heading.Count("Difference"), line => Difference(line, a, b) },
        }.ToTable("What differed in the result", Lines.Where(line => line.IsIn(a) || line.IsIn(b)));

    /// <summary>A line of the table of results.</summary>
    private sealed record Line(KeyFigure Figure)
    {
        public string Label { get; init; } = Figure.Label;

        /// <summary>Costs that the figure leaves out, and must have to be compared.</summary>
        public KeyFigure[] Plus { get; init; } = [];

        /// <summary>Whether its difference means something only for the same youth, served in the same way.</summary>
        public bool IsOfSameYouth { get; init; } = true;

        public bool HidesZero { get; init; }

        public double? In(SavedSummary run) => run[Figure] + Plus.Sum(cost => run[cost] ?? 0);

        public bool IsIn(SavedSummary run) => In(run) is { } value && !(HidesZero && value == 0);
    }
}

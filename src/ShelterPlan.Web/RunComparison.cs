using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Files.Results;
using ShelterPlan.Reports;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web;

/// <summary>What differed between two runs, in their input and in their result.</summary>
internal sealed class RunComparison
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
        new(KeyFigure.YearlyCost) { Label = "Yearly cost of all that is added", IsOfSameYouth = false },
        new(KeyFigure.TurnedAwayShare),
        new(KeyFigure.PeakAddedBeds),
        new(KeyFigure.PeakOverflowBeds),
        new(KeyFigure.OverflowBedNights),
        new(KeyFigure.UnmetBedYouth),
        new(KeyFigure.StaffShort),
        new(KeyFigure.NightsWithoutBed),
        new(KeyFigure.MeanWaitDays),
    ];

    public RunComparison(Workspace workspace, SavedRun a, SavedRun b)
    {
        A = a;
        B = b;
        var first = new RunInput(a.Request, workspace.Input(a.Id));
        var second = new RunInput(b.Request, workspace.Input(b.Id));
        var currency = first.Table("settings").Setting("currency") is { Length: > 0 } typed ? typed : null;
        Words = new Words(new CaseTables { HorizonDays = 1, Currency = currency });
        Input = InputTable(first, second);
        OtherTargets = TargetsThatDiffer(first, second);
        OtherCapacity = CapacityThatDiffers(first, second);

        var ofA = new SavedSummary(workspace.File(a.Id, OutputFolder.Summary));
        var ofB = new SavedSummary(workspace.File(b.Id, OutputFolder.Summary));
        Unlike = WhyUnlike(ofA, ofB, first, second);
        Result = ResultTable(ofA, ofB);
        var costA = Cost.In(ofA);
        var costB = Cost.In(ofB);
        IsWithinGap =
            (Unlike ?? OtherCapacity) is null
            && costA != costB
            && LowerBound.In(ofA) <= costB
            && LowerBound.In(ofB) <= costA;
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

    /// <summary>A sentence on the targets or sums that differ, which comes before all else. Or null.</summary>
    public string? OtherTargets { get; }

    /// <summary>A sentence on beds, staff or programs that only one of the cases has. Or null.</summary>
    public string? OtherCapacity { get; }

    private static string? TargetsThatDiffer(RunInput first, RunInput second)
    {
        var targets = first
            .OptionsThatDiffer(second)
            .Where(option => option.IsTarget)
            .Select(option =>
                $"“{option.Label}” is {first.ValueOf(option) ?? "not set"} in the first run "
                + $"and {second.ValueOf(option) ?? "not set"} in the second."
            )
            .ToList();
        return targets.Count == 0 ? null : $"These runs were asked for different things. {string.Join(' ', targets)}";
    }

    private static string? CapacityThatDiffers(RunInput first, RunInput second)
    {
        if (first.Capacity() is not { } a || second.Capacity() is not { } b || a == b)
        {
            return null;
        }

        return $"{HowCapacityDiffers(a, b)} A sum that leaves out the cost of that would look like a saving, "
            + "so no difference is shown for it. To weigh it against its cost, use Compare options.";
    }

    private static string HowCapacityDiffers(MeanCapacity a, MeanCapacity b)
    {
        var more = Math.Round(b.Beds - a.Beds);
        if (more != 0)
        {
            var which = more < 0 ? "first" : "second";
            return $"The {which} run has {Words.Count(Math.Abs(more), "more bed")} to start with.";
        }

        if (a.VoucherNights != b.VoucherNights)
        {
            return "The runs start with different numbers of motel vouchers.";
        }

        return a.Diversion != b.Diversion
            ? "The runs divert different shares of youth."
            : "The runs start with different staff, or with beds on different days.";
    }

    private string? WhyUnlike(SavedSummary a, SavedSummary b, RunInput first, RunInput second)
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

        var isDrawn = first.Table("population").Rows.Count + second.Table("population").Rows.Count > 0;
        return isDrawn && A.Request.Command == "plan" && a.Seed != b.Seed
            ? "These plans are for different simulated youth, so much of any difference is chance."
            : null;
    }

    private string Difference(Line line, SavedSummary a, SavedSummary b)
    {
        if (Unlike is not null && line.IsOfSameYouth)
        {
            return "not like for like";
        }

        return line.Figure.IsMoney && OtherCapacity is not null && !PaysForCapacity(line, a, b)
            ? "leaves out a cost"
            : Words.Change(line.In(b) - line.In(a), line.Figure.Shown);
    }

    /// <summary>A case that a run has built keeps the cost of that, and some lines count it.</summary>
    private static bool PaysForCapacity(Line line, SavedSummary a, SavedSummary b) =>
        (a[KeyFigure.BuiltCost] ?? 0) != (b[KeyFigure.BuiltCost] ?? 0)
        && (line.Figure == KeyFigure.BuiltCost || line.Plus.Contains(KeyFigure.BuiltCost));

    private Table InputTable(RunInput first, RunInput second)
    {
        var ofOptions = first
            .OptionsThatDiffer(second)
            .Select(option => new Difference(
                "run options",
                "",
                option.Label,
                first.ValueOf(option),
                second.ValueOf(option)
            ));
        var names = first.Tables.Concat(second.Tables).Select(table => table.Name).Distinct();
        var ofTables = names.SelectMany(name => TableDifferences.Between(first.Table(name), second.Table(name)));
        return new Columns<Difference>
        {
            { "Table", row => row.Table },
            { "Row", row => row.Row },
            { "Column", row => row.Column },
            { A.Title, row => row.First },
            { B.Title, row => row.Second },
        }.ToTable("What differed in the input", [.. ofOptions, .. ofTables]);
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

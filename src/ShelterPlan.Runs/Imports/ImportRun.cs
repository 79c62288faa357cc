using System.Text.Json.Nodes;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Fitting;
using ShelterPlan.Files;
using ShelterPlan.Files.Imports;
using ShelterPlan.Files.Imports.Forward;
using ShelterPlan.Files.Imports.Updates;
using ShelterPlan.Files.Results;
using ShelterPlan.Files.Schema;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Runs.Imports;

namespace ShelterPlan.Runs;

/// <summary>
/// A case made from other records. <see cref="Run.Write(string)"/> writes the account of how it was made.
/// </summary>
public abstract class ImportRun : Run
{
    private protected ImportRun(Import import)
    {
        var baseline = import.Recorded is { } recorded ? new BaselineCounter(recorded).Rows() : [];
        Import = import with { Tables = import.Tables with { Baseline = baseline } };
        Tables = Import.Tables;
        Warnings = [.. import.Account.Warnings.Select(warning => warning.AsProblem())];
    }

    /// <summary>
    /// The case. Pass it to <see cref="Case.Check"/> to run it, or to <see cref="CaseWriter"/> to keep it.
    /// </summary>
    public CaseTables Tables { get; private set; }

    /// <summary>What was doubtful in the records.</summary>
    public ImmutableArray<Problem> Warnings { get; }

    /// <summary>How many youth the records show on each night that they cover, from the first.</summary>
    public ImmutableArray<int> YouthByNight => [.. Import.Nightly];

    /// <summary>A name for the case in the app.</summary>
    internal virtual string CaseName => $"{Tables.Name}, {new Words(Tables).Period}";

    internal Import Import { get; }

    /// <summary>Null where the case keeps the period of its records.</summary>
    internal ForwardCase? Forward { get; private set; }

    /// <summary>Null for a new case.</summary>
    internal CaseUpdate? Update { get; private set; }

    /// <summary>For the days of the records.</summary>
    private protected Words Words => new(Import.Tables);

    /// <summary>What its report says in words of its own.</summary>
    private protected abstract ImportSummary Summary { get; }

    /// <summary>What the case's headlines only name, in full. Empty if it has no such doubt.</summary>
    internal string Doubts => Headline.DoubtsInFull(Tables).ToString();

    /// <summary>Writes the case to a new place. An update keeps the notes that were typed beside its rows.</summary>
    internal void Save(string path) =>
        CaseWriter.Write(path, Update is null ? CaseWriter.Tables(Tables) : Update.Typed().Select(TypedTables.Of));

    /// <summary>All that an update would change, for a terminal.</summary>
    internal IEnumerable<string> UpdateInWords()
    {
        var changes = new UpdateSection(Update!);
        Message[] paragraphs =
        [
            Report.Brief.Answer,
            Doubts,
            .. Report.Warnings,
            .. changes.Lines().Select(line => line.Sentence),
            .. changes.KeptOptions(),
            changes.OfForecast(),
        ];
        return paragraphs.Where(paragraph => !paragraph.IsEmpty).Select(paragraph => paragraph.ToString());
    }

    /// <summary>Moves the case to the years that are to be planned, and merges it with any earlier one.</summary>
    internal void Complete(ImportOptions options, KeptOptions kept)
    {
        if (PlanPeriods.Of(options, Import) is { } period)
        {
            Forward = new ForwardCase(Import, period);
            Tables = Forward.Tables;
            ImportedDemand.RequireValid(Tables);
        }

        Tables = Tables with
        {
            Origin = Origin.Of(Tables, kept.Of(options).Concat(CaseUpdate.Marks(Import)).ToDictionary()),
        };
        if (options.Earlier is not null)
        {
            Update = new CaseUpdate(options, kept, Import, Tables);
            Tables = Update.Tables;
        }
    }

    private protected override KeyFigures BuildFigures()
    {
        var figures = new KeyFigures(Tables);
        figures.Add(KeyFigure.Youth, Import.People);
        figures.Add(KeyFigure.Stays, Import.Stays);
        figures.Add(KeyFigure.BedNights, Import.Nights);
        figures.Add(KeyFigure.MostInOneNight, Import.IsFromTotals ? null : Import.Nightly.Max());
        figures.Add(KeyFigure.MeanYouth, Import.Nightly.Average());
        figures.Add(KeyFigure.MeanBeds, Import.Shelters.Sum(shelter => shelter.ForYouth));
        return figures;
    }

    private protected sealed override Report BuildReport() =>
        new ImportReport(Import, Summary, Forward, Update).Build();

    /// <summary>Records are always of the past.</summary>
    private protected sealed override Report WithSharedParts(Report own) => own;

    private protected sealed override JsonObject AddFiles(OutputFolder folder)
    {
        var rows = $"{Summary.Row}s";
        ImportTables.AddFiles(folder, Import, rows);

        var summary = Json.Summary("import", Tables, CaseWriter.Hash(Tables), seed: 1);
        AddOwnKeys(summary);
        summary[rows] = Import.Account.RowsByOutcome.Sum();
        Figures.WriteTo(summary, KeyFigure.Youth, KeyFigure.Stays, KeyFigure.BedNights, KeyFigure.MostInOneNight);
        summary["fitted_bed_nights"] = Import.Fit is { } fit ? Math.Round(fit.Expected.Sum()) : null;
        summary["kinds"] = Import.Fit?.BedTypes is [_, ..] bedTypes ? new JsonArray([.. bedTypes.Select(Of)]) : null;
        summary["nights"] = Import.Nightly.Length;
        Figures.WriteTo(summary, KeyFigure.MeanYouth, KeyFigure.MeanBeds);
        summary["recorded_and_modelled"] = new ReproductionSection(Import).ToJson();
        summary["backtest"] = Import.Backtest is { } test ? Of(test) : null;
        summary["baseline"] = Import.Tables.Baseline.IsEmpty
            ? null
            : Json.Rows(RecordSchema.Baseline.Write(Import.Tables));
        summary["plan"] = Forward is null ? null : new ForwardWords(Forward).ToJson();
        summary["update"] = Update is null ? null : new UpdateSection(Update).ToJson();
        return summary;
    }

    /// <summary>Adds the keys that only this type has.</summary>
    private protected virtual void AddOwnKeys(JsonObject summary) { }

    private static JsonObject Of(BedTypeFit bedType) =>
        new()
        {
            ["service"] = bedType.Service,
            ["mean_youth"] = Math.Round(bedType.Seen.Average(), 6),
            ["fitted_mean_youth"] = Math.Round(bedType.Fitted.Average(), 6),
            ["exits"] = bedType.Exits,
        };

    private static JsonObject Of(ForecastCheck figure) =>
        new()
        {
            ["p05"] = figure.Forecast.Low,
            ["median"] = figure.Forecast.Middle,
            ["p95"] = figure.Forecast.High,
            ["actual"] = figure.Actual,
            ["held"] = figure.IsCovered,
        };

    private JsonObject Of(Backtest test) =>
        new()
        {
            ["from"] = Import.Tables.DateOf(test.FirstDay)!.Value.ToString("O", CultureInfo.InvariantCulture),
            ["nights"] = test.Nightly.Length,
            ["peak"] = Of(test.Peak),
            ["bed_nights"] = Of(test.BedNights),
            ["share_of_nights_held"] = Math.Round(test.ShareOfNightsHeld, 6),
        };
}

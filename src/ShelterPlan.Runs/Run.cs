using System.Text.Json.Nodes;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning;
using ShelterPlan.Documents;
using ShelterPlan.Files.Results;
using ShelterPlan.Files.Tables;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Runs.Pathways;

namespace ShelterPlan.Runs;

/// <summary>
/// A finished run: its results as typed values, its answer in words, and the files that the command line writes.
/// </summary>
public abstract class Run
{
    private readonly Lazy<Report> report;
    private readonly Lazy<KeyFigures> figures;

    private protected Run()
    {
        report = new(() => WithSharedParts(BuildReport()));
        figures = new(BuildFigures);
    }

    /// <summary>The opening sentences of its report.</summary>
    public ImmutableArray<string> Answer => [.. Report.Answer.Select(paragraph => paragraph.ToString())];

    /// <summary>The inputs that are only assumed or in doubt, which should go wherever its figures go.</summary>
    public ImmutableArray<string> Caveats => [.. Report.Caveats];

    /// <summary>Null unless a run of this process had to do without the native solver.</summary>
    internal static Problem? SolverWarning => Planner.SolverWarning;

    internal Report Report => report.Value;

    /// <summary>Why some of the options that were given had no effect, in the terminal's words.</summary>
    internal IEnumerable<string> OptionWarnings => Report.UnusedOptions.Select(reason => reason.ToString());

    internal KeyFigures Figures => figures.Value;

    /// <summary>The files that it read, which its results must never replace.</summary>
    internal IReadOnlyList<string> InputFiles { get; set; } = [];

    /// <summary>Null unless the run is of a case with pathways.</summary>
    private protected PathwayResults? Pathway { get; init; }

    /// <summary>The case that it makes, for the kinds of run that make one.</summary>
    internal virtual CaseTables? MadeCase => null;

    /// <summary>
    /// Writes the report, the workbook, summary.json and the CSV files. They appear whole or not at all, in place of
    /// the folder's earlier results. They never replace the run's input, or a file that no earlier run wrote.
    /// </summary>
    /// <exception cref="CaseException">The path is that of a file.</exception>
    /// <exception cref="IOException">A file was in the way, such as one of the user's own or one that Excel has
    /// open. The message names the folder in which the new results are kept.</exception>
    public void Write(string folder) => Write(folder, withDocuments: false);

    /// <summary>The same, with brief.docx and slides.pptx if they are asked for.</summary>
    /// <inheritdoc cref="Write(string)" path="/exception"/>
    public void Write(string folder, bool withDocuments)
    {
        ArgumentException.ThrowIfNullOrEmpty(folder);
        if (WriteOrKeep(folder, Vocabulary.Document, withDocuments) is { } fallback)
        {
            throw new IOException(fallback.Message);
        }
    }

    /// <summary>Null if the results are in the folder, and otherwise where they are.</summary>
    internal FallbackFolder? WriteOrKeep(string folder, Vocabulary vocabulary, bool withDocuments)
    {
        using var output = new OutputFolder(folder);
        var summary = Task.Run(() => WithSharedParts(AddFiles(output)));
        var workbook = Task.CompletedTask;
        try
        {
            // The rows are made here, so that only one thread ever reads the report.
            var worded = Report.In(vocabulary);
            List<Sheet> sheets = [.. worded.Tables().Select(table => new Sheet(table with { Rows = [.. table.Rows] }))];
            workbook = Task.Run(() =>
                output.Add(OutputFolder.Workbook, stream => WorkbookWriter.Write(stream, sheets))
            );
            output.Add(OutputFolder.Page, stream => Html.Write(stream, worded));
            if (withDocuments)
            {
                AddDocuments(output, worded);
            }
        }
        finally
        {
            // The folder must not be cleared away while another thread still writes to it.
            Task.WaitAny(Task.WhenAll(summary, workbook));
        }

        workbook.GetAwaiter().GetResult();
        if (output.CommitResults(summary.GetAwaiter().GetResult(), InputFiles) is { } fallback)
        {
            return fallback;
        }

        AfterWriting();
        return null;
    }

    /// <summary>The one place where its headline figures are taken from its results.</summary>
    private protected abstract KeyFigures BuildFigures();

    /// <summary>A report only shows results. All that it needs is simulated when the run is executed.</summary>
    private protected abstract Report BuildReport();

    /// <summary>Adds the files that scripts read, and gives the summary.</summary>
    private protected abstract JsonObject AddFiles(OutputFolder folder);

    private protected virtual void AfterWriting() { }

    /// <summary>Adds what every report of a case says of it.</summary>
    private protected virtual Report WithSharedParts(Report own)
    {
        var tables = own.Words.Tables;
        List<Message> details = [Headline.DoubtsInFull(tables), .. own.Details];
        return own with
        {
            Brief = own.Brief with
            {
                Warnings =
                [
                    .. Headline.Warnings(own.Words),
                    .. PeriodWarnings.Of(tables, own.Words),
                    .. own.Brief.Warnings,
                ],
            },
            Details = details.FindAll(paragraph => !paragraph.IsEmpty),
            Sections = BaselineSection.Of(tables) is { } baseline ? [.. own.Sections, baseline] : own.Sections,
        };
    }

    // In a method of its own, so that a run without documents never loads their library.
    private static void AddDocuments(OutputFolder output, Report report)
    {
        output.AddDocument(OutputFolder.Brief, new WordBrief(report).ToBytes());
        output.AddDocument(OutputFolder.Slides, new Slides(report).ToBytes());
    }

    private JsonObject WithSharedParts(JsonObject summary)
    {
        if (Pathway is { } pathwayResults)
        {
            summary["pathway"] = pathwayResults.ToJson();
        }

        summary[KeyFigures.SummaryKey] = Figures.ToJson();
        return summary;
    }
}

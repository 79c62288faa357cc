using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Files.Results;
using ShelterPlan.Files.Tables;
using ShelterPlan.Reports;
using ShelterPlan.Runs;
using ShelterPlan.Runs.Definitions;

namespace ShelterPlan.Cli;

/// <summary>Results go to standard output; progress, warnings and errors to standard error.</summary>
internal static class Terminal
{
    public const int NarrowWidth = 79;

    private const int Width = 100;

    /// <summary>The width to wrap at. A window that reports almost none is taken as the usual 80.</summary>
    public static int Columns => Console.WindowWidth > 20 ? Math.Min(Console.WindowWidth - 1, Width) : NarrowWidth;

    public static int Fail(string message, int code)
    {
        Console.Error.WriteLine(message);
        return code;
    }

    public static void Warn(string text)
    {
        if (text.Length > 0)
        {
            Console.Error.WriteLine($"warning: {Words.Printable(text, int.MaxValue)}");
        }
    }

    /// <summary>Prints problems, and gives the exit code that they call for.</summary>
    public static int Report(IReadOnlyCollection<Problem> problems)
    {
        foreach (var problem in problems)
        {
            Console.Error.WriteLine(problem);
        }

        var errors = problems.Count(p => !p.IsWarning);
        return errors == 0 ? Exit.Done : Fail($"{Words.Count(errors, "error")}. Nothing was written.", Exit.BadInput);
    }

    /// <summary>Reads a case and prints its warnings.</summary>
    public static Case Read(string path)
    {
        var read = CaseReader.Read(path);
        var valid = read.OrThrow();
        Report(read.Problems);
        if (FileLocks.IsOpenInSpreadsheet(path))
        {
            Console.Error.WriteLine(
                $"note: {path} seems to be open in a spreadsheet. It is read as it was last saved."
            );
        }

        return valid;
    }

    /// <summary>
    /// Runs with progress until it ends or is interrupted, and then prints the answer, if there is one.
    /// </summary>
    public static int Run(string folder, bool withDocuments, TimeSpan reading, Func<RunContext, Run?> start)
    {
        using var interruption = new Interruption();
        RunContext context;
        Run? run;
        using (var line = new ProgressLine())
        {
            context = new RunContext(folder, reading, line, interruption.Token) { HasDocuments = withDocuments };
            run = start(context);
        }

        if (Runs.Run.SolverWarning is { } warning)
        {
            Console.Error.WriteLine(warning);
        }

        if (run is not null)
        {
            foreach (var unused in run.OptionWarnings)
            {
                Warn(unused);
            }

            // An import has one more line to print, on its case.
            var lines = ShortAnswer.MostLines - (run is ImportRun ? 1 : 0);
            var beside = context.HasDocuments ? $", with {Words.List(OutputFolder.Documents)} beside it" : "";
            Say([
                .. ShortAnswer.Of(run.Report.Brief, lines),
                $"The report is {Path.Join(context.Results, OutputFolder.Page)}{beside}",
            ]);
        }

        if (context.FallbackFolder is { } fallback)
        {
            return Fail($"warning: {fallback.Message}", Exit.KeptElsewhere);
        }

        return interruption.Token.IsCancellationRequested ? Exit.Interrupted : Exit.Done;
    }

    /// <summary>Prints paragraphs, wrapped for a person and one to a line for a script.</summary>
    public static void Say(IEnumerable<string> paragraphs)
    {
        foreach (var paragraph in paragraphs)
        {
            var text = Words.Printable(paragraph, int.MaxValue);
            Console.WriteLine(Console.IsOutputRedirected ? text : string.Join('\n', Wrapped(text, Columns)));
        }
    }

    public static IEnumerable<string> Wrapped(string text, int width)
    {
        while (text.Length > width)
        {
            var space = text.LastIndexOf(' ', width);
            if (space <= 0)
            {
                break;
            }

            yield return text[..space];
            text = text[(space + 1)..];
        }

        yield return text;
    }
}

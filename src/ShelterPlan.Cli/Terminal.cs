using System.Diagnostics;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Jobs;
using ShelterPlan.Reports;

namespace ShelterPlan.Cli;

/// <summary>Results go to standard output; progress, warnings and errors to standard error.</summary>
internal static class Terminal
{
    private const int Width = 100;

    public static int Fail(string message, int code)
    {
        Console.Error.WriteLine(message);
        return code;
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
        return valid;
    }

    /// <summary>Runs a job with progress, until it ends or is interrupted.</summary>
    public static int Run(string folder, int hideUpTo, Func<Job, Report?> run)
    {
        using var interruption = new Interruption();
        Report? report;
        using (var line = new ProgressLine())
        {
            report = run(new Job(folder, line.Show, interruption.Token) { HideUpTo = hideUpTo });
        }

        if (report is not null)
        {
            Say([
                .. report.Answer,
                .. report.Caveats.Select(c => $"Assumed: {c}"),
                $"The report is {Path.Join(folder, "report.html")}",
            ]);
        }

        return interruption.Token.IsCancellationRequested ? Exit.Interrupted : Exit.Done;
    }

    /// <summary>Prints paragraphs, wrapped for a person and one to a line for a script.</summary>
    public static void Say(IEnumerable<string> paragraphs)
    {
        foreach (var paragraph in paragraphs)
        {
            var text = Names.Printable(paragraph, int.MaxValue);
            while (
                !Console.IsOutputRedirected
                && text.Length > Columns
                && text.LastIndexOf(' ', Columns) is > 0 and var space
            )
            {
                Console.WriteLine(text[..space]);
                text = text[(space + 1)..];
            }

            Console.WriteLine(text + (Console.IsOutputRedirected ? "" : "\n"));
        }
    }

    private static int Columns => Console.WindowWidth > 20 ? Math.Min(Console.WindowWidth - 1, Width) : 79;

    /// <summary>One line that rewrites itself on a terminal, and an occasional new line in a log.</summary>
    private sealed class ProgressLine : IDisposable
    {
        private readonly Stopwatch clock = Stopwatch.StartNew();
        private readonly Timer timer;
        private readonly Lock gate = new();
        private JobProgress? latest;
        private JobProgress? logged;
        private bool ended;

        public ProgressLine() =>
            timer = Console.IsErrorRedirected
                ? new Timer(_ => Draw(), null, 1000, 3000)
                : new Timer(_ => Draw(), null, 100, 100);

        public void Show(JobProgress progress) => latest = progress;

        public void Dispose()
        {
            lock (gate)
            {
                ended = true;
                timer.Dispose();
                Console.Error.Write(Console.IsErrorRedirected ? "" : $"\r{new string(' ', Columns)}\r");
            }
        }

        private void Draw()
        {
            lock (gate)
            {
                if (!ended && latest is { } progress && (!Console.IsErrorRedirected || progress != logged))
                {
                    var text = Names.Printable($"{clock.Elapsed.TotalSeconds, 4:0} s  {progress.Text}", 200);
                    Console.Error.Write(
                        Console.IsErrorRedirected ? text + "\n" : "\r" + text.PadRight(Columns)[..Columns]
                    );
                    logged = progress;
                }
            }
        }
    }
}

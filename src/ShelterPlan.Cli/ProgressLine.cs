using System.Diagnostics;
using ShelterPlan.Reports;
using ShelterPlan.Runs;

namespace ShelterPlan.Cli;

/// <summary>One line that rewrites itself on a terminal, and an occasional new line in a log.</summary>
internal sealed class ProgressLine : IProgress<RunProgress>, IDisposable
{
    private const int LongestText = 200;

    private readonly bool isLog = Console.IsErrorRedirected;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Timer timer;
    private readonly Lock gate = new();
    private RunProgress? latest;
    private RunProgress? drawn;
    private bool hasEnded;

    public ProgressLine() =>
        timer = new Timer(_ => Draw(), null, dueTime: isLog ? 1000 : 100, period: isLog ? 3000 : 100);

    public void Report(RunProgress value) => latest = value;

    public void Dispose()
    {
        lock (gate)
        {
            hasEnded = true;
            timer.Dispose();
            if (!isLog)
            {
                Console.Error.Write($"\r{new string(' ', Terminal.Columns)}\r");
            }
        }
    }

    private void Draw()
    {
        lock (gate)
        {
            if (hasEnded || latest is not { } progress || (isLog && progress == drawn))
            {
                return;
            }

            var text = Words.Printable($"{clock.Elapsed.TotalSeconds, 4:0} s  {progress.Text}", LongestText);
            Console.Error.Write(isLog ? $"{text}\n" : $"\r{text.PadRight(Terminal.Columns)[..Terminal.Columns]}");
            drawn = progress;
        }
    }
}

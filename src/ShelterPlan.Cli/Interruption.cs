using System.Diagnostics;
using System.Runtime.InteropServices;

namespace ShelterPlan.Cli;

/// <summary>
/// The first Ctrl+C or request to terminate stops a job, which keeps its best result. A later one ends the process.
/// </summary>
internal sealed class Interruption : IDisposable
{
    // `timeout` signals the program and then its process group, and `dotnet run` passes on a signal that both of them
    // got.
    private static readonly TimeSpan Together = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource source = new();
    private readonly Stopwatch sinceFirst = new();
    private readonly Lock gate = new();
    private readonly PosixSignalRegistration controlC;
    private readonly PosixSignalRegistration termination;

    public Interruption()
    {
        controlC = PosixSignalRegistration.Create(PosixSignal.SIGINT, Receive);
        termination = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Receive);
    }

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        controlC.Dispose();
        termination.Dispose();
        source.Dispose();
    }

    private void Receive(PosixSignalContext signal)
    {
        lock (gate)
        {
            sinceFirst.Start();
            signal.Cancel = sinceFirst.Elapsed < Together;
            source.Cancel();
        }
    }
}

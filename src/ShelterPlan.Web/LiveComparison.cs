using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Comparing;
using ShelterPlan.Files;
using ShelterPlan.Reports;
using ShelterPlan.Runs;

namespace ShelterPlan.Web;

/// <summary>
/// Compares a case's options while they are being changed. It keeps the last case's experiment, so that only what is
/// new is simulated. A newer question cancels the one before it.
/// </summary>
internal sealed class LiveComparison
{
    private readonly Lock gate = new();
    private readonly Lock working = new();
    private CancellationTokenSource? latest;
    private Kept? kept;

    public void Forget() => kept = null;

    /// <summary>Cancels the question before, and gives what will cancel this one.</summary>
    public CancellationTokenSource BeginQuestion()
    {
        var mine = new CancellationTokenSource();
        lock (gate)
        {
            latest?.Cancel();
            latest = mine;
        }

        return mine;
    }

    /// <summary>Null if a newer question came first.</summary>
    public Report? Ask(Case source, ComparisonOptions options, CancellationToken gone)
    {
        var mine = BeginQuestion();
        using var link = gone.Register(mine.Cancel);
        try
        {
            lock (working)
            {
                mine.Token.ThrowIfCancellationRequested();
                var run = ComparisonRun.Execute(
                    source,
                    options,
                    today => ExperimentOf(today, options, mine.Token),
                    progress: null,
                    mine.Token
                );
                return run.Report.In(new AppVocabulary(ComparisonRun.Definition));
            }
        }
        catch (OperationCanceledException)
        {
            return null;
        }
        catch (CaseException wrong)
        {
            throw RequestException.Bad(Message.Join(Faults.Explain(wrong)));
        }
    }

    private Experiment ExperimentOf(Case today, ComparisonOptions options, CancellationToken cancellation)
    {
        var sizing = options.ForSizing;
        var key = string.Join(
            '\n',
            [CaseWriter.Hash(today.Tables with { Scenarios = [], Options = [] }), $"{sizing}", .. sizing.Each]
        );
        if (kept is { } last && last.Key == key)
        {
            return last.Experiment;
        }

        var experiment = new Experiment(today, sizing.Settings(), cancellation);
        kept = new Kept(key, experiment);
        return experiment;
    }

    private sealed record Kept(string Key, Experiment Experiment);
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Core.Cases.Scenarios;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Core.Studies;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web;

internal sealed record WhatIfAnswer(CaseTables Tables, StudyResults Results, bool IsChanged, TurnedAway Share);

/// <summary>
/// The share of youth who would get no bed with no overflow, in the case as it is and as it is changed.
/// </summary>
internal sealed record TurnedAway(double Was, double Now);

/// <summary>
/// Plans a changed case beside its base, on the same few draws. A newer question cancels the one before it.
/// </summary>
internal sealed class WhatIf
{
    private const int Draws = 4;
    private const long SmallCase = 30L << 20;

    private static readonly PlanOptions Quick = new() { Gap = 0.005, MostRounds = 3 };

    private readonly Lock gate = new();
    private CancellationTokenSource? latest;
    private Baseline? known;

    public void Forget() => known = null;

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
    public WhatIfAnswer? Ask(SavedCase saved, WhatIfChange change, CancellationToken gone)
    {
        var asked = change.AppliedTo(saved);
        var source = saved.Checked.Case!;

        var mine = BeginQuestion();
        using var link = gone.Register(mine.Cancel);

        var baseline =
            known is { } last && last.Case == saved.Entry
                ? last
                : new(saved.Entry, DrawsFor(source), [], Simulator.TurnedAwayShare(source.Tables, Quick));
        var study = new Study(asked, baseline.Draws, Quick);
        List<PlannedDraw> runs = [.. baseline.Runs];
        void Keep(PlannedDraw run)
        {
            lock (runs)
            {
                runs.Add(run);
            }
        }

        study.Run([.. study.Keys.Except(runs.Select(run => run.Key))], Keep, mine.Token);
        known = baseline with { Runs = runs.FindAll(run => run.Key.Scenario == 0) };
        if (mine.IsCancellationRequested)
        {
            return null;
        }

        var changes = asked.Tables.Scenarios;
        var share = changes.IsEmpty
            ? baseline.Share
            : Simulator.TurnedAwayShare(Scenario.With(source.Tables, changes), Quick);
        return new WhatIfAnswer(
            source.Tables,
            new StudyResults(study, runs),
            !changes.IsEmpty,
            new(baseline.Share, share)
        );
    }

    private static int DrawsFor(Case source) =>
        source.Tables.Population is not null && SizeCheck.Memory(source.Sample(1)) < SmallCase ? Draws : 1;

    /// <summary>The plans of the case as it is, which every question about it shares.</summary>
    private sealed record Baseline(CaseEntry Case, int Draws, List<PlannedDraw> Runs, double Share);
}

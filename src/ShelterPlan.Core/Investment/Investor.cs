using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Planning;

namespace ShelterPlan.Core.Investment;

/// <summary>
/// Chooses lasting capacity once for many futures, tries the choice on fresh ones, and draws the budget curve.
/// </summary>
internal sealed class Investor
{
    // The curve runs this far past the chosen spending, to show where a dollar stops paying for itself.
    private const double CurveReach = 1.5;
    private const double LeastCurveGap = 0.005;

    private readonly InvestmentSettings settings;
    private readonly Action<string> progress;
    private readonly CancellationToken cancellation;
    private readonly BuildChoices choices;
    private readonly LShapedMethod search;

    private Investor(Case source, InvestmentSettings settings, Action<string> progress, CancellationToken cancellation)
    {
        this.settings = settings;
        this.progress = progress;
        this.cancellation = cancellation;
        choices = new BuildChoices(source.Tables);
        search = new LShapedMethod(source, choices, settings, progress, cancellation);
    }

    public static InvestmentResult Invest(
        Case source,
        InvestmentSettings settings,
        Action<string> progress,
        CancellationToken cancellation
    )
    {
        var investor = new Investor(source, settings, progress, cancellation);
        var result = investor.search.Solve();
        if (investor.TryOnFreshFutures(result) is { } trial)
        {
            result = result with { Trial = trial, Curve = investor.Curve(trial) };
        }

        return cancellation.IsCancellationRequested ? result with { Status = PlanStatus.Interrupted } : result;
    }

    private Trial? TryOnFreshFutures(InvestmentResult chosen)
    {
        progress("Trying the result on fresh futures");
        if (OnFreshFutures(Buildout.Nothing) is not { } nothing)
        {
            return null;
        }

        var built = chosen.Buildout.Orders.IsEmpty ? nothing : OnFreshFutures(chosen.Buildout);
        return built is null ? null : new Trial(built, nothing, chosen.InvestmentCost);
    }

    private List<CurvePoint> Curve(Trial trial)
    {
        var overflowCost = trial.Nothing.Of(Measure.OverflowCost).Mean;
        var top = Math.Min(choices.CostOfEverything, Math.Max(CurveReach * trial.InvestmentCost, overflowCost));
        var curve = new List<CurvePoint> { new(0, 0, 0, trial.Nothing) };
        for (var point = 1; point <= settings.CurvePoints && top > 0 && !cancellation.IsCancellationRequested; point++)
        {
            progress($"Budget curve: {point} of {settings.CurvePoints}");
            var cap = top * point / settings.CurvePoints;
            var counts = search.BestUnder(cap, Math.Max(LeastCurveGap, settings.Search.Gap / 2));
            var buildout = choices.Build(counts);
            if (choices.Cost(counts) > curve[^1].Spent && OnFreshFutures(buildout) is { } results)
            {
                curve.Add(new CurvePoint(cap, choices.Cost(counts), buildout.Beds(choices.Tables), results));
            }
        }

        return curve;
    }

    /// <summary>Draws that the choice never saw: the replications after those that it did. Null if cancelled.</summary>
    private ScenarioResults? OnFreshFutures(Buildout buildout)
    {
        var built = new Case(buildout.Apply(choices.Tables));
        var within = search.Within(Math.Clamp(settings.Search.Gap / 2, 0.001, 0.01));
        var count = choices.Tables.Population is null ? 1 : settings.FreshFutures;
        var runs = new ThreadTeam(settings.Search.Threads).Map(count, future =>
        {
            var replication = search.Futures + future + 1;
            var plan = Planner.PlanWhole(() => built.Sample(within.Seed, replication), within, cancellation);
            return plan is null ? null : PlannedDraw.Of(new DrawKey(0, replication), plan);
        });
        return cancellation.IsCancellationRequested ? null : new ScenarioResults("", [.. runs.OfType<PlannedDraw>()]);
    }
}

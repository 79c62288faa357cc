using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Planning;

namespace ShelterPlan.Core.Investment;

/// <summary>
/// Chooses lasting capacity once for many replications, tests the choice out of sample, and draws the budget curve.
/// </summary>
internal sealed class InvestmentPlanner
{
    // The curve runs this far past the chosen spending, to show where a dollar stops paying for itself.
    private const double CurveReach = 1.5;
    private const double LeastCurveGap = 0.005;

    private readonly InvestmentSettings settings;
    private readonly Action<string> progress;
    private readonly CancellationToken cancellation;
    private readonly BuildChoices choices;
    private readonly LShapedMethod search;
    private readonly ValidationSample validationSample;
    private readonly Case source;

    private InvestmentPlanner(
        Case source,
        InvestmentSettings settings,
        Action<string> progress,
        CancellationToken cancellation
    )
    {
        this.settings = settings;
        this.progress = progress;
        this.cancellation = cancellation;
        choices = new BuildChoices(source.Tables);
        search = new LShapedMethod(source, choices, settings, progress, cancellation);
        this.source = source;
        var count = source.Tables.Population is null ? 1 : settings.ValidationReplications;
        validationSample = new ValidationSample(search.Subproblems + 1, count, settings.Search.Threads, cancellation);
    }

    private double ValidationGap => Math.Clamp(settings.Search.Gap / 2, 0.001, 0.01);

    public static InvestmentResult Invest(
        Case source,
        InvestmentSettings settings,
        Action<string> progress,
        CancellationToken cancellation
    )
    {
        var investor = new InvestmentPlanner(source, settings, progress, cancellation);
        var result = investor.search.Solve();
        if (investor.Validate(result) is { } validation)
        {
            var curve = investor.Curve(result, validation);
            result = result with { Validation = validation, Curve = curve.Points, BetterPoint = curve.Better };
        }

        return cancellation.IsCancellationRequested ? result with { Status = PlanStatus.Interrupted } : result;
    }

    private Validation? Validate(InvestmentResult chosen)
    {
        progress("Trying the result on fresh futures");
        if (OutOfSample(new int[choices.All.Count], search.ForValidation) is not { } nothing)
        {
            return null;
        }

        var hasExtraUnits = source.Offers.Any(offer => offer.Days(source.Tables).Any(day => day.Room > 0));
        var nightByNight = hasExtraUnits ? validationSample.Plan(source, search.ForValidation(ValidationGap)) : nothing;
        var built = chosen.Buildout.Orders.IsEmpty ? nothing : OutOfSample(chosen.Counts, search.ForValidation);
        return built is null || nightByNight is null
            ? null
            : new Validation(built, nothing, nightByNight, chosen.InvestmentCost);
    }

    private BudgetCurve Curve(InvestmentResult chosen, Validation validation)
    {
        var nothing = new CurvePoint(0, 0, 0, validation.Nothing);
        if (settings.CurvePoints == 0)
        {
            return new BudgetCurve([nothing], null);
        }

        var spent = chosen.Costed.TotalCost;
        var overflowCost = validation.Nothing.Of(Measure.OverflowCost).Mean;
        var top = Math.Min(choices.CostOfEverything, Math.Max(CurveReach * spent, overflowCost));
        List<CurvePoint> points = [nothing];
        List<int[]> seen = [new int[choices.All.Count], chosen.Counts];
        for (var point = 1; point <= settings.CurvePoints && top > 0 && !cancellation.IsCancellationRequested; point++)
        {
            progress($"Budget curve: {point} of {settings.CurvePoints}");
            var cap = top * point / settings.CurvePoints;

            // Where each point takes seconds, the choice itself stands for the budget that is nearest to it.
            if (!search.IsSmall && Math.Abs(cap - spent) < top / settings.CurvePoints / 2 && settings.CurvePoints > 2)
            {
                continue;
            }

            var counts = search.BestUnder(cap, Math.Max(LeastCurveGap, settings.Search.Gap / 2));
            if (
                !seen.Exists(other => other.SequenceEqual(counts))
                && OutOfSample(counts, search.ForCurve) is { } results
            )
            {
                points.Add(
                    new CurvePoint(cap, choices.Cash(counts), choices.Build(counts).Beds(choices.Tables), results)
                );
            }

            seen.Add(counts);
        }

        return BudgetCurve.Through(
            new(spent, spent, chosen.Costed.Beds, validation.Built) { IsRecommended = true },
            points
        );
    }

    private ScenarioResults? OutOfSample(int[] counts, Func<double, PlanOptions> optionsForGap) =>
        validationSample.Plan(
            new Case(choices.Build(counts).Apply(choices.Tables)),
            optionsForGap(search.GapOfPlans(counts, ValidationGap))
        );
}

using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Core.Sizing;

namespace ShelterPlan.Core.Comparing;

/// <summary>Some beds, and how many youth they turned away on the draws that they were chosen on.</summary>
internal sealed record BedsForMoney(CostedBuildout Beds, Ratio TurnedAway);

/// <summary>
/// The case with one mix in place. Its youth are drawn only if a result is asked for that the experiment does not have.
/// Each result is null if the mix cannot be made. One thread uses it at a time.
/// </summary>
internal sealed class CaseVariant(Experiment experiment, Mix mix, Lazy<SampledCase?> sampled)
{
    // Appointments are slow to book, so they are counted on draws that have about this many youth in all.
    private const double YouthWithVisits = 5_000;
    private const int FewestWithVisits = 3;

    private readonly string key = mix.Key;
    private Evaluator? validation;
    private BudgetSearch? search;

    public void StopOn(CancellationToken cancellation) => sampled.Value?.StopOn(cancellation);

    public BedsForTarget? ForTarget() => Known("target", Sizer.Find);

    public Performance? With(Buildout beds) => Known($"performance {KeyOf(beds)}", own =>
        {
            Order[] orders = [.. beds.Orders];
            var draws = DrawsOf(own, experiment.Draws);
            var breakdown = new Breakdown(Validation(own), draws, orders, byYear: false);
            var evaluation = Validation(own).Evaluate(orders, draws);
            var range = own.InSinglePeriods(orders, evaluation).RangeOf(TargetType.TurnedAway);
            return new Performance(beds, breakdown, TurnedAwayIn(evaluation), range)
            {
                VisitsReferredOut = Visits(own, beds),
            };
        });

    /// <summary>The youth who are turned away alone, on the first draws of the validation sample.</summary>
    public Evaluation? Evaluate(Buildout beds, int draws) => Evaluate([beds], draws)?[0];

    public Evaluation[]? Evaluate(List<Buildout> buildouts, int draws) =>
        Known($"evaluation {draws} {string.Join('\n', buildouts.Select(KeyOf))}", own =>
            Validation(own).Evaluate(buildouts.ConvertAll(beds => beds.Orders.ToArray()), DrawsOf(own, draws))
        );

    /// <summary>Also null if closing every bed would not save a negative sum.</summary>
    public BedsForMoney? Buy(double money, int draws) => Known($"money {money:R} {draws}", own =>
        {
            var beds = Search(own).Best(money, DrawsOf(own, draws));
            return beds is null ? null : new BedsForMoney(beds, Search(own).TurnedAway(beds, DrawsOf(own, draws)));
        });

    /// <summary>More and more beds, until they cost a sum.</summary>
    public List<CostedBuildout>? Path(double money) =>
        Known($"path {money:R}", own =>
            Search(own).Path(money, experiment.ForTarget.Answer.Costed.Beds, own.Sizes.Rough).ToList()
        );

    public static PairedSample TurnedAwayIn(Evaluation evaluation) =>
        new([.. evaluation.ByPeriod(TargetType.TurnedAway).Select(period => period.Part)]);

    private static int DrawsOf(SampledCase own, int wanted) => own.IsDeterministic ? 1 : wanted;

    private static string KeyOf(Buildout beds) => string.Concat(beds.Orders);

    private T? Known<T>(string what, Func<SampledCase, T?> work)
        where T : class => experiment.Remember($"{what}\n{key}", () => sampled.Value is { } own ? work(own) : null);

    private Evaluator Validation(SampledCase own) =>
        validation ??= new Evaluator(own.Validation, own.Model.Admission, own.CriteriaFrom(experiment.FirstDay));

    private BudgetSearch Search(SampledCase own) => search ??= new BudgetSearch(own, experiment.FirstDay);

    private double? Visits(SampledCase own, Buildout beds)
    {
        if (!Replicator.NeedsAppointments(own.Sized.Tables))
        {
            return null;
        }

        var youth = Math.Max(1, experiment.Sized.Model.Demand.YouthInDraw);
        var draws = DrawsOf(own, (int)Math.Clamp(YouthWithVisits / youth, FewestWithVisits, experiment.Draws));
        var asked = new SimulationSettings(
            new PlanOptions { Seed = own.Settings.Seed },
            draws,
            Foresight: 0,
            own.Settings.Admission,
            TurnAway: true
        );
        var replicator = new Replicator(SizeCheck.Build(beds.Apply(own.Sized.Tables)), asked);
        return own.Search.Team.Map(draws, draw => replicator.Run(draw + 1).VisitsReferredOut).Average();
    }
}

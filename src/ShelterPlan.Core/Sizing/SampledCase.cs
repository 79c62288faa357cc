using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Populations;
using ShelterPlan.Core.Simulation;

namespace ShelterPlan.Core.Sizing;

/// <summary>
/// A case with the sample that beds are chosen on, and the validation sample that gives every figure. Each variant of a
/// case has the same replications in them, and so the same youth.
/// </summary>
internal sealed class SampledCase
{
    // Past the replications of any simulation, so that simulating the result is a test on other youth.
    private const int FirstForSearch = 2_000_000;
    private const int FirstForValidation = 3_000_000;

    private readonly List<int[]> pools;
    private Sample? withLevels;

    public SampledCase(Case source, SizingSettings settings)
    {
        Settings = settings;
        Sized = new SizedCase(source, settings);
        Choices = new BedChoices(Sized.Choices);
        Search = new Sample(Model, new ThreadTeam(settings.Threads), settings.Seed, draw => FirstForSearch + draw)
        {
            // Returns make the warm-up of journeys several times as long as the period.
            WarmUpDays = Model.Demand.HasPathways ? Model.WarmUp?.RoughDays : null,
            Uncertainty = settings.Targets.Uncertainty,
        };
        Validation = IsDeterministic ? Search : ValidationWith(settings.Targets.Uncertainty);
        Sizes = SampleSizes.Of(Search, settings.Targets, Choices.Classes.Count);
        Search.Take(settings.Targets.Occupancy is null ? 1 : Sizes.Rough);
        pools = Model.Admission.Pools(Model.Capacity.IsLimited);
    }

    public SizingSettings Settings { get; }
    public SizedCase Sized { get; }
    public BedChoices Choices { get; }
    public Sample Search { get; }
    public Sample Validation { get; }
    public SampleSizes Sizes { get; }

    public SimulationModel Model => Sized.Model;
    public bool IsDeterministic => Model.Demand.IsDeterministic;

    public void StopOn(CancellationToken token)
    {
        Search.Cancellation = token;
        Validation.Cancellation = token;
        withLevels?.Cancellation = token;
    }

    /// <summary>The targets, from a day on.</summary>
    public Criteria CriteriaFrom(int day) => new(Sized.Tables, Settings.Targets, Model.Demand.Classes, pools, day);

    /// <summary>Beds are chosen for today's level of demand, and a single period can have another.</summary>
    /// <param name="orders">The beds.</param>
    /// <param name="atTodaysLevel">How they did on the validation sample.</param>
    /// <param name="draws">One batch when null.</param>
    public Evaluation InSinglePeriods(Order[] orders, Evaluation atTodaysLevel, int? draws = null)
    {
        if (Sized.Tables.Population?.YearToYear is not > 0 || Validation.Uncertainty == Uncertainty.Level)
        {
            return atTodaysLevel;
        }

        withLevels ??= ValidationWith(Uncertainty.Level);
        var evaluator = new Evaluator(withLevels, Model.Admission, atTodaysLevel.Criteria);
        return evaluator.Evaluate(orders, draws ?? Math.Min(atTodaysLevel.Draws, Sizes.Batch));
    }

    private Sample ValidationWith(Uncertainty uncertainty) =>
        new(Model, Search.Team, Settings.Seed, draw => FirstForValidation + draw)
        {
            Cancellation = Search.Cancellation,
            Uncertainty = uncertainty,
        };
}

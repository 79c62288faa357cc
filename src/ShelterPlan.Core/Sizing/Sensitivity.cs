using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Fitting;
using ShelterPlan.Core.Populations;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Sizing;

/// <summary>The beds that are truly needed nine times in ten.</summary>
/// <param name="Low">The fewest.</param>
/// <param name="High">The most. Null if so many may not be built.</param>
/// <param name="Widest">The figure whose range counts most. Null if all are exact.</param>
internal sealed record BedRange(int Low, int? High, UncertainFigure? Widest);

/// <summary>The share not served with the answer's beds, if a fifth fewer or a fifth more youth come.</summary>
internal sealed record OtherDemand(double IfLower, double IfHigher);

/// <summary>
/// The beds for a target if an assumed group is half or twice as common. Null where it cannot be met.
/// </summary>
internal sealed record ShareEffect(Assumption Share, int? IfHalf, int? IfDouble);

/// <summary>
/// How an answer depends on the case's figures. Each variant of the case meets the search's own youth.
/// </summary>
/// <param name="search">The search's objective, on the draws of its last steps.</param>
/// <param name="roughDraws">Enough draws to compare two variants with the same beds.</param>
/// <param name="choices">What may be built.</param>
/// <param name="answer">The beds that were chosen.</param>
internal sealed class Sensitivity(Objective search, int roughDraws, BedChoices choices, int[] answer)
{
    public const double DemandStep = 0.2;

    // An assumed share matters if it moves the beds by more than this part of them.
    private const double Noticeable = 0.1;

    // Keeps the logarithm of a share finite.
    private const double LeastShare = 1e-4;

    private Population Population { get; init; } = search.Evaluator.Model.Tables.Population!.WithRangesAsDistances();

    /// <summary>The same where the level of demand is uncertain too, with this variance of its logarithm.</summary>
    public Sensitivity WithLevel(double logVariance)
    {
        var own = Population.Ranges.FirstOrDefault(range => range.Figure == UncertainFigure.Arrivals);
        double Reach(double? distance) =>
            Math.Sqrt(Math.Pow(Math.Log(1 + (distance ?? 0)), 2) + (Interval.Z * Interval.Z * logVariance));

        // A factor whose mean is 1 has its median below that.
        var arrivals = PopulationFit.RangeOf(UncertainFigure.Arrivals, Reach(-own?.Below), Reach(own?.Above));
        return new Sensitivity(search, roughDraws, choices, answer)
        {
            Population = Population with
            {
                Arrivals = Population.Arrivals * Math.Exp(-logVariance / 2),
                Ranges = [arrivals, .. Population.Ranges.Where(range => range != own)],
            },
        };
    }

    /// <summary>
    /// Sizes the case again where the uncertain figures together are at their 5th and 95th percentiles. Those are the
    /// design points of the first-order reliability method: each figure moves in proportion to its effect.
    /// </summary>
    /// <param name="beds">Those of the answer, which the range takes in.</param>
    public BedRange Range(int beds)
    {
        if (Population.Ranges.IsEmpty)
        {
            return new BedRange(beds, beds, Widest: null);
        }

        var asStated = LogShareAt(_ => 0);
        var effects = Population.Ranges.Select(range => EffectOf(range.Figure, asStated)).ToList();
        var low = BedsFor(With(DesignPoint(effects, effect => -effect.Better)), own => own.Trim(answer));
        var high = BedsFor(With(DesignPoint(effects, effect => effect.Worse)), own => own.Trim(answer));
        return new BedRange(
            Math.Min(beds, low ?? beds),
            high is { } most ? Math.Max(beds, most) : null,
            effects.MaxBy(effect => effect.Better + effect.Worse)!.Figure
        );
    }

    /// <param name="share">The share not served at today's level, from all the validation draws.</param>
    public OtherDemand AtOtherDemand(double share)
    {
        var onFewDraws = search.On(roughDraws).Evaluate(answer).Unserved.Share;
        double At(double factor) => ShareOf(Population with { Arrivals = factor * Population.Arrivals });

        // The few draws are kinder or harsher than all of them, at any level.
        var correction = onFewDraws > 0 ? share / onFewDraws : 1;
        return new OtherDemand(
            Math.Min(share, At(1 - DemandStep) * correction),
            Math.Clamp(At(1 + DemandStep) + share - onFewDraws, share, 1)
        );
    }

    /// <summary>The assumed shares that move the answer.</summary>
    public List<ShareEffect> OfAssumedShares()
    {
        var beds = choices.BedsAtOnce(answer);
        bool Moves(int? other) => other is null || Math.Abs(other.Value - beds) > Noticeable * beds;

        // Another mix of youth needs the beds in other places, which takes exchanges to find.
        int? BedsWith(YouthGroup group, double odds) =>
            BedsFor(
                FittedToCount(Population with { Shares = AttributeShare.WithOdds(Population.Shares, group, odds) }),
                own => own.Solve(answer, isWide: false),
                search.Limits
            );

        return
        [
            .. Assumption
                .Marks(search.Evaluator.Model.Tables, AssumedFigure.Share)
                .Where(mark => mark.Group is not null)
                .Select(mark => new ShareEffect(mark, BedsWith(mark.Group!, 0.5), BedsWith(mark.Group!, 2)))
                .Where(effect => Moves(effect.IfHalf) || Moves(effect.IfDouble)),
        ];
    }

    /// <summary>
    /// By figure, its standard deviations toward more beds. Together they are as unlikely as one end.
    /// </summary>
    private static Func<UncertainFigure, double> DesignPoint(List<Effect> effects, Func<Effect, double> weight)
    {
        var length = Math.Sqrt(effects.Sum(effect => weight(effect) * weight(effect)));
        var scores = effects.ToDictionary(effect => effect.Figure, effect => Interval.Z * weight(effect) / length);
        return figure => Toward(figure) * scores[figure];
    }

    /// <summary>More arrivals and longer stays need more beds. More sending on and asking again need fewer.</summary>
    private static int Toward(UncertainFigure figure) =>
        figure is UncertainFigure.Arrivals or UncertainFigure.Stay ? 1 : -1;

    /// <summary>
    /// The guide fits stays to a count of the youth turned away. It would do so with another share too, which can move
    /// the beds the other way.
    /// </summary>
    private Population FittedToCount(Population variant)
    {
        var tables = search.Evaluator.Model.Tables;
        if (Assumption.Marks(tables, AssumedFigure.Unserved).FirstOrDefault()?.Value is not { } share)
        {
            return variant;
        }

        var wasFitted = Assumption.Marks(tables, AssumedFigure.Estimated).Count > 0;
        var asTyped = wasFitted ? variant with { StayScale = 1 } : variant;
        var fit = CountFit.Of(tables with { Population = asTyped }, share * ArrivalCurve.ExpectedInHorizon(tables));
        return asTyped with { StayScale = asTyped.StayScale * (fit.StayFactor ?? 1) };
    }

    /// <summary>Where nobody is turned away nothing has an effect, and all figures then count alike.</summary>
    private Effect EffectOf(UncertainFigure figure, double asStated)
    {
        double At(double score) => LogShareAt(other => other == figure ? Toward(figure) * score : 0);

        return new Effect(
            figure,
            Better: Math.Max(LeastShare, asStated - At(-Interval.Z)),
            Worse: Math.Max(LeastShare, At(Interval.Z) - asStated)
        );
    }

    private double LogShareAt(Func<UncertainFigure, double> score) => Math.Log(LeastShare + ShareOf(With(score)));

    private Population With(Func<UncertainFigure, double> score) =>
        new FigureDraw(Population).At(score).Settle(Population);

    private double ShareOf(Population variant) =>
        EvaluatorOf(variant).Evaluate(choices.Orders(answer), roughDraws).Unserved.Share;

    private int? BedsFor(Population variant, Func<BedSearch, int[]> find, double[]? limits = null)
    {
        var evaluator = EvaluatorOf(variant);
        var free = choices.WithoutBudgets;
        var objective = new Objective(evaluator, search.Draws, free, limits ?? evaluator.Criteria.Limits);
        if (!objective.Of(answer).IsMet && !objective.Of(free.Everything).IsMet)
        {
            return null;
        }

        var found = find(new BedSearch(objective, free));
        return objective.Of(found).IsMet ? free.BedsAtOnce(found) : null;
    }

    private Evaluator EvaluatorOf(Population variant)
    {
        var evaluator = search.Evaluator;
        var model = evaluator.Model.With(variant);
        return new Evaluator(evaluator.Sample.Of(model), model.Admission, evaluator.Criteria.Of(model));
    }

    /// <summary>How far each end of a figure's range moves the logarithm of the share not served.</summary>
    private sealed record Effect(UncertainFigure Figure, double Better, double Worse);
}

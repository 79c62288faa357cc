using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Simulation;

namespace ShelterPlan.Core.Sizing;

/// <summary>
/// Chooses beds on one sample of draws, and settles the last few on a validation sample, which gives every figure.
/// </summary>
internal sealed class Sizer
{
    private const int MostRepairs = 8;
    private const int NearBeds = 5;

    // A stopped run takes its figures from draws with about this many steps in all, so that it ends at once.
    private const int StepsWhenStopped = 300_000;

    private readonly SampledCase sampled;
    private readonly SizedCase sized;
    private readonly SizingSettings settings;
    private readonly Action<string> progress;
    private readonly BedChoices choices;
    private readonly SampleSizes sizes;

    // Each is on more draws than the last. The rough draws are the first of the fine ones.
    private Objective rough;
    private Objective fine;
    private Objective validation;

    // What there is to give if the run is stopped.
    private int[] best;
    private List<int[]> fewer = [];

    private Sizer(SampledCase sampled, Action<string> progress)
    {
        this.sampled = sampled;
        this.progress = progress;
        settings = sampled.Settings;
        sized = sampled.Sized;
        choices = sampled.Choices;
        sizes = sampled.Sizes;
        best = choices.Nothing;
        rough = new Objective(EvaluatorFrom(settings.FromDay ?? sized.Tables.Phases[0].FirstDay), sizes.Rough, choices);
        fine = rough;
        validation = rough;
    }

    private bool IsDeterministic => sampled.IsDeterministic;

    private Objective Coarse => rough.On(sizes.Coarse);

    /// <summary>Cancelling gives the best buildout so far, with figures from a few draws.</summary>
    public static SizingResult Size(
        Case source,
        SizingSettings settings,
        Action<string> progress,
        CancellationToken cancellation
    )
    {
        RequirePossible(source, settings);
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (settings.TimeLimit is { TotalDays: < 20 } time)
        {
            limit.CancelAfter(time);
        }

        var sizer = new Sizer(new SampledCase(source, settings), progress);
        var search = new PlanOptions { Seed = settings.Seed, Threads = settings.Threads };

        // These come first, since a search that is stopped leaves no time for them.
        var analysis = sizer.sized.Model.Demand.HasPathways
            ? BottleneckAnalysis.Of(sizer.sized.Model, search, limit.Token)
            : null;
        SizingResult? result = null;
        try
        {
            sizer.sampled.StopOn(limit.Token);
            sizer.Search();
            sizer.CheckCurve();
            result = sizer.Result(isChecked: true);
            foreach (var fuller in sizer.WithMore(result))
            {
                result = fuller;
            }
        }
        catch (OperationCanceledException)
        {
            var status = cancellation.IsCancellationRequested ? SizingStatus.Interrupted : SizingStatus.TimeLimit;
            result = (result ?? sizer.ResultSoFar()) with { Status = status };
        }

        return analysis is null ? result : result with { Flows = result.Flows! with { Analysis = analysis } };
    }

    /// <summary>The same answer and range, with nothing that a report sets beside them. Cancelling throws.</summary>
    public static BedsForTarget Find(SampledCase sampled)
    {
        var sizer = new Sizer(sampled, progress: _ => { });
        sizer.Search();

        // The search has tried one bed fewer, and only along pathways can still fewer do better than that.
        if (sampled.Model.Demand.HasPathways || !sizer.validation.Of(sizer.best).IsMet || sizer.fine.IsRelaxed)
        {
            sizer.CheckCurve();
        }

        var answer = sizer.Validated(sizer.best);
        var hasRange = answer.MeetsTargets && sampled.Sized.Tables.Population is not null;
        return new BedsForTarget(answer, hasRange ? sizer.SensitivityOfBest().Range(answer.Costed.Beds) : null);
    }

    public static void RequirePossible(Case source, SizingSettings settings)
    {
        if (settings.FromDay > source.Horizon)
        {
            throw new CaseException(
                Mention.Option("from-day"),
                $"The case has only {source.Horizon} days.",
                "Give an earlier day."
            );
        }

        if (settings.Targets is { TurnAway: 0, Confidence: null } && source.Tables.Population is not null)
        {
            throw new CaseException(
                Mention.Option("turn-away"),
                "Youth arrive by chance, so no number of beds is certain to turn nobody away.",
                $"Give a small share, such as 0.1%, "
                    + $"or add {Mention.Option("confidence", "90%")} for nine periods in ten."
            );
        }
    }

    private Evaluator EvaluatorFrom(int day) => new(sampled.Search, sized.Model.Admission, sampled.CriteriaFrom(day));

    private Sensitivity SensitivityOfBest() => new(fine.Like(validation, best), sizes.Coarse, choices, best);

    private Objective ValidationOn(int draws)
    {
        var isKept =
            validation.Evaluator.Sample == sampled.Validation
            && validation.Evaluator.Criteria == rough.Evaluator.Criteria;
        var evaluator = isKept
            ? validation.Evaluator
            : new(sampled.Validation, sized.Model.Admission, rough.Evaluator.Criteria);
        return new Objective(evaluator, draws, choices);
    }

    private BedSearch SearchOf(Objective objective) =>
        new(objective, choices)
        {
            Rougher =
            [
                .. new[] { rough, Coarse }.DistinctBy(one => one.Draws).Where(one => one.Draws < objective.Draws),
            ],
            Found = counts =>
            {
                best = counts;
                progress($"Searching: {choices.BedsAtOnce(counts)} more beds so far");
            },
        };

    private void Search()
    {
        progress(rough.Evaluator.UsesLanes ? $"Searching {VectorSimulator.Lanes} sets of beds at a time" : "Searching");
        var evaluator = settings.FromDay is null
            ? new TargetStart(sized.Tables, choices, sizes.Rough, EvaluatorFrom).Choose(rough.Evaluator)
            : rough.Evaluator;
        rough = Objective.Reachable(evaluator, sizes.Rough, choices);
        best = SearchOf(rough).Solve(ErlangStart.Of(rough, choices), isWide: true);

        validation = ValidationOn(sizes.Batch);
        var canBeMet = !IsDeterministic && !rough.IsRelaxed && rough.Of(best).IsMet;
        fine = rough.IsRelaxed
            ? Objective.Reachable(evaluator, sizes.Fine, choices)
            : new(evaluator, sizes.Fine, choices);
        if (canBeMet)
        {
            fine = fine.Like(validation, best);
        }

        best = SearchOf(fine).Finish(SearchOf(fine).Solve(best, isWide: false));
        progress($"Checking {choices.BedsAtOnce(best)} more beds on new draws");
        GrowUntilDecided();
        if (!IsDeterministic && !fine.IsRelaxed && fine.Of(best).IsMet)
        {
            do
            {
                Settle();
            } while (GrowUntilDecided());
        }
    }

    /// <summary>No point of the curve that has fewer beds than the answer may meet the targets.</summary>
    private void CheckCurve()
    {
        fewer = BedCurve.Below(best, Coarse, choices);
        validation.Expect([
            .. fewer,
            .. validation.Evaluator.UsesLanes ? BedCurve.Above(best, null, Coarse, choices) : [],
        ]);
        while (fewer.FindLast(point => OnCurve(point).MeetsTargets) is { } enough)
        {
            best = enough;
            fewer = BedCurve.Below(best, Coarse, choices);
        }
    }

    /// <summary>
    /// Adds batches until the verdict is clear, or there are as many as there may be. False if it added none.
    /// </summary>
    private bool GrowUntilDecided()
    {
        var before = validation.Draws;
        while (validation.Draws < sizes.MostValidation && !validation.Evaluate(best).IsDecided())
        {
            validation = ValidationOn(validation.Draws + sizes.Batch);
        }

        return validation.Draws > before;
    }

    /// <summary>
    /// The search's draws give other shares than the validation sample, so its limits are moved by the difference.
    /// It then adds what is missing, and the validation sample has the last word.
    /// </summary>
    private void Settle()
    {
        var before = best;
        for (var round = 0; round < MostRepairs && !validation.Of(best).IsMet; round++)
        {
            best = SearchOf(fine.Like(validation, best)).Construct(best);
        }

        if (!validation.Of(best).IsMet)
        {
            return;
        }

        if (best != before)
        {
            var moved = new BedSearch(fine.Like(validation, best), choices) { Rougher = [rough] }.Finish(best);
            best = validation.Meets(moved, best) ? moved : best;
        }

        best = new BedSearch(validation, choices).Prune(best, choices.Places);
    }

    private SizingResult ResultSoFar()
    {
        sampled.StopOn(CancellationToken.None);
        validation = ValidationOn(Math.Clamp(StepsWhenStopped / sampled.Search[0].Steps.Length, 1, sizes.Batch));
        return Result(isChecked: false);
    }

    private SizingResult Result(bool isChecked)
    {
        var built = new Breakdown(validation.Evaluator, validation.Draws, choices.Orders(best), byYear: true);
        var answer = Validated(best);
        if (answer.Costed.Faults.Count > 0)
        {
            throw new InvalidOperationException($"The search broke a rule: {answer.Costed.Faults[0]}");
        }

        var today =
            answer.Costed.Beds == 0 ? built : new Breakdown(validation.Evaluator, validation.Draws, [], byYear: false);
        return new SizingResult(sized, settings, answer, Validated(choices.Nothing))
        {
            Status = SizingStatus.Done,
            IsChecked = isChecked,
            SearchReplications = fine.Draws,
            InSinglePeriods = sampled.InSinglePeriods(choices.Orders(best), answer.Evaluation),
            WithAddedBeds = built,
            WithTodaysBeds = today,
            Flows = built.Flows is null ? null : new SizedFlows(today.Flows!, built.Flows, built.ByYear),
        };
    }

    /// <summary>The result with one more of its parts each time, so that a stop keeps those that are done.</summary>
    private IEnumerable<SizingResult> WithMore(SizingResult result)
    {
        var isMet = result.Answer.MeetsTargets;
        int[]? unbudgeted = null;
        if (!isMet)
        {
            progress("Finding what is in the way");
            var finder = new ObstacleFinder(fine, rough, choices);
            unbudgeted = finder.WithoutBudgets(best);
            result = result with { Obstacles = finder.Find(unbudgeted is null ? null : Validated(unbudgeted)) };
            yield return result;
        }

        if (isMet && sized.Tables.Population is not null)
        {
            progress("Finding the range for the beds");
            var sensitivity = SensitivityOfBest();
            result = result with
            {
                Range = sensitivity.Range(result.Answer.Costed.Beds),
                OtherDemand = sensitivity.AtOtherDemand(result.Answer.Evaluation.Unserved.Share),
                AssumedShares = sensitivity.OfAssumedShares(),
            };
            yield return result;
        }

        if (sized.Tables is { Population: not null } tables && Years.Of(tables).Length > 1)
        {
            progress("Looking at each year");
            var years = new YearOutlooks(sampled, validation.On(sizes.Batch), best);
            result = result with { Outlook = years.All(hasBedRanges: isMet), GroupNights = years.GroupNights() };
            yield return result;
        }

        var hasLaterPhases = result.Criteria.Windows.Count > 1;
        if (
            result.Flows is { } flows
            && isMet
            && hasLaterPhases
            && SpareBeds.FirstStep(sized.Tables, flows.Built) is { } step
        )
        {
            progress("Looking for beds that could be given up");
            var spare = new SpareBeds(
                rough.Like(validation, best),
                ValidationOn(sizes.Batch).Like(validation, best),
                choices.Orders(best)
            ).Find(step);
            result = result with { Flows = flows with { FirstStep = step, Spare = spare } };
            yield return result;
        }

        progress("Drawing the curve");
        var more = BedCurve.Above(best, unbudgeted, Coarse, choices);
        validation.Expect(more);
        List<ValidatedBuildout> points = [result.Today, result.Answer, .. fewer.Concat(more).Select(OnCurve)];
        result = result with
        {
            Curve = [.. points.DistinctBy(point => point.Costed.Beds).OrderBy(point => point.Costed.Beds)],
            LeastBeds = LittleBound.Of(validation, result.Answer.Costed.Beds),
        };
        yield return result;
        if (isMet && result.Answer.Costed.Beds == 0)
        {
            yield break;
        }

        progress("Trying other splits, rules and policies");
        var alternatives = new Alternatives(rough.Like(validation, best), choices, best);
        if (isMet)
        {
            var splits = alternatives.EqualSplits(fine.Like(validation, best)).ToList();
            validation.Expect(splits, best);
            result = result with
            {
                EqualSplits = [.. splits.Where(split => validation.Meets(split, best)).Select(Validated)],
            };
            yield return result;
        }

        yield return result with
        {
            Variants = alternatives.Variants(Costed, searches: unbudgeted is null),
        };
    }

    /// <summary>
    /// Journeys are slow to simulate, and a few draws are enough for a point that is far from the answer.
    /// </summary>
    private ValidatedBuildout OnCurve(int[] point)
    {
        var isNear = Math.Abs(choices.Beds(point) - choices.Beds(best)) <= NearBeds;
        if (isNear || !sized.Model.Demand.HasPathways)
        {
            return Validated(point);
        }

        // Only the validation sample can say that fewer beds are enough.
        var few = ValidationOn(sizes.Fine).Like(validation, best);
        var isMet = few.Of(point).IsMet;
        if (isMet && choices.Beds(point) < choices.Beds(best))
        {
            return Validated(point);
        }

        return new ValidatedBuildout(Costed(point), few.Evaluate(point)) { MeetsTargets = isMet };
    }

    private ValidatedBuildout Validated(int[] counts) => new(Costed(counts), validation.Evaluate(counts));

    private CostedBuildout Costed(int[] counts) => new(sized.Tables, choices.Build(counts));
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Simulation;

namespace ShelterPlan.Core.Sizing;

/// <summary>A change other than building, and what it would do.</summary>
/// <param name="Lifted">The rules that go.</param>
/// <param name="Policy">The other way of choosing shelters, if that is the change.</param>
internal sealed record Variant(ImmutableArray<EligibilityRule> Lifted, Policy? Policy)
{
    /// <summary>How many more youth have a bed in a period, with the same orders.</summary>
    public double MoreHoused { get; init; }

    /// <summary>
    /// The cheapest buildout found that then meets the targets. Null if none was found, or none was sought.
    /// </summary>
    public CostedBuildout? Costed { get; init; }
}

/// <summary>Looks for other ways to the targets, on some of the periods that the answer was chosen on.</summary>
internal sealed class Alternatives(Objective rough, BedChoices choices, int[] answer)
{
    private const int MostSplits = 4;
    private const int MostPairsTried = 12;
    private const int MostSearched = 6;

    /// <summary>
    /// For some pairs of shelters, the most beds of one type that can move from one to the other at no cost.
    /// </summary>
    public IEnumerable<int[]> EqualSplits(Objective fine)
    {
        var pairs =
            from giver in choices.Places
            where choices.BedsIn(answer, giver) > 0
            from taker in choices.Places
            where taker != giver && AreAlike(choices.All[taker[0]].Order, choices.All[giver[0]].Order)
            let moved = Moved(giver, taker, 1)
            where moved is not null
            select (giver, taker, moved);

        // Each shelter takes its turn as giver, so that the few that are shown differ.
        var likeliest = pairs
            .GroupBy(pair => pair.giver)
            .SelectMany(own => own.Index())
            .OrderBy(pair => pair.Index)
            .Select(pair => pair.Item)
            .Take(MostPairsTried)
            .ToList();
        fine.Expect(likeliest.Select(pair => pair.moved), answer);
        return likeliest
            .Where(pair => fine.Meets(pair.moved, answer))
            .Select(pair => Furthest(pair.giver, pair.taker, fine))
            .Take(MostSplits);
    }

    /// <summary>Each rule lifted, all of them, and the other policy. Those that house most are sized again.</summary>
    public List<Variant> Variants(Func<int[], CostedBuildout> cost, bool searches)
    {
        var trials = Changes().Select(Try).OrderByDescending(validation => validation.Change.MoreHoused).ToList();
        var variants = trials.ConvertAll(validation => validation.Change);
        var found = 0;

        // Where the answer misses, a change can let new beds help although it houses nobody more in these.
        var isMet = rough.Of(answer).IsMet;
        for (var i = 0; searches && i < variants.Count && found < MostSearched; i++)
        {
            if ((variants[i].MoreHoused > 0 || !isMet) && Resized(trials[i].Objective) is { } counts)
            {
                found++;
                variants[i] = variants[i] with { Costed = cost(counts) };
            }
        }

        return variants;
    }

    private static bool AreAlike(Order one, Order other) =>
        one.Phase == other.Phase && Names.Same(one.Service, other.Service);

    private int[]? Moved(int[] giver, int[] taker, int beds)
    {
        if (choices.Remove(answer, giver, Math.Max(beds, choices.All[taker[^1]].Order.Units)) is not { } fewer)
        {
            return null;
        }

        var moved = choices.Add(fewer, taker, choices.Beds(answer) - choices.Beds(fewer));
        return moved is not null && choices.Price(moved) <= choices.Price(answer) * (1 + 1e-9) ? moved : null;
    }

    private int[] Furthest(int[] giver, int[] taker, Objective fine)
    {
        var good = 1;
        var bad = choices.BedsIn(answer, giver) + 1;
        for (var beds = bad - 1; bad - good > 1; beds = (good + bad) / 2)
        {
            if (Moved(giver, taker, beds) is { } moved && fine.Meets(moved, answer))
            {
                good = beds;
            }
            else
            {
                bad = beds;
            }
        }

        return Moved(giver, taker, good)!;
    }

    private IEnumerable<Variant> Changes()
    {
        var admission = rough.Evaluator.Admission;
        var shelters = rough
            .Evaluator.Model.Capacity.Shelters.Select(one => one.Offer.Organization)
            .ToHashSet(Names.Comparer);
        ImmutableArray<EligibilityRule> rules =
        [
            .. admission.Rules.Where(rule => shelters.Contains(rule.Organization)),
        ];
        foreach (var rule in rules)
        {
            yield return new Variant([rule], Policy: null);
        }

        if (rules.Length > 1)
        {
            yield return new Variant(rules, Policy: null);
        }

        foreach (var policy in new[] { Policy.MostFree, Policy.MostRestrictive })
        {
            var matters = !rules.IsEmpty || admission.Policy.HeldBack > 0;
            if (matters && policy != admission.Policy.Policy)
            {
                yield return new Variant([], policy);
            }
        }
    }

    private Candidate Try(Variant change)
    {
        var admission = rough.Evaluator.Admission;
        var changed = change.Policy is { } policy
            ? admission.With(policy)
            : admission.With(admission.Rules.RemoveRange(change.Lifted));
        var evaluator = new Evaluator(rough.Evaluator.Sample, changed, rough.Evaluator.Criteria);
        var objective = new Objective(evaluator, rough.Draws, choices, rough.Limits);
        var gain = rough.Of(answer).Unserved - objective.Of(answer).Unserved;
        return new Candidate(change with { MoreHoused = gain }, objective);
    }

    private int[]? Resized(Objective objective)
    {
        var search = new BedSearch(objective, choices);
        if (!search.IsMet(answer) && !search.IsMet(choices.Everything))
        {
            return null;
        }

        var counts = search.Trim(answer);
        return search.IsMet(counts) ? counts : null;
    }

    /// <summary>A change, and the objective that scores buildouts under it.</summary>
    private sealed record Candidate(Variant Change, Objective Objective);
}

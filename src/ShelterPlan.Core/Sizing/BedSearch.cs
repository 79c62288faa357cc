using ShelterPlan.Core.Investment;

namespace ShelterPlan.Core.Sizing;

/// <summary>
/// Looks for the cheapest buildout that meets the limits: greedy construction, and then local search by removals and
/// exchanges. It ends where no step can go and no move is cheaper, which proves nothing of buildouts further away.
/// </summary>
internal sealed class BedSearch(Objective objective, BedChoices choices)
{
    // Each batch aims at this share of what is left, by the gain of the batch before it.
    private const double ShareOfRest = 0.4;
    private const int MostGrowth = 4;

    // One bed can gain nothing where several would, as when beds are held back.
    private const int LongestPlateau = 64;

    // Exchanges are tried among this many of the best additions and of the least harmful removals.
    private const int Shortlist = 3;
    private const double LeastGain = 0.003;
    private const int MostExchanges = 40;
    private const int MostPairs = 400;
    private const int FewClasses = 12;

    // A price must be below this share of another to differ by more than rounding.
    private const double Cheaper = 1 - 1e-12;

    /// <summary>Told of each buildout that is the best so far.</summary>
    public Action<int[]> Found { get; init; } = _ => { };

    /// <summary>Fewer and fewer draws, which pick the moves that are worth simulating in full.</summary>
    public Objective[] Rougher { get; init; } = [];

    /// <summary>The cheapest found that meets the limits or, if none does, the one that comes nearest.</summary>
    /// <param name="start">Where to start from.</param>
    /// <param name="isWide">Whether to try sites as a whole and more exchanges, as befits a first search.</param>
    public int[] Solve(int[] start, bool isWide)
    {
        var counts = Approach(start);
        if (!IsMet(counts) && IsAffordable(choices.Everything) && IsMet(choices.Everything))
        {
            counts = choices.Everything;
        }

        return EarlyWindowsFirst(counts, search => search.Cheapen(counts, isWide));
    }

    /// <summary>Comes as near to the limits as the budgets allow, and makes nothing cheaper.</summary>
    public int[] Approach(int[] start)
    {
        var counts = Construct(start, choices.Classes, Found);
        return IsMet(counts)
            ? counts
            : Construct(Exchange(counts, mostPrice: double.PositiveInfinity), choices.Classes, Found);
    }

    /// <summary>Checks each shelter by itself, where the search tried only one of those that are alike.</summary>
    public int[] Finish(int[] counts) => EarlyWindowsFirst(counts, search => search.CheapenByPlace(counts));

    /// <summary>
    /// Windows after the last order is ready seldom bind, so they are left out unless the result misses one of them
    /// (constraint generation). A move that fails without them would also fail with them.
    /// </summary>
    private int[] EarlyWindowsFirst(int[] counts, Func<BedSearch, int[]> improve)
    {
        var lastReady = choices.Orders(counts).Select(order => order.ReadyDay).DefaultIfEmpty().Max();
        var early = Through(objective.Evaluator.Criteria.WindowsBefore(lastReady));
        return early != this && IsMet(counts) && improve(early) is var better && IsMet(better) ? better : improve(this);
    }

    private int[] Cheapen(int[] counts, bool isWide)
    {
        while (IsMet(counts))
        {
            counts = Prune(counts, choices.Classes);
            Found(counts);
            var cheaper = CheaperMove(counts, choices.Classes)
                ?? Squeeze(counts, isWide ? Shortlist : 1)
                ?? (isWide ? WithOtherSites(counts) ?? Rebuild(counts) : null);
            if (cheaper is null)
            {
                break;
            }

            counts = cheaper;
        }

        return counts;
    }

    private int[] CheapenByPlace(int[] counts)
    {
        while (IsMet(counts))
        {
            counts = Prune(counts, choices.Places);
            Found(counts);
            var pairs = choices.Places.Count * choices.Places.Count(place => choices.BedsIn(counts, place) > 0);
            if (CheaperMove(counts, pairs <= MostPairs ? choices.Places : choices.Classes) is not { } cheaper)
            {
                break;
            }

            counts = cheaper;
        }

        return counts;
    }

    /// <summary>Adds beds until the limits are met, or no more help.</summary>
    public int[] Construct(int[] start) => Construct(start, choices.Classes, found: null);

    /// <summary>Adds or removes beds until the limits are just met, and tries no exchange.</summary>
    public int[] Trim(int[] start)
    {
        var counts = Construct(start);
        return IsMet(counts) ? Prune(counts, choices.Classes) : counts;
    }

    /// <summary>The addition that gains most for its price, in one window or in all. Null if none is allowed.</summary>
    public int[]? BestAddition(int[] counts, int beds, IEnumerable<int[]> sets, int? window = null)
    {
        var all = sets.Select(set => choices.Add(counts, set, beds));
        return Best(1, all, counts, (search, more) => -search.Slope(counts, more, window)).FirstOrDefault();
    }

    /// <summary>The removal that loses least for what it saves. Null if there is nothing to remove.</summary>
    public int[]? BestRemoval(int[] counts, int beds) => Removals(counts, beds).FirstOrDefault();

    public bool IsMet(int[] counts) => objective.Of(counts).IsMet;

    private double Slope(int[] fewer, int[] more, int? window = null) =>
        (objective.Of(fewer).Badness(window) - objective.Of(more).Badness(window))
        / (choices.Price(more) - choices.Price(fewer));

    /// <summary>A search that scores the buildouts near one as this does, on fewer draws if there are such.</summary>
    private BedSearch RankerNear(int[] counts) =>
        Rougher is [var next, .. var rest] ? new(next.Like(objective, counts), choices) { Rougher = rest } : this;

    /// <summary>A search that need not simulate the days after a window.</summary>
    private BedSearch Through(int window)
    {
        var shorter = objective.Through(window);
        if (shorter == objective)
        {
            return this;
        }

        return new BedSearch(shorter, choices)
        {
            Rougher = [.. Rougher.Select(one => one.Through(window))],
            Found = counts =>
            {
                if (IsMet(counts))
                {
                    Found(counts);
                }
            },
        };
    }

    private List<int[]> ReadyIn(int window, List<int[]> sets) =>
        sets.FindAll(set => choices.ReadyDay(choices.All[set[0]]) <= objective.Evaluator.Criteria.Windows[window].Last);

    private Score ScoreOf(int[] counts) => objective.Of(counts);

    /// <summary>The best first, by a figure that takes their scores.</summary>
    private List<int[]> Ranked(IEnumerable<int[]?> buildouts, Func<int[], double> key)
    {
        List<int[]> all = [.. buildouts.OfType<int[]>()];
        objective.Expect(all);
        return all.Count < 2 ? all : [.. all.OrderBy(key)];
    }

    /// <summary>So many of the best, from a shortlist that fewer draws pick if there are such.</summary>
    private List<int[]> Best(int count, IEnumerable<int[]?> buildouts, int[] near, Func<BedSearch, int[], double> key)
    {
        List<int[]> all = [.. buildouts.OfType<int[]>()];
        var shortlist = Math.Max(Shortlist, 2 * count);
        if (Rougher.Length > 0 && all.Count > shortlist)
        {
            all = RankerNear(near).Best(shortlist, all, near, key);
        }

        return [.. Ranked(all, buildout => key(this, buildout)).Take(count)];
    }

    private bool IsAffordable(int[] counts) => !choices.KeepsBudgets || !choices.IsOverBudget(counts);

    private bool IsCheaper(int[] counts, int[] than) => choices.Price(counts) < choices.Price(than) * Cheaper;

    /// <summary>Window by window, since what is ordered for one stays for those after it.</summary>
    private int[] Construct(int[] counts, List<int[]> sets, Action<int[]>? found)
    {
        for (var window = 0; window < objective.Evaluator.Criteria.Windows.Count; window++)
        {
            var search = Through(window);
            var inTime = ReadyIn(window, sets);
            double Left(int[] some) => search.ScoreOf(some).Shortfalls[window];

            var batch = 1;
            while (Left(counts) > 0 && search.BestAddition(counts, batch, inTime, window) is { } more)
            {
                var gain = Left(counts) - Left(more);
                if (gain > 0)
                {
                    var added = Math.Max(1, choices.Beds(more) - choices.Beds(counts));
                    batch = (int)Math.Clamp(ShareOfRest * Left(more) * added / gain, 1, MostGrowth * added);
                    counts = more;
                    found?.Invoke(counts);
                }
                else if (batch < LongestPlateau)
                {
                    batch *= MostGrowth;
                }
                else
                {
                    break;
                }
            }
        }

        return counts;
    }

    /// <summary>Takes beds away while the limits hold, the dearest first, and in growing batches.</summary>
    public int[] Prune(int[] counts, List<int[]> sets)
    {
        while (true)
        {
            objective.Expect(sets.Select(set => choices.Remove(counts, set, 1)).OfType<int[]>(), near: counts);
            var spare = sets.FindAll(set =>
                choices.Remove(counts, set, 1) is { } fewer && objective.Meets(fewer, counts)
            );
            if (spare.MinBy(set => Slope(choices.Remove(counts, set, 1)!, counts)) is not { } best)
            {
                return counts;
            }

            // With several to choose among, a long run from one could leave the others standing.
            for (
                var beds = 1;
                choices.Remove(counts, best, beds) is { } fewer && objective.Meets(fewer, counts);
                beds *= 2
            )
            {
                counts = fewer;
                if (spare.Count > 1 && beds * MostGrowth * MostGrowth > choices.Beds(counts))
                {
                    break;
                }
            }
        }
    }

    /// <summary>Each class with so many fewer beds, with the one that loses least for what it saves first.</summary>
    private List<int[]> Removals(int[] counts, int beds) =>
        Ranked(choices.Classes.Select(set => choices.Remove(counts, set, beds)), fewer => Slope(fewer, counts));

    /// <summary>One pass over all moves, making each that is cheaper and meets the limits. Null if none does.</summary>
    private int[]? CheaperMove(int[] counts, List<int[]> sets)
    {
        var moved = counts;
        var ranker = RankerNear(counts);
        foreach (var from in sets.Where(set => choices.BedsIn(counts, set) > 0))
        {
            var others = sets.FindAll(set => set != from);
            objective.Expect(others.Select(to => ranker.Move(moved, from, to)).OfType<int[]>(), near: moved);
            foreach (var to in others)
            {
                while (ranker.Move(moved, from, to) is { } next && objective.Meets(next, moved))
                {
                    moved = next;
                }
            }
        }

        return moved == counts ? null : moved;
    }

    /// <summary>
    /// Takes one step away, and puts up to twice its beds elsewhere for less. Null if that cannot be or help.
    /// </summary>
    private int[]? Move(int[] counts, int[] from, int[] to)
    {
        var order = choices.All[to[^1]].Order;
        if (choices.Remove(counts, from, order.Units) is not { } fewer)
        {
            return null;
        }

        var moved = fewer;
        var mostBeds = (2 * choices.Beds(counts)) - choices.Beds(fewer);
        while (choices.Beds(moved) < mostBeds && choices.Add(moved, to, 1) is { } more && IsCheaper(more, counts))
        {
            moved = more;
        }

        var earlier = objective.Evaluator.Criteria.WindowsBefore(choices.ReadyDay(choices.All[to[^1]]));
        if (moved == fewer || earlier == 0)
        {
            return moved == fewer ? null : moved;
        }

        // Later beds cannot make up for a shortfall before they are ready.
        return objective.Of(fewer).Shortfalls[..earlier].Sum() > 0 ? null : moved;
    }

    /// <summary>
    /// Takes one of the least useful steps away, and tries to make up for it by splitting the rest better.
    /// </summary>
    private int[]? Squeeze(int[] counts, int tries) =>
        RankerNear(counts)
            .Removals(counts, 1)
            .Take(tries)
            .Select(fewer => Exchange(fewer, choices.Price(counts) * Cheaper))
            .FirstOrDefault(squeezed => IsMet(squeezed) && IsCheaper(squeezed, counts));

    /// <summary>Lowers the shortfall by exchanges that keep within the budgets and under a price.</summary>
    private int[] Exchange(int[] counts, double mostPrice)
    {
        for (var round = 0; round < MostExchanges && !IsMet(counts); round++)
        {
            var exchanges = RankerNear(counts).Exchanges(counts, mostPrice);
            var best = Best(1, exchanges, counts, (search, other) => search.ScoreOf(other).Badness()).FirstOrDefault();
            if (best is null || objective.Of(best).Shortfall > (1 - LeastGain) * objective.Of(counts).Shortfall)
            {
                break;
            }

            counts = best;
        }

        return counts;
    }

    private IEnumerable<int[]> Exchanges(int[] counts, double mostPrice)
    {
        var free = choices.WithoutBudgets;
        var lastShort = Array.FindLastIndex(objective.Of(counts).Shortfalls, shortfall => shortfall > 0);
        if (lastShort < 0)
        {
            yield break;
        }

        var additions = Through(lastShort)
            .BestClasses(
                counts,
                ReadyIn(lastShort, choices.Classes),
                set => free.Add(counts, set, 1),
                (search, more) => -search.Slope(counts, more)
            );
        var removals = BestClasses(
            counts,
            choices.Classes,
            set => choices.Remove(counts, set, 1),
            (search, fewer) => search.Slope(fewer, counts)
        );
        bool Fits(int[] some) => choices.Price(some) < mostPrice && IsAffordable(some);

        foreach (var to in additions)
        {
            var more = free.Add(counts, to, 1)!;
            foreach (var from in removals.Where(from => from != to).DefaultIfEmpty([]))
            {
                var other = more;
                while (other is not null && !Fits(other))
                {
                    other = choices.Remove(other, from, 1);
                }

                // A step that goes may pay for several smaller ones.
                while (other is not null && other != more && choices.Add(other, to, 1) is { } further && Fits(further))
                {
                    other = further;
                }

                if (other is not null)
                {
                    yield return other;
                }
            }
        }
    }

    private List<int[]> BestClasses(
        int[] counts,
        List<int[]> sets,
        Func<int[], int[]?> change,
        Func<BedSearch, int[], double> key
    )
    {
        var changed = sets.ConvertAll(set => change(set));
        return Best(Shortlist, changed, counts, key).ConvertAll(best => sets[changed.IndexOf(best)]);
    }

    /// <summary>
    /// Among few classes: takes two beds from one, and makes up for them elsewhere with as many as it takes.
    /// </summary>
    private int[]? Rebuild(int[] counts)
    {
        var ranker = RankerNear(counts);
        foreach (var set in choices.Classes.Count <= FewClasses ? choices.Classes : [])
        {
            if (ranker.Rebuild(counts, set) is { } likely && CheaperThan(counts, likely) is { } cheaper)
            {
                return cheaper;
            }
        }

        return null;
    }

    private int[]? Rebuild(int[] counts, int[] from)
    {
        var others = choices.Classes.FindAll(set => set != from);
        var fewer = choices.Remove(counts, from, 2);
        return fewer is null ? null : CheaperThan(counts, Construct(fewer, others, found: null));
    }

    /// <summary>The other buildout without its spare beds, if it meets the limits and is then cheaper.</summary>
    private int[]? CheaperThan(int[] counts, int[] other) =>
        IsMet(other) && Prune(other, choices.Classes) is var pruned && IsCheaper(pruned, counts) ? pruned : null;

    /// <summary>
    /// An opening cost pays only over many beds, so each site is also tried open and shut as a whole.
    /// </summary>
    private int[]? WithOtherSites(int[] counts)
    {
        foreach (var place in choices.Places.Where(place => choices.All[place[0]].Order.Opens))
        {
            var opening = place[0];
            var closed = choices.Close(counts, opening);
            var other =
                counts[opening] > 0
                    ? Construct(closed, choices.Classes.FindAll(set => set[0] != opening), found: null)
                    : Construct(Opened(closed, place), choices.Classes, found: null);
            if (CheaperThan(counts, other) is { } cheaper)
            {
                return cheaper;
            }
        }

        return null;
    }

    /// <summary>A site with as many beds as the rest have, and the rest gone unless they are ordered earlier.</summary>
    private int[] Opened(int[] counts, int[] place)
    {
        var opening = choices.All[place[0]].Order;
        bool IsEarlier(Order order) => order.Phase != opening.Phase && order.ReadyDay < opening.ReadyDay;
        int[] earlier = [.. counts.Select((count, i) => IsEarlier(choices.All[i].Order) ? count : 0)];
        return choices.Add(earlier, place, Math.Max(1, choices.Beds(counts) - choices.Beds(earlier))) ?? counts;
    }
}

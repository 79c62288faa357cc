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

    /// <summary>Fewer periods with kinder limits. A move that fails even there is not lived in full.</summary>
    public Objective? Screen { get; init; }

    /// <summary>The cheapest found that meets the limits or, if none does, the one that comes nearest.</summary>
    /// <param name="start">Where to start from.</param>
    /// <param name="isWide">Whether to try sites as a whole and more exchanges, as befits a first search.</param>
    public int[] Solve(int[] start, bool isWide)
    {
        var counts = Construct(start, choices.Classes, Found);
        if (!IsMet(counts))
        {
            counts = Construct(Exchange(counts, mostPrice: double.PositiveInfinity), choices.Classes, Found);
        }

        if (!IsMet(counts) && IsAffordable(choices.Everything) && IsMet(choices.Everything))
        {
            counts = choices.Everything;
        }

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

    /// <summary>Checks each shelter by itself, where the search tried only one of those that are alike.</summary>
    public int[] Finish(int[] counts)
    {
        while (IsMet(counts))
        {
            counts = Prune(counts, choices.Places, screens: false);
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

    /// <summary>Adds or removes beds until the limits are just met, and tries no exchange.</summary>
    public int[] Trim(int[] start)
    {
        var counts = Construct(start, choices.Classes, found: null);
        return IsMet(counts) ? Prune(counts, choices.Classes) : counts;
    }

    /// <summary>The addition that gains most for its price, in one window or in all. Null if none is allowed.</summary>
    public int[]? BestAddition(int[] counts, int beds, IEnumerable<int[]> sets, int? window = null) =>
        sets.Select(set => choices.Add(counts, set, beds)).OfType<int[]>().MaxBy(more => Slope(counts, more, window));

    /// <summary>The removal that loses least for what it saves. Null if there is nothing to remove.</summary>
    public int[]? BestRemoval(int[] counts, int beds) =>
        choices
            .Classes.Select(set => choices.Remove(counts, set, beds))
            .OfType<int[]>()
            .MinBy(fewer => Slope(fewer, counts));

    public bool IsMet(int[] counts) => objective.Of(counts).IsMet;

    private double Slope(int[] fewer, int[] more, int? window = null) =>
        (objective.Of(fewer).Badness(window) - objective.Of(more).Badness(window))
        / (choices.Price(more) - choices.Price(fewer));

    private bool Passes(int[] counts) => Screen?.Of(counts).IsMet ?? true;

    private bool IsAffordable(int[] counts) => !choices.KeepsBudgets || !choices.OverBudget(counts).Any();

    private bool IsCheaper(int[] counts, int[] than) => choices.Price(counts) < choices.Price(than) * Cheaper;

    /// <summary>Window by window, since what is ordered for one stays for those after it.</summary>
    private int[] Construct(int[] counts, List<int[]> sets, Action<int[]>? found)
    {
        foreach (var (position, window) in objective.Evaluator.Criteria.Windows.Index())
        {
            var inTime = sets.FindAll(set => choices.All[set[0]].Order.ReadyDay <= window.Last);
            double Left(int[] some) => objective.Of(some).Shortfalls[position];

            var batch = 1;
            while (Left(counts) > 0 && BestAddition(counts, batch, inTime, position) is { } more)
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
    private int[] Prune(int[] counts, List<int[]> sets, bool screens = true)
    {
        while (true)
        {
            var spare = sets.FindAll(set =>
                choices.Remove(counts, set, 1) is { } fewer && (!screens || Passes(fewer)) && IsMet(fewer)
            );
            if (spare.MinBy(set => Slope(choices.Remove(counts, set, 1)!, counts)) is not { } best)
            {
                return counts;
            }

            // With several to choose among, a long run from one could leave the others standing.
            for (var beds = 1; choices.Remove(counts, best, beds) is { } fewer && IsMet(fewer); beds *= 2)
            {
                counts = fewer;
                if (spare.Count > 1 && beds * MostGrowth * MostGrowth > choices.Beds(counts))
                {
                    break;
                }
            }
        }
    }

    /// <summary>One pass over all moves, making each that is cheaper and meets the limits. Null if none does.</summary>
    private int[]? CheaperMove(int[] counts, List<int[]> sets)
    {
        var moved = counts;
        foreach (var from in sets)
        {
            foreach (var to in sets.Where(set => set != from))
            {
                while (Move(moved, from, to) is { } next && Passes(next) && IsMet(next))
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

        var windows = objective.Evaluator.Criteria.Windows;
        bool IsTooLate(double shortfall, int window) => shortfall > 0 && windows[window].Last < order.ReadyDay;

        return moved == fewer || objective.Of(fewer).Shortfalls.Where(IsTooLate).Any() ? null : moved;
    }

    /// <summary>
    /// Takes one of the least useful steps away, and tries to make up for it by splitting the rest better.
    /// </summary>
    private int[]? Squeeze(int[] counts, int tries)
    {
        var removals = choices.Classes.Select(set => choices.Remove(counts, set, 1)).OfType<int[]>();
        return removals
            .OrderBy(fewer => Slope(fewer, counts))
            .Take(tries)
            .Select(fewer => Exchange(fewer, choices.Price(counts) * Cheaper))
            .FirstOrDefault(squeezed => IsMet(squeezed) && IsCheaper(squeezed, counts));
    }

    /// <summary>Lowers the shortfall by exchanges that keep within the budgets and under a price.</summary>
    private int[] Exchange(int[] counts, double mostPrice)
    {
        for (var round = 0; round < MostExchanges && !IsMet(counts); round++)
        {
            var best = Exchanges(counts, mostPrice).MinBy(other => objective.Of(other).Badness());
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
        var ranker = Screen is null ? this : new BedSearch(Screen, choices);
        var additions = Ranked(set => free.Add(counts, set, 1), more => -ranker.Slope(counts, more));
        var removals = Ranked(set => choices.Remove(counts, set, 1), fewer => ranker.Slope(fewer, counts));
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

    private List<int[]> Ranked(Func<int[], int[]?> change, Func<int[], double> key) =>
        [.. choices.Classes.Where(set => change(set) is not null).OrderBy(set => key(change(set)!)).Take(Shortlist)];

    /// <summary>
    /// Among few classes: takes two beds from one, and makes up for them elsewhere with as many as it takes.
    /// </summary>
    private int[]? Rebuild(int[] counts)
    {
        foreach (var set in choices.Classes.Count <= FewClasses ? choices.Classes : [])
        {
            if (
                choices.Remove(counts, set, 2) is { } fewer
                && CheaperThan(counts, Construct(fewer, choices.Classes.FindAll(other => other != set), found: null))
                    is { } cheaper
            )
            {
                return cheaper;
            }
        }

        return null;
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

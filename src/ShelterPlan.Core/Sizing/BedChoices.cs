using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;

namespace ShelterPlan.Core.Sizing;

/// <summary>
/// The steps from one buildout to another that ceilings, sites and budgets allow. A buildout is a count of each choice,
/// and is never changed in place. A move acts on a set of choices, and spreads its beds evenly over them.
/// </summary>
internal sealed record BedChoices
{
    // Added for each bed and day, so that where prices are equal or missing, fewer and later beds win.
    private const double PriceOfCounting = 1e-6;

    private readonly BuildChoices choices;
    private readonly double[] prices;
    private readonly double[] units;
    private readonly Budget[] budgets;
    private readonly bool areInPlace;

    // By choice: the ceilings that it is under, and for a site's the choices that open it and those that enlarge it.
    private readonly int[][][] ceilings;
    private readonly int[][] openings;
    private readonly int[][] enlargements;

    /// <param name="choices">What may be built.</param>
    /// <param name="yearlyBudget">
    /// In place of the phases' budgets. Prices are then for a full year, and so the beds are simulated as in place.
    /// </param>
    public BedChoices(BuildChoices choices, double? yearlyBudget = null)
    {
        this.choices = choices;
        areInPlace = yearlyBudget is not null;
        var all = choices.All;
        prices =
        [
            .. all.Select(choice =>
                (yearlyBudget is null ? choice.Cost : choice.Annualized)
                + (
                    PriceOfCounting
                    * choice.Order.Units
                    * ((choice.Order.LastDay ?? choices.Tables.HorizonDays) + 1 - ReadyDay(choice))
                )
            ),
        ];
        units = [.. all.Select(choice => (double)choice.Order.Units)];
        budgets = yearlyBudget is { } most
            ? [new Budget(most, [.. all.Select(one => one.Annualized)])]
            : OfPhases(choices);

        var byTarget = Enumerable.Range(0, all.Count).ToLookup(i => all[i].Target);
        var sets = choices
            .Ceilings()
            .SelectMany(set => set, KeyValuePair.Create)
            .ToLookup(pair => pair.Value, pair => pair.Key);
        ceilings = [.. all.Select((_, choice) => sets[choice].ToArray())];
        openings = [.. all.Select(choice => byTarget[choice.Target with { Opens = true }].ToArray())];
        enlargements = [.. all.Select(choice => byTarget[choice.Target with { Opens = false }].ToArray())];
        Places =
        [
            .. Enumerable
                .Range(0, all.Count)
                .GroupBy(i => (all[i].Order.Organization, all[i].Order.Service, all[i].Order.Phase))
                .Select(same => same.ToArray()),
        ];
        Classes = [.. Places.GroupBy(Likeness).Select(alike => alike.SelectMany(place => place).ToArray())];
    }

    public List<BuildChoice> All => choices.All;

    /// <summary>The choices of each offer in each phase: one, or a site's opening and its further steps.</summary>
    public List<int[]> Places { get; }

    /// <summary>
    /// The places that take the same youth on the same terms, together. The search tries each class once.
    /// </summary>
    public List<int[]> Classes { get; }

    /// <summary>Beds that are taken away first. The choices are then which of them to keep.</summary>
    public Order[] Closed { get; init; } = [];

    public bool KeepsBudgets { get; init; } = true;

    public BedChoices WithoutBudgets => this with { KeepsBudgets = false };

    public int[] Nothing => new int[All.Count];

    /// <summary>Every ceiling reached as early as can be, whatever it costs.</summary>
    public int[] Everything
    {
        get
        {
            var counts = Nothing;
            for (var choice = 0; choice < counts.Length; choice++)
            {
                counts[choice] = Room(counts, choice);
            }

            // A first term that takes the whole ceiling can shut out the only one that would follow it.
            foreach (var ending in Enumerable.Range(0, All.Count).Where(choice => LeavesGap(counts, choice)).ToList())
            {
                foreach (var choice in enlargements[ending])
                {
                    counts[choice] = All[choice].Most / ceilings[choice].Max(set => set.Length);
                }
            }

            return counts;
        }
    }

    /// <summary>The day from which a choice's beds are simulated.</summary>
    public int ReadyDay(BuildChoice choice) => areInPlace ? 1 : choice.Order.ReadyDay;

    public Buildout Build(int[] counts) => choices.Build(counts);

    public Order[] Orders(int[] counts)
    {
        var orders = new List<Order>(Closed);
        for (var choice = 0; choice < counts.Length; choice++)
        {
            if (counts[choice] > 0)
            {
                var one = All[choice].Order;
                orders.Add(one with { Units = one.Units * counts[choice], ReadyDay = ReadyDay(All[choice]) });
            }
        }

        return [.. orders];
    }

    /// <summary>What the search makes least: the cost over the period, and then the bed days.</summary>
    public double Price(int[] counts) => Total(counts, prices);

    /// <summary>Those of all orders, so that a bed which is renewed counts again.</summary>
    public int Beds(int[] counts) => (int)Total(counts, units);

    public int BedsAtOnce(int[] counts) => Build(counts).Beds(choices.Tables);

    public int BedsIn(int[] counts, int[] among) => among.Sum(i => counts[i] * All[i].Order.Units);

    /// <summary>Whether the buildout passes the budget of some phase.</summary>
    public bool IsOverBudget(int[] counts)
    {
        foreach (var budget in budgets)
        {
            if (Total(counts, budget.Spending) > budget.Most + 1e-7)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// With at least so many more beds, or as many as are allowed. Null if none is. At a ceiling, a later order is
    /// brought forward in place of a new one.
    /// </summary>
    public int[]? Add(int[] counts, int[] among, int beds)
    {
        int[] more = [.. counts];
        var added = 0;
        while (added < beds)
        {
            var choice = FewestFirst(among, more, sign: 1).FirstOrDefault(i => TryAdd(more, i), -1);
            if (choice < 0)
            {
                break;
            }

            added += All[choice].Order.Units;
        }

        return added > 0 ? more : null;
    }

    /// <summary>With at least so many fewer beds, or as many as can go. Null if none can.</summary>
    public int[]? Remove(int[] counts, int[] among, int beds)
    {
        int[] fewer = [.. counts];
        var removed = 0;
        while (removed < beds)
        {
            var choice = FewestFirst(among, fewer, sign: -1).FirstOrDefault(i => CanRemove(fewer, i), -1);
            if (choice < 0)
            {
                break;
            }

            fewer[choice]--;
            removed += All[choice].Order.Units;
        }

        return removed > 0 ? fewer : null;
    }

    /// <summary>The buildouts with one step fewer, one more, and one moved.</summary>
    public IEnumerable<int[]> Neighbours(int[] counts)
    {
        IEnumerable<int[]> More(int[] some) => Classes.Select(set => Add(some, set, 1)).OfType<int[]>();

        var fewer = Classes.Select(set => Remove(counts, set, 1)).OfType<int[]>();
        return fewer.Concat(More(counts)).Concat(fewer.SelectMany(More));
    }

    /// <summary>Without the site that a choice opens.</summary>
    public int[] Close(int[] counts, int opening) =>
        [
            .. counts.Select(
                (count, i) => openings[opening].Contains(i) || enlargements[opening].Contains(i) ? 0 : count
            ),
        ];

    private static Budget[] OfPhases(BuildChoices choices) =>
        [
            .. choices
                .Tables.Phases.Index()
                .Where(phase => phase.Item.Budget is not null)
                .Select(phase => new Budget(
                    phase.Item.Budget!.Value,
                    [.. choices.All.Select(one => one.Spending[phase.Index])]
                )),
        ];

    private static double Total(int[] counts, double[] each)
    {
        double total = 0;
        for (var choice = 0; choice < counts.Length; choice++)
        {
            total += counts[choice] * each[choice];
        }

        return total;
    }

    /// <summary>With a sign of -1, the most come first.</summary>
    private static IEnumerable<int> FewestFirst(int[] among, int[] counts, int sign) =>
        among.Length == 1 ? among : among.OrderBy(choice => sign * counts[choice]);

    /// <summary>Whether a choice's term is followed by none that is ordered, though one could be.</summary>
    private bool LeavesGap(int[] counts, int choice)
    {
        if (All[choice].Order.LastDay is not { } last)
        {
            return false;
        }

        var following = Array.FindAll(enlargements[choice], other => All[other].Order.IsOpenOn(last + 1));
        return following.Length > 0 && Array.TrueForAll(following, other => counts[other] == 0);
    }

    private int Room(int[] counts, int choice) =>
        All[choice].Most - ceilings[choice].Max(set => set.Sum(i => counts[i]));

    private bool TryAdd(int[] counts, int choice)
    {
        var order = All[choice].Order;
        var needsOpening = !order.Opens && choices.Tables.IsSite(order.Organization);
        if (needsOpening && !Array.Exists(openings[choice], i => counts[i] > 0 && i < choice))
        {
            return false;
        }

        var isAtCeiling = Room(counts, choice) <= 0;
        var later = ceilings[choice] is [var only] ? only.FirstOrDefault(i => i > choice && counts[i] > 0, -1) : -1;
        if (isAtCeiling && later < 0)
        {
            return false;
        }

        void Change(int steps)
        {
            counts[choice] += steps;
            if (isAtCeiling)
            {
                counts[later] -= steps;
            }
        }

        Change(1);
        if (KeepsBudgets && IsOverBudget(counts))
        {
            Change(-1);
            return false;
        }

        return true;
    }

    private bool CanRemove(int[] counts, int choice) =>
        counts[choice] > 0 && !(All[choice].Order.Opens && Array.Exists(enlargements[choice], i => counts[i] > 0));

    private string Likeness(int[] place)
    {
        var tables = choices.Tables;
        var (order, _, spending) = All[place[0]];
        var opens = tables.Organizations.First(one => Names.Same(one.Name, order.Organization)).OpeningDay;
        object?[] terms =
        [
            order.Opens || HasOwnYouth(order.Organization) ? order.Organization : "",
            tables.OfferOf(order.Organization, order.Service).TurnoverNights ?? 0,
            order.Service.ToUpperInvariant(),
            order.Phase,
            order.Units,
            order.ReadyDay,
            order.LastDay,
            opens,
            .. spending,
            tables.RulesKeyOf(order.Organization),
        ];
        return string.Join('\n', terms);
    }

    /// <summary>
    /// Whether a bed there is like no other, since youth ask there first or stay there as nowhere else.
    /// </summary>
    private bool HasOwnYouth(string shelter) =>
        choices.Tables.Population is { } population
        && (
            population.Doors.Any(door => Names.Same(door.Organization, shelter))
            || population.Stays.Any(stay => Names.Same(stay.Organization, shelter))
        );

    /// <summary>A budget, and by choice what one of it spends of that.</summary>
    private sealed record Budget(double Most, double[] Spending);
}

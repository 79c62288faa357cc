using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Engine.Exact;

/// <summary>
/// The whole model as one integer program. Rows carry the names of the rules; y, s, o, d and v number the youth,
/// service, organization, day and visit from 1, in the order of their tables. Eligibility needs no row: what is refused
/// has no column.
/// </summary>
internal sealed class Formulation
{
    // As a choice's start or day: it says nothing of that.
    private const int Any = 0;

    private readonly Case source;
    private readonly string prefix;
    private readonly double weight;
    private readonly DayUnits[]?[] units;
    private readonly List<Choice> choices = [];

    /// <summary>Adds the case to a program. Several cases can share one, each with its own prefix and weight.
    /// After <paramref name="stop"/> the program is incomplete, and of no use.</summary>
    public Formulation(
        Case source,
        IntegerProgram? program = null,
        string prefix = "",
        double weight = 1,
        Func<bool>? stop = null
    )
    {
        this.source = source;
        Program = program ?? new IntegerProgram();
        this.prefix = prefix;
        this.weight = weight;
        units = new DayUnits[]?[source.Offers.Length];
        for (var youth = 0; youth < source.Tables.Youth.Length && stop?.Invoke() != true; youth++)
        {
            AddYouth(youth);
        }
    }

    public IntegerProgram Program { get; }

    /// <summary>The capacity row of each day of each limited offer that some visit could use.</summary>
    public Dictionary<(int Offer, int Day), int> CapacityRows { get; } = [];

    /// <summary>The columns of the needs that no plan can meet.</summary>
    public List<int> AlwaysUnmet { get; } = [];

    /// <summary>
    /// Whether the program would have more variables than this, by an estimate that needs no building.
    /// </summary>
    public static bool IsLargerThan(Case source, long most)
    {
        long size = 0;
        for (var n = 0; n < source.Needs.Length && size <= most; n++)
        {
            var need = source.Needs[n];
            var service = source.ServiceOf(n);
            var starts = need.Latest - need.Earliest + 1L;
            var tolerance = need.Tolerance(service);
            var each = (service.Schedule, tolerance) switch
            {
                (Schedule.Flexible, _) => (2 * starts) + need.Duration,
                (_, > 0) => starts * need.Visits * ((2 * tolerance) + 1),
                _ => starts * (1 + (need.Visits / 4)),
            };
            size += Candidates(source, n).Sum(offer => source.Offers[offer].IsLimited ? each : 1);
        }

        return size > most;
    }

    /// <summary>Reads a solution into a plan.</summary>
    public void Read(double[] values, Assignment plan, NeedTerms[] needs)
    {
        Array.Fill(plan.Offers, -1);
        foreach (var chosen in choices.Where(c => values[c.Column] > 0.5).GroupBy(c => c.Need))
        {
            var (_, n, offer, start, _) = chosen.First(c => c.Day == Any);
            int[] later = [.. chosen.Select(c => c.Day).Where(day => day > start).Order()];
            plan.Offers[n] = offer;
            var days = plan.Days(needs[n]);
            days.Clear();
            for (var visit = 0; visit < needs[n].Visits; visit++)
            {
                // Visits have columns of their own only where they can leave their beats.
                var day = visit > 0 && later.Length > 0 ? later[visit - 1] : start + needs[n].Beats[visit];
                DaySet.Add(days, day - needs[n].Earliest);
            }
        }
    }

    /// <summary>The values that a plan gives to the integer columns.</summary>
    public IEnumerable<ColumnValue> ValuesOf(Assignment plan, NeedTerms[] needs)
    {
        foreach (var choice in choices)
        {
            var need = needs[choice.Need];
            var isTaken =
                plan.Offers[choice.Need] == choice.Offer
                && (choice.Start == Any || need.Earliest + plan.Wait(choice.Need) == choice.Start)
                && (choice.Day == Any || DaySet.Has(plan.Days(need), choice.Day - need.Earliest));
            yield return new ColumnValue(choice.Column, isTaken ? 1 : 0);
        }
    }

    private static IEnumerable<int> Candidates(Case source, int need)
    {
        if (source.ServiceOf(need).IsBed)
        {
            return source.Routes.Direct(need);
        }

        return source
            .Routes.Beds(source.Needs[need].Youth)
            .SelectMany(bed => source.Routes.Opened(need, source.Offers[bed].Organization))
            .Union(source.Routes.Direct(need));
    }

    private void AddYouth(int youth)
    {
        // The bed comes first, so the other needs find its columns here.
        var hosts = new List<Host>();
        var (first, end) = source.NeedsOf(youth);
        for (var need = first; need < end; need++)
        {
            AddNeed(need, hosts);
        }
    }

    /// <code>
    ///     continuity:   sum over offers of serves + unmet = 1
    ///     one_host:     serves at an offer  &lt;=  sum of the beds whose shelters open it
    ///     unmet_needs:  unmet = sum of the beds whose shelters open no offer
    /// </code>
    private void AddNeed(int n, List<Host> hosts)
    {
        var need = source.Needs[n];
        var service = source.ServiceOf(n);
        IEnumerable<int> BedsWhere(Func<IEnumerable<int>, bool> opens) =>
            hosts.Where(host => opens(source.Routes.Opened(n, host.Organization))).Select(host => host.Column);

        var name = $"{prefix}y{need.Youth + 1}_s{need.Service + 1}";
        var once = Program.Row($"continuity_{name}", Sense.Equal, 1);
        var direct = source.Routes.Direct(n);
        foreach (var offer in Candidates(source, n))
        {
            var organization = source.Offers[offer].Organization;
            var at = $"{name}_o{organization + 1}";
            var serves = Program.Column($"serves_{at}", weight * source.VisitCost(need.Youth, offer) * need.Visits, 1);
            Program.Add(once, serves);
            AddVisits(n, offer, serves, at);
            if (service.IsBed)
            {
                hosts.Add(new Host(organization, serves));
            }
            else if (!direct.Contains(offer))
            {
                Program.Link($"one_host_{at}", Sense.AtMost, serves, BedsWhere(opened => opened.Contains(offer)));
            }
        }

        if (direct.Length > 0)
        {
            return;
        }

        var unmet = Program.Column($"unmet_{name}", weight * service.UnmetCost * need.Visits, 1);
        Program.Add(once, unmet);
        if (source.Routes.IsAlwaysUnmet(n))
        {
            AlwaysUnmet.Add(unmet);
        }

        if (hosts.Count > 0)
        {
            Program.Link($"unmet_needs_{name}", Sense.Equal, unmet, BedsWhere(opened => !opened.Any()));
        }
    }

    /// <summary>window: sum over days of start = serves.</summary>
    private void AddVisits(int n, int offer, int serves, string at)
    {
        var need = source.Needs[n];
        var service = source.ServiceOf(n);

        // Where nothing is scarce, no later start or other spacing can cost less.
        var isLimited = source.Offers[offer].IsLimited;
        var lastStart = isLimited ? need.Latest : need.Earliest;
        var starts = new List<int>();
        for (var day = need.Earliest; day <= lastStart; day++)
        {
            starts.Add(Program.Binary($"start_{at}_d{day}", weight * service.WaitCost * (day - need.Earliest)));
            choices.Add(new Choice(starts[^1], n, offer, Start: day, Day: Any));
        }

        Program.Link($"window_{at}", Sense.Equal, serves, starts);
        if (isLimited && service.Schedule == Schedule.Flexible)
        {
            AddAnyDays(n, offer, serves, starts, at);
        }
        else if (isLimited)
        {
            foreach (var (wait, column) in starts.Index())
            {
                AddRhythm(n, offer, need.Earliest + wait, column, $"{at}_d{need.Earliest + wait}");
            }
        }
    }

    /// <summary>rhythm: for each later visit that may move, sum over the days of its window of visit = start.</summary>
    private void AddRhythm(int n, int offer, int start, int startColumn, string at)
    {
        var need = source.Needs[n];
        var tolerance = need.Tolerance(source.ServiceOf(n));
        for (var visit = 0; visit < need.Visits; visit++)
        {
            var due = start + need.Beat(visit);
            if (visit == 0 || tolerance == 0)
            {
                Load(offer, due, startColumn);
                continue;
            }

            var window = new List<int>();
            for (var day = due - tolerance; day <= due + tolerance; day++)
            {
                window.Add(Program.Binary($"visit_{at}_v{visit + 1}_d{day}"));
                choices.Add(new Choice(window[^1], n, offer, start, day));
                Load(offer, day, window[^1]);
            }

            Program.Link($"rhythm_{at}_v{visit + 1}", Sense.Equal, startColumn, window);
        }
    }

    /// <code>
    ///     rhythm:        sum over days of visit = visits * serves
    ///     window_from:   visit on a day  &lt;=  sum of the starts up to that day
    ///     window_first:  start on a day  &lt;=  visit on that day
    /// </code>
    private void AddAnyDays(int n, int offer, int serves, List<int> starts, string at)
    {
        var need = source.Needs[n];
        var count = Program.Row($"rhythm_{at}", Sense.Equal);
        Program.Add(count, serves, -need.Visits);
        for (var day = need.Earliest; day <= need.LastDay; day++)
        {
            var visit = Program.Binary($"visit_{at}_d{day}");
            choices.Add(new Choice(visit, n, offer, Start: Any, day));
            Program.Add(count, visit);
            Load(offer, day, visit);
            var begun = day >= need.Latest ? [serves] : starts.Take(day - need.Earliest + 1);
            Program.Link($"window_{at}_from_d{day}", Sense.AtMost, visit, begun);
            if (day <= need.Latest)
            {
                Program.Link($"window_{at}_first_d{day}", Sense.AtMost, starts[day - need.Earliest], [visit]);
            }
        }
    }

    /// <summary>capacity: the visits of a day - extra - overflow &lt;= free, with extra at most the room.</summary>
    private void Load(int offer, int day, int column)
    {
        var supply = source.Offers[offer];
        units[offer] ??= supply.Days(source.Tables);
        var terms = units[offer]![day];
        if (terms.Capacity == Offer.Unlimited)
        {
            return;
        }

        if (!CapacityRows.TryGetValue((offer, day), out var row))
        {
            var at = $"{prefix}o{supply.Organization + 1}_s{supply.Service + 1}_d{day}";
            row = Program.Row($"capacity_{at}", Sense.AtMost, terms.Free);
            CapacityRows[(offer, day)] = row;
            Program.Add(row, Program.Column($"overflow_{at}", weight * supply.OverflowCost), -1);
            if (terms.Room > 0)
            {
                Program.Add(row, Program.Column($"extra_{at}", weight * supply.ExtraCost, terms.Room), -1);
            }
        }

        Program.Add(row, column);
    }

    /// <summary>A binary column: a need at an offer starts on a day, has a visit on a day, or both.</summary>
    private sealed record Choice(int Column, int Need, int Offer, int Start, int Day);

    /// <summary>A shelter, with the column that says that the youth stays there.</summary>
    private sealed record Host(int Organization, int Column);
}

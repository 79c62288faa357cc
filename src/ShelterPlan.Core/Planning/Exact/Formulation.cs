using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning.Search;

namespace ShelterPlan.Core.Planning.Exact;

/// <summary>
/// The whole model as one integer program. Rows carry the names of the rules; y, s, o, d and v number the youth, service,
/// organization, day and visit from 1, in the order of their tables. Eligibility needs no row: what is refused has no column.
/// </summary>
internal sealed class Formulation
{
    // As a choice's start or day: it says nothing of that.
    private const int Any = 0;

    private readonly Case source;
    private readonly string prefix;
    private readonly double weight;
    private readonly DayUnits[]?[] units;
    private readonly List<(int Column, int Need, int Offer, int Start, int Day)> choices = [];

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
        (this.source, Program, this.prefix, this.weight) = (source, program ?? new IntegerProgram(), prefix, weight);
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

    /// <summary>Whether the program would have more variables than this, by an estimate that needs no building.</summary>
    public static bool IsLargerThan(Case source, long most)
    {
        long size = 0;
        for (var n = 0; n < source.Needs.Length && size <= most; n++)
        {
            var (need, service) = (source.Needs[n], source.ServiceOf(n));
            var starts = need.Latest - need.Earliest + 1L;
            var tolerance = need.Tolerance(service);
            var each =
                service.Schedule == Schedule.Flexible ? (2 * starts) + need.Duration
                : tolerance > 0 ? starts * need.Visits * ((2 * tolerance) + 1)
                : starts * (1 + (need.Visits / 4));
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
            var (_, n, offer, start, _) = chosen.First(c => c.Day == 0);
            int[] later = [.. chosen.Select(c => c.Day).Where(day => day > start).Order()];
            plan.Offers[n] = offer;
            var days = plan.Days(needs[n]);
            days.Clear();
            for (var visit = 0; visit < needs[n].Visits; visit++)
            {
                DaySet.Add(
                    days,
                    (visit > 0 && later.Length > 0 ? later[visit - 1] : start + needs[n].Beats[visit])
                        - needs[n].Earliest
                );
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

    private static IEnumerable<int> Candidates(Case source, int need) =>
        source.ServiceOf(need).IsBed
            ? source.Routes.Direct(need)
            : source
                .Routes.Beds(source.Needs[need].Youth)
                .SelectMany(bed => source.Routes.Opened(need, source.Offers[bed].Organization))
                .Union(source.Routes.Direct(need));

    private void AddYouth(int youth)
    {
        var hosts = new List<(int Organization, int Column)>();
        var (first, end) = source.NeedsOf(youth);
        for (var n = first; n < end; n++)
        {
            var (need, service) = (source.Needs[n], source.ServiceOf(n));
            var name = $"{prefix}y{youth + 1}_s{need.Service + 1}";
            var once = Program.Row($"continuity_{name}", Sense.Equal, 1);
            var direct = source.Routes.Direct(n);
            foreach (var offer in Candidates(source, n))
            {
                var organization = source.Offers[offer].Organization;
                var at = $"{name}_o{organization + 1}";
                var serves = Program.Column($"serves_{at}", weight * source.VisitCost(youth, offer) * need.Visits, 1);
                Program.Add(once, serves);
                AddVisits(n, offer, serves, at);
                if (service.IsBed)
                {
                    hosts.Add((organization, serves));
                }
                else if (!direct.Contains(offer))
                {
                    Link(
                        $"one_host_{at}",
                        Sense.AtMost,
                        serves,
                        hosts.Where(h => source.Routes.Opened(n, h.Organization).Contains(offer))
                    );
                }
            }

            if (direct.Length == 0)
            {
                var unmet = Program.Column($"unmet_{name}", weight * service.UnmetCost * need.Visits, 1);
                Program.Add(once, unmet);
                AlwaysUnmet.AddRange(source.Routes.IsAlwaysUnmet(n) ? [unmet] : []);
                if (hosts.Count > 0)
                {
                    Link(
                        $"unmet_needs_{name}",
                        Sense.Equal,
                        unmet,
                        hosts.Where(h => !source.Routes.Opened(n, h.Organization).Any())
                    );
                }
            }
        }
    }

    private void Link(string name, Sense sense, int column, IEnumerable<(int Key, int Column)> sum)
    {
        var row = Program.Row(name, sense);
        Program.Add(row, column);
        foreach (var term in sum)
        {
            Program.Add(row, term.Column, -1);
        }
    }

    private void AddVisits(int n, int offer, int serves, string at)
    {
        var (need, service) = (source.Needs[n], source.ServiceOf(n));

        // Where nothing is scarce, no later start or other spacing can cost less.
        var isLimited = source.Offers[offer].IsLimited;
        var starts = new List<(int Day, int Column)>();
        for (var day = need.Earliest; day <= (isLimited ? need.Latest : need.Earliest); day++)
        {
            starts.Add((day, Program.Binary($"start_{at}_d{day}", weight * service.WaitCost * (day - need.Earliest))));
            choices.Add((starts[^1].Column, n, offer, day, 0));
        }

        Link($"window_{at}", Sense.Equal, serves, starts);
        if (isLimited && service.Schedule == Schedule.Flexible)
        {
            AddAnyDays(n, offer, serves, starts, at);
        }
        else if (isLimited)
        {
            starts.ForEach(start => AddRhythm(n, offer, start, $"{at}_d{start.Day}"));
        }
    }

    private void AddRhythm(int n, int offer, (int Day, int Column) start, string at)
    {
        var need = source.Needs[n];
        var tolerance = need.Tolerance(source.ServiceOf(n));
        for (var visit = 0; visit < need.Visits; visit++)
        {
            var due = start.Day + need.Beat(visit);
            if (visit == 0 || tolerance == 0)
            {
                Load(offer, due, start.Column);
                continue;
            }

            var window = new List<(int Day, int Column)>();
            for (var day = due - tolerance; day <= due + tolerance; day++)
            {
                window.Add((day, Program.Binary($"visit_{at}_v{visit + 1}_d{day}")));
                choices.Add((window[^1].Column, n, offer, start.Day, day));
                Load(offer, day, window[^1].Column);
            }

            Link($"rhythm_{at}_v{visit + 1}", Sense.Equal, start.Column, window);
        }
    }

    private void AddAnyDays(int n, int offer, int serves, List<(int Day, int Column)> starts, string at)
    {
        var need = source.Needs[n];
        var count = Program.Row($"rhythm_{at}", Sense.Equal);
        Program.Add(count, serves, -need.Visits);
        for (var day = need.Earliest; day <= need.LastDay; day++)
        {
            var visit = Program.Binary($"visit_{at}_d{day}");
            choices.Add((visit, n, offer, 0, day));
            Program.Add(count, visit);
            Load(offer, day, visit);
            Link(
                $"window_{at}_from_d{day}",
                Sense.AtMost,
                visit,
                day >= need.Latest ? [(day, serves)] : starts.Take(day - need.Earliest + 1)
            );
            if (day <= need.Latest)
            {
                Link($"window_{at}_first_d{day}", Sense.AtMost, starts[day - need.Earliest].Column, [(day, visit)]);
            }
        }
    }

    private void Load(int offer, int day, int column)
    {
        var supply = source.Offers[offer];
        var terms = (units[offer] ??= supply.Days(source.Tables))[day];
        if (terms.Capacity == Offer.Unlimited)
        {
            return;
        }

        if (!CapacityRows.TryGetValue((offer, day), out var row))
        {
            var at = $"{prefix}o{supply.Organization + 1}_s{supply.Service + 1}_d{day}";
            CapacityRows[(offer, day)] = row = Program.Row($"capacity_{at}", Sense.AtMost, terms.Free);
            Program.Add(row, Program.Column($"overflow_{at}", weight * supply.OverflowCost), -1);
            if (terms.Room > 0)
            {
                Program.Add(row, Program.Column($"extra_{at}", weight * supply.ExtraCost, terms.Room), -1);
            }
        }

        Program.Add(row, column);
    }
}

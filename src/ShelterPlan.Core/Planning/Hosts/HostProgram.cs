using ShelterPlan.Core.Planning.Exact;

namespace ShelterPlan.Core.Planning.Hosts;

/// <summary>
/// The Benders master problem: whole hosts, with the beds exact and each service behind its cuts. Its value is how far
/// above the Lagrangian bound a plan must be:
/// <code>
///     minimise    the reduced costs of the hosts, starts and offers chosen  +  the beds' waste  +  sum over offers of
/// theta
///     subject to  one host for each youth;  theta  >=  constant + sum of coefficient * column,  for each cut of the
/// offer
/// </code>
/// </summary>
internal sealed class HostProgram
{
    // The reach in the program's own units, so that the solver's tolerances mean the same in any currency.
    private const double Units = 1000;

    // Lowering a cost keeps the bound valid, and one this far past the reach forbids just as well.
    private const double Dearest = 1000 * Units;
    private const double Negligible = 1e-4;
    private const double SolverMargin = 0.01;

    private readonly HostChoices choices;
    private readonly Instance instance;
    private readonly double scale;
    private readonly Dictionary<int, int> firstNight = [];
    private readonly Dictionary<Stay, int> stays = [];
    private readonly List<WayColumn> ways = [];

    /// <summary>
    /// Takes the choices whose regret is at most <paramref name="reach"/>, which must not pass their own.
    /// </summary>
    public HostProgram(HostChoices choices, double reach)
    {
        this.choices = choices;
        instance = choices.Instance;
        scale = Units / reach;
        foreach (var (first, end) in choices.Youth)
        {
            var once = Program.Row("", Sense.Equal, 1);
            var kept = Enumerable.Range(first, end - first).Where(choice => choices.All[choice].Regret <= reach);
            foreach (var choice in kept)
            {
                var hosted = Program.Binary("", Scaled(choices.All[choice].Regret));
                Program.Add(once, hosted);
                AddStays(choice, hosted);
                foreach (var errand in choices.All[choice].Errands)
                {
                    AddWays(errand, hosted);
                }
            }
        }

        var claims = ways.ToLookup(way => way.Way.Cuts);
        foreach (var offer in choices.Offers.Where(offer => offer.Cuts.Count > 0))
        {
            AddCuts(offer, claims[offer]);
        }
    }

    public IntegerProgram Program { get; } = new();

    /// <summary>
    /// What a bound on the program proves, in money. A plan with a host, start or way that is left out is at least the
    /// reach above.
    /// </summary>
    public double Proven(double bound) => (Math.Min(Units, bound) - SolverMargin) / scale;

    public IEnumerable<ColumnValue> ValuesOf(Outline outline) =>
        outline.Stays.Where(stays.ContainsKey).Select(stay => new ColumnValue(stays[stay], 1));

    public Outline Read(double[] values)
    {
        int[] offers = [.. instance.Needs.Select(_ => -1)];
        foreach (var way in ways.Where(way => values[way.Column] > 0.5))
        {
            offers[way.Need] = way.Way.Offer;
        }

        Stay[] taken = [.. stays.Keys.Where(stay => values[stays[stay]] > 0.5)];
        return new Outline(choices, taken, offers);
    }

    private double Scaled(double cost) => Math.Min(Dearest, cost * scale);

    private void AddStays(int choice, int hosted)
    {
        var host = choices.All[choice];
        var link = Program.Row("", Sense.Equal);
        Program.Add(link, hosted, -1);
        foreach (var (wait, delay) in host.Delays.Index().Where(start => start.Item * scale <= Units))
        {
            var column = Program.Binary("", Scaled(delay));
            stays[new Stay(choice, wait)] = column;
            Program.Add(link, column);
            if (host.Row > 0)
            {
                var arrival = instance.Needs[host.FirstNeed].Earliest + wait;
                Occupy(FirstNight(host.Row) + arrival - 1, host.Nights, column, 1);
            }
        }
    }

    // A night's row holds only the change from the night before, so that a stay has two entries however long it is.
    private void Occupy(int night, int nights, int column, int by)
    {
        Program.Add(night, column, by);
        Program.Add(night + nights, column, -by);
    }

    /// <summary>
    /// Adds a shelter's nights when first asked. Each has the load at which its price wastes nothing, and pays for
    /// missing it.
    /// </summary>
    private int FirstNight(int row)
    {
        if (!firstNight.TryAdd(row, Program.Rows.Count))
        {
            return firstNight[row];
        }

        var first = Program.Rows.Count;
        var most = instance.Youth.Length;
        var extra = instance.ExtraCost[row];
        var nights = Enumerable
            .Range((row * instance.Stride) + 1, instance.Case.Horizon)
            .Select(cell =>
                (
                    Price: choices.Prices[cell],
                    Free: Math.Min(most, instance.Free[cell]),
                    Room: Math.Min(most, instance.Room[cell])
                )
            )
            .ToList();
        int[] full = [0, .. nights.Select(night => night.Free + (night.Price > extra ? night.Room : 0)), 0];
        for (var night = 1; night < full.Length; night++)
        {
            Program.Row("", Sense.Equal, full[night] - full[night - 1]);
        }

        foreach (var (night, (price, free, room)) in nights.Index())
        {
            var emptyBeds = Program.Column("", Scaled(price), free);
            Occupy(first + night, 1, emptyBeds, 1);

            // Above the extra cost these are extra beds left empty, and below it extra beds used.
            var extraBeds = Program.Column("", Scaled(Math.Abs(price - extra)), room);
            Occupy(first + night, 1, extraBeds, price > extra ? 1 : -1);

            var overflowBeds = Program.Column("", Scaled(instance.OverflowCost[row] - price), most);
            Occupy(first + night, 1, overflowBeds, -1);
        }

        return first;
    }

    private void AddWays(Errand errand, int hosted)
    {
        // A way is left out if the best one is no dearer under any cut.
        var worst = errand.Ways[0].Rises.Append(0).Max();
        bool CouldWin(Way way) => way.Regret * scale <= Units && way.Regret + way.Rises.Append(0).Min() < worst;

        Way[] open = [errand.Ways[0], .. errand.Ways.Skip(1).Where(CouldWin)];
        if (open is [var only])
        {
            ways.Add(new WayColumn(errand.Need, only, hosted));
            return;
        }

        var link = Program.Row("", Sense.Equal);
        Program.Add(link, hosted, -1);
        foreach (var way in open)
        {
            ways.Add(new WayColumn(errand.Need, way, Program.Binary("", Scaled(way.Regret))));
            Program.Add(link, ways[^1].Column);
        }
    }

    private void AddCuts(OfferCuts offer, IEnumerable<WayColumn> claims)
    {
        var theta = Program.Column("", 1);

        // A huge term would let the solver's rounding matter, and leaving its cut out only lowers the bound.
        foreach (var cut in offer.Cuts.Where(cut => cut.Rises.All(rise => Math.Abs(rise) * scale < Dearest)))
        {
            var terms = claims.Select(claim => (claim.Column, Rise: cut.Rises[claim.Way.Claim] * scale)).ToList();

            // A negligible term is counted at its least, which keeps the cut valid.
            var dropped = terms.Where(term => Math.Abs(term.Rise) <= Negligible).Sum(term => Math.Min(0, term.Rise));
            var row = Program.Row("", Sense.AtMost, -(cut.Constant * scale) - dropped);
            Program.Add(row, theta, -1);
            foreach (var (column, rise) in terms.Where(term => Math.Abs(term.Rise) > Negligible))
            {
                Program.Add(row, column, rise);
            }
        }
    }

    /// <summary>The column of the program that says that a need takes an offer.</summary>
    private sealed record WayColumn(int Need, Way Way, int Column);
}

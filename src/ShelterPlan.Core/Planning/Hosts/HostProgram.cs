using ShelterPlan.Core.Planning.Exact;

namespace ShelterPlan.Core.Planning.Hosts;

/// <summary>
/// The choice of hosts as a small integer program, with the beds exact and each service behind its cuts. Its value is how
/// far above the day-price bound a plan must be.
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
    private readonly List<(int Need, Way Way, int Column)> ways = [];

    /// <summary>Takes the choices whose regret is at most <paramref name="reach"/>, which must not pass their own.</summary>
    public HostProgram(HostChoices choices, double reach)
    {
        (this.choices, instance, scale) = (choices, choices.Instance, Units / reach);
        foreach (var (first, end) in choices.Youth)
        {
            var once = Program.Row("", Sense.Equal, 1);
            foreach (
                var choice in Enumerable.Range(first, end - first).Where(choice => choices.All[choice].Regret <= reach)
            )
            {
                var hosted = Program.Binary("", Scaled(choices.All[choice].Regret));
                Program.Add(once, hosted);
                AddStays(choice, hosted);
                Array.ForEach(choices.All[choice].Errands, errand => AddWays(errand, hosted));
            }
        }

        var claims = ways.ToLookup(way => way.Way.Cuts, way => (way.Way.Claim, way.Column));
        foreach (var offer in choices.Offers.Where(offer => offer.Cuts.Count > 0))
        {
            AddCuts(offer, claims[offer]);
        }
    }

    public IntegerProgram Program { get; } = new();

    /// <summary>What a bound on the program proves, in money. A plan with a host, start or way that is left out is at least the reach above.</summary>
    public double Proven(double bound) => (Math.Min(Units, bound) - SolverMargin) / scale;

    public IEnumerable<ColumnValue> ValuesOf(Outline outline) =>
        outline.Stays.Where(stays.ContainsKey).Select(stay => new ColumnValue(stays[stay], 1));

    public Outline Read(double[] values)
    {
        int[] offers = [.. instance.Needs.Select(_ => -1)];
        ways.FindAll(way => values[way.Column] > 0.5).ForEach(way => offers[way.Need] = way.Way.Offer);
        return new Outline(
            choices,
            [.. stays.Where(stay => values[stay.Value] > 0.5).Select(stay => stay.Key)],
            offers
        );
    }

    private double Scaled(double cost) => Math.Min(Dearest, cost * scale);

    private void AddStays(int choice, int hosted)
    {
        var (need, row) = (
            instance.Needs[choices.All[choice].FirstNeed],
            choices.All[choice].Bed < 0 ? 0 : instance.Offers[choices.All[choice].Bed].Row
        );
        var link = Program.Row("", Sense.Equal);
        Program.Add(link, hosted, -1);
        foreach (
            var (wait, delay) in choices.Delays(choices.All[choice]).Index().Where(start => start.Item * scale <= Units)
        )
        {
            var column = stays[new Stay(choice, wait)] = Program.Binary("", Scaled(delay));
            Program.Add(link, column);
            if (row > 0)
            {
                Occupy(FirstNight(row) + need.Earliest + wait - 1, need.Duration, column, 1);
            }
        }
    }

    // A night's row holds only the change from the night before, so that a stay has two entries however long it is.
    private void Occupy(int night, int nights, int column, int by)
    {
        Program.Add(night, column, by);
        Program.Add(night + nights, column, -by);
    }

    /// <summary>Adds a shelter's nights when first asked. Each has the load at which its price wastes nothing, and pays for missing it.</summary>
    private int FirstNight(int row)
    {
        if (!firstNight.TryAdd(row, Program.Rows.Count))
        {
            return firstNight[row];
        }

        var (first, most, extra) = (Program.Rows.Count, instance.Youth.Length, instance.ExtraCost[row]);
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
            Occupy(first + night, 1, Program.Column("", Scaled(price), free), 1);
            Occupy(first + night, 1, Program.Column("", Scaled(Math.Abs(price - extra)), room), price > extra ? 1 : -1);
            Occupy(first + night, 1, Program.Column("", Scaled(instance.OverflowCost[row] - price), most), -1);
        }

        return first;
    }

    private void AddWays(Errand errand, int hosted)
    {
        // A way is left out if the best one is no dearer under any cut.
        var worst = errand.Ways[0].Rises.Append(0).Max();
        Way[] open =
        [
            errand.Ways[0],
            .. errand
                .Ways.Skip(1)
                .Where(way => way.Regret * scale <= Units && way.Regret + way.Rises.Append(0).Min() < worst),
        ];
        if (open is [var only])
        {
            ways.Add((errand.Need, only, hosted));
            return;
        }

        var link = Program.Row("", Sense.Equal);
        Program.Add(link, hosted, -1);
        foreach (var way in open)
        {
            ways.Add((errand.Need, way, Program.Binary("", Scaled(way.Regret))));
            Program.Add(link, ways[^1].Column);
        }
    }

    private void AddCuts(OfferCuts offer, IEnumerable<(int Claim, int Column)> claims)
    {
        // A huge term would let the solver's rounding matter, and leaving its cut out only lowers the bound.
        var beyond = Program.Column("", 1);
        foreach (var cut in offer.Cuts.Where(cut => cut.Rises.All(rise => Math.Abs(rise) * scale < Dearest)))
        {
            var terms = claims
                .Select(claim => (claim.Column, Rise: cut.Rises[claim.Claim] * scale))
                .ToLookup(term => Math.Abs(term.Rise) > Negligible);
            var row = Program.Row(
                "",
                Sense.AtMost,
                -(cut.Constant * scale) - terms[false].Sum(term => Math.Min(0, term.Rise))
            );
            Program.Add(row, beyond, -1);
            foreach (var (column, rise) in terms[true])
            {
                Program.Add(row, column, rise);
            }
        }
    }
}

using ShelterPlan.Core.Engine.Exact;

namespace ShelterPlan.Core.Engine.Benders;

/// <summary>
/// The Benders master problem: whole hosts, with the beds exact and each service behind its cuts. Its value is how far
/// above the Lagrangian bound a plan must be:
/// <code>
///     minimise    the reduced costs of the columns chosen  +  the beds' waste  +  sum over offers of theta
///     subject to  one host for each youth
///                 theta  >=  constant + sum of coefficient * column,  for each cut of the offer
/// </code>
/// </summary>
internal sealed class MasterProblem
{
    // The cost limit in the program's own units, so that the solver's tolerances mean the same in any currency.
    private const double Units = 1000;

    // Lowering a cost keeps the bound valid, and one this far past the cost limit forbids just as well.
    private const double Dearest = 1000 * Units;
    private const double Negligible = 1e-4;
    private const double SolverMargin = 0.01;

    private readonly MasterColumns columns;
    private readonly Instance instance;
    private readonly double scale;
    private readonly Dictionary<int, int> firstNight = [];
    private readonly Dictionary<Stay, int> stays = [];
    private readonly List<Assigned> assignments = [];

    /// <summary>
    /// Takes the choices whose reduced cost is at most <paramref name="costLimit"/>, which must not pass their own.
    /// </summary>
    public MasterProblem(MasterColumns columns, double costLimit)
    {
        this.columns = columns;
        instance = columns.Instance;
        scale = Units / costLimit;
        foreach (var (first, end) in columns.Youth)
        {
            var once = Program.Row("", Sense.Equal, 1);
            var kept = Enumerable
                .Range(first, end - first)
                .Where(choice => columns.All[choice].ReducedCost <= costLimit);
            foreach (var choice in kept)
            {
                var hosted = Program.Binary("", Scaled(columns.All[choice].ReducedCost));
                Program.Add(once, hosted);
                AddStays(choice, hosted);
                foreach (var service in columns.All[choice].Services)
                {
                    AddOffers(service, hosted);
                }
            }
        }

        var assignmentsOf = assignments.ToLookup(assigned => assigned.Offer.Cuts);
        foreach (var offer in columns.Offers.Where(offer => offer.Cuts.Count > 0))
        {
            AddCuts(offer, assignmentsOf[offer]);
        }
    }

    public IntegerProgram Program { get; } = new();

    /// <summary>
    /// What a bound on the program proves, in money. A plan with a host, start or offer that is left out is at least
    /// the cost limit above.
    /// </summary>
    public double Proven(double bound) => (Math.Min(Units, bound) - SolverMargin) / scale;

    public IEnumerable<ColumnValue> ValuesOf(MasterSolution proposal) =>
        proposal.Stays.Where(stays.ContainsKey).Select(stay => new ColumnValue(stays[stay], 1));

    public MasterSolution Read(double[] values)
    {
        int[] offers = [.. instance.Needs.Select(_ => -1)];
        foreach (var assigned in assignments.Where(assigned => values[assigned.Column] > 0.5))
        {
            offers[assigned.Need] = assigned.Offer.Offer;
        }

        Stay[] taken = [.. stays.Keys.Where(stay => values[stays[stay]] > 0.5)];
        return new MasterSolution(columns, taken, offers);
    }

    private double Scaled(double cost) => Math.Min(Dearest, cost * scale);

    private void AddStays(int choice, int hosted)
    {
        var host = columns.All[choice];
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
                    Price: columns.Prices[cell],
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

    private void AddOffers(NeedColumns service, int hosted)
    {
        // An offer is left out if the best one is no dearer under any cut.
        var worst = service.Offers[0].Coefficients.Append(0).Max();
        bool CouldWin(OfferColumn offer) =>
            offer.ReducedCost * scale <= Units && offer.ReducedCost + offer.Coefficients.Append(0).Min() < worst;

        OfferColumn[] open = [service.Offers[0], .. service.Offers.Skip(1).Where(CouldWin)];
        if (open is [var only])
        {
            assignments.Add(new Assigned(service.Need, only, hosted));
            return;
        }

        var link = Program.Row("", Sense.Equal);
        Program.Add(link, hosted, -1);
        foreach (var offer in open)
        {
            assignments.Add(new Assigned(service.Need, offer, Program.Binary("", Scaled(offer.ReducedCost))));
            Program.Add(link, assignments[^1].Column);
        }
    }

    private void AddCuts(OfferSubproblem offer, IEnumerable<Assigned> assignmentsOf)
    {
        var theta = Program.Column("", 1);

        // A huge term would let the solver's rounding matter, and leaving its cut out only lowers the bound.
        bool IsModest(double coefficient) => Math.Abs(coefficient) * scale < Dearest;

        foreach (var cut in offer.Cuts.Where(cut => cut.Coefficients.All(IsModest)))
        {
            var terms = assignmentsOf
                .Select(assigned => (assigned.Column, Coefficient: cut.Coefficients[assigned.Offer.Term] * scale))
                .ToList();

            // A negligible term is counted at its least, which keeps the cut valid.
            var dropped = terms
                .Where(term => Math.Abs(term.Coefficient) <= Negligible)
                .Sum(term => Math.Min(0, term.Coefficient));
            var row = Program.Row("", Sense.AtMost, -(cut.Constant * scale) - dropped);
            Program.Add(row, theta, -1);
            foreach (var (column, coefficient) in terms.Where(term => Math.Abs(term.Coefficient) > Negligible))
            {
                Program.Add(row, column, coefficient);
            }
        }
    }

    /// <summary>The column of the program that says that a need takes an offer.</summary>
    private sealed record Assigned(int Need, OfferColumn Offer, int Column);
}

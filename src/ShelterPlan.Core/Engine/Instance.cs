using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Engine;

/// <summary>
/// A case laid out in flat arrays. Each limited offer has a row of cells, one a day; all unlimited offers share row 0,
/// which is never loaded or priced.
/// </summary>
internal sealed class Instance
{
    /// <summary>Doubles in one vector. Rows are padded so that a read may run this far past the horizon.</summary>
    public const int Lanes = 8;

    public Instance(Case source)
    {
        Case = source;
        Stride = (source.Horizon + (2 * Lanes)) / Lanes * Lanes;
        OfferOfRow = [-1, .. Enumerable.Range(0, source.Offers.Length).Where(o => source.Offers[o].IsLimited)];
        Offers = [.. source.Offers.Select(o => new OfferTerms(0, o.Organization, o.VisitCost))];
        Schedules =
        [
            .. OfferOfRow.Select(o => o < 0 ? default : source.Tables.Services[source.Offers[o].Service].Schedule),
        ];
        Free = new int[Rows * Stride];
        Room = new int[Rows * Stride];
        ExtraCost = new double[Rows];
        OverflowCost = new double[Rows];
        for (var row = 1; row < Rows; row++)
        {
            var offer = source.Offers[OfferOfRow[row]];
            Offers[OfferOfRow[row]] = Offers[OfferOfRow[row]] with { Row = row };
            ExtraCost[row] = Math.Min(offer.ExtraCost, offer.OverflowCost);
            OverflowCost[row] = offer.OverflowCost;
            var days = offer.Days(source.Tables);
            for (var day = 1; day < days.Length; day++)
            {
                Free[Cell(row, day)] = days[day].Free;
                Room[Cell(row, day)] = days[day].Room;
            }
        }

        Needs = NeedTerms.Of(source, Offers);
        MostNeeds = Enumerable
            .Range(0, source.Tables.Youth.Length)
            .Select(source.NeedsOf)
            .Select(n => n.Count)
            .DefaultIfEmpty()
            .Max();
        Youth =
        [
            .. Enumerable
                .Range(0, source.Tables.Youth.Length)
                .Where(youth => source.NeedsOf(youth).Count > 0)
                .OrderBy(youth => Needs[source.NeedsOf(youth).First].Earliest),
        ];
        var prices = source.Offers.SelectMany(o => new[] { o.VisitCost, o.ExtraCost, o.OverflowCost });
        Tolerance = 1e-3 * prices.Where(price => price > 0).DefaultIfEmpty(1).Min();
        UnavoidableCost = Enumerable
            .Range(0, Needs.Length)
            .Where(source.Routes.IsAlwaysUnmet)
            .Sum(n => source.ServiceOf(n).UnmetCost * Needs[n].Visits);
    }

    public Case Case { get; }

    /// <summary>The cells in a row.</summary>
    public int Stride { get; }

    public int Rows => OfferOfRow.Length;

    public int[] OfferOfRow { get; }

    /// <summary>By row, the schedule of its service.</summary>
    public Schedule[] Schedules { get; }

    public OfferTerms[] Offers { get; }

    public NeedTerms[] Needs { get; }

    /// <summary>The youth who have needs, by first day, so that neighbours read the same cells.</summary>
    public int[] Youth { get; }

    public int MostNeeds { get; }

    /// <summary>By cell, the units that cost nothing.</summary>
    public int[] Free { get; }

    /// <summary>By cell, the extra units that can be added.</summary>
    public int[] Room { get; }

    /// <summary>By row.</summary>
    public double[] ExtraCost { get; }

    public double[] OverflowCost { get; }

    /// <summary>
    /// The cost of the needs that no plan can meet. Every cost and bound inside the engine leaves it out.
    /// </summary>
    public double UnavoidableCost { get; }

    /// <summary>A saving below this is not worth a search: a thousandth of the least price that is not 0.</summary>
    public double Tolerance { get; }

    /// <summary>False when only beds have prices.</summary>
    public bool HasLimitedServices => Schedules.Skip(1).Any(schedule => schedule != Schedule.Bed);

    /// <summary>Noise that breaks ties. Even over many youth it adds up to far less than any real saving.</summary>
    public double TieNoise => Tolerance / 100;

    /// <summary>The highest useful price of a cell: that of the first units that have no limit.</summary>
    public double MostPrice(int row, int cell) => Marginal(row, cell, Supply.Plenty - 1);

    public Supply OfferOf(int row) => Case.Offers[OfferOfRow[row]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Cell(int row, int day) => (row * Stride) + day;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double VisitCost(in NeedTerms need, int offer) =>
        need.HasPreference ? Case.VisitCost(need.Youth, offer) : Offers[offer].VisitCost;

    /// <summary>What one more visit costs in a cell that has this load.</summary>
    public double Marginal(int row, int cell, int load)
    {
        var beyond = load - Free[cell];
        if (beyond < 0)
        {
            return 0;
        }

        return beyond < Room[cell] ? ExtraCost[row] : OverflowCost[row];
    }

    /// <summary>
    /// The conjugate of a row's capacity cost, which is the most that its units can earn at these prices:
    /// <code>
    ///     credit(p) = sum over days of  p * free + max(0, p - extra cost) * room
    /// </code>
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Credit(int row, double[] prices)
    {
        var credit = Vector512<double>.Zero;
        for (var cell = row * Stride; cell < (row + 1) * Stride; cell += Lanes)
        {
            var price = Cells.At(prices, cell);
            var aboveExtra = Vector512.MaxNative(Vector512<double>.Zero, price - Vector512.Create(ExtraCost[row]));
            credit += (price * Cells.Counts(Free, cell)) + (aboveExtra * Cells.Counts(Room, cell));
        }

        return Cells.Total(credit);
    }

    /// <summary>
    /// capacity cost(load) = sum over days of  extra cost * extra units + overflow cost * overflow units.
    /// </summary>
    public double CapacityCost(int row, int[] loads)
    {
        long extra = 0;
        long beyond = 0;
        for (var cell = Cell(row, 1); cell <= Cell(row, Case.Horizon); cell++)
        {
            var over = Math.Max(0, loads[cell] - Free[cell]);
            beyond += over;
            extra += Math.Min(over, Room[cell]);
        }

        return (extra * ExtraCost[row]) + ((beyond - extra) * OverflowCost[row]);
    }
}

internal readonly record struct OfferTerms(int Row, int Organization, double VisitCost);

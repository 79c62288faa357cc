namespace ShelterPlan.Core.Engine.Lagrangian;

/// <summary>
/// Lagrangian decomposition (variable splitting) for fixed rhythms at offers with few slots. Day prices let a need
/// spread itself over its starts, and so never see that whole rhythms collide. Here "need n uses offer o" is copied to
/// the offer's side, and the copy is tied to it by a multiplier. The need pays it, and the
/// <see cref="LagrangianBound"/> also subtracts
/// <code>
///     sum over offers of  max over packings of  (the packed needs' multipliers - (extra cost - p) * excess)
/// </code>
/// which is the offer's <see cref="RhythmPacking"/>.
/// </summary>
internal sealed class LinkingMultipliers
{
    // A packing that is cut short loses bound, which matters more as the multipliers settle.
    private const int FirstNodes = 200;
    private const int NodesPerCollection = 15;
    private const int MostNodes = 20_000;
    private const int TimesForBound = 30;

    // Below this share of what a need is worth, a multiplier is not worth a place in the packing.
    private const double Least = 0.004;
    private const int MostPairs = 8_000_000;

    private readonly Instance instance;
    private readonly ThreadTeam team;
    private readonly StepScales steps;
    private readonly int[] firstPair;
    private readonly List<ScarceOffer> offers = [];
    private readonly RhythmPacking?[] packings;

    // By pair: whether the need chose the offer, the smoothed subgradient, and whether the offer packed the need.
    private readonly double[] asked;
    private readonly double[] balance;
    private readonly bool[] served;
    private readonly double[] takings;
    private int nodes = FirstNodes;

    public LinkingMultipliers(Instance instance, ThreadTeam team, StepScales steps)
    {
        this.instance = instance;
        this.team = team;
        this.steps = steps;
        var source = instance.Case;
        var organizations = instance.Case.Tables.Organizations.Length;
        int[] rigid =
        [
            .. Enumerable
                .Range(0, instance.Needs.Length)
                .Where(n => RhythmPacking.Fits(instance.Needs[n]))
                .OrderBy(n => instance.Needs[n].Earliest),
        ];
        rigid = (long)rigid.Length * organizations > MostPairs ? [] : rigid;
        firstPair = new int[instance.Needs.Length];
        Array.Fill(firstPair, -1);
        foreach (var (i, need) in rigid.Index())
        {
            firstPair[need] = i * organizations;
        }

        var byService = rigid.ToLookup(n => instance.Needs[n].Service);
        for (var row = 1; row < instance.Rows; row++)
        {
            var offer = instance.OfferOf(row);
            int[] needs =
            [
                .. byService[offer.Service]
                    .Where(n => source.Eligibility.OpenTo(instance.Needs[n].Youth)[offer.Organization]),
            ];
            var free = instance.Free.AsSpan(instance.Cell(row, 0), instance.Stride);
            if (needs.Length > 1 && free.ContainsAnyInRange(1, RhythmPacking.MostSlots))
            {
                offers.Add(new ScarceOffer(row, needs));
            }
        }

        var pairs = rigid.Length * organizations;
        Current = new double[pairs];
        Average = new double[pairs];
        asked = new double[pairs];
        balance = new double[pairs];
        served = new bool[pairs];
        Excess = new int[IsEmpty ? 0 : instance.Free.Length];
        takings = new double[offers.Count];
        packings = new RhythmPacking?[team.Size];
    }

    public bool IsEmpty => offers.Count == 0;

    /// <summary>The nodes of all packings so far, which do not depend on the thread that took each.</summary>
    public long Nodes => packings.Sum(packing => packing?.Nodes ?? 0);

    public double[] Current { get; }

    public double[] Average { get; }

    /// <summary>
    /// By cell, the visits past the free slots in the offers' own solutions. The offer pays for those, so they are no
    /// shortage.
    /// </summary>
    public int[] Excess { get; }

    /// <summary>Where the multiplier of a need at an offer is kept, or -1.</summary>
    public int Pair(int need, int offer) =>
        firstPair[need] < 0 ? -1 : firstPair[need] + instance.Offers[offer].Organization;

    /// <summary>Notes that a need chose an offer in this pass.</summary>
    public void Ask(int need, int offer)
    {
        if (Pair(need, offer) is >= 0 and var pair)
        {
            asked[pair] = 1;
        }
    }

    /// <summary>
    /// Solves every offer's packing, and gives an upper bound on what the offers can collect together.
    /// </summary>
    public double Collect(double[] multipliers, double[] prices, bool isForBound = false)
    {
        nodes = Math.Min(MostNodes, nodes + NodesPerCollection);
        var allowed = isForBound ? TimesForBound * nodes : nodes;
        team.Run(offers.Count, 1, (worker, i, _) =>
        {
            packings[worker] ??= new RhythmPacking(instance);
            takings[i] = Collect(packings[worker]!, offers[i].Row, offers[i].Needs, multipliers, prices, allowed);
        });
        return takings.Sum(taking => taking);
    }

    /// <summary>
    /// Raises the multiplier of a need that asks for an offer more often than the offer can fit it, and lowers the
    /// others.
    /// </summary>
    public void Move(SubgradientStep step)
    {
        foreach (var (row, needs) in offers)
        {
            foreach (var need in needs)
            {
                var pair = Pair(need, instance.OfferOfRow[row]);
                var subgradient = asked[pair] - (served[pair] ? 1 : 0);
                balance[pair] += step.DemandWeight * (subgradient - balance[pair]);
                var move = step.Size * steps.Worth[row] * instance.Needs[need].Visits * balance[pair];
                Current[pair] = Math.Max(0, Current[pair] + move);
                Average[pair] += step.AverageWeight * (Current[pair] - Average[pair]);
                asked[pair] = 0;
            }
        }
    }

    private double Collect(
        RhythmPacking packing,
        int row,
        int[] needs,
        double[] multipliers,
        double[] prices,
        int allowed
    )
    {
        var offer = instance.OfferOfRow[row];
        var origin = row * instance.Stride;
        for (var day = 1; day <= instance.Case.Horizon; day++)
        {
            // The day prices have already used up part of what an extra unit costs.
            packing.Slots[day] = instance.Free[origin + day];
            packing.Penalty[day] = Math.Max(
                0,
                instance.Marginal(row, origin + day, instance.Free[origin + day]) - prices[origin + day]
            );
        }

        // A small multiplier is simply granted, which errs on the safe side and keeps the packing small.
        bool IsPiece(int need) =>
            multipliers[Pair(need, offer)] > Least * steps.Worth[row] * instance.Needs[need].Visits;

        packing.Clear();
        double all = 0;
        foreach (var need in needs)
        {
            all += multipliers[Pair(need, offer)];
            if (IsPiece(need))
            {
                packing.Add(instance.Needs[need], multipliers[Pair(need, offer)]);
            }
        }

        var loss = packing.Solve(allowed);

        // A granted multiplier is pushed out of that state: up if the need asks for the offer, and down if not.
        var piece = 0;
        foreach (var need in needs)
        {
            var pair = Pair(need, offer);
            if (IsPiece(need))
            {
                served[pair] = packing.StartOf(piece) != RhythmPacking.Dropped;
                piece++;
            }
            else
            {
                served[pair] = multipliers[pair] > 0 && asked[pair] == 0;
            }
        }

        packing.Excess.CopyTo(Excess, origin);
        return all - loss;
    }

    /// <summary>An offer with few slots, and the fixed rhythms that it accepts.</summary>
    private sealed record ScarceOffer(int Row, int[] Needs);
}

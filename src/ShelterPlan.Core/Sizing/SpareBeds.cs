using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Plans;

namespace ShelterPlan.Core.Sizing;

/// <summary>
/// Finds the beds of the first step that could be given up for good, phase by phase, with the targets still met. They
/// are orders of negative units.
/// </summary>
/// <param name="search">The draws on which they are looked for.</param>
/// <param name="check">Other draws, and more, on which the targets must then hold.</param>
/// <param name="built">The answer.</param>
internal sealed class SpareBeds(Objective search, Objective check, Order[] built)
{
    private readonly List<Order> closed = [];

    /// <summary>The step to which most youth come from outside, unless it is itself housing.</summary>
    public static int? FirstStep(CaseTables tables, Flows flows) =>
        flows
            .All.Where(flow =>
                PathwayNodes.IsOutside(flow.From) && PathwayNodes.IsBed(flow.To) && !tables.Services[flow.To].IsHousing
            )
            .GroupBy(flow => flow.To)
            .MaxBy(same => same.Sum(flow => flow.Tried))
            ?.Key;

    /// <summary>The first phase is left out, since nothing has yet been built that could stand in for them.</summary>
    public List<Order> Find(int step)
    {
        var capacity = search.Evaluator.Model.Capacity;
        var shelters = capacity
            .Shelters.Index()
            .Where(one => capacity.IsLimited[one.Index] && one.Item.Service == step);
        foreach (var window in search.Evaluator.Criteria.Windows.Skip(1))
        {
            foreach (var (position, shelter) in shelters)
            {
                var offer = shelter.Offer;
                var order = new Order(
                    window.Phase.Name,
                    offer.Organization,
                    offer.Service,
                    0,
                    window.First,
                    Opens: false
                );
                var there = capacity.Free(position, capacity.With([.. built, .. closed]))[window.First..].Min();
                if (Most(order, there) is > 0 and var beds)
                {
                    closed.Add(order with { Units = -beds });
                }
            }
        }

        while (closed.Count > 0 && FirstMissed() is { } missed)
        {
            KeepOneFor(missed);
        }

        return closed;
    }

    private TargetWindow? FirstMissed()
    {
        var shortfalls = check.Of(check.Evaluator.Evaluate([.. built, .. closed], check.Draws)).Shortfalls;
        return check.Evaluator.Criteria.Windows.Where((_, window) => shortfalls[window] > 0).FirstOrDefault();
    }

    /// <summary>Takes back the last bed that was given up by the end of a window.</summary>
    private void KeepOneFor(TargetWindow window)
    {
        var last = Math.Max(0, closed.FindLastIndex(order => order.ReadyDay <= window.Last));
        closed[last] = closed[last] with { Units = closed[last].Units + 1 };
        closed.RemoveAll(order => order.Units == 0);
    }

    private bool CanGo(Order order, int beds) =>
        search.Meets([.. built, .. closed, order with { Units = -beds }], near: [.. built, .. closed]);

    // Doubling and then halving, since the answer is most often none.
    private int Most(Order order, int there)
    {
        var good = 0;
        var bad = 1;
        while (bad <= there && CanGo(order, bad))
        {
            good = bad;
            bad *= 2;
        }

        bad = Math.Min(bad, there + 1);
        while (bad - good > 1)
        {
            var middle = (good + bad) / 2;
            if (CanGo(order, middle))
            {
                good = middle;
            }
            else
            {
                bad = middle;
            }
        }

        return good;
    }
}

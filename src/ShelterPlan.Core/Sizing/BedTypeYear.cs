using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Simulation;

namespace ShelterPlan.Core.Sizing;

/// <summary>What a sizing with pathways adds to its result.</summary>
/// <param name="Today">The flows over the period with today's beds.</param>
/// <param name="Built">The same with the answer built.</param>
/// <param name="ByYear">The same in each of the case's <see cref="Years"/>.</param>
internal sealed record SizedFlows(Flows Today, Flows Built, List<Flows> ByYear)
{
    /// <summary>The step whose spare beds were sought. Null if they were not.</summary>
    public int? FirstStep { get; init; }

    /// <summary>Its beds that could be given up, as orders of negative units.</summary>
    public List<Order> Spare { get; init; } = [];

    /// <summary>What more beds of each type would do today.</summary>
    public BottleneckAnalysis Analysis { get; init; } = new(Today, []);
}

/// <summary>One type of bed in one year. Beds are those of the year's last day.</summary>
/// <param name="Year">The year.</param>
/// <param name="Position">The year's, from 0.</param>
/// <param name="Service">The type.</param>
/// <param name="Existing">The beds that are free for youth with nothing built. Null if they are unlimited.</param>
/// <param name="Added">The beds that are added by then.</param>
/// <param name="Spare">Of all these, the beds that could be given up.</param>
/// <param name="Cost">The one-off costs of the year's orders, and the running of all added beds.</param>
internal sealed record BedTypeYear(
    TargetWindow Year,
    int Position,
    int Service,
    int? Existing,
    int Added,
    int Spare,
    double Cost
)
{
    public int? Beds => Existing + Added;

    public static List<BedTypeYear> All(SizingResult result)
    {
        var tables = result.Case.Tables;
        var orders = result.Answer.Costed.Buildout.Orders;
        var lines = new List<BedTypeYear>();
        foreach (var (position, year) in TargetWindow.Of(Years.Of(tables), tables.HorizonDays).Index())
        {
            foreach (var service in StepOrder.Of(tables.Services, StepOrder.Links(tables)))
            {
                bool IsOwn(string name) => Names.Same(name, tables.Services[service].Name);
                int Ready(IEnumerable<Order> some) =>
                    some.Where(o => IsOwn(o.Service) && o.IsOpenOn(year.Last)).Sum(o => o.Units);
                var lastDay = result
                    .Shelters.Where(offer => IsOwn(offer.Service))
                    .Select(offer => Supply.DaysOf(offer, tables)[year.Last])
                    .ToList();
                int? existing = lastDay.Exists(day => day.Capacity == Offer.Unlimited)
                    ? null
                    : lastDay.Sum(day => day.Free);
                var cost = orders
                    .Where(order => IsOwn(order.Service))
                    .Sum(order => CostedBuildout.CashIn(tables, order, year.First, year.Last));
                lines.Add(
                    new BedTypeYear(
                        year,
                        position,
                        service,
                        existing,
                        Ready(orders),
                        -Ready(result.Flows?.Spare ?? []),
                        cost
                    )
                );
            }
        }

        return lines;
    }
}

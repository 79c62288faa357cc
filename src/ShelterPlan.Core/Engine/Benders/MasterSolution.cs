using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Engine.Benders;

/// <summary>A choice of host that is taken, and the nights before the stay begins.</summary>
internal readonly record struct Stay(int Choice, int Wait);

/// <summary>
/// A plan without the days of its appointments: who stays where and when, and which offer serves each other need.
/// </summary>
internal sealed class MasterSolution
{
    private readonly MasterColumns columns;
    private readonly bool[] taken;
    private readonly int[] offers;

    /// <summary>A need whose offer is -1 takes its best offer.</summary>
    public MasterSolution(MasterColumns columns, Stay[] stays, int[] offers)
    {
        this.columns = columns;
        Stays = stays;
        taken = new bool[columns.All.Count];
        this.offers = [.. offers];
        foreach (var stay in stays)
        {
            taken[stay.Choice] = true;
            foreach (var service in columns.All[stay.Choice].Services.Where(service => offers[service.Need] < 0))
            {
                this.offers[service.Need] = service.Offers[0].Offer;
            }
        }
    }

    public Stay[] Stays { get; }

    public static MasterSolution Of(MasterColumns columns, Assignment plan)
    {
        var taken = Enumerable.Range(0, columns.All.Count).Where(choice => columns.All[choice].IsTakenIn(plan));
        Stay[] stays = [.. taken.Select(choice => new Stay(choice, columns.All[choice].WaitIn(plan)))];
        return new MasterSolution(columns, stays, plan.Offers);
    }

    public bool Serves(CutTerm term, int offer) => taken[term.Choice] && offers[term.Need] == offer;

    /// <summary>
    /// A valid plan with these choices, whose appointments are at their earliest and take no notice of one another.
    /// </summary>
    public Assignment ToPlan()
    {
        var plan = new Assignment(columns.Instance);
        var needs = columns.Instance.Needs;
        void Put(int need, int offer, int wait)
        {
            plan.Offers[need] = offer;
            DaySet.Lay(plan.Days(needs[need]), needs[need].Pattern, wait);
        }

        foreach (var (choice, wait) in Stays.Select(stay => (columns.All[stay.Choice], stay.Wait)))
        {
            Put(choice.FirstNeed, choice.Bed, wait);
            foreach (var service in choice.Services)
            {
                Put(service.Need, offers[service.Need], 0);
            }
        }

        return plan;
    }

    /// <summary>
    /// How far above the Lagrangian bound a plan with these choices must be, by the cuts so far:
    /// <code>
    ///     reduced costs  +  each service's highest cut
    ///                 +  sum over bed offers of (capacity cost(load) - p * load + credit(p))
    /// </code>
    /// </summary>
    public double Excess()
    {
        var instance = columns.Instance;
        var prices = columns.Prices;
        var loads = new int[prices.Length];
        var excess = columns.Offers.Sum(offer => offer.At(this));
        foreach (var (choice, wait) in Stays.Select(stay => (columns.All[stay.Choice], stay.Wait)))
        {
            var ofOffers = choice.Services.Sum(service =>
                service.Offers.First(offer => offer.Offer == offers[service.Need]).ReducedCost
            );
            excess += choice.ReducedCost + choice.Delays[wait] + ofOffers;
            var arrival = instance.Cell(choice.Row, instance.Needs[choice.FirstNeed].Earliest + wait);
            for (var cell = arrival; cell < arrival + choice.Nights; cell++)
            {
                loads[cell]++;
                excess -= prices[cell];
            }
        }

        var beds = Enumerable.Range(1, instance.Rows - 1).Where(row => instance.Schedules[row] == Schedule.Bed);
        return excess + beds.Sum(row => instance.CapacityCost(row, loads) + instance.Credit(row, prices));
    }
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning.Search;

namespace ShelterPlan.Core.Planning.Hosts;

/// <summary>A choice of host that is taken, and the nights before the stay begins.</summary>
internal readonly record struct Stay(int Choice, int Wait);

/// <summary>
/// A plan without the days of its appointments: who stays where and when, and which offer serves each other need.
/// </summary>
internal sealed class Outline
{
    private readonly HostChoices choices;
    private readonly bool[] taken;
    private readonly int[] offers;

    /// <summary>A need whose offer is -1 goes its best way.</summary>
    public Outline(HostChoices choices, Stay[] stays, int[] offers)
    {
        this.choices = choices;
        Stays = stays;
        taken = new bool[choices.All.Count];
        this.offers = [.. offers];
        foreach (var stay in stays)
        {
            taken[stay.Choice] = true;
            foreach (var errand in choices.All[stay.Choice].Errands.Where(errand => offers[errand.Need] < 0))
            {
                this.offers[errand.Need] = errand.Ways[0].Offer;
            }
        }
    }

    public Stay[] Stays { get; }

    public static Outline Of(HostChoices choices, Assignment plan)
    {
        var taken = Enumerable.Range(0, choices.All.Count).Where(choice => choices.All[choice].IsTakenIn(plan));
        Stay[] stays = [.. taken.Select(choice => new Stay(choice, choices.All[choice].WaitIn(plan)))];
        return new Outline(choices, stays, plan.Offers);
    }

    public bool Serves(Claim claim, int offer) => taken[claim.Choice] && offers[claim.Need] == offer;

    /// <summary>
    /// A valid plan with this outline, whose appointments are at their earliest and take no notice of one another.
    /// </summary>
    public Assignment ToPlan()
    {
        var plan = new Assignment(choices.Instance);
        var needs = choices.Instance.Needs;
        void Put(int need, int offer, int wait)
        {
            plan.Offers[need] = offer;
            DaySet.Lay(plan.Days(needs[need]), needs[need].Pattern, wait);
        }

        foreach (var (choice, wait) in Stays.Select(stay => (choices.All[stay.Choice], stay.Wait)))
        {
            Put(choice.FirstNeed, choice.Bed, wait);
            foreach (var errand in choice.Errands)
            {
                Put(errand.Need, offers[errand.Need], 0);
            }
        }

        return plan;
    }

    /// <summary>
    /// How far above the Lagrangian bound a plan with these choices must be, by the cuts so far:
    /// <code>
    ///     reduced costs  +  each service's highest cut  +  sum over bed offers of (capacity cost(load) - p * load +
    /// credit(p))
    /// </code>
    /// </summary>
    public double Above()
    {
        var instance = choices.Instance;
        var prices = choices.Prices;
        var loads = new int[prices.Length];
        var above = choices.Offers.Sum(offer => offer.At(this));
        foreach (var (choice, wait) in Stays.Select(stay => (choices.All[stay.Choice], stay.Wait)))
        {
            var ofOffers = choice.Errands.Sum(errand =>
                errand.Ways.First(way => way.Offer == offers[errand.Need]).Regret
            );
            above += choice.Regret + choice.Delays[wait] + ofOffers;
            var arrival = instance.Cell(choice.Row, instance.Needs[choice.FirstNeed].Earliest + wait);
            for (var cell = arrival; cell < arrival + choice.Nights; cell++)
            {
                loads[cell]++;
                above -= prices[cell];
            }
        }

        var beds = Enumerable.Range(1, instance.Rows - 1).Where(row => instance.Schedules[row] == Schedule.Bed);
        return above + beds.Sum(row => instance.CapacityCost(row, loads) + instance.Credit(row, prices));
    }
}

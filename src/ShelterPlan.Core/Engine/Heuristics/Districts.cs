using ShelterPlan.Core.Engine.Lagrangian;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Engine.Heuristics;

/// <summary>
/// Splits the organizations at random into districts that share no row and no youth, so that threads can work on one
/// plan together. The split depends on the case and the seed alone, which keeps plans the same at any thread count.
/// </summary>
internal sealed class Districts
{
    private readonly Instance instance;
    private readonly int[] shelters;
    private readonly int[] beds;
    private readonly int[] districtOf;

    // By organization, after a first place for the youth with no host.
    private readonly int[] residents;
    private readonly District[] all;
    private readonly bool isShared;

    public Districts(Instance instance, StepScales steps)
    {
        this.instance = instance;
        var organizations = instance.Case.Tables.Organizations;
        shelters = [.. Enumerable.Range(0, organizations.Length).Where(o => organizations[o].IsShelter)];
        beds =
        [
            .. Enumerable
                .Range(0, instance.Offers.Length)
                .Where(offer => instance.Case.Tables.Services[instance.Case.Offers[offer].Service].IsBed),
        ];
        districtOf = new int[organizations.Length];
        residents = new int[organizations.Length + 1];
        isShared = instance.Case.Offers.Any(o => o.OpenTo.Length > 0);

        var count = CountFor(shelters.Length, instance.Needs.Length);
        all = [.. Enumerable.Range(0, count).Select(_ => new District(instance, steps))];
    }

    public int Count => all.Length;

    public District this[int district] => all[district];

    public void Redraw(Assignment plan, ref RandomStream random)
    {
        for (var organization = 0; organization < districtOf.Length; organization++)
        {
            districtOf[organization] = random.Below(Count);
        }

        // Each shelter joins the district with the fewest youth so far, so that the threads finish together.
        Array.Clear(residents);
        foreach (var youth in instance.Youth)
        {
            residents[HostOf(youth, plan) + 1]++;
        }

        Span<int> sizes = stackalloc int[Count];
        random.Shuffle(shelters.AsSpan());
        foreach (var shelter in shelters)
        {
            var smallest = 0;
            for (var district = 1; district < Count; district++)
            {
                if (sizes[district] < sizes[smallest])
                {
                    smallest = district;
                }
            }

            districtOf[shelter] = smallest;
            sizes[smallest] += residents[shelter + 1] + 1;
        }

        ShareOut(plan, ref random);
    }

    // Few districts, so that each youth still has most hosts to choose from.
    private static int CountFor(int shelters, int needs)
    {
        if (shelters < 4 || needs < 500)
        {
            return 1;
        }

        return shelters < 200 ? 2 : 4;
    }

    /// <summary>Gives each district the offers and the residents of its organizations.</summary>
    private void ShareOut(Assignment plan, ref RandomStream random)
    {
        foreach (var district in all)
        {
            district.Youth.Clear();
            district.Rows.Clear();
            district.Beds.Clear();
            district.Pricer.Fenced.AsSpan(1).Fill(true);
        }

        foreach (var bed in beds)
        {
            all[districtOf[instance.Offers[bed].Organization]].Beds.Add(bed);
        }

        for (var row = 1; row < instance.Rows; row++)
        {
            var district = all[districtOf[instance.Offers[instance.OfferOfRow[row]].Organization]];
            district.Rows.Add(row);
            district.Pricer.Fenced![row] = false;
        }

        foreach (var youth in instance.Youth)
        {
            var host = HostOf(youth, plan);
            var district = all[host >= 0 ? districtOf[host] : random.Below(Count)];
            if (!isShared || !SharesAcross(plan, youth, district))
            {
                district.Youth.Add(youth);
            }
        }
    }

    private int HostOf(int youth, Assignment plan) =>
        instance.Case.Routes.Beds(youth).Length == 0
            ? -1
            : instance.Offers[plan.Offers[instance.Case.NeedsOf(youth).First]].Organization;

    // A youth who uses a shared offer in another district could lose the right to it by moving, and so sits this turn
    // out.
    private bool SharesAcross(Assignment plan, int youth, District district)
    {
        var (first, end) = instance.Case.NeedsOf(youth);
        for (var need = first; need < end; need++)
        {
            var offer = plan.Offers[need];
            if (offer >= 0 && district.Pricer.IsFenced(offer) && instance.Case.Offers[offer].OpenTo.Length > 0)
            {
                return true;
            }
        }

        return false;
    }
}

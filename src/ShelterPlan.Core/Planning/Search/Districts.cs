using ShelterPlan.Core.Planning.Pricing;

namespace ShelterPlan.Core.Planning.Search;

/// <summary>Some organizations, their rows, and the youth who may move among them.</summary>
internal sealed class District(Instance instance, PriceSteps steps)
{
    public YouthPricer Pricer { get; } = new(instance) { Fenced = new bool[instance.Rows] };

    public Firmness Firmness { get; } = new(instance, steps);

    public List<int> Rows { get; } = [];

    public List<int> Youth { get; } = [];
}

/// <summary>
/// Splits the organizations at random into districts that share no row and no youth, so that threads can work on one
/// plan together. The split depends on the case and the seed alone, which keeps plans the same at any thread count.
/// </summary>
internal sealed class Districts
{
    private readonly Instance instance;
    private readonly PriceSteps steps;
    private readonly int[] shelters;
    private readonly int[] districtOf;
    private readonly List<District> all = [];
    private readonly bool isShared;

    public Districts(Instance instance, PriceSteps steps)
    {
        (this.instance, this.steps) = (instance, steps);
        var organizations = instance.Case.Tables.Organizations;
        shelters = [.. Enumerable.Range(0, organizations.Length).Where(o => organizations[o].IsShelter)];
        districtOf = new int[organizations.Length];
        isShared = instance.Case.Offers.Any(o => o.OpenTo.Length > 0);
    }

    public int Shelters => shelters.Length;

    public District this[int district] => all[district];

    public void Redraw(int count, Assignment plan, ref Chance chance)
    {
        for (var organization = 0; organization < districtOf.Length; organization++)
        {
            districtOf[organization] = chance.Below(count);
        }

        chance.Shuffle(shelters.AsSpan());
        for (var i = 0; i < shelters.Length; i++)
        {
            districtOf[shelters[i]] = i % count;
        }

        all.AddRange(Enumerable.Range(0, Math.Max(0, count - all.Count)).Select(_ => new District(instance, steps)));
        foreach (var district in all)
        {
            district.Youth.Clear();
            district.Rows.Clear();
            district.Pricer.Fenced.AsSpan(1).Fill(true);
        }

        for (var row = 1; row < instance.Rows; row++)
        {
            var district = all[districtOf[instance.Offers[instance.OfferOfRow[row]].Organization]];
            district.Rows.Add(row);
            district.Pricer.Fenced![row] = false;
        }

        foreach (var youth in instance.Youth)
        {
            var district = all[instance.Case.Routes.Beds(youth).Length == 0 ? chance.Below(count) : districtOf[instance.Offers[plan.Offers[instance.Case.NeedsOf(youth).First]].Organization]];
            if (!isShared || !SharesAcross(plan, youth, district))
            {
                district.Youth.Add(youth);
            }
        }
    }

    // A youth who uses a shared offer in another district could lose the right to it by moving, and so sits this turn out.
    private bool SharesAcross(Assignment plan, int youth, District district)
    {
        var (first, end) = instance.Case.NeedsOf(youth);
        for (var need = first; need < end; need++)
        {
            if (plan.Offers[need] is >= 0 and var offer && district.Pricer.IsFenced(offer) && instance.Case.Offers[offer].OpenTo.Length > 0)
            {
                return true;
            }
        }

        return false;
    }
}

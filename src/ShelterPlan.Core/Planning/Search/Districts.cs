using System.Runtime.InteropServices;

namespace ShelterPlan.Core.Planning.Search;

/// <summary>
/// Splits the organizations at random into districts that share no row and no youth, so that threads can work on one
/// plan together. The number of districts depends on the case alone, which keeps plans the same at any thread count.
/// </summary>
internal sealed class Districts
{
    private readonly Instance instance;
    private readonly int[] shelters;
    private readonly int[] districtOf;
    private readonly bool[][] fences;
    private readonly List<int>[] youth;
    private readonly bool isShared;

    public Districts(Instance instance)
    {
        this.instance = instance;
        var organizations = instance.Case.Tables.Organizations;
        shelters = [.. Enumerable.Range(0, organizations.Length).Where(o => organizations[o].IsShelter)];
        Count = shelters.Length < 4 || instance.Needs.Length < 500 ? 1 : shelters.Length < 200 ? 2 : 4;
        districtOf = new int[organizations.Length];
        fences = [.. Enumerable.Range(0, Count).Select(_ => new bool[instance.Rows])];
        youth = [.. Enumerable.Range(0, Count).Select(_ => new List<int>())];
        isShared = instance.Case.Offers.Any(o => o.OpenTo.Length > 0);
    }

    public int Count { get; }

    /// <summary>By row, whether it lies outside the district.</summary>
    public bool[] Fence(int district) => fences[district];

    public Span<int> Youth(int district) => CollectionsMarshal.AsSpan(youth[district]);

    public void Redraw(Assignment plan, ref Chance chance)
    {
        for (var organization = 0; organization < districtOf.Length; organization++)
        {
            districtOf[organization] = chance.Below(Count);
        }

        chance.Shuffle(shelters.AsSpan());
        for (var i = 0; i < shelters.Length; i++)
        {
            districtOf[shelters[i]] = i % Count;
        }

        for (var district = 0; district < Count; district++)
        {
            youth[district].Clear();
            for (var row = 1; row < instance.Rows; row++)
            {
                fences[district][row] = districtOf[instance.Offers[instance.OfferOfRow[row]].Organization] != district;
            }
        }

        foreach (var y in instance.Youth)
        {
            var bed = instance.Case.BedNeedOf(y) is >= 0 and var need ? plan.Offers[need] : -1;
            var district = bed < 0 ? chance.Below(Count) : districtOf[instance.Offers[bed].Organization];
            if (!isShared || !SharesAcross(plan, y, district))
            {
                youth[district].Add(y);
            }
        }
    }

    // A youth who uses a shared offer in another district could lose the right to it by moving, and so sits this turn out.
    private bool SharesAcross(Assignment plan, int y, int district)
    {
        var (first, end) = instance.Case.NeedsOf(y);
        for (var need = first; need < end; need++)
        {
            if (plan.Offers[need] is >= 0 and var offer && fences[district][instance.Offers[offer].Row] && instance.Case.Offers[offer].OpenTo.Length > 0)
            {
                return true;
            }
        }

        return false;
    }
}

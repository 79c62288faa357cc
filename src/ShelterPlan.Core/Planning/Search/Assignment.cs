using System.Runtime.InteropServices;
using ShelterPlan.Core.Plans;

namespace ShelterPlan.Core.Planning.Search;

/// <summary>A plan in flat arrays: each need's offer, or -1, and its days in order.</summary>
internal sealed class Assignment
{
    private readonly Instance instance;
    private readonly short[] days;

    public Assignment(Instance instance)
    {
        this.instance = instance;
        days = new short[instance.Visits];
        Offers = new int[instance.Needs.Length];
        Array.Fill(Offers, -1);
    }

    public int[] Offers { get; }

    public Span<short> Days(int need) => days.AsSpan(instance.Needs[need].DaysAt, instance.Needs[need].Visits);

    public int Wait(int need) => Offers[need] < 0 ? 0 : days[instance.Needs[need].DaysAt] - instance.Needs[need].Earliest;

    /// <summary>What a need costs apart from extra and overflow units.</summary>
    public double OwnCost(int n)
    {
        ref readonly var need = ref instance.Needs[n];
        return Offers[n] < 0 ? need.UnmetCost : (instance.VisitCost(need, Offers[n]) * need.Visits) + (need.WaitCost * Wait(n));
    }

    public void CopyFrom(Assignment other)
    {
        other.Offers.CopyTo(Offers, 0);
        other.days.CopyTo(days, 0);
    }

    public Plan ToPlan()
    {
        var tables = instance.Case.Tables;
        var placements = ImmutableArray.CreateBuilder<Placement>(Offers.Length);
        for (var n = 0; n < Offers.Length; n++)
        {
            if (Offers[n] >= 0)
            {
                var own = Days(n);
                var listed = new int[own.Length];
                for (var visit = 0; visit < listed.Length; visit++)
                {
                    listed[visit] = own[visit];
                }

                placements.Add(new Placement(
                    tables.Youth[instance.Needs[n].Youth].Id,
                    tables.Services[instance.Needs[n].Service].Name,
                    tables.Organizations[instance.Offers[Offers[n]].Organization].Name,
                    ImmutableCollectionsMarshal.AsImmutableArray(listed)));
            }
        }

        return new Plan(placements.DrainToImmutable());
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ShelterPlan.Core.Plans;

namespace ShelterPlan.Core.Engine;

/// <summary>A plan in flat arrays: each need's offer, or -1, and its days.</summary>
internal sealed class Assignment
{
    private readonly Instance instance;
    private readonly ulong[] days;

    public Assignment(Instance instance)
    {
        this.instance = instance;
        days = new ulong[instance.Needs is [.., var last] ? last.DaysAt + last.Words : 0];
        Offers = new int[instance.Needs.Length];
        Array.Fill(Offers, -1);
    }

    public int[] Offers { get; }

    /// <summary>A need's <see cref="DaySet"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<ulong> Days(in NeedTerms need) => days.AsSpan(need.DaysAt, need.Words);

    public int Wait(int need) => Offers[need] < 0 ? 0 : DaySet.First(Days(instance.Needs[need]));

    /// <summary>What a need costs apart from extra and overflow units.</summary>
    public double OwnCost(int n)
    {
        ref readonly var need = ref instance.Needs[n];
        return Offers[n] < 0
            ? need.UnmetCost
            : (instance.VisitCost(need, Offers[n]) * need.Visits) + (need.WaitCost * Wait(n));
    }

    public void CopyFrom(Assignment other)
    {
        other.Offers.CopyTo(Offers, 0);
        other.days.CopyTo(days, 0);
    }

    public Plan ToPlan()
    {
        var placements = ImmutableArray.CreateBuilder<Placement>(Offers.Length);
        for (var need = 0; need < Offers.Length; need++)
        {
            if (Offers[need] >= 0)
            {
                placements.Add(PlacementOf(need));
            }
        }

        return new Plan(placements.DrainToImmutable());
    }

    private Placement PlacementOf(int n)
    {
        ref readonly var need = ref instance.Needs[n];
        var tables = instance.Case.Tables;
        var listed = new int[need.Visits];
        DaySet.List(Days(need), need.Earliest, listed);
        return new Placement(
            tables.Youth[need.Youth].Id,
            tables.Services[need.Service].Name,
            tables.Organizations[instance.Offers[Offers[n]].Organization].Name,
            ImmutableCollectionsMarshal.AsImmutableArray(listed)
        );
    }
}

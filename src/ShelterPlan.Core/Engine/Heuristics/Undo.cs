using System.Runtime.InteropServices;

namespace ShelterPlan.Core.Engine.Heuristics;

/// <summary>Where some needs were before a move, so that the move can be taken back.</summary>
internal sealed class Undo(Instance instance, WorkingSolution working)
{
    private readonly List<int> needs = [];
    private readonly List<int> offers = [];
    private readonly List<ulong> days = [];

    public void Clear()
    {
        needs.Clear();
        offers.Clear();
        days.Clear();
    }

    public void Remember(int need)
    {
        needs.Add(need);
        offers.Add(working.Plan.Offers[need]);
        days.AddRange(working.Plan.Days(instance.Needs[need]));
    }

    /// <summary>Puts the remembered needs back. All of them must be on the working solution.</summary>
    public void Restore()
    {
        var remembered = CollectionsMarshal.AsSpan(days);
        for (var i = 0; i < needs.Count; i++)
        {
            var own = working.Plan.Days(instance.Needs[needs[i]]);
            working.Shift(needs[i], -1);
            working.Plan.Offers[needs[i]] = offers[i];
            remembered[..own.Length].CopyTo(own);
            remembered = remembered[own.Length..];
            working.Shift(needs[i], +1);
        }
    }
}

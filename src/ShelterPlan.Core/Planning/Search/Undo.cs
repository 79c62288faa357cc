using System.Runtime.InteropServices;

namespace ShelterPlan.Core.Planning.Search;

/// <summary>Where some needs were before a move, so that the move can be taken back.</summary>
internal sealed class Undo(Instance instance, Board board)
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
        offers.Add(board.Plan.Offers[need]);
        days.AddRange(board.Plan.Days(instance.Needs[need]));
    }

    /// <summary>Puts the remembered needs back. All of them must be on the board.</summary>
    public void Restore()
    {
        var remembered = CollectionsMarshal.AsSpan(days);
        for (var i = 0; i < needs.Count; i++)
        {
            var own = board.Plan.Days(instance.Needs[needs[i]]);
            board.Shift(needs[i], -1);
            board.Plan.Offers[needs[i]] = offers[i];
            remembered[..own.Length].CopyTo(own);
            remembered = remembered[own.Length..];
            board.Shift(needs[i], +1);
        }
    }
}

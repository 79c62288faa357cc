using System.Numerics;
using System.Runtime.CompilerServices;

namespace ShelterPlan.Core.Simulation;

/// <summary>Finds the most free beds among hundreds of shelters, a vector of shelters at a time.</summary>
internal sealed class VectorShelterSearch
{
    /// <summary>With fewer, it is quicker to look at each.</summary>
    public const int Fewest = 32;

    // By shelter, the first day of arrival from which it accepts these youth.
    private readonly int[] accepts;

    public VectorShelterSearch(int[] among, short[] opens)
    {
        accepts = new int[InWholeVectors(opens.Length)];
        Array.Fill(accepts, int.MaxValue);
        Array.ForEach(among, shelter => accepts[shelter] = opens[shelter]);
    }

    public static int InWholeVectors(int shelters) =>
        (shelters + Vector<int>.Count - 1) / Vector<int>.Count * Vector<int>.Count;

    /// <summary>The first of those with the most, if that is more than are held.</summary>
    /// <param name="free">By shelter, in whole vectors.</param>
    /// <param name="arrived">The youth's day of arrival.</param>
    /// <param name="held">The beds at each shelter that are not for this youth.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int MostFree(int[] free, int arrived, int held)
    {
        var most = new Vector<int>(held);
        var chosen = new Vector<int>(FreeBeds.NoShelter);
        for (var first = 0; first < accepts.Length; first += Vector<int>.Count)
        {
            var beds = new Vector<int>(free, first);
            var isOpen = Vector.LessThanOrEqual(new Vector<int>(accepts, first), new Vector<int>(arrived));
            var isBetter = isOpen & Vector.GreaterThan(beds, most);
            most = Vector.ConditionalSelect(isBetter, beds, most);
            chosen = Vector.ConditionalSelect(isBetter, Vector<int>.Indices + new Vector<int>(first), chosen);
        }

        var best = 0;
        for (var lane = 1; lane < Vector<int>.Count; lane++)
        {
            if (most[lane] > most[best] || (most[lane] == most[best] && chosen[lane] < chosen[best]))
            {
                best = lane;
            }
        }

        return chosen[best];
    }
}

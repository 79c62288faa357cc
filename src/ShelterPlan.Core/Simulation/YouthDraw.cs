using System.Runtime.CompilerServices;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Populations;

namespace ShelterPlan.Core.Simulation;

/// <summary>A youth's coming to the first step of a journey, small enough to keep by the million.</summary>
/// <param name="Person">A listed youth's position. Drawn youth are numbered after them.</param>
/// <param name="Step">The position of the step.</param>
/// <param name="Day">The day of asking. Those before day 1 are the warm-up's.</param>
/// <param name="Arrived">The day of arrival, by which a shelter that opens late accepts the youth or not.</param>
/// <param name="From">The place that the youth comes from.</param>
internal readonly record struct Entry(int Person, int Step, short Day, short Arrived, short From)
{
    /// <summary>As <see cref="Stay.CountsIn"/>, for the stay that it asks for.</summary>
    public bool CountsIn(int first, int last) => Day >= first && Day <= last && From != PathwayNodes.Resident;
}

/// <summary>The youth of one replication. Any set of beds can be simulated on them.</summary>
/// <param name="Entries">In order of asking.</param>
/// <param name="Steps">All that can happen to them.</param>
/// <param name="People">One more than the highest number of a person.</param>
internal sealed record YouthDraw(Entry[] Entries, Step[] Steps, int People)
{
    /// <summary>Null unless youth can ask again, or shelters have their own stays.</summary>
    public LaterDraws? Later { get; init; }

    /// <summary>Puts entries in order of their days by a counting sort, which keeps the order within each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static YouthDraw Of(ReadOnlySpan<Entry> entries, List<Step> steps, int people, SimulatedDays days)
    {
        // Days are counted in 16 bits, so they fit on the stack.
        Span<int> starts = stackalloc int[days.Count + 1];
        foreach (ref readonly var entry in entries)
        {
            starts[entry.Day - days.First + 1]++;
        }

        for (var day = 1; day < starts.Length; day++)
        {
            starts[day] += starts[day - 1];
        }

        var ordered = GC.AllocateUninitializedArray<Entry>(entries.Length);
        foreach (ref readonly var entry in entries)
        {
            ordered[starts[entry.Day - days.First]++] = entry;
        }

        return new YouthDraw(ordered, [.. steps], people);
    }

    /// <summary>Without the youth who first ask before a day.</summary>
    public YouthDraw From(int day) => this with { Entries = Array.FindAll(Entries, entry => entry.Day >= day) };

    /// <summary>
    /// A simulation reads the steps out of order, and would wait on memory for each. A copy brings them all into the
    /// thread's cache at once.
    /// </summary>
    public void CopySteps(ref Step[] buffer)
    {
        if (buffer.Length < Steps.Length)
        {
            buffer = new Step[Steps.Length + (Steps.Length / 4)];
        }

        Steps.CopyTo(buffer, 0);
    }
}

/// <summary>The warm-up, the period, and the days after it on which its last youth may still wait.</summary>
internal readonly record struct SimulatedDays(int First, int Horizon, int Last)
{
    public int Count => Last - First + 1;
}

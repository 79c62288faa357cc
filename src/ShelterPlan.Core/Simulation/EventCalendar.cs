using System.Runtime.CompilerServices;

namespace ShelterPlan.Core.Simulation;

/// <summary>A youth's coming to the end of a stay, or of the time outside after it.</summary>
/// <param name="Stay">The stay.</param>
/// <param name="Step">The position of the step that follows it.</param>
internal readonly record struct Event(int Stay, int Step);

/// <summary>The events of each coming day, in the order in which they were added.</summary>
internal sealed class EventCalendar<T>(SimulatedDays days)
    where T : struct
{
    public const int End = 0;

    // Each day's events are a linked list, whose head is the node at the day's own position, from 1.
    private readonly int[] last = new int[days.Count + 1];
    private Node[] nodes = new Node[2 * (days.Count + 1)];
    private int count;

    public T this[int node] => nodes[node].Event;

    public void Clear()
    {
        count = last.Length;
        for (var head = 0; head < last.Length; head++)
        {
            last[head] = head;
            nodes[head].Next = End;
        }
    }

    /// <summary>An event after the last day never happens.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int day, T coming)
    {
        if (day > days.Last)
        {
            return;
        }

        if (count == nodes.Length)
        {
            Array.Resize(ref nodes, 2 * count);
        }

        var head = day - days.First + 1;
        nodes[count] = new Node { Event = coming, Next = End };
        nodes[last[head]].Next = count;
        last[head] = count++;
    }

    public int First(int day) => nodes[day - days.First + 1].Next;

    public int After(int node) => nodes[node].Next;

    private struct Node
    {
        public T Event;
        public int Next;
    }
}

using System.Collections;
using System.Runtime.CompilerServices;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Plans;

/// <summary>Adds up the moves that fall in a run of days. Each person's must come in order of time.</summary>
internal sealed class FlowCounter
{
    // Places can be negative, so the arrays start at the lowest.
    private const int LowestPlace = PathwayNodes.Resident;

    private readonly int first;
    private readonly int last;
    private readonly bool[] isHome;
    private readonly Flow?[]?[] byPlaces;
    private readonly List<Flow> flows = [];

    // By person. Those whom a plan does not list have negative numbers.
    private readonly BitArray listedHoused = new(0);
    private readonly BitArray unlistedHoused = new(0);
    private double backlogNights;

    public FlowCounter(CaseTables tables, int first, int last)
    {
        this.first = first;
        this.last = last;
        byPlaces = new Flow?[]?[tables.Services.Length - LowestPlace];
        isHome = new bool[byPlaces.Length];
        isHome[PathwayNodes.Housed - LowestPlace] = true;
        for (var place = 0; place < tables.Services.Length; place++)
        {
            isHome[place - LowestPlace] = tables.Services[place].IsHousing;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in Move move)
    {
        if (move.From == PathwayNodes.Backlog)
        {
            backlogNights += Math.Max(0, Math.Min(move.Day, last + 1) - first);
        }

        if (move.Day < first || move.Day > last)
        {
            return;
        }

        var flow = On(move.From, move.To);
        flow.Went += move.MoveOutcome == MoveOutcome.Went ? 1 : 0;
        flow.TurnedAway += move.MoveOutcome == MoveOutcome.TurnedAway ? 1 : 0;
        flow.TimedOut += move.MoveOutcome == MoveOutcome.TimedOut ? 1 : 0;

        var housed = move.Person < 0 ? unlistedHoused : listedHoused;
        var person = Math.Abs(move.Person);
        if (person >= housed.Length)
        {
            housed.Length = 2 * (person + 1);
        }

        // A move from one home to another leaves a youth as they were.
        var getsHome = (move.MoveOutcome == MoveOutcome.Went) & isHome[move.To - LowestPlace];
        var hadNone = !isHome[move.From - LowestPlace] & (move.From != PathwayNodes.Resident);
        housed[person] = getsHome & (hadNone | housed[person]);
    }

    /// <summary>The flow on a way, which is added if nobody has taken it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Flow On(int from, int to)
    {
        var onward = byPlaces[from - LowestPlace] ??= new Flow?[byPlaces.Length];
        if (onward[to - LowestPlace] is not { } flow)
        {
            flow = new Flow(from, to);
            onward[to - LowestPlace] = flow;
            flows.Add(flow);
        }

        return flow;
    }

    /// <param name="canBeHoused">Leaves out the listed people of whom it is false.</param>
    public Flows ToFlows(Func<int, bool>? canBeHoused = null) =>
        new(flows, new double[byPlaces.Length + LowestPlace])
        {
            YouthHoused = Count(listedHoused, canBeHoused) + Count(unlistedHoused, only: null),
            BacklogNights = backlogNights,
        };

    private static int Count(BitArray people, Func<int, bool>? only)
    {
        var count = 0;
        for (var person = 0; person < people.Length; person++)
        {
            var counts = only is null ? people[person] : people[person] && only(person);
            count += counts ? 1 : 0;
        }

        return count;
    }
}

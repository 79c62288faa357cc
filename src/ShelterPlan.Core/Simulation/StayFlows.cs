using System.Runtime.CompilerServices;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Populations;

namespace ShelterPlan.Core.Simulation;

/// <summary>Counts the flows between the steps from the stays of one replication.</summary>
internal static class StayFlows
{
    /// <summary>The flows from one day to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Flows Of(CaseTables tables, Step[] steps, ReadOnlySpan<Stay> stays, int first, int last)
    {
        var counter = new FlowCounter(tables, first, last);
        var occupied = new double[tables.Services.Length];
        double days = last - first + 1;
        double nightsWithoutBed = 0;
        foreach (ref readonly var stay in stays)
        {
            if (stay.Ends < first || (stay.Asks > last && stay.From != PathwayNodes.Backlog))
            {
                continue;
            }

            counter.Add(new Move(stay.Person, stay.From, stay.Place, stay.Day, stay.MoveOutcome));
            if (!PathwayNodes.IsBed(stay.Place))
            {
                continue;
            }

            nightsWithoutBed += stay.NightsWithoutBedIn(first, last);
            if (stay.Previous != Stay.None && stay.WaitIn(first, last) is > 0 and var blocked)
            {
                counter.On(stay.From, stay.Place).Blocked += blocked / days;
            }

            if (stay.State == StayState.Admitted)
            {
                occupied[stay.Place] += stay.NightsIn(first, last) / days;
                if (steps[steps[stay.Step].Next].Place is var exit && !PathwayNodes.IsBed(exit))
                {
                    counter.Add(new Move(stay.Person, stay.Place, exit, stay.Ends));
                }
            }
        }

        return counter.ToFlows() with
        {
            Occupied = occupied,
            NightsWithoutBed = nightsWithoutBed,
        };
    }
}

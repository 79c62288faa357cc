using System.Runtime.CompilerServices;

namespace ShelterPlan.Core.Simulation;

/// <summary>
/// The order in which a policy prefers shelters, before their free beds decide. It depends on the youth alone, and not
/// on what is built.
/// </summary>
internal sealed class ShelterRanking(int shelters)
{
    // The most restrictive shelter has accepted the fewest youth, and then has the most rules. The low bits are left
    // for its free beds.
    private const long ForAccepting = -(1L << 38);
    private const long ForRule = 1L << 30;

    /// <summary>By shelter. The highest comes first.</summary>
    public long[] Ranks { get; } = new long[shelters];

    /// <summary>Whether the ranks change as youth come.</summary>
    public bool Learns { get; private set; }

    public void Reset(Admission admission)
    {
        Learns = admission.Policy.Policy == Policy.MostRestrictive;
        for (var shelter = 0; shelter < Ranks.Length; shelter++)
        {
            Ranks[shelter] = Learns ? ForRule * admission.RuleCounts[shelter] : 0;
        }
    }

    /// <summary>Tells of a youth who asks for a bed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(EligibleShelters youth)
    {
        if (!Learns)
        {
            return;
        }

        foreach (var shelter in youth.Accepting)
        {
            Ranks[shelter] += ForAccepting;
        }
    }
}

using System.Runtime.CompilerServices;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Engine.Lagrangian;

/// <summary>
/// For each youth, the few beds that won most recently, latest first. Trying these and one other at random keeps a
/// pass linear in the size of the case. A bound always tries every host.
/// </summary>
internal sealed class CandidateLists
{
    // A youth with no more hosts than this tries them all.
    private const int FewHosts = 8;

    private const int Length = 4;

    private readonly Instance instance;
    private readonly int[] lists;

    // Beside each bed, what the youth's other needs last cost there.
    private readonly double[] lastServices;

    public CandidateLists(Instance instance, RandomStream random)
    {
        this.instance = instance;
        lists = new int[instance.Case.Tables.Youth.Length * FewHosts];
        lastServices = new double[lists.Length];
        foreach (var youth in instance.Youth)
        {
            var beds = instance.Case.Routes.Beds(youth);
            var list = Of(youth);
            var from = random.Below(beds.Length);
            for (var i = 0; i < list.Length; i++)
            {
                list[i] = beds[(from + i) % beds.Length];
            }
        }
    }

    /// <summary>How many of this many hosts a youth tries in a turn.</summary>
    public static int Tried(int hosts) => hosts <= FewHosts ? hosts : Length + 1;

    /// <summary>The bed that won last.</summary>
    public int Likeliest(int youth) => Of(youth) is [var first, ..] ? first : Routes.NoHost;

    /// <summary>
    /// Tries the youth's list, and moves the winner to its front. The pricer must have begun with this youth.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Try(YouthPricer pricer, int youth, ref RandomStream random, int tried = -1)
    {
        var beds = instance.Case.Routes.Beds(youth);
        var list = Of(youth);
        for (var i = 0; i < list.Length; i++)
        {
            var bed = list[i];
            if (bed != tried && !pricer.IsFenced(bed))
            {
                pricer.TryHostIfLikely(bed, ref lastServices[(youth * FewHosts) + i]);
            }
        }

        if (list.Length < beds.Length)
        {
            var bed = beds[random.Below(beds.Length)];
            if (!pricer.IsFenced(bed))
            {
                pricer.TryHost(bed);
            }
        }

        if (beds.Length == 0)
        {
            pricer.TryHost(Routes.NoHost);
        }

        Promote(youth, pricer.Quotes[0].Offer);
    }

    /// <summary>Tries every host, the likeliest first so that the others are soon ruled out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TryAll(YouthPricer pricer, int youth, HostLowerBounds? floors)
    {
        var first = Likeliest(youth);
        pricer.TryHost(first);
        pricer.Survey(floors);
        foreach (var bed in instance.Case.Routes.Beds(youth))
        {
            if (bed != first)
            {
                pricer.TryHost(bed);
            }
        }

        Promote(youth, pricer.Quotes[0].Offer);
    }

    private void Promote(int youth, int bed)
    {
        var list = Of(youth);
        if (!list.IsEmpty)
        {
            // A bed that is new to the list pushes the last one out.
            var found = list.IndexOf(bed);
            var at = found >= 0 ? found : list.Length - 1;
            list[..at].CopyTo(list[1..]);
            list[0] = bed;
            var costs = lastServices.AsSpan(youth * FewHosts, at + 1);
            var own = found >= 0 ? costs[at] : 0;
            costs[..at].CopyTo(costs[1..]);
            costs[0] = own;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<int> Of(int youth)
    {
        var beds = instance.Case.Routes.Beds(youth).Length;
        return lists.AsSpan(youth * FewHosts, beds <= FewHosts ? beds : Length);
    }
}

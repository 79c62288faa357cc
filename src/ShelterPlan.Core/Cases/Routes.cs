using System.Runtime.CompilerServices;

namespace ShelterPlan.Core.Cases;

/// <summary>The offers that each need may go to, by the rules of eligibility and one host.</summary>
internal sealed class Routes
{
    /// <summary>In place of a bed offer, for a youth who needs no bed or whom no shelter accepts.</summary>
    public const int NoHost = -1;
    private static readonly int[] OnlyNoHost = [NoHost];

    private readonly Case owner;
    private readonly int services;
    private readonly int[][] direct;
    private readonly int[][] beds;
    private readonly int[][] throughHost;

    public Routes(Case owner)
    {
        this.owner = owner;
        var tables = owner.Tables;
        services = tables.Services.Length;
        var anyone = tables.Services.Select(_ => new List<int>()).ToArray();
        throughHost = new int[tables.Organizations.Length * tables.Services.Length][];
        Array.Fill(throughHost, []);
        foreach (var (i, offer) in owner.Offers.Index())
        {
            var atShelter = tables.Organizations[offer.Organization].IsShelter;
            var isBed = tables.Services[offer.Service].IsBed;
            var isOpenReferral = !isBed && !atShelter && offer.OpenTo.Length == 0;
            if (owner.IsShelterBed(i) || isOpenReferral)
            {
                anyone[offer.Service].Add(i);
            }
            else if (!isBed)
            {
                OpenThroughHosts(i, atShelter ? offer.OpenTo.Union([offer.Organization]) : offer.OpenTo);
            }
        }

        var shared = new Dictionary<long, int[]>();
        direct = new int[owner.Needs.Length][];
        foreach (var (n, need) in owner.Needs.Index())
        {
            var key = ((long)owner.Eligibility.ProfileOf(need.Youth) * services) + need.Service;
            if (!shared.TryGetValue(key, out var offers))
            {
                offers = Accepting(anyone[need.Service], need.Youth);
                shared[key] = offers;
            }

            direct[n] = offers;
        }

        beds =
        [
            .. Enumerable
                .Range(0, tables.Youth.Length)
                .Select(owner.BedNeedOf)
                .Select(bed => bed < 0 ? [] : direct[bed]),
        ];
    }

    /// <summary>
    /// For a bed need, the beds that accept the youth. For another, the providers that do so whoever the host is.
    /// </summary>
    public int[] Direct(int need) => direct[need];

    /// <summary>The bed offers at which the youth may stay.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int[] Beds(int youth) => beds[youth];

    /// <summary>
    /// The same, or <see cref="NoHost"/> alone where there is none, so that every youth has something to choose.
    /// </summary>
    public int[] Hosts(int youth) => beds[youth].Length > 0 ? beds[youth] : OnlyNoHost;

    /// <summary>
    /// The offers open to a shelter's residents, its own first. Their organizations' rules still apply.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int[] ThroughHost(int host, int service) => throughHost[(host * services) + service];

    /// <summary>The offers that this host opens to a need other than the bed.</summary>
    public IEnumerable<int> Opened(int need, int host) =>
        ThroughHost(host, owner.Needs[need].Service)
            .Where(o => owner.Eligibility.OpenTo(owner.Needs[need].Youth)[owner.Offers[o].Organization]);

    public bool IsAlwaysUnmet(int need) => direct[need].Length == 0 && !IsOpenedByAnyHost(need);

    private bool IsOpenedByAnyHost(int need) =>
        Beds(owner.Needs[need].Youth).Any(bed => Opened(need, owner.Offers[bed].Organization).Any());

    private int[] Accepting(List<int> offers, int youth)
    {
        var open = owner.Eligibility.OpenTo(youth);
        return [.. offers.FindAll(offer => open[owner.Offers[offer].Organization])];
    }

    private void OpenThroughHosts(int offer, IEnumerable<int> hosts)
    {
        var supply = owner.Offers[offer];
        foreach (var host in hosts)
        {
            ref var offers = ref throughHost[(host * services) + supply.Service];
            offers = host == supply.Organization ? [offer, .. offers] : [.. offers, offer];
        }
    }
}

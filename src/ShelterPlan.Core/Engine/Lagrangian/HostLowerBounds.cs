using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ShelterPlan.Core.Engine.Lagrangian;

/// <summary>
/// The least that a youth can pay at each host, for eight hosts at a time: the bed's nights exactly, and each other
/// visit at the lowest price near its days. With many hosts, this rules most of them out before they are priced.
/// </summary>
internal sealed class HostLowerBounds
{
    private const int FewHosts = 24;
    private const int BlockDays = 16;

    private readonly Instance instance;
    private readonly int[] hosts;
    private readonly int blocks;

    // By service. For a bed, by day and host, the cost of all earlier nights. Otherwise, by block and host, the
    // cheapest visit.
    private readonly double[][] tables;

    private HostLowerBounds(Instance instance, int[] hosts)
    {
        this.instance = instance;
        this.hosts = hosts;
        blocks = (instance.Stride + BlockDays - 1) / BlockDays;
        Width = Cells.Padded(hosts.Length);
        tables =
        [
            .. instance.Case.Tables.Services.Select(service =>
                new double[(service.IsBed ? instance.Stride : blocks) * Width]
            ),
        ];
        var places = hosts.Index().ToDictionary(host => host.Item, host => host.Index);
        PlaceOf = [.. instance.Offers.Select(offer => places.GetValueOrDefault(offer.Organization))];
    }

    public int Width { get; }

    /// <summary>By bed offer, where its floor is written.</summary>
    public int[] PlaceOf { get; }

    /// <summary>Null where there are too few hosts for floors to pay.</summary>
    public static HostLowerBounds? For(Instance instance)
    {
        var organizations = instance.Case.Tables.Organizations;
        int[] hosts = [.. Enumerable.Range(0, organizations.Length).Where(o => organizations[o].IsShelter)];
        return hosts.Length > FewHosts ? new HostLowerBounds(instance, hosts) : null;
    }

    /// <summary>
    /// Takes in the prices. The floors hold until one falls at an offer that only its own shelter's residents can use.
    /// </summary>
    public void Read(double[] prices, ThreadTeam team) => team.Run(tables.Length, 1, (_, service, _) =>
        {
            for (var place = 0; place < hosts.Length; place++)
            {
                if (instance.Case.Tables.Services[service].IsBed)
                {
                    ReadNights(service, place, prices);
                }
                else
                {
                    ReadVisits(service, place, prices);
                }
            }
        });

    /// <summary>Sets each host's floor to the cost of the bed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(in NeedTerms bed, double[] floors)
    {
        var sums = tables[bed.Service];
        var width = Width;
        Array.Fill(floors, double.PositiveInfinity);
        for (var wait = 0; wait < bed.Starts; wait++)
        {
            var first = (bed.Earliest + wait) * width;
            var end = (bed.Earliest + wait + bed.Duration) * width;
            var waiting = Vector512.Create(wait * bed.WaitCost);
            for (var place = 0; place < width; place += Instance.Lanes)
            {
                // The share taken off covers what the long sums lost in rounding.
                var nights = (Cells.At(sums, end + place) * (1 - 1e-11)) - Cells.At(sums, first + place);
                Cells.Set(floors, place, Vector512.MinNative(Cells.At(floors, place), nights + waiting));
            }
        }

        for (var place = 0; place < width && !bed.HasPreference; place += Instance.Lanes)
        {
            Cells.Set(floors, place, Cells.At(floors, place) + (Cells.At(sums, place) * bed.Visits));
        }
    }

    /// <summary>Adds a need that can cost <paramref name="otherwise"/> without the host's help.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in NeedTerms need, double otherwise, double[] floors)
    {
        var cheapest = tables[need.Service];
        var width = Width;
        var first = need.Earliest / BlockDays * width;
        var last = (need.Earliest + need.Span - 1) / BlockDays * width;
        for (var place = 0; place < width && !need.HasPreference; place += Instance.Lanes)
        {
            var visit = Cells.At(cheapest, first + place);
            for (var block = first + width; block <= last; block += width)
            {
                visit = Vector512.MinNative(visit, Cells.At(cheapest, block + place));
            }

            var least = Vector512.MinNative(visit * need.Visits, Vector512.Create(otherwise));
            Cells.Set(floors, place, Cells.At(floors, place) + least);
        }
    }

    // No stay begins on day 0, so that line holds the cost of a night apart from its price.
    private void ReadNights(int service, int place, double[] prices)
    {
        if (instance.Case.OfferOf(hosts[place], service) is >= 0 and var offer)
        {
            var table = tables[service];
            var origin = instance.Offers[offer].Row * instance.Stride;
            table[place] = instance.Offers[offer].VisitCost;
            for (var day = 2; day < instance.Stride; day++)
            {
                table[(day * Width) + place] = table[((day - 1) * Width) + place] + prices[origin + day - 1];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadVisits(int service, int place, double[] prices)
    {
        var offers = instance.Case.Routes.ThroughHost(hosts[place], service);
        for (var block = 0; block < blocks; block++)
        {
            var cheapest = double.PositiveInfinity;
            foreach (var offer in offers)
            {
                // A youth who is lifted from a shared offer lowers its prices for every host.
                var origin = instance.Offers[offer].Row * instance.Stride;
                var price = instance.Case.Offers[offer].OpenTo.Length > 0 ? 0 : double.PositiveInfinity;
                var lastDay = Math.Min(((block + 1) * BlockDays) - 1, instance.Case.Horizon);
                for (var day = Math.Max(1, block * BlockDays); day <= lastDay; day++)
                {
                    price = double.MinNative(price, prices[origin + day]);
                }

                cheapest = double.MinNative(cheapest, instance.Offers[offer].VisitCost + price);
            }

            tables[service][(block * Width) + place] = cheapest;
        }
    }
}

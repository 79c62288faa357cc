using System.Collections.Concurrent;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Populations;

namespace ShelterPlan.Core.Simulation;

/// <summary>A drawn youth with all that it takes to list them. One who needs no bed has no first step.</summary>
internal sealed record DrawnYouth(Journey Journey, string[] Values, int Nights);

/// <summary>
/// Who asks for a bed on each simulated day, and for how long: the listed youth, and those whom <see cref="Sampler"/>
/// draws. Threads may share it.
/// </summary>
internal sealed class BedDemand
{
    // One who is still in a motel so long after the period counts as sheltered.
    private const int VoucherNightsFollowed = 60;

    private readonly CaseTables tables;
    private readonly PlannedStays? planned;
    private readonly List<Entry> listedEntries = [];
    private readonly List<Step> listedSteps = Step.NewList();
    private readonly ConcurrentBag<DemandDraw> idle = [];

    /// <param name="tables">The case, with its warm-up.</param>
    /// <param name="policy">How long youth wait.</param>
    /// <param name="withOverflow">Whether the youth are those of a plan, which starts on day 1.</param>
    /// <param name="cutsStays">Whether stays end with the period as a plan's do, however long the windows are.</param>
    public BedDemand(CaseTables tables, AdmissionPolicy policy, bool withOverflow, bool cutsStays = false)
    {
        this.tables = tables;
        Patience = new Patience(tables, policy);
        Classes = new(tables.Population is null ? tables.Attributes : new Demographics(tables).Attributes);
        HasPathways = tables.HasPathways();
        LongestWait = Patience.Longest + (tables.Population is { } drawn ? LaterDraws.DaysOfAsking(drawn) : 0);

        // One who still waits a year after the period, or as long again as a longer period, gets no bed.
        var inMotel = Math.Min(Vouchers.Of(tables)?.MaxNights ?? 0, VoucherNightsFollowed);
        var followed = Math.Min(LongestWait + inMotel, Math.Max(Years.DaysInOne, tables.HorizonDays));
        var first = withOverflow ? 1 : 1 - (tables.Population?.WarmUpDays ?? 0);
        Days = new SimulatedDays(first, tables.HorizonDays, tables.HorizonDays + followed);
        var lastArrival = withOverflow ? Days.Horizon : Days.Last;
        Cohorts = tables.Population is null ? [] : Arrivals.Cohorts(tables, lastArrival);
        if (withOverflow)
        {
            planned = new PlannedStays(tables, this, cutsStays);
            return;
        }

        AddListed();
    }

    public SimulatedDays Days { get; }
    public Patience Patience { get; }
    public YouthClasses Classes { get; }
    public bool HasPathways { get; }
    public Arrivals[] Cohorts { get; }

    /// <summary>The most days from a youth's first request to a bed, by waiting or by asking again.</summary>
    public int LongestWait { get; }

    /// <summary>Null unless youth who find no bed get overflow.</summary>
    public PlannedStays? Planned => planned;

    /// <summary>Whether there is only one replication, that of the listed youth.</summary>
    public bool IsDeterministic => tables.Population is null && (planned is not null || tables.KeptOutShare == 0);

    /// <summary>The youth of a mean draw, with those who come before and after the period.</summary>
    public double YouthInDraw => tables.Youth.Length + Cohorts.Sum(cohort => cohort.Expected);

    /// <param name="seed">The seed.</param>
    /// <param name="replication">The draw's number.</param>
    /// <param name="youth">Gets each drawn youth, in order of their numbers.</param>
    /// <param name="uncertainty">What differs from one draw to the next.</param>
    public YouthDraw Draw(
        int seed,
        int replication,
        List<DrawnYouth>? youth = null,
        Uncertainty uncertainty = Uncertainty.Figures
    )
    {
        if (!idle.TryTake(out var drawer))
        {
            drawer = new DemandDraw(
                tables,
                this,
                new YouthDraw([.. listedEntries], [.. listedSteps], tables.Youth.Length)
            );
        }

        var draw = drawer.Draw(seed, replication, uncertainty, youth);
        idle.Add(drawer);
        return draw;
    }

    /// <summary>Those who ask on one day queue by their days of arrival, and then by their IDs.</summary>
    private void AddListed()
    {
        var itineraries = Itinerary
            .All(tables)
            .OrderBy(one => tables.Youth[one.Youth].ArrivalDay)
            .ThenBy(one => tables.Youth[one.Youth].Id, Names.Order);
        var places = Names.Index(tables.Services, service => service.Name);
        foreach (var itinerary in itineraries)
        {
            for (var stay = 0; stay < itinerary.BedNeeds.Count; stay++)
            {
                AddListed(itinerary, stay, places[itinerary.BedNeeds[stay].Service]);
            }
        }
    }

    /// <summary>
    /// A stay that does not follow another is asked for on its own day, whatever became of those before.
    /// </summary>
    private void AddListed(Itinerary itinerary, int position, int place)
    {
        var bedNeed = itinerary.BedNeeds[position];
        var youth = tables.Youth[itinerary.Youth];
        if (!itinerary.Follows(position) && bedNeed.EarliestStart <= Days.Last)
        {
            var arrived = position == 0 ? youth.ArrivalDay : bedNeed.EarliestStart;
            var from = itinerary.Before(position, tables);
            listedEntries.Add(
                new Entry(itinerary.Youth, listedSteps.Count, (short)bedNeed.EarliestStart, (short)arrived, (short)from)
            );
        }

        listedSteps.Add(
            new Step((short)place, (short)bedNeed.DurationDays)
            {
                Limit = (short)Math.Max(bedNeed.DurationDays, tables.Services[place].MaxNights ?? Limits.Day),
                Patience = Patience.OfListed(bedNeed.LatestStart - bedNeed.EarliestStart),
                Next = itinerary.Follows(position + 1)
                    ? listedSteps.Count + 1
                    : Step.ForGood(PathwayNodes.Of(bedNeed.Exit)),
                IfCutShort = Step.ForGood(PathwayNodes.Left),
                Class = Classes.NumberOf(youth.Values.AsSpan(), place),
            }
        );
    }
}

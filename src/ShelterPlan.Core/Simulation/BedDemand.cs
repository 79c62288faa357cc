using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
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
    private readonly CaseTables tables;
    private readonly PlannedStays? planned;
    private readonly List<Entry> listedEntries = [];
    private readonly List<Step> listedSteps = Step.NewList();
    private readonly Arrivals[] cohorts;
    private readonly ConcurrentBag<Drawer> idle = [];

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

        // One who still waits a year after the period, or as long again as a longer period, gets no bed.
        var followed = Math.Min(Patience.Longest, Math.Max(Years.DaysInOne, tables.HorizonDays));
        var first = withOverflow ? 1 : 1 - (tables.Population?.WarmUpDays ?? 0);
        Days = new SimulatedDays(first, tables.HorizonDays, tables.HorizonDays + followed);
        cohorts = tables.Population is null ? [] : Arrivals.Cohorts(tables, withOverflow ? Days.Horizon : Days.Last);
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

    /// <summary>Null unless youth who find no bed get overflow.</summary>
    public PlannedStays? Planned => planned;

    /// <summary>Whether there is only one replication, that of the listed youth.</summary>
    public bool IsDeterministic => tables.Population is null;

    /// <summary>The youth of a mean draw, with those who come before and after the period.</summary>
    public double YouthInDraw => tables.Youth.Length + cohorts.Sum(cohort => cohort.Expected);

    /// <param name="seed">The seed.</param>
    /// <param name="replication">The draw's number.</param>
    /// <param name="youth">Gets each drawn youth, in order of their numbers.</param>
    public YouthDraw Draw(int seed, int replication, List<DrawnYouth>? youth = null)
    {
        if (!idle.TryTake(out var drawer))
        {
            drawer = new Drawer(this);
        }

        var draw = drawer.Draw(seed, replication, youth);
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

    /// <summary>What one thread draws with, since the parts remember what they have seen.</summary>
    private sealed class Drawer(BedDemand demand)
    {
        private const int Unknown = -1;

        // By the hash of a youth's attributes, and then by place.
        private readonly Dictionary<long, int[]> classes = [];
        private readonly List<Entry> entries = [];
        private readonly List<Step> steps = [];
        private JourneyDraw? journeys;
        private Demographics? demographics;
        private SingleStay? stays;
        private List<DrawnYouth>? youth;
        private int people;

        public YouthDraw Draw(int seed, int replication, List<DrawnYouth>? wanted)
        {
            youth = wanted;
            people = demand.tables.Youth.Length;
            entries.Clear();
            steps.Clear();
            entries.AddRange(demand.listedEntries);
            steps.AddRange(demand.listedSteps);
            if (demand.tables.Population is { Pathways.IsEmpty: false })
            {
                AddJourneys(seed, replication);
            }
            else if (demand.tables.Population is not null)
            {
                AddSingleStays(seed, replication);
            }

            return YouthDraw.Of(CollectionsMarshal.AsSpan(entries), steps, people, demand.Days);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void AddJourneys(int seed, int replication)
        {
            journeys ??= new JourneyDraw(demand.tables, demand.Days.Last);
            var done = steps.Count;
            foreach (var journey in journeys.Draw(seed, replication, steps))
            {
                var byPlace = ClassesOf(journeys.Profile);
                foreach (ref var step in CollectionsMarshal.AsSpan(steps)[done..])
                {
                    if (PathwayNodes.IsBed(step.Place))
                    {
                        step.Class = ClassOf(byPlace, journeys.Values, step.Place);
                        step.Patience = demand.Patience.OfDrawn(step.Place, step.Patience);
                    }
                }

                done = steps.Count;
                SizeCheck.RequireFewEnough(done);
                youth?.Add(new DrawnYouth(journey, [.. journeys.Values], Nights: 0));
                entries.Add(new Entry(people++, journey.First, journey.Day, journey.Day, journey.From));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void AddSingleStays(int seed, int replication)
        {
            demographics ??= new Demographics(demand.tables);
            stays ??= new SingleStay(demand.tables, demographics.Attributes);
            string[] values = [.. demographics.Attributes.Select(_ => "")];
            foreach (var cohort in demand.cohorts)
            {
                foreach (var arrival in cohort.Draw(seed, replication))
                {
                    AddSingleStay(cohort.Cohort, arrival, values);
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void AddSingleStay(Cohort cohort, Arrival arrival, string[] values)
        {
            // A plan starts on day 1, and most of a warm-up have left by then. Their attributes are never needed.
            var profile = stays!.DependsOnYouth ? demographics!.Fill(values, arrival.Random) : 0;
            var nights = stays.Draw(arrival.Random, values);
            if (arrival.Day + nights <= demand.Days.First)
            {
                return;
            }

            profile = stays.DependsOnYouth ? profile : demographics!.Fill(values, arrival.Random);
            var day = (short)arrival.Day;
            var entry = new Entry(people++, Step.None, day, day, PathwayNodes.Arrival);
            if (stays.BedOf(arrival.Random, values) is { } bed)
            {
                entry = entry with { Step = steps.Count };
                var step = new Step((short)bed.Service, (short)nights)
                {
                    Patience = demand.Patience.OfDrawn(bed.Service, bed.StartBy),
                    Next = Step.ForGood(PathwayNodes.Left),
                    Class = ClassOf(ClassesOf(profile), values, bed.Service),
                };
                demand.planned?.AsPlanned(ref entry, ref step, bed.StartBy);
                entries.Add(entry);
                steps.Add(step);
            }

            youth?.Add(
                new DrawnYouth(
                    new Journey(cohort, arrival.Number, PathwayNodes.Arrival, day, entry.Step)
                    {
                        Random = arrival.Random,
                    },
                    [.. values],
                    nights
                )
            );
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private int[] ClassesOf(ulong profile)
        {
            if (!classes.TryGetValue((long)profile, out var byPlace))
            {
                byPlace = [.. demand.tables.Services.Select(_ => Unknown)];
                classes[(long)profile] = byPlace;
            }

            return byPlace;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private int ClassOf(int[] byPlace, string[] values, int place)
        {
            if (byPlace[place] == Unknown)
            {
                byPlace[place] = demand.Classes.NumberOf(values, place);
            }

            return byPlace[place];
        }
    }
}

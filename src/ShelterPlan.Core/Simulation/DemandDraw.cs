using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Core.Populations;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Simulation;

/// <summary>
/// Draws the youth of one replication after another. One thread uses it at a time, since its parts remember what they
/// have seen.
/// </summary>
/// <param name="tables">The case, with its warm-up.</param>
/// <param name="demand">What all threads share.</param>
/// <param name="listed">The youth who are in every draw.</param>
internal sealed class DemandDraw(CaseTables tables, BedDemand demand, YouthDraw listed)
{
    private const int Unknown = -1;
    private const long StepKey = 10;

    // By the hash of a youth's attributes and door, and then by place.
    private readonly Dictionary<long, int[]> classes = [];
    private readonly List<Arrival> arrivals = [];
    private readonly List<Entry> entries = [];
    private readonly List<Step> steps = [];
    private readonly FigureDraw? figureDraw = tables.Population is { } population ? new(population) : null;
    private readonly DoorDraw? doors = tables.Population?.Doors is [_, ..]
        ? new(tables, demand.Classes.Attributes)
        : null;

    // By drawn step. Null unless something is drawn later.
    private readonly List<RandomStream>? streams =
        tables.Population is { } own && LaterDraws.AreNeeded(own) ? [] : null;
    private JourneyDraw? journeys;
    private Demographics? demographics;
    private SingleStay? stays;
    private List<DrawnYouth>? youth;
    private YearLevels? levels;
    private DrawnFigures figures;
    private ArrivalLevel level;
    private int people;

    public YouthDraw Draw(int seed, int replication, Uncertainty uncertainty, List<DrawnYouth>? wanted)
    {
        if (tables.Population is not { } population)
        {
            return YouthDraw.Of(ListedEntries(seed, replication), [.. listed.Steps], listed.People, demand.Days);
        }

        youth = wanted;
        people = listed.People;
        figures = figureDraw!.Draw(seed, replication, uncertainty);
        level = new ArrivalLevel(figures.Arrivals);
        if (uncertainty == Uncertainty.Level)
        {
            levels ??= new YearLevels(tables);
            level = levels.Draw(seed, replication, figures.Arrivals);
        }

        entries.Clear();
        steps.Clear();
        streams?.Clear();
        entries.AddRange(ListedEntries(seed, replication));
        steps.AddRange(listed.Steps);
        if (population.Pathways.IsEmpty)
        {
            AddSingleStays(seed, replication);
        }
        else
        {
            AddJourneys(seed, replication);
        }

        return YouthDraw.Of(CollectionsMarshal.AsSpan(entries), steps, people, demand.Days) with
        {
            Later = streams is null ? null : new([.. streams], listed.Steps.Length, figures, population.AskAgainDays),
        };
    }

    /// <summary>Without the first requests of those who are diverted. A later return is in the records still.</summary>
    private Entry[] ListedEntries(int seed, int replication)
    {
        var share = tables.KeptOutShare;
        bool IsDiverted(Entry entry) =>
            entry.From == PathwayNodes.Arrival
            && Diversion.KeepsOut(share, Diversion.OfListed(seed, replication, entry.Person));

        return share == 0 ? listed.Entries : Array.FindAll(listed.Entries, entry => !IsDiverted(entry));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddJourneys(int seed, int replication)
    {
        journeys ??= new JourneyDraw(tables, demand.Days.Last);
        var isDetailed = doors is not null || streams is not null || figures.Stay != 1;
        var done = steps.Count;
        foreach (var journey in journeys.Draw(seed, replication, steps, level))
        {
            var byPlace = ClassesOf(journeys.Profile, door: null);
            foreach (ref var step in CollectionsMarshal.AsSpan(steps)[done..])
            {
                if (PathwayNodes.IsBed(step.Place))
                {
                    step.Class = ClassOf(byPlace, journeys.Values, step.Place, door: null);
                    step.Patience = demand.Patience.OfDrawn(step.Place, step.Patience);
                }
            }

            if (isDetailed)
            {
                AddDetail(journey, done);
            }

            done = steps.Count;
            SizeCheck.RequireFewEnough(done);
            youth?.Add(new DrawnYouth(journey, [.. journeys.Values], Nights: 0));
            entries.Add(new Entry(people++, journey.First, journey.Day, journey.Day, journey.From));
        }
    }

    /// <summary>Scales a journey's stays, and gives it a door wherever the youth comes from outside.</summary>
    private void AddDetail(Journey journey, int first)
    {
        for (var position = first; position < steps.Count; position++)
        {
            var step = steps[position];
            var random = journey.Random.For(StepKey).For(position - first);
            streams?.Add(random);
            if (!PathwayNodes.IsBed(step.Place))
            {
                continue;
            }

            var asks =
                position == first
                    ? journey.From != PathwayNodes.Resident
                    : !PathwayNodes.IsBed(steps[position - 1].Place) || steps[position - 1].Next != position;
            var request = new DoorDraw.Request(journeys!.Profile, journeys.Values, step.Place, journey.Day);
            steps[position] = step with
            {
                Days = (short)Stays.Scaled(step.Days, figures.Stay, random, Math.Max(step.Days, step.Limit)),
                Class = asks ? ClassOf(request, random) : step.Class,
            };
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSingleStays(int seed, int replication)
    {
        demographics ??= new Demographics(tables);
        stays ??= new SingleStay(tables, demographics.Attributes);
        string[] values = [.. demographics.Attributes.Select(_ => "")];
        foreach (var resident in stays.Residents(demographics, seed, replication))
        {
            AddResident(resident, values);
        }

        foreach (var cohort in demand.Cohorts)
        {
            foreach (var arrival in cohort.Draw(seed, replication, level, arrivals))
            {
                AddSingleStay(cohort.Cohort, arrival, values);
            }
        }
    }

    /// <summary>A resident has the rest of the stay from day 1, and asks at no door.</summary>
    private void AddResident(Resident resident, string[] values)
    {
        var (number, arrived, random) = resident.Arrival;
        var left = arrived + resident.Nights - 1;
        if (left < 1)
        {
            return;
        }

        var profile = demographics!.Fill(values, random);
        var place = stays!.BedOf(random, values)!.Value.Service;
        var entry = new Entry(people++, steps.Count, Day: 1, Arrived: 1, PathwayNodes.Resident);
        entries.Add(entry);
        steps.Add(
            new Step((short)place, (short)Stays.Scaled(left, figures.Stay, random, Limits.Day))
            {
                Next = Step.ForGood(PathwayNodes.Left),
                Class = ClassOf(ClassesOf(profile, door: null), values, place, door: null),
            }
        );
        streams?.Add(random);
        var journey = new Journey(Cohort.Resident, number, PathwayNodes.Resident, Day: 1, entry.Step)
        {
            Random = random,
            Before = (short)(1 - arrived),
        };
        youth?.Add(new DrawnYouth(journey, [.. values], left));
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
            nights = Stays.Scaled(nights, figures.Stay, arrival.Random, bed.Intensity.Service.MaxNights ?? Limits.Day);
            entry = entry with { Step = steps.Count };
            var step = new Step((short)bed.Service, (short)nights)
            {
                Patience = demand.Patience.OfDrawn(bed.Service, bed.StartBy),
                Next = Step.ForGood(PathwayNodes.Left),
                Class = ClassOf(new DoorDraw.Request(profile, values, bed.Service, day), arrival.Random),
            };
            demand.Planned?.AsPlanned(ref entry, ref step, bed.StartBy);
            entries.Add(entry);
            steps.Add(step);
            streams?.Add(arrival.Random);
        }

        youth?.Add(
            new DrawnYouth(
                new Journey(cohort, arrival.Number, PathwayNodes.Arrival, day, entry.Step) { Random = arrival.Random },
                [.. values],
                nights
            )
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ClassOf(in DoorDraw.Request request, RandomStream random)
    {
        var door = doors?.Draw(random, request, figures.SentOn);
        return ClassOf(ClassesOf(request.Profile, door), request.Values, request.Place, door);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int[] ClassesOf(ulong profile, FirstDoor? door)
    {
        if (door is var (organization, isSentOn))
        {
            profile = RandomStream.Mix(
                RandomStream.Mix(profile + 1) + (2 * (ulong)organization) + (isSentOn ? 1UL : 0)
            );
        }

        if (!classes.TryGetValue((long)profile, out var byPlace))
        {
            byPlace = [.. tables.Services.Select(_ => Unknown)];
            classes[(long)profile] = byPlace;
        }

        return byPlace;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ClassOf(int[] byPlace, string[] values, int place, FirstDoor? door)
    {
        if (byPlace[place] == Unknown)
        {
            byPlace[place] = demand.Classes.NumberOf(values, place, door);
        }

        return byPlace[place];
    }
}

using System.Runtime.CompilerServices;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Populations;

/// <summary>
/// Draws the youth of a population with pathways, each with all their steps. An episode is the stays from a coming to
/// an exit. One thread uses it at a time.
/// </summary>
internal sealed class JourneyDraw
{
    private const long EpisodeKey = 4;
    private const long WayKey = 5;
    private const long StartKey = 6;

    // Those who start in a step are drawn again until they are of a group that comes to it.
    private const int MostTries = 400;

    private readonly Population population;
    private readonly Demographics demographics;
    private readonly PathwayMap map;
    private readonly Lazy<Arrivals[]> cohorts;
    private readonly Bed[] beds;
    private readonly int lastDay;
    private readonly Dictionary<(ulong Youth, int Place), bool> reaches = [];
    private readonly Queue<Exit> exits = [];
    private List<Step> steps = [];

    /// <param name="tables">A case whose population has pathways.</param>
    /// <param name="lastDay">Youth arrive up to this day, and no return is drawn that cannot come by then.</param>
    public JourneyDraw(CaseTables tables, int lastDay)
    {
        this.lastDay = lastDay;
        population = tables.Population!;
        demographics = new Demographics(tables);
        map = new PathwayMap(tables, Attributes);
        cohorts = new(() => Arrivals.Cohorts(tables, lastDay));
        Values = [.. Attributes.Select(_ => "")];
        beds =
        [
            .. tables.Services.Select(service => new Bed(
                new Stays(population, Attributes, service),
                population.PatternOf(service.Name) ?? new NeedPattern(service.Name),
                (short)(service.MaxNights ?? Limits.Day)
            )),
        ];
    }

    public ImmutableArray<string> Attributes => demographics.Attributes;

    /// <summary>The attributes of the youth who was drawn last. The next is drawn over them.</summary>
    public string[] Values { get; }

    /// <summary>A hash that youth with the same <see cref="Values"/> share.</summary>
    public ulong Profile { get; private set; }

    /// <summary>For so many youth, the days from arrival to the last exit if nothing holds them up.</summary>
    public static StayTable Spans(CaseTables tables, int youth)
    {
        var draw = new JourneyDraw(tables, Limits.HorizonDays) { steps = Step.NewList() };
        ObservedStay Span(int number)
        {
            var journey = draw.Arriving(Cohort.Arrival, new Arrival(number, Day: 1, RandomStream.Seeded(number)));
            var days = 0;
            for (var step = journey.First; step != Step.None; step = draw.steps[step].Next)
            {
                days += draw.steps[step].Days;
            }

            return new ObservedStay(Math.Clamp(days, 1, Limits.Day), 1);
        }

        return new StayTable(Enumerable.Range(1, youth).Select(Span));
    }

    /// <summary>Each youth in turn, once the steps have been added to the list.</summary>
    public IEnumerable<Journey> Draw(int seed, int replication, List<Step> list, ArrivalLevel level)
    {
        steps = list;
        foreach (var arrival in cohorts.Value[0].Draw(seed, replication, level))
        {
            yield return Arriving(Cohort.WarmUp, arrival);
        }

        foreach (var journey in OfFirstDay(Cohort.Resident, seed, replication, pattern => pattern.Residents))
        {
            yield return journey;
        }

        foreach (var journey in OfFirstDay(Cohort.Backlog, seed, replication, pattern => pattern.Backlog))
        {
            yield return journey;
        }

        foreach (var cohort in cohorts.Value[1..])
        {
            foreach (var arrival in cohort.Draw(seed, replication, level))
            {
                yield return Arriving(cohort.Cohort, arrival);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Journey Arriving(Cohort cohort, Arrival arrival)
    {
        var random = arrival.Random;
        Profile = demographics.Fill(Values, random);
        var place = map.Next(PathwayNodes.Arrival, Values, random.For(WayKey).Uniform())?.To ?? PathwayNodes.Left;
        var first = Steps(place, arrival.Day, random);
        return new Journey(cohort, arrival.Number, PathwayNodes.Arrival, (short)arrival.Day, first) { Random = random };
    }

    private IEnumerable<Journey> OfFirstDay(Cohort cohort, int seed, int replication, Func<NeedPattern, int?> count)
    {
        var number = 0;
        foreach (var (place, bed) in beds.Index())
        {
            var stream = RandomStream
                .Seeded(seed)
                .For(replication)
                .For(RandomStream.Key($"{cohort} {bed.Pattern.Service}"));
            for (var youth = 0; youth < count(bed.Pattern); youth++)
            {
                var random = stream.For(youth);
                DrawAttributesFor(place, random);
                var journey = cohort == Cohort.Resident ? Resident(place, random) : Waiting(place, random);
                yield return journey with
                {
                    Number = ++number,
                    Random = random,
                };
            }
        }
    }

    private Journey Waiting(int place, RandomStream random)
    {
        var day = 1 + random.For(StartKey).Below(population.BacklogDays!.Value);
        return new Journey(Cohort.Backlog, 0, PathwayNodes.Backlog, (short)day, Steps(place, day, random));
    }

    private Journey Resident(int place, RandomStream random)
    {
        // A stay that starts on day 1 is an arrival's, so at least one night has passed.
        var whole = beds[place].Stays.DrawUnderWay(random, Values);
        var before = whole == 1 ? 0 : 1 + random.For(StartKey).Below(whole - 1);
        var first = Steps(place, 1, random);
        steps[first] = steps[first] with
        {
            Days = (short)(whole - before),
            Limit = (short)(steps[first].Limit - before),
            Patience = 0,
        };
        return new Journey(Cohort.Resident, 0, PathwayNodes.Resident, 1, first) { Before = (short)before };
    }

    private void DrawAttributesFor(int place, RandomStream random)
    {
        // If no arrival comes to the step, any youth will do for whom it has a way on.
        for (var attempt = 0; attempt < 2 * MostTries; attempt++)
        {
            Profile = demographics.Fill(Values, random.For(-1 - attempt));
            var fits =
                attempt < MostTries
                    ? reaches.GetOrAdd((Profile, place), _ => map.Reaches(place, Values))
                    : map.LeadsOn(place, Values);
            if (fits)
            {
                return;
            }
        }
    }

    /// <summary>Adds all that can follow from a first place, and gives the position of its step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Steps(int place, int day, RandomStream youth)
    {
        var first = Episode(place, new Exit(Step.None, place, Episode: 0, day), youth);
        while (exits.TryDequeue(out var exit))
        {
            var next = Episode(exit.To, exit, youth);
            steps[exit.Step] = steps[exit.Step] with { Next = next };
        }

        return first;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Episode(int place, Exit before, RandomStream youth)
    {
        var episode = youth.For(EpisodeKey).For(before.Episode);
        if (!PathwayNodes.IsBed(place))
        {
            return ExitTo(place, before, episode);
        }

        var first = steps.Count;
        var nights = 0;
        while (PathwayNodes.IsBed(place) && nights < Limits.Day)
        {
            var random = episode.For(steps.Count - first);
            var (stays, pattern, limit) = beds[place];
            var stay = stays.Draw(random, Values);
            var patience = steps.Count == first ? NeedDraw.StartBy(pattern, random.For(StartKey)) : 0;
            steps.Add(
                new Step((short)place, (short)stay)
                {
                    Limit = limit,
                    Patience = (short)patience,
                    Next = steps.Count + 1,
                }
            );
            nights += stay;
            place = map.Next(place, Values, random.For(WayKey).Uniform())?.To ?? PathwayNodes.Left;
        }

        var last = steps.Count - 1;
        var end = ExitTo(place == PathwayNodes.Housed ? PathwayNodes.Housed : PathwayNodes.Left, before, episode);
        var cutShort = first == last ? Step.None : ExitTo(PathwayNodes.Left, before, episode);
        for (var step = first; step < last; step++)
        {
            steps[step] = steps[step] with { IfCutShort = cutShort };
        }

        steps[last] = steps[last] with { Next = end };
        return first;
    }

    /// <summary>
    /// The step for an exit. An episode has one for each kind of exit, however it is reached, so that the steps never
    /// branch more than two ways.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ExitTo(int place, Exit before, RandomStream episode)
    {
        var random = episode.For(-1);
        if (map.Next(place, Values, random.Uniform()) is not { } way)
        {
            return Step.ForGood(place);
        }

        foreach (var known in exits)
        {
            if (known.Episode == before.Episode + 1 && steps[known.Step].Place == place)
            {
                return known.Step;
            }
        }

        var days = Math.Min(Limits.Day, Arrivals.PartySize(way.AfterDays, random.Uniform()));
        var earliest = before.Earliest;
        foreach (var other in exits)
        {
            if (other.Episode == before.Episode)
            {
                earliest = Math.Min(earliest, other.Earliest);
            }
        }

        if (earliest + days > lastDay)
        {
            return Step.ForGood(place);
        }

        exits.Enqueue(new Exit(steps.Count, way.To, before.Episode + 1, earliest + days));
        steps.Add(new Step((short)place, (short)days));
        return steps.Count - 1;
    }

    private sealed record Bed(Stays Stays, NeedPattern Pattern, short Limit);

    /// <summary>An exit whose return is still to be drawn.</summary>
    /// <param name="Step">Its position.</param>
    /// <param name="To">The place of the return.</param>
    /// <param name="Episode">The number of the episode that the return starts.</param>
    /// <param name="Earliest">A day before which that cannot be.</param>
    private readonly record struct Exit(int Step, int To, int Episode, int Earliest);
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;

namespace ShelterPlan.Core.Populations;

/// <summary>
/// Draws youth from a population. Each draw has a stream named by the replication, the youth's number and its purpose,
/// so two scenarios share every draw that their difference does not touch (common random numbers).
/// </summary>
internal static class Sampler
{
    /// <summary>The tables as they are planned: with no population, and with a youth for each stay.</summary>
    public static CaseTables Draw(CaseTables tables, int seed, int replication)
    {
        if (tables.Moves is not null || !tables.HasPathways())
        {
            return List(tables, seed, replication, moves: []);
        }

        List<Move> moves = [.. Itinerary.All(tables).SelectMany(itinerary => itinerary.Moves(tables))];
        return StaySplitter.Split(List(tables, seed, replication, moves)) with { Moves = moves };
    }

    /// <summary>The tables with the drawn youth after the listed ones, and no population.</summary>
    /// <param name="tables">The case.</param>
    /// <param name="seed">The seed.</param>
    /// <param name="replication">The draw's number.</param>
    /// <param name="moves">Gets the moves of those who are drawn along pathways.</param>
    public static CaseTables List(CaseTables tables, int seed, int replication, List<Move> moves)
    {
        if (tables.Population is null)
        {
            return tables;
        }

        return tables.Population.Pathways.IsEmpty
            ? WithSingleStays(tables, seed, replication)
            : WithJourneys(tables, seed, replication, moves);
    }

    private static CaseTables WithSingleStays(CaseTables tables, int seed, int replication)
    {
        var demographics = new Demographics(tables);
        var stays = new SingleStay(tables, demographics.Attributes);
        var roster = new Roster(tables, demographics.Attributes);
        var residents = 0;
        foreach (var (arrival, nights) in stays.Residents(demographics, seed, replication))
        {
            if (arrival.Day + nights > 1)
            {
                residents++;
                roster.Add(Cohort.Resident, arrival, demographics.Draw(arrival.Random), nights);
            }
        }

        foreach (var cohort in Arrivals.Cohorts(tables, tables.HorizonDays))
        {
            foreach (var arrival in cohort.Draw(seed, replication, ArrivalLevel.AsStated))
            {
                // Most of a warm-up have left by day 1, and their attributes are then never needed.
                var values = stays.DependsOnYouth ? demographics.Draw(arrival.Random) : null;
                var stay = stays.Draw(arrival.Random, values);
                if (arrival.Day + stay <= 1)
                {
                    continue;
                }

                residents += cohort.Cohort == Cohort.WarmUp ? 1 : 0;
                values ??= demographics.Draw(arrival.Random);
                roster.Add(cohort.Cohort, arrival, values, stay);
            }
        }

        return roster.Tables() with
        {
            DrawnResidents = new WholeRange(tables.Youth.Length, tables.Youth.Length + residents - 1),
        };
    }

    private static CaseTables WithJourneys(CaseTables tables, int seed, int replication, List<Move> moves)
    {
        var draw = new JourneyDraw(tables, tables.HorizonDays);
        var roster = new Roster(tables, draw.Attributes);
        var steps = Step.NewList();
        var legs = new List<Leg>();

        // Those who never have a bed are not listed, and are numbered below zero.
        var unlisted = 0;
        foreach (var journey in draw.Draw(seed, replication, steps, ArrivalLevel.AsStated))
        {
            var own = Walk(journey, steps, legs);
            var person = roster.Add(journey, draw.Values, legs) ? roster.Count - 1 : --unlisted;
            moves.AddRange(own.Where(move => move.Day >= 1).Select(move => move with { Person = person }));
            SizeCheck.RequireFewEnough(steps.Count);
        }

        return roster.Tables();
    }

    /// <summary>
    /// A journey's moves when every step starts as the one before it ends. The legs become its stays.
    /// </summary>
    public static List<Move> Walk(Journey journey, List<Step> steps, List<Leg> legs)
    {
        legs.Clear();
        var moves = new List<Move>();
        int from = journey.From;
        int day = journey.Day;
        for (var position = journey.First; position != Step.None; position = steps[position].Next)
        {
            var step = steps[position];
            moves.Add(new Move(Person: 0, from, step.Place, day));
            if (PathwayNodes.IsBed(step.Place))
            {
                legs.Add(
                    new Leg(step.Place, day, day + step.Patience, step.Days)
                    {
                        Exit = Leg.ExitTo(steps[step.Next].Place),
                    }
                );
            }

            from = step.Place;
            day += step.Days;
        }

        return moves;
    }
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Populations;

/// <summary>
/// The days that are simulated before day 1, so that the period starts with the beds as full as they are.
/// </summary>
/// <param name="Days">Those that are simulated.</param>
/// <param name="Enough">Those after which the beds are as full as they will stay.</param>
/// <param name="IsAdded">Whether the case starts empty, and was given enough.</param>
/// <param name="IsTooShort">Whether day 1 has far fewer residents than the arrivals would keep in shelter.</param>
internal sealed record WarmUp(int Days, int Enough, bool IsAdded, bool IsTooShort)
{
    private const int StaysSampled = 4000;
    private const double FullEnough = 0.6;
    private const double NearlySettled = 0.95;

    // Beds that fill together also empty together, for about so many stays.
    private const int StaysToLoseRhythm = 4;

    // Where 5% more youth come than the beds can take, the wait grows by a day in every 20.
    private const int DaysForDayOfWait = 20;

    // A warm-up reaches back until those who came earlier would be this share of the residents.
    private const double ShareLeftOut = 0.002;
    private const double ShareLeftOutRoughly = 0.02;

    /// <summary>As many of its last days as it takes to compare one set of beds with another.</summary>
    public int RoughDays { get; private init; }

    /// <summary>The warm-up that was asked for, or the case's own, or enough if it starts empty.</summary>
    /// <param name="tables">A case with a population.</param>
    /// <param name="asked">The days that the user gave.</param>
    /// <param name="patience">The most days after which a drawn youth gives up waiting.</param>
    public static WarmUp Of(CaseTables tables, int? asked, int patience)
    {
        var population = tables.Population!;
        var stays = StaysOf(tables);
        var perDay = population.Arrivals / ArrivalCurve.StatedDays(tables);
        var forList = DaysToFillList(patience, perDay);
        var enough = Math.Min(Limits.WarmUpDays, Math.Max(EnoughFor(stays), EnoughAtShelters(population)) + forList);
        var isAdded = asked is null && StartsEmpty(tables);

        // A case that means to start with settled beds means a settled waiting list too, which takes longer.
        var own = population.WarmUpDays;
        var needsList = patience > 0 && stays.Survival().Take(own).Sum() >= NearlySettled * stays.Mean;
        var days = asked ?? (isAdded || needsList ? Math.Max(own, enough) : own);

        var residents = ListedOnFirstDay(tables) + (perDay * stays.Survival().Take(days).Sum());
        var isGivenResidents = asked is not > 0 && HasResidents(population);
        var isTooShort = !isGivenResidents && residents < FullEnough * perDay * (stays.Mean - 1);
        var rough = Math.Min(days, EnoughFor(stays, ShareLeftOutRoughly) + forList);
        return new WarmUp(days, enough, isAdded, isTooShort) { RoughDays = rough };
    }

    /// <summary>
    /// The case with its warm-up. One that the user asked for takes the place of any drawn residents.
    /// </summary>
    public CaseTables ApplyTo(CaseTables tables, bool wasAsked)
    {
        var population = tables.Population! with { WarmUpDays = Days };
        if (wasAsked && Days > 0)
        {
            population = population with
            {
                Patterns = [.. population.Patterns.Select(row => row with { Residents = null })],
            };
        }

        return tables with
        {
            Population = population,
        };
    }

    /// <summary>The case with a warm-up that is long enough for its stays.</summary>
    public static CaseTables Settled(CaseTables tables) =>
        tables with
        {
            Population = tables.Population! with { WarmUpDays = EnoughFor(StaysOf(tables)) },
        };

    /// <summary>Whether youth are drawn, and none is in a bed as day 1 begins.</summary>
    public static bool StartsEmpty(CaseTables tables) =>
        tables.Population is { WarmUpDays: 0 } population && !HasResidents(population) && ListedOnFirstDay(tables) == 0;

    /// <summary>How many days back nearly all of a settled system's residents arrived.</summary>
    public static int Reach(StayTable stays) => Math.Min(Limits.WarmUpDays, stays.Reach(ShareLeftOut));

    private static int EnoughFor(StayTable stays, double leftOut = ShareLeftOut) =>
        Math.Min(Limits.WarmUpDays, Math.Max(stays.Reach(leftOut), (int)(StaysToLoseRhythm * stays.Mean)));

    private static int EnoughAtShelters(Population population) =>
        population
            .Stays.Where(stay => stay.Organization is not null)
            .GroupBy(stay => stay.Organization, Names.Comparer)
            .Select(rows => EnoughFor(new StayTable(rows)))
            .DefaultIfEmpty()
            .Max();

    /// <summary>
    /// A waiting list fills by the excess of arrivals or, if that is sooner, by chance as a random walk does.
    /// </summary>
    private static int DaysToFillList(int patience, double perDay) =>
        (int)Math.Min(DaysForDayOfWait * patience, perDay * patience * patience / 2);

    private static bool HasResidents(Population population) => population.Patterns.Any(row => row.Residents > 0);

    private static int ListedOnFirstDay(CaseTables tables) =>
        tables.Needs.Count(need => need.EarliestStart <= 1 && tables.IsBed(need.Service));

    private static StayTable StaysOf(CaseTables tables)
    {
        if (!tables.Population!.Pathways.IsEmpty)
        {
            return JourneyDraw.Spans(tables, StaysSampled);
        }

        var demographics = new Demographics(tables);
        var stays = new SingleStay(tables, demographics.Attributes);
        var drawn = Enumerable.Range(1, StaysSampled).Select(number => RandomStream.Seeded(number));
        return new StayTable(
            drawn.Select(youth => new ObservedStay(
                stays.Draw(youth, stays.DependsOnYouth ? demographics.Draw(youth) : null),
                1
            ))
        );
    }
}

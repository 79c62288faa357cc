using System.Runtime.CompilerServices;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Populations;

/// <summary>
/// One drawn youth: a number among the cohort's, the day, and the stream for all else about the youth.
/// </summary>
internal readonly record struct Arrival(int Number, int Day, RandomStream Random);

/// <summary>Draws how many youth arrive over a run of days, and on which of them.</summary>
internal sealed class Arrivals(CaseTables tables, Cohort who, int firstDay, int lastDay)
{
    private const long CountKey = -1;
    private const long DayKey = 1;
    private const long PartyKey = 3;
    private static readonly long ThinningKey = RandomStream.Key("thinning");

    private readonly ArrivalCurve curve = new(tables, firstDay, lastDay);
    private readonly Population population = tables.Population!;
    private GuideTable? days;

    public Cohort Cohort => who;
    public double Expected => curve.Expected;

    private string StreamName =>
        who switch
        {
            Cohort.WarmUp => "resident",
            Cohort.Arrival => "arrival",
            _ => "later",
        };

    /// <summary>Those of the warm-up, those of the period, and those who come after it up to a day.</summary>
    public static Arrivals[] Cohorts(CaseTables tables, int lastDay) =>
        [
            new(tables, Cohort.WarmUp, 1 - tables.Population!.WarmUpDays, 0),
            new(tables, Cohort.Arrival, 1, tables.HorizonDays),
            new(tables, Cohort.Later, tables.HorizonDays + 1, lastDay),
        ];

    /// <summary>The size of a party: geometric from 1, with this mean.</summary>
    public static int PartySize(double mean, double quantile) =>
        mean <= 1 ? 1 : 1 + (int)(Math.Log(quantile) / Math.Log(1 - (1 / mean)));

    /// <summary>
    /// Youth come in parties, each on one day. A Poisson count is of parties, and a fixed one of youth.
    /// </summary>
    /// <param name="seed">The seed.</param>
    /// <param name="replication">The draw's number.</param>
    /// <param name="level">A factor on how many are expected.</param>
    /// <param name="reused">A list to write over. Garbage among draws that are kept would double their memory.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<Arrival> Draw(int seed, int replication, ArrivalLevel level, List<Arrival>? reused = null)
    {
        var cohort = RandomStream.Seeded(seed).For(replication).For(RandomStream.Key(StreamName));
        var isFixed = population.ArrivalProcess == ArrivalProcess.Fixed;
        var most = isFixed ? (int)Math.Floor((level.Highest * curve.Expected) + 0.5 + 1e-9) : int.MaxValue;
        var parties = isFixed ? most : PartiesAt(cohort.For(CountKey).Uniform(), level.Highest);
        if (parties == 0)
        {
            return [];
        }

        days ??= new GuideTable(quantile => WeightedChoice.At(curve.Cumulative, quantile));
        var together = population.ArriveTogether;
        var arrivals = reused ?? new List<Arrival>(parties);
        arrivals.Clear();
        for (var party = 0; party < parties && arrivals.Count < most; party++)
        {
            var leader = cohort.For(arrivals.Count + 1);
            var day = firstDay + days.At(leader.For(DayKey).Uniform());
            var size = together > 1 ? PartySize(together, leader.For(PartyKey).Uniform()) : 1;
            for (var member = 0; member < size && arrivals.Count < most; member++)
            {
                var number = arrivals.Count + 1;
                arrivals.Add(new Arrival(number, day, member == 0 ? leader : cohort.For(number)));
            }
        }

        if (level.ShareOn is { } shareOn)
        {
            Thin(arrivals, shareOn);
        }

        if (tables.KeptOutShare > 0)
        {
            RemoveDiverted(arrivals, tables.KeptOutShare);
        }

        return arrivals;
    }

    private static void Thin(List<Arrival> arrivals, Func<int, double> shareOn) =>
        arrivals.RemoveAll(arrival => arrival.Random.For(ThinningKey).Uniform() > shareOn(arrival.Day));

    private static void RemoveDiverted(List<Arrival> arrivals, double share) =>
        arrivals.RemoveAll(arrival => Diversion.KeepsOut(share, arrival.Random));

    /// <summary>The count at a quantile, so that a higher mean never gives fewer youth from the same draw.</summary>
    private int PartiesAt(double quantile, double level)
    {
        var mean = level * curve.Expected / population.ArriveTogether;
        if (mean == 0)
        {
            return 0;
        }

        // Poisson's distribution function is P(N <= k) = Q(k + 1, mean).
        bool IsEnough(int count) => SpecialFunctions.GammaUpperRegularized(count + 1, mean) >= quantile;

        // The Cornish-Fisher expansion is seldom more than one off.
        var score = Normal.InvCDF(0, 1, quantile);
        var parties = (int)Math.Max(0, Math.Round(mean + (score * Math.Sqrt(mean)) + (((score * score) - 1) / 6)));
        if (IsEnough(parties))
        {
            while (parties > 0 && IsEnough(parties - 1))
            {
                parties--;
            }

            return parties;
        }

        // Twelve deviations out, what is left of the distribution is under the rounding of a quantile.
        var most = mean + (12 * Math.Sqrt(mean)) + 40;
        do
        {
            parties++;
        } while (parties < most && !IsEnough(parties));
        return parties;
    }
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Simulation;

namespace ShelterPlan.Core.Fitting;

/// <summary>One shelter over the nights of the records.</summary>
/// <param name="Admissions">The youth who got a bed.</param>
/// <param name="MeanYouth">Those in it on an average night.</param>
/// <param name="FullNights">The nights on which it was open and had no bed ready.</param>
/// <param name="DaysWithRoom">The days on which a youth could get a bed. One on which it filled counts as half.</param>
/// <param name="Refusals">The times that a youth was refused at its door.</param>
internal readonly record struct ShelterSummary(
    double Admissions,
    double MeanYouth,
    double FullNights,
    double DaysWithRoom,
    double Refusals
);

/// <summary>The beds that nightly counts are set against.</summary>
/// <param name="Capacity">The shelters.</param>
/// <param name="Nights">The nights that the records cover.</param>
internal sealed record RecordedBeds(BedCapacity Capacity, int[] Nights)
{
    /// <summary>By shelter and then by night, the beds that others than youth did not hold.</summary>
    public int[][] Beds { get; } =
    [.. Capacity.Shelters.Select((_, shelter) => Capacity.Free(shelter, Capacity.With([]))[1..])];

    /// <summary>The shelters of each type of bed.</summary>
    public int[][] ByType { get; } =
    [.. Capacity.Shelters.Index().GroupBy(one => one.Item.Service, one => one.Index).Select(same => same.ToArray())];

    public static RecordedBeds Of(CaseTables tables, int[] nights) =>
        new(new(tables, new SimulatedDays(1, tables.HorizonDays, tables.HorizonDays), withExtraBeds: false), nights);
}

/// <summary>The summary statistics by which simulated records are compared with the real ones.</summary>
internal sealed class RecordSummary
{
    // Most youth who ask again do so within so many days.
    private const int RecentNights = 3;

    public RecordSummary(NightlyCounts counts, RecordedBeds beds)
    {
        bool[][] isFull =
        [
            .. beds.Beds.Select((own, shelter) => FullNights(counts, own, shelter, beds.Capacity.Turnover[shelter])),
        ];
        var refusals = counts.Refusals.CountBy(refusal => refusal.Shelter ?? -1).ToDictionary();
        var spillover = new RateSlope();
        var rebound = new RateSlope();
        Shelters = new ShelterSummary[isFull.Length];
        foreach (var ofType in beds.ByType)
        {
            var fullBeds = new double[isFull[0].Length];
            var allBeds = new double[fullBeds.Length];
            foreach (var shelter in ofType)
            {
                foreach (var night in beds.Nights)
                {
                    allBeds[night] += beds.Beds[shelter][night];
                    fullBeds[night] += isFull[shelter][night] ? beds.Beds[shelter][night] : 0;
                }
            }

            foreach (var shelter in ofType)
            {
                var own = beds.Beds[shelter];
                var full = isFull[shelter];
                double youth = 0;
                double fullNights = 0;
                foreach (var night in beds.Nights)
                {
                    var admitted = counts.Admitted[shelter][night];
                    var room = Room(own[night], full[night], admitted);
                    var elsewhere = fullBeds[night] - (full[night] ? own[night] : 0);
                    spillover.Add(admitted, room, elsewhere / Math.Max(1, allBeds[night] - own[night]));
                    rebound.Add(
                        admitted,
                        room,
                        (double)full.AsSpan(Math.Max(0, night - RecentNights)..night).Count(true) / RecentNights
                    );
                    youth += counts.Youth[shelter][night];
                    fullNights += full[night] ? 1 : 0;
                }

                Shelters[shelter] = new ShelterSummary(
                    rebound.Events,
                    youth / beds.Nights.Length,
                    fullNights,
                    rebound.Exposure,
                    refusals.GetValueOrDefault(shelter)
                );
                spillover.EndStratum();
                rebound.EndStratum();
            }
        }

        Spillover = spillover.Slope;
        Rebound = rebound.Slope;
        Lost = counts.Lost;
        Refusals = counts.Refusals.Count;
        var hasRoom = new bool[isFull[0].Length];
        foreach (var (shelter, own) in beds.Beds.Index())
        {
            Array.ForEach(beds.Nights, night => hasRoom[night] |= own[night] > 0 && !isFull[shelter][night]);
        }

        RefusedWithRoom = counts.Refusals.Count(refusal => hasRoom[refusal.Night]) / Math.Max(1, Refusals);
    }

    public ShelterSummary[] Shelters { get; }
    public double Lost { get; }
    public double Refusals { get; }

    /// <summary>The share of refusals that came on a night when some shelter had a bed.</summary>
    public double RefusedWithRoom { get; }

    /// <summary>
    /// How much faster a shelter admits youth while the others are full, as it does if they are sent on.
    /// </summary>
    public double Spillover { get; }

    /// <summary>How much faster it admits them just after it was full, as it does if they ask again.</summary>
    public double Rebound { get; }

    /// <summary>Whether nearly every refusal is known to have been at one shelter's door.</summary>
    public bool NamesDoors => Shelters.Sum(shelter => shelter.Refusals) > 0.9 * Refusals;

    public double MeanYouth => Shelters.Sum(shelter => shelter.MeanYouth);

    /// <summary>The share of a day for which a youth could get a bed.</summary>
    public static double Room(int beds, bool isFull, int admitted)
    {
        if (beds > 0 && !isFull)
        {
            return 1;
        }

        return admitted > 0 ? 0.5 : 0;
    }

    public static bool[] FullNights(NightlyCounts counts, int[] beds, int shelter, int turnover)
    {
        var left = counts.Left[shelter];
        var isFull = new bool[beds.Length];
        var notReady = 0;
        for (var night = 0; night < beds.Length; night++)
        {
            notReady += left[night] - (night >= turnover ? left[night - turnover] : 0);
            isFull[night] = beds[night] > 0 && counts.Youth[shelter][night] + notReady >= beds[night];
        }

        return isFull;
    }

    /// <summary>
    /// How a rate of events rises with a covariate, as a share of its mean: one step of a Poisson regression in which
    /// each stratum has its own rate.
    /// </summary>
    private sealed class RateSlope
    {
        private double score;
        private double information;
        private double atEvents;
        private double sum;
        private double squares;

        /// <summary>Of the present stratum.</summary>
        public double Events { get; private set; }
        public double Exposure { get; private set; }

        public double Slope => information > 1e-9 ? score / information : 0;

        public void Add(int events, double exposure, double covariate)
        {
            Events += events;
            Exposure += exposure;
            atEvents += events * covariate;
            sum += exposure * covariate;
            squares += exposure * covariate * covariate;
        }

        public void EndStratum()
        {
            if (Exposure > 0)
            {
                score += atEvents - (Events * sum / Exposure);
                information += Events / Exposure * (squares - (sum * sum / Exposure));
            }

            Events = Exposure = atEvents = sum = squares = 0;
        }
    }
}

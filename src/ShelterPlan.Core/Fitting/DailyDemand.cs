namespace ShelterPlan.Core.Fitting;

/// <summary>
/// The youth who are seen to ask on each day. Full beds flatten the admissions, and would hide a busy season. So either
/// a log adds those who were refused, or the admissions are set against the time for which there was room.
/// </summary>
/// <param name="Counts">By day from the first.</param>
/// <param name="Exposure">For each day, the share of those who asked that the count could hold.</param>
internal sealed record DailyDemand(int[] Counts, double[] Exposure)
{
    // Beds that have room for less of the time likely keep a waiting list, and fill at a rate that is not the demand's.
    private const double LeastRoom = 0.5;

    private static readonly double[] SharesSentOn = [1, 0.5, 0];

    /// <summary>For counts that miss nobody.</summary>
    public static DailyDemand Of(int[] counts) => new(counts, Array.ConvertAll(counts, _ => 1.0));

    public static DailyDemand Of(RecordedStays recorded, RefusalCount? refusals)
    {
        var admitted = recorded.History.DailyArrivals;
        if (refusals?.MoreByDay is { } more)
        {
            return Of([.. admitted.Select((count, day) => Math.Max(0, count + more[day]))]);
        }

        if (!recorded.AreBedsRight || refusals?.Lost(0) == 0 || admitted.Sum() == 0)
        {
            return Of(admitted);
        }

        var room = RoomByShelter(recorded);
        var months = MonthPart.Of(recorded.History.Start, 0, admitted.Length);
        var likeliest = SharesSentOn
            .Select(sentOn => new DailyDemand(admitted, ExposureIf(sentOn, room, recorded)))
            .MaxBy(demand => months.Sum(demand.LogLikelihood))!;
        return likeliest.Exposure.Average() < LeastRoom ? Of(admitted) : likeliest;
    }

    public int CountIn(MonthPart month) => Counts.Skip(month.First).Take(month.Days).Sum();

    /// <summary>In days.</summary>
    public double ExposureIn(MonthPart month) => Exposure.Skip(month.First).Take(month.Days).Sum();

    private static double[][] RoomByShelter(RecordedStays recorded)
    {
        double[] Of(int[] beds, int shelter)
        {
            var isFull = RecordSummary.FullNights(recorded.Counts, beds, shelter, recorded.Turnover[shelter]);
            return Array.ConvertAll(recorded.Beds.Nights, night =>
                RecordSummary.Room(beds[night], isFull[night], recorded.Counts.Admitted[shelter][night])
            );
        }

        return [.. recorded.Beds.Beds.Select(Of)];
    }

    /// <summary>Those who are sent on need room at any shelter of their type, and the rest at their own.</summary>
    private static double[] ExposureIf(double sentOn, double[][] room, RecordedStays recorded)
    {
        var exposure = new double[recorded.Beds.Nights.Length];
        double allRates = 0;
        foreach (var ofType in recorded.Beds.ByType)
        {
            var anywhere = Array.ConvertAll(recorded.Beds.Nights, night => ofType.Max(shelter => room[shelter][night]));
            foreach (var shelter in ofType)
            {
                double[] own = [.. room[shelter].Zip(anywhere, (here, any) => here + (sentOn * (any - here)))];
                var rate = recorded.Counts.Admitted[shelter].Sum() / Math.Max(1, own.Sum());
                allRates += rate;
                foreach (var (day, share) in own.Index())
                {
                    exposure[day] += rate * share;
                }
            }
        }

        return Array.ConvertAll(exposure, sum => allRates > 0 ? sum / allRates : 1);
    }

    /// <summary>Of the days on which a month's youth came, whatever that month's rate.</summary>
    private double LogLikelihood(MonthPart month)
    {
        const double Least = 1e-3;
        var whole = Math.Max(Least, ExposureIn(month));
        return Enumerable
            .Range(month.First, month.Days)
            .Sum(day => Counts[day] * Math.Log(Math.Max(Least, Exposure[day]) / whole));
    }
}

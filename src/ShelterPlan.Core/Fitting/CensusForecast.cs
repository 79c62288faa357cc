using MathNet.Numerics.Distributions;
using ShelterPlan.Core.Populations;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Fitting;

/// <summary>
/// Draws the youth in shelter on the nights after some day, from what was known on that day. A draw takes its own
/// arrival rates and stays, since a forecast that trusts its fitted figures is too narrow.
/// </summary>
internal sealed class CensusForecast
{
    private const int FewestArrivals = 10;

    private readonly ArrivalFit arrivals;
    private readonly StayTable stays;
    private readonly int exits;
    private readonly List<MonthPart> months;

    // The nights that each resident has had so far.
    private readonly List<int> residents;

    private CensusForecast(
        ArrivalFit arrivals,
        List<RecordedStay> recorded,
        StayTable stays,
        List<int> residents,
        List<MonthPart> months
    )
    {
        this.arrivals = arrivals;
        this.stays = stays;
        this.residents = residents;
        this.months = months;
        exits = recorded.Count(stay => !stay.IsOpen);
    }

    /// <summary>About how many youth one draw has.</summary>
    public double YouthInDraw => residents.Count + (arrivals.Seen.Rate * Nights);

    private int Nights => months.Sum(month => month.Days);

    /// <summary>Null if the known days have too little to fit.</summary>
    public static CensusForecast? Of(History history, int knownDays, int lastDay)
    {
        var recorded = new List<RecordedStay>();
        var residents = new List<int>();
        foreach (var (youth, stay) in history.Tables.Youth.Zip(history.Stays))
        {
            if (youth.ArrivalDay > knownDays)
            {
                continue;
            }

            var nightsSoFar = stay.Before + knownDays - youth.ArrivalDay + 1;
            if (stay.Nights < nightsSoFar)
            {
                recorded.Add(stay);
                continue;
            }

            recorded.Add(stay with { Nights = nightsSoFar, IsOpen = true });
            residents.Add(nightsSoFar);
        }

        var daily = history.DailyArrivals[..knownDays];
        if (daily.Sum() < FewestArrivals || KaplanMeier.Fit(recorded) is not { } fitted)
        {
            return null;
        }

        var months = MonthPart.Of(history.Start, knownDays, lastDay);
        return new CensusForecast(
            new ArrivalFit(DailyDemand.Of(daily), history.Start),
            recorded,
            new StayTable(fitted),
            residents,
            months
        );
    }

    public double[] Draw(RandomStream random)
    {
        var change = new double[Nights + 1];
        void Add(int first, int nights)
        {
            change[first]++;
            change[Math.Min(change.Length - 1, first + nights)]--;
        }

        // The rate of leaving is known to one part in the root of the exits, and a factor on it is a power of survival.
        var slowness = Math.Exp(Normal.InvCDF(0, 1, random.Uniform()) / Math.Sqrt(exits));
        int Stay(double shareLasting) => stays.At(1 - (shareLasting * Math.Pow(random.Uniform(), slowness)));

        foreach (var nightsSoFar in residents)
        {
            Add(0, Math.Max(0, Stay(stays.ShareLasting(nightsSoFar)) - nightsSoFar));
        }

        var partySize = arrivals.Seen.PartySize;
        var rates = arrivals.ModelAt(random.Uniform()).DrawRates(months, random.For(1));
        foreach (var (month, rate) in months.Zip(rates))
        {
            double Gap() => -Math.Log(random.Uniform()) * partySize / rate;

            for (var time = Gap(); time < month.Days; time += Gap())
            {
                for (var left = Arrivals.PartySize(partySize, random.Uniform()); left > 0; left--)
                {
                    Add(month.First - months[0].First + (int)time, Stay(shareLasting: 1));
                }
            }
        }

        return WeightedChoice.Cumulative(change[..^1]);
    }
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Fitting;

/// <summary>
/// Weighs models of arrivals with and without a trend, seasons and swings. A case gets only the effects that the counts
/// clearly show. A forecast draws from all the models by their weight, since what is not clear may still be there.
/// </summary>
internal sealed class ArrivalFit
{
    private const double ClearChance = 0.9;
    private const double SteepestFall = -0.9;

    private static readonly Prior[] Trends = [new(0, 0.25), new(0.5, 0.75)];
    private static readonly Prior[] Seasonal = [new(0, 0.5), new(0.1, 0.2), new(0.35, 0.3)];
    private static readonly Prior[] Swings = [new(0, 0.6), new(0.05, 0.15), new(0.15, 0.15), new(0.4, 0.1)];

    private readonly DailyDemand demand;
    private readonly DateOnly start;
    private readonly List<ArrivalModel> models = [];
    private readonly double[] weights;
    private readonly double[] cumulative;

    /// <param name="demand">The arrivals on each day, of which there are some.</param>
    /// <param name="start">The first day's date.</param>
    public ArrivalFit(DailyDemand demand, DateOnly start)
    {
        this.demand = demand;
        this.start = start;
        Seen = new MonthlyArrivals(demand, start);

        // Part of a year cannot tell a season from a trend, and a season is not carried on into later years.
        var candidates =
            from trend in Seen.Days < Years.DaysInNearlyOne ? Trends[..1] : Trends
            from seasons in Seasonal
            from swings in Swings
            select (
                Effects: new Effects(trend.Size, seasons.Size, swings.Size),
                Chance: trend.Chance * seasons.Chance * swings.Chance
            );

        var scores = new List<double>();
        foreach (var (effects, chance) in candidates)
        {
            models.Add(new ArrivalModel(Seen, effects));
            scores.Add(models[^1].LogEvidence + Math.Log(chance));
        }

        var best = scores.Max();
        weights = [.. scores.Select(score => Math.Exp(score - best))];
        cumulative = WeightedChoice.Cumulative(weights);
    }

    public MonthlyArrivals Seen { get; }

    /// <summary>A weight for each month, or none if seasons are not clear. An unseen month is average.</summary>
    public ImmutableArray<Season> Seasons()
    {
        if (ModelIfClear(effects => effects.Seasons > 0) is not { } model)
        {
            return [];
        }

        var seen = Seen.Months.Select(month => month.Number).ToHashSet();
        var mean = seen.Average(model.SeasonWeight);
        double Weight(int month) => seen.Contains(month) ? Math.Round(model.SeasonWeight(month) / mean, 4) : 1;

        return [.. Enumerable.Range(1, 12).Select(month => new Season(month, null, null, Weight(month)))];
    }

    /// <summary>The yearly growth that is likeliest beside these seasons, or 0 if a trend is not clear.</summary>
    public double Growth(ImmutableArray<Season> seasons)
    {
        if (ModelIfClear(effects => effects.Trend > 0) is null)
        {
            return 0;
        }

        // The likeliest growth is the one whose mean day of arrival is the history's, which rises with it.
        var meanDay = MeanDay([.. demand.Counts.Select(count => (double)count)]);
        var low = SteepestFall;
        var high = 1.0;
        while (high - low > 1e-5)
        {
            var middle = (low + high) / 2;
            if (MeanDay([.. demand.Exposure.Select((seen, day) => seen * WeightOn(day, seasons, middle))]) < meanDay)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return Math.Round(low, 3);
    }

    /// <summary>The rate on a day that is counted from 0, up to a factor.</summary>
    public double WeightOn(int day, ImmutableArray<Season> seasons, double growth) =>
        (seasons.IsEmpty ? 1 : seasons[start.AddDays(day).Month - 1].Weight) * Math.Pow(1 + growth, Years.In(day));

    public ArrivalModel ModelAt(double quantile) => models[WeightedChoice.At(cumulative, quantile)];

    private static double MeanDay(double[] weights) =>
        weights.Select((weight, day) => weight * day).Sum() / weights.Sum();

    /// <summary>The likeliest model with an effect, if the models that have it are together likely enough.</summary>
    private ArrivalModel? ModelIfClear(Func<Effects, bool> hasEffect)
    {
        var having = Enumerable.Range(0, models.Count).Where(i => hasEffect(models[i].Effects)).ToList();
        var isClear = having.Sum(i => weights[i]) > ClearChance * cumulative[^1];
        return isClear ? models[having.MaxBy(i => weights[i])] : null;
    }

    /// <summary>A size of an effect, and its chance before the counts are seen.</summary>
    private sealed record Prior(double Size, double Chance);
}

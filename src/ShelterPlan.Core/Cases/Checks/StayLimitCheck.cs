using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Cases.Checks;

/// <summary>
/// Warns where a limit shortens the mean stay that a case gives. A mean from records has been shortened by the limit
/// already, and to cut it again would understate the need.
/// </summary>
internal static class StayLimitCheck
{
    private const double NoticeableShare = 0.05;
    private const int StaysCompared = 1000;

    public static void Run(CaseCheck check, Population population)
    {
        foreach (var bed in check.Tables.Services.Where(service => service.MaxNights is not null))
        {
            if (population.Stays.Any(stay => stay.Given is null && Names.Same(stay.Service, bed.Name)))
            {
                continue;
            }

            if (population.PatternOf(bed.Name) is { StayMean: { } ownMean, StaySd: { } ownDeviation } pattern)
            {
                var row = check.Problems.At("patterns", population.Patterns.IndexOf(pattern));
                Compare(row, bed, ownMean, Quantiles.OfLognormal(ownMean, ownDeviation));
            }
            else if (population.StayMean is { } mean && population.StayByQuantile() is { } at)
            {
                Compare(check.Problems.At("population"), bed, mean, at);
            }
        }
    }

    private static void Compare(RowCheck row, Service bed, double mean, Func<double, double> at)
    {
        var limit = bed.MaxNights!.Value;
        var cut = Quantiles.Evenly(at, StaysCompared).Average(nights => Math.Clamp(nights, 1, limit));
        if (cut < (1 - NoticeableShare) * mean)
        {
            row.Warn(
                "stay_mean",
                mean,
                FormattableString.Invariant(
                    $"Stays in {bed.Name} are cut at {limit} nights, which lowers their mean to {cut:0.#}."
                ),
                "If this is the mean of stays that already keep to the limit, raise it, or list them in the stays table."
            );
        }
    }
}

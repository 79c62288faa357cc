using ShelterPlan.Core.Statistics;
using static System.FormattableString;

namespace ShelterPlan.Core.Cases.Checks;

/// <summary>Warns where the stays that are drawn have another mean than the one that the case gives.</summary>
internal static class StayMeanCheck
{
    private const double NoticeableShare = 0.05;

    public static void Run(CaseCheck check, Population population)
    {
        GivenStay? usual = null;
        if (population.StayMean is { } mean && population.StayByQuantile() is { } at)
        {
            usual = new GivenStay(check.Problems.At("population"), mean, at, population.StayDistribution);
            WarnIfLonger(usual);
        }

        foreach (var bed in check.Tables.Services.Where(service => service.IsBed))
        {
            if (population.CommonStays().Any(stay => stay.Given is null && Names.Same(stay.Service, bed.Name)))
            {
                continue;
            }

            var stay = usual;
            if (population.PatternOf(bed.Name) is { StayMean: { } ownMean, StaySd: { } ownDeviation } pattern)
            {
                var row = check.Problems.At("patterns", population.Patterns.IndexOf(pattern));
                var own = Quantiles.OfLognormal(ownMean, ownDeviation);
                stay = new GivenStay(row, ownMean, own, StayDistribution.Lognormal);
                WarnIfLonger(stay);
            }

            if (stay is not null && bed.MaxNights is not null)
            {
                WarnIfCut(stay, bed);
            }
        }
    }

    private static void WarnIfLonger(GivenStay stay)
    {
        var drawn = WholeNights.Mean(stay.Mean, stay.At);
        if (drawn <= (1 + NoticeableShare) * stay.Mean)
        {
            return;
        }

        var change = Invariant($"raises their mean from {stay.Mean:0.##} to {drawn:0.#} nights.");
        if (stay.Shape == StayDistribution.Normal)
        {
            stay.Row.Warn(
                "stay_mean",
                stay.Mean,
                $"These stays follow a normal distribution, and none is shorter than one night. That {change}",
                $"Set {Mention.Column("stay_distribution")} to lognormal, which keeps the mean."
            );
            return;
        }

        stay.Row.Warn(
            "stay_mean",
            stay.Mean,
            $"Stays are whole nights, and none is shorter than one. That {change}",
            $"Set {Mention.Column("stay_sd")} to {WholeNights.UsualDeviation(stay.Mean)}, "
                + $"or list the stays in the {Mention.Table("stays")} table."
        );
    }

    /// <summary>
    /// A mean from records is shortened by the limit already, and to cut it again understates the need.
    /// </summary>
    private static void WarnIfCut(GivenStay stay, Service bed)
    {
        var cut = WholeNights.Mean(stay.Mean, stay.At, bed.MaxNights);
        if (cut < (1 - NoticeableShare) * stay.Mean && cut < WholeNights.Mean(stay.Mean, stay.At))
        {
            stay.Row.Warn(
                "stay_mean",
                stay.Mean,
                Invariant(
                    $"Stays in {bed.Name} are cut at {bed.MaxNights} nights, which lowers their mean to {cut:0.#}."
                ),
                $"If this is the mean of stays that already keep to the limit, "
                    + $"raise it, or list them in the {Mention.Table("stays")} table."
            );
        }
    }

    private sealed record GivenStay(RowCheck Row, double Mean, Func<double, double> At, StayDistribution Shape);
}

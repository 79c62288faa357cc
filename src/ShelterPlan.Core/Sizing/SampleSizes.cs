namespace ShelterPlan.Core.Sizing;

/// <summary>
/// How many periods each stage lives. They follow from the case alone, so results never depend on the machine.
/// </summary>
/// <param name="Rough">For most of the search.</param>
/// <param name="Fine">For its last steps.</param>
/// <param name="Batch">For each batch of fresh periods.</param>
/// <param name="MostFresh">The most that a verdict may take.</param>
internal sealed record SampleSizes(int Rough, int Fine, int Batch, int MostFresh)
{
    // The youth of the fine sample in a town. Its share turned away is then good to about a tenth of a point.
    private const double YouthInSample = 450_000;
    private const double YouthInTown = 1000;

    // A bed matters less in a larger system, which takes up to this many times the youth.
    private const double MostForSize = 3;

    // With more places to choose among, there are more moves to try, each on fewer periods.
    private const double FewClasses = 10;
    private const double LeastForClasses = 0.4;
    private const int RoughPart = 5;
    private const int MostBatches = 3;
    private const int FewestPeriods = 20;
    private const int MostPeriods = 4000;

    // A share of single periods needs some periods beyond it.
    private const int FewestBeyond = 12;
    private const double MostYouth = 10_000_000;

    public static SampleSizes Of(PeriodSampler sampler, Targets targets, int classes)
    {
        if (sampler.IsDefinite)
        {
            return new SampleSizes(1, 1, 1, 1);
        }

        var youth = Math.Max(1, sampler.YouthInPeriod);
        var wanted = YouthInSample * Math.Clamp(Math.Sqrt(youth / YouthInTown), 1, MostForSize) / youth;
        wanted *= targets.Each.Count > 0 ? 2 : 1;
        if (targets.Confidence is { } confidence)
        {
            wanted = Math.Max(2 * wanted, Math.Min(FewestBeyond / (1 - confidence), MostYouth / youth));
        }

        var batch = (int)Math.Clamp(wanted, FewestPeriods, MostPeriods);
        var fine = Math.Max(FewestPeriods, (int)(batch * Math.Clamp(FewClasses / classes, LeastForClasses, 1)));
        return new SampleSizes(
            fine / RoughPart,
            fine,
            batch,
            batch * (int)Math.Clamp(MostYouth / youth / batch, 1, MostBatches)
        );
    }
}

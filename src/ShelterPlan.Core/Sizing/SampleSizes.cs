using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Core.Simulation;

namespace ShelterPlan.Core.Sizing;

/// <summary>
/// How many draws each stage simulates. They follow from the case alone, so results never depend on the machine.
/// </summary>
/// <param name="Coarse">For picking the moves that are worth trying, and the points of the curve.</param>
/// <param name="Rough">For most of the search.</param>
/// <param name="Fine">For its last steps.</param>
/// <param name="Batch">For each batch of the validation sample.</param>
/// <param name="MostValidation">The most that that sample may have.</param>
internal sealed record SampleSizes(int Coarse, int Rough, int Fine, int Batch, int MostValidation)
{
    // The youth of one batch in a town. Its share turned away is then good to about a tenth of a point.
    private const double YouthInSample = 450_000;
    private const double YouthInTown = 1000;

    // A bed matters less in a larger system, which takes up to this many times the youth.
    private const double MostForSize = 3;

    // With more places to choose among, there are more moves to try, each on fewer periods.
    private const double FewClasses = 10;
    private const double LeastForClasses = 0.4;

    // The search only compares buildouts on the same youth, which takes fewer draws than to find the level of one.
    private const double RoughPart = 0.2;
    private const double FinePart = 0.4;

    // Journeys are simulated for one buildout at a time, so there it pays to pick moves on this part of the rough
    // draws.
    private const double CoarsePart = 0.25;
    private const int FewestCoarse = 4;

    private const int MostBatches = 3;
    private const int FewestPeriods = 20;
    private const int MostPeriods = 4000;

    // A share of single periods needs some periods beyond it.
    private const int FewestBeyond = 12;
    private const double MostYouth = 10_000_000;

    // A youth with many stays counts as several, at this many steps for each.
    private const double StepsOfYouth = 4;
    private const int BytesPerStep = 36;

    public static SampleSizes Of(Sample sample, Targets targets, int classes)
    {
        if (sample.Model.Demand.IsDeterministic)
        {
            return new SampleSizes(1, 1, 1, 1, 1);
        }

        sample.Take(1);
        var steps = sample[0].Steps.Length;
        var youth = Math.Max(1, Math.Max(sample.Model.Demand.YouthInDraw, steps / StepsOfYouth));
        var wanted = YouthInSample * Math.Clamp(Math.Sqrt(youth / YouthInTown), 1, MostForSize) / youth;
        wanted *= targets.Each.Count > 0 ? 2 : 1;
        if (targets.Confidence is { } confidence)
        {
            wanted = Math.Max(2 * wanted, Math.Min(FewestBeyond / (1 - confidence), MostYouth / youth));
        }

        var batch = (int)Math.Clamp(wanted, FewestPeriods, MostPeriods);
        var fine = Math.Max(FewestPeriods, (int)(batch * FinePart));
        var rough = Math.Max(FewestPeriods, batch * Math.Clamp(FewClasses / classes, LeastForClasses, 1)) * RoughPart;
        var most = batch * (int)Math.Clamp(MostYouth / youth / batch, 1, MostBatches);
        SizeCheck.RequireMemory("population", (double)(fine + most) * steps * BytesPerStep);
        var coarse = sample.Model.Demand.HasPathways ? Math.Max(FewestCoarse, rough * CoarsePart) : rough;
        return new SampleSizes((int)coarse, (int)rough, fine, batch, most);
    }
}

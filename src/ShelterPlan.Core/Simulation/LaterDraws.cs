using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Populations;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Simulation;

/// <summary>
/// What is drawn only once a simulation comes to it: whether a youth who is refused asks again, and the stay at the
/// shelter that the youth gets. Each step has a stream of its own, so every set of beds still meets the same youth.
/// </summary>
/// <param name="Streams">By step, from the first that is a drawn youth's.</param>
/// <param name="FirstStep">The position of that step.</param>
/// <param name="Figures">Those of this replication.</param>
/// <param name="AskAgainDays">The mean days before a youth asks again.</param>
internal sealed record LaterDraws(RandomStream[] Streams, int FirstStep, DrawnFigures Figures, double AskAgainDays)
{
    private const long AskAgainKey = 8;

    // A youth goes on asking for longer than so many times the mean about once in 400 times.
    private const double MeansFollowed = 6;

    public static bool AreNeeded(Population population) =>
        DaysOfAsking(population) > 0 || population.Stays.Any(stay => stay.Organization is not null);

    /// <summary>The days within which nearly all who ask again have a bed, or have given up.</summary>
    public static int DaysOfAsking(Population population)
    {
        var share = new FigureDraw(population).At(_ => Interval.Z).AskAgain;
        return share == 0 ? 0 : (int)Math.Ceiling(MeansFollowed * population.AskAgainDays / (1 - share));
    }

    /// <summary>The day on which a youth who is refused today asks again. Null for one who is lost.</summary>
    /// <param name="step">The bed that is asked for.</param>
    /// <param name="refusals">The times that the youth has been refused it, with this one.</param>
    /// <param name="today">The day.</param>
    /// <param name="lastDay">The last day that is simulated.</param>
    public int? NextRequest(int step, int refusals, int today, int lastDay)
    {
        if (step < FirstStep)
        {
            return null;
        }

        var random = Streams[step - FirstStep].For(AskAgainKey).For(refusals);
        if (random.Uniform() >= Figures.AskAgain)
        {
            return null;
        }

        var day = today + Arrivals.PartySize(AskAgainDays, random.Uniform());
        return day <= lastDay ? day : null;
    }
}

namespace ShelterPlan.Reports.Content;

/// <summary>The paragraph of method that every report and document ends with.</summary>
internal static class Methods
{
    public const string Citation =
        "Kaya, Y. B., Maass, K. L., Dimas, G. L., Konrad, R., Trapp, A. C., and Dank, M. (2022). "
        + "Improving access to housing and supportive services for runaway and homeless youth: "
        + "Reducing vulnerability to human trafficking in New York City. IISE Transactions. "
        + "https://doi.org/10.1080/24725854.2022.2120223";

    public const string Simulates =
        "It simulates youth who ask for a bed, night by night, under each shelter's beds and rules.";

    public const string Plans =
        "It matches youth to beds and services at close to the least cost, under each shelter's capacity and rules.";

    private static string Version => typeof(Methods).Assembly.GetName().Version!.ToString(3);

    /// <param name="steps">What this run did, each as a sentence.</param>
    public static string Of(params IEnumerable<string?> steps) =>
        $"These figures come from ShelterPlan {Version}, which builds on the capacity model of Kaya et al. (2022). "
        + string.Join(' ', steps.OfType<string>());

    /// <summary>The sentence on whose figures they are.</summary>
    public static string Sample(Words words, int periods)
    {
        if (words.Tables.Population is null)
        {
            return "The figures are for a given list of youth.";
        }

        return periods == 1
            ? $"The figures are for one simulated {words.Span}."
            : $"The figures are averages over {words.Simulated(periods)}.";
    }
}

using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Populations;

/// <summary>
/// Draws who is diverted for good. One who comes back is left to ask on the first day, since in a steady flow as many
/// come back on any day as are put off.
/// </summary>
internal static class Diversion
{
    private static readonly long Key = RandomStream.Key("diversion");

    /// <summary>A larger share keeps out the same youth, and more.</summary>
    public static bool KeepsOut(double share, RandomStream youth) => youth.For(Key).Uniform() < share;

    public static RandomStream OfListed(int seed, int replication, int person) =>
        RandomStream.Seeded(seed).For(replication).For(Key).For(person);
}

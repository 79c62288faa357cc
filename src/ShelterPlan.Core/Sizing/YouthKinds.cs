using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Sizing;

/// <summary>
/// One youth's need for a bed, small enough to keep by the million. Days before day 1 are the warm-up's.
/// </summary>
/// <param name="Kind">The youth's number among the <see cref="YouthKinds"/>.</param>
/// <param name="Arrives">The day of arrival.</param>
/// <param name="Asks">The first day on which the stay may start.</param>
/// <param name="Deadline">The last day on which the youth still waits.</param>
/// <param name="Nights">The length of the stay.</param>
internal readonly record struct BedRequest(int Kind, short Arrives, short Asks, short Deadline, short Nights);

/// <summary>Youth who have the same attributes and need the same kind of bed.</summary>
internal sealed record YouthKind(ImmutableArray<string> Values, string Service);

/// <summary>
/// Numbers each kind of youth as it is first drawn. The numbers depend on the threads, so nothing else may depend on
/// their order.
/// </summary>
internal sealed class YouthKinds(ImmutableArray<string> attributes)
{
    private readonly Dictionary<string, int> numbers = [];
    private readonly Lock adding = new();

    public ImmutableArray<string> Attributes => attributes;

    public List<YouthKind> All { get; } = [];

    /// <summary>A listed youth lacks the population's own attributes, which come last.</summary>
    public int NumberOf(IReadOnlyList<string> values, Service bed)
    {
        ImmutableArray<string> whole = [.. values, .. Enumerable.Repeat("", attributes.Length - values.Count)];
        lock (adding)
        {
            return numbers.GetOrAdd(string.Join('\n', whole.Append(bed.Name)), _ =>
            {
                All.Add(new YouthKind(whole, bed.Name));
                return All.Count - 1;
            });
        }
    }
}

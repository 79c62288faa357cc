using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Plans;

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

    /// <summary>
    /// Each value of each attribute in the mean period, with some beds built. Its earlier self is today's.
    /// </summary>
    public List<GroupOutcome> Groups(Evaluation built, Evaluation today)
    {
        var groups = new List<GroupOutcome>();
        foreach (var (position, attribute) in attributes.Index())
        {
            var members =
                from same in Enumerable.Range(0, built.ByKind.Length).GroupBy(kind => All[kind].Values[position])
                from value in ValueSet.ValuesOf(same.Key)
                from kind in same
                group kind by value;
            foreach (var kinds in members.OrderBy(kinds => kinds.Key, StringComparer.Ordinal))
            {
                GroupOutcome In(Evaluation evaluation) =>
                    new(attribute, kinds.Key)
                    {
                        Youth = kinds.Sum(kind => evaluation.ByKind[kind].Whole) / built.Periods.Length,
                        Unplaced = kinds.Sum(kind => evaluation.ByKind[kind].Part) / built.Periods.Length,
                    };

                groups.Add(In(built) with { Earlier = In(today) });
            }
        }

        return groups.FindAll(group => group.Youth > 0);
    }
}

using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Populations;

namespace ShelterPlan.Core.Simulation;

/// <summary>Youth who have the same attributes, and ask for the same type of bed at the same door.</summary>
/// <param name="Values">Their attributes.</param>
/// <param name="Service">The position of the type of bed.</param>
/// <param name="Groups">For each attribute, the number of their group.</param>
/// <param name="Door">Where they ask first, if anywhere.</param>
internal sealed record YouthClass(ImmutableArray<string> Values, int Service, int[] Groups, FirstDoor? Door);

/// <summary>The youth who share one value of one attribute, by the attribute's position.</summary>
internal sealed record GroupName(int Attribute, string Value);

/// <summary>
/// Numbers each class and group of youth as it is first drawn. The numbers depend on the threads, so nothing else may
/// depend on their order.
/// </summary>
internal sealed class YouthClasses(ImmutableArray<string> attributes)
{
    private readonly Dictionary<string, int> numbers = [];
    private readonly Dictionary<GroupName, int> groupNumbers = [];
    private readonly List<YouthClass> classes = [];
    private readonly Lock gate = new();
    private YouthClass[] copy = [];

    public ImmutableArray<string> Attributes => attributes;

    /// <summary>Those that have been drawn so far, by number.</summary>
    public YouthClass[] All
    {
        get
        {
            lock (gate)
            {
                if (copy.Length < classes.Count)
                {
                    copy = [.. classes];
                }

                return copy;
            }
        }
    }

    /// <summary>The groups of those, by number.</summary>
    public GroupName[] Groups()
    {
        lock (gate)
        {
            return [.. groupNumbers.OrderBy(group => group.Value).Select(group => group.Key)];
        }
    }

    /// <summary>A listed youth lacks the population's own attributes, which come last.</summary>
    public int NumberOf(ReadOnlySpan<string> values, int service, FirstDoor? door = null)
    {
        ImmutableArray<string> whole = [.. values, .. Enumerable.Repeat("", attributes.Length - values.Length)];
        var key = $"{string.Join('\n', whole.AsSpan())}\n{service}\n{door?.Organization} {door?.IsSentOn}";
        lock (gate)
        {
            return numbers.GetOrAdd(key, _ =>
            {
                classes.Add(new YouthClass(whole, service, [.. whole.Select(GroupOf)], door));
                return classes.Count - 1;
            });
        }
    }

    private int GroupOf(string cell, int attribute) =>
        groupNumbers.GetOrAdd(new GroupName(attribute, GroupOutcomes.LabelOf(cell)), _ => groupNumbers.Count);
}

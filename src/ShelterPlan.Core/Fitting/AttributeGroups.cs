using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Fitting;

/// <summary>An attribute's values in groups that have enough youth to go by. Ages are in their usual bands.</summary>
internal sealed class AttributeGroups
{
    /// <summary>The label of the values that are too rare to stand alone.</summary>
    public const string Rest = "";

    // The shares within a smaller group could describe single youth.
    private const int FewestYouth = 11;
    private const int MostGroups = 12;

    // Funding streams divide youth at these ages.
    private static readonly int[] FirstAges = [0, 18, 21, 25];

    private readonly Dictionary<string, string> labels = [];

    /// <param name="attribute">Its name.</param>
    /// <param name="counts">The youth with each value.</param>
    public AttributeGroups(string attribute, IEnumerable<KeyValuePair<string, int>> counts)
    {
        Attribute = attribute;
        var groups = counts
            .Where(count => !count.Key.Contains(';'))
            .GroupBy(count => IsAge(attribute) && AgeBand(count.Key) is { } band ? $"from {band.From}" : count.Key)
            .Where(group => group.Sum(count => count.Value) >= FewestYouth)
            .ToList();
        foreach (var group in groups.Count <= MostGroups ? groups : [])
        {
            var values = string.Join(';', group.Select(count => count.Key).Order(StringComparer.Ordinal));
            foreach (var count in group)
            {
                labels[count.Key] = values;
            }
        }
    }

    public string Attribute { get; }

    public static bool IsAge(string attribute) => Names.Key(attribute) == "age";

    /// <summary>The band in which an age lies wholly. Null for any other value.</summary>
    public static WholeRange? AgeBand(string value)
    {
        if (ValueSet.NumbersOf(value) is not { } ages)
        {
            return null;
        }

        var band = Array.FindLastIndex(FirstAges, first => first <= ages.From);
        var last = band + 1 < FirstAges.Length ? FirstAges[band + 1] - 1 : long.MaxValue;
        return band >= 0 && ages.To <= last ? new WholeRange(FirstAges[band], last) : null;
    }

    /// <summary>The values of the group that a value is in, or <see cref="Rest"/>.</summary>
    public string LabelOf(string value) => labels.GetValueOrDefault(value, Rest);
}

using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Populations;

/// <summary>Tells whether a youth belongs to a group, remembering the answer for each value.</summary>
internal sealed class Membership(Group group, IEnumerable<string> attributes)
{
    private readonly int position = attributes.Select(Names.Key).ToList().IndexOf(Names.Key(group.Attribute));
    private readonly ValueSet values = new(group.Values);
    private readonly Dictionary<string, bool> known = [];

    public bool Holds(ReadOnlySpan<string> youth) =>
        known.TryGetValue(youth[position], out var member)
            ? member
            : known[youth[position]] = values.AcceptsAny(youth[position]);
}

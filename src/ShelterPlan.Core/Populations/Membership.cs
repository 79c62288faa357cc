using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Populations;

/// <summary>Tells whether a youth belongs to a group, remembering the answer for each value.</summary>
internal sealed class Membership(YouthGroup group, IEnumerable<string> attributes)
{
    private readonly int position = Names.PositionOf(attributes, group.Attribute);
    private readonly ValueSet values = new(group.Values);
    private readonly Dictionary<string, bool> known = [];

    public bool Holds(ReadOnlySpan<string> youth)
    {
        var value = youth[position];
        if (!known.TryGetValue(value, out var isMember))
        {
            isMember = values.AcceptsAny(value);
            known[value] = isMember;
        }

        return isMember;
    }
}

using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Populations;

/// <summary>Tells whether a youth belongs to a group, remembering the answer for each value.</summary>
internal sealed class Membership(YouthGroup group, IEnumerable<string> attributes)
{
    private const int Slots = 64;

    private readonly int position = Names.PositionOf(attributes, group.Attribute);
    private readonly ValueSet values = new(group.Values);
    private readonly Dictionary<string, bool> known = [];

    // Drawn youth share the same few strings, and to find one here is much quicker than to hash it.
    private readonly string?[] recent = new string?[Slots];
    private readonly bool[] recentAnswers = new bool[Slots];

    public bool Holds(ReadOnlySpan<string> youth)
    {
        var value = youth[position];
        var slot = value.Length == 0 ? 0 : ((value[0] * 7) + value[^1] + value.Length) % Slots;
        if (!ReferenceEquals(recent[slot], value))
        {
            recent[slot] = value;
            recentAnswers[slot] = known.GetOrAdd(value, values.AcceptsAny);
        }

        return recentAnswers[slot];
    }
}

using Xunit.v3;

namespace ShelterPlan.Tests.Support;

/// <summary>
/// Leaves a test out of the quick tier, <c>--filter Tier!=Slow</c>. It marks those that take several seconds, or that
/// need more than the SDK.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
internal sealed class SlowAttribute : Attribute, ITraitAttribute
{
    public IReadOnlyCollection<KeyValuePair<string, string>> GetTraits() => [new("Tier", "Slow")];
}

using ShelterPlan.Core;
using ShelterPlan.Core.Plans;

namespace ShelterPlan.Reports.Content;

/// <summary>A column of a table by group.</summary>
/// <param name="Heading">Its heading.</param>
/// <param name="Youth">The count of youth that it could give away.</param>
/// <param name="Value">What is shown for a group.</param>
internal sealed record GroupMeasure(
    Heading Heading,
    Func<GroupOutcome, double>[] Youth,
    Func<GroupOutcome, double> Value
)
{
    public static GroupMeasure Share(string name, Func<GroupOutcome, double> youth) =>
        new(Heading.Percent(name), [youth], g => youth(g) / g.Youth);
}

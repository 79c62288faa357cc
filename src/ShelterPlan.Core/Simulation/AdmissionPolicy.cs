using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;

namespace ShelterPlan.Core.Simulation;

/// <summary>How beds are given out.</summary>
/// <param name="Policy">How a shelter is chosen.</param>
/// <param name="Priority">Those who go first in the queue, and for whom beds are held.</param>
/// <param name="Reserve">The beds that each shelter holds under <see cref="Policy.Reserve"/>.</param>
/// <param name="Patience">The most days that a youth waits. It is the window of drawn youth who have none.</param>
internal sealed record AdmissionPolicy(Policy Policy, YouthGroup? Priority, int Reserve, int? Patience)
{
    /// <summary>The beds at each shelter that only the priority group may take.</summary>
    public int HeldBack => Policy == Policy.Reserve ? Reserve : 0;

    /// <summary>Whether drawn youth with no start window and no patience wait until they have a bed.</summary>
    public bool WaitsForBed { get; init; }

    /// <summary>Youth go to the most free beds, and wait as the case says.</summary>
    public static AdmissionPolicy Usual { get; } = new(Policy.MostFree, Priority: null, Reserve: 0, Patience: null);

    public void Check(CaseTables tables)
    {
        var problems = new ProblemList();
        var row = problems.At(Mention.Option("priority"));
        var group = Priority;
        var values = group is null ? null : new AttributeValues(tables).Find(row, null, group.Attribute);
        if (group is not null && values is not null && !values.Any(new ValueSet(group.Values).Contains))
        {
            row.Error(
                null,
                group.Values,
                $"No youth has this {group.Attribute}.",
                Names.Suggest(group.Values, values, "Name a value that some youth have.")
            );
        }
        else if (Policy == Policy.Reserve && Priority is null)
        {
            row.Error(null, null, "Beds can be held only for a priority group.", "Name one, such as survivor=yes.");
        }

        if (problems.HasErrors)
        {
            throw new CaseException(problems.All);
        }
    }
}

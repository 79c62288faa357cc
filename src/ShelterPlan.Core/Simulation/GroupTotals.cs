using ShelterPlan.Core.Plans;

namespace ShelterPlan.Core.Simulation;

/// <summary>
/// Adds stays up by group of youth. A group's youth are its own requests for a bed, so that the share of all lies
/// between those of its groups.
/// </summary>
internal sealed class GroupTotals
{
    private readonly YouthClass[] classes;
    private readonly GroupName[] names;
    private readonly GroupOutcome[] groups;

    /// <summary>For the youth who have been drawn so far.</summary>
    public GroupTotals(YouthClasses drawn)
    {
        classes = drawn.All;
        names = drawn.Groups();
        groups = Array.ConvertAll(names, name => new GroupOutcome(drawn.Attributes[name.Attribute], name.Value));
    }

    /// <summary>By attribute and then by value, with those that have no stays.</summary>
    public IEnumerable<GroupOutcome> All =>
        Enumerable
            .Range(0, groups.Length)
            .OrderBy(group => names[group].Attribute)
            .ThenBy(group => names[group].Value, StringComparer.Ordinal)
            .Select(group => groups[group]);

    public void Add(int youthClass, Requests requests)
    {
        foreach (var group in classes[youthClass].Groups)
        {
            groups[group].Youth += requests.Asked;
            groups[group].Unplaced += requests.TurnedAway;
        }
    }

    /// <summary>With the stay's nights and cost in the period.</summary>
    public void Add(in Stay stay, BySource nights, double cost)
    {
        var wait = stay.Wait;
        var placedCost = stay.IsMissed ? 0 : cost;
        Add(stay.Class, Requests.Of(stay));
        foreach (var number in classes[stay.Class].Groups)
        {
            var group = groups[number];
            group.InOverflow += Math.Sign(nights.Overflow);
            group.Waiting += Math.Sign(wait);
            group.WaitDays += wait;
            group.NightsWithoutBed += wait + nights.Unmet;
            group.OverflowNights += nights.Overflow;
            group.BedNights += nights.Total - nights.Unmet;
            group.Cost += cost;
            group.PlacedCost += placedCost;
        }
    }
}

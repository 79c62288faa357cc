using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Plans;

/// <summary>Breaks a plan down by demographic group.</summary>
internal sealed class GroupOutcomes(Case planned, Func<int, NeedResult> resultOf)
{
    private readonly Dictionary<(int Attribute, string Label), GroupOutcome> groups = [];
    private readonly Dictionary<string, string> labels = [];
    private readonly Dictionary<int, int> sheltersOfProfile = [];

    /// <summary>
    /// Each youth counts in exactly one group of each attribute, so that groups add up; several values make a group of
    /// their own.
    /// </summary>
    public static List<GroupOutcome> Of(Case planned, Func<int, NeedResult> resultOf)
    {
        var outcomes = new GroupOutcomes(planned, resultOf);
        var youth = planned.Tables.Youth;
        var first = 0;
        for (var next = 1; next <= youth.Length; next++)
        {
            if (next == youth.Length || !youth[next].IsLaterStay)
            {
                outcomes.Add(first, next - 1);
                first = next;
            }
        }

        return [.. outcomes.groups.OrderBy(group => group.Key.Attribute).Select(group => group.Value)];
    }

    /// <summary>The name of the group of those who have the values of a cell.</summary>
    public static string LabelOf(string cell) =>
        string.Join(" and ", ValueSet.ValuesOf(cell).Order(StringComparer.Ordinal));

    /// <summary>Adds one person, by the positions of the first stay and the last.</summary>
    private void Add(int youth, int lastStay)
    {
        var needs = new NeedRange(planned.NeedsOf(youth).First, planned.NeedsOf(lastStay).End);
        if (needs.Count == 0)
        {
            return;
        }

        var isReferred = false;
        double cost = 0;
        BySource nights = default;
        var wait = 0;
        for (var need = needs.First; need < needs.End; need++)
        {
            var result = resultOf(need);
            isReferred |=
                result.Offer >= 0 && !planned.Tables.Organizations[planned.Offers[result.Offer].Organization].IsShelter;
            cost += result.Cost(planned, need);
            if (planned.ServiceOf(need).IsBed)
            {
                nights = nights.Plus(result.Units);
                wait += result.Wait;
            }
        }
        var openShelters = SheltersOpenTo(youth);
        var values = planned.Tables.Youth[youth].Values;
        for (var attribute = 0; attribute < values.Length; attribute++)
        {
            var group = GroupOf(attribute, values[attribute]);
            group.Youth++;
            group.OpenShelters += openShelters;
            group.Unplaced += Math.Sign(nights.Unmet);
            group.InOverflow += Math.Sign(nights.Overflow);
            group.Waiting += Math.Sign(wait);
            group.ReferredOut += isReferred ? 1 : 0;
            group.WaitDays += wait;
            group.NightsWithoutBed += wait + nights.Unmet;
            group.OverflowNights += nights.Overflow;
            group.BedNights += nights.Total - nights.Unmet;
            group.Cost += cost;
            group.PlacedCost += nights.Unmet == 0 ? cost : 0;
        }
    }

    private int SheltersOpenTo(int youth)
    {
        var profile = planned.Eligibility.ProfileOf(youth);
        if (!sheltersOfProfile.TryGetValue(profile, out var count))
        {
            var open = planned.Eligibility.OpenTo(youth);
            count = planned.Tables.Organizations.Where((one, i) => one.IsShelter && open[i]).Count();
            sheltersOfProfile[profile] = count;
        }

        return count;
    }

    private GroupOutcome GroupOf(int attribute, string cell)
    {
        var label = labels.GetOrAdd(cell, LabelOf);
        if (!groups.TryGetValue((attribute, label), out var group))
        {
            group = new GroupOutcome(planned.Tables.Attributes[attribute], label);
            groups[(attribute, label)] = group;
        }

        return group;
    }
}

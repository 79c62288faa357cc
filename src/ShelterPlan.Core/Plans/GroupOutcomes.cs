using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Plans;

/// <summary>What became of the youth who share one value of one attribute. Counts are of youth.</summary>
/// <param name="Attribute">The attribute.</param>
/// <param name="Value">Its value.</param>
internal sealed record GroupOutcome(string Attribute, string Value)
{
    public double Youth { get; set; }

    /// <summary>The shelters that accept each youth, added up.</summary>
    public double OpenShelters { get; set; }

    public double Unplaced { get; set; }

    public double InOverflow { get; set; }

    public double Waiting { get; set; }

    public double ReferredOut { get; set; }

    public double WaitDays { get; set; }

    public double NightsWithoutBed { get; set; }

    public double OverflowNights { get; set; }

    public double BedNights { get; set; }

    public double Cost { get; set; }

    /// <summary>The cost of those who were not left unplaced.</summary>
    public double PlacedCost { get; set; }

    /// <summary>The same youth in the plan that this one is compared with.</summary>
    public GroupOutcome? Earlier { get; init; }

    /// <summary>A mean that leaves out the unplaced, and so does not show how many they are.</summary>
    public double PerPlaced(double total) => Youth - Unplaced > 1e-9 ? total / (Youth - Unplaced) : 0;

    /// <summary>Each group over several runs, as the mean of one run.</summary>
    public static List<GroupOutcome> Mean(IEnumerable<GroupOutcome> groups, int runs) =>
        [
            .. groups
                .GroupBy(g => (g.Attribute, g.Value))
                .Select(same => Sum(same.Key.Attribute, same.Key.Value, same, 1.0 / runs)),
        ];

    public static GroupOutcome Sum(
        string attribute,
        string value,
        IEnumerable<GroupOutcome> groups,
        double weight = 1
    ) =>
        new(attribute, value)
        {
            Youth = weight * groups.Sum(g => g.Youth),
            OpenShelters = weight * groups.Sum(g => g.OpenShelters),
            Unplaced = weight * groups.Sum(g => g.Unplaced),
            InOverflow = weight * groups.Sum(g => g.InOverflow),
            Waiting = weight * groups.Sum(g => g.Waiting),
            ReferredOut = weight * groups.Sum(g => g.ReferredOut),
            WaitDays = weight * groups.Sum(g => g.WaitDays),
            NightsWithoutBed = weight * groups.Sum(g => g.NightsWithoutBed),
            OverflowNights = weight * groups.Sum(g => g.OverflowNights),
            BedNights = weight * groups.Sum(g => g.BedNights),
            Cost = weight * groups.Sum(g => g.Cost),
            PlacedCost = weight * groups.Sum(g => g.PlacedCost),
            Earlier = groups.First().Earlier is null
                ? null
                : Sum(attribute, value, groups.Select(g => g.Earlier!), weight),
        };
}

/// <summary>Breaks a plan down by demographic group.</summary>
internal static class GroupOutcomes
{
    /// <summary>
    /// Each youth counts in exactly one group of each attribute, so that groups add up; several values make a group of their own.
    /// </summary>
    public static List<GroupOutcome> Of(Case planned, Func<int, NeedResult> resultOf)
    {
        var groups = new Dictionary<(int, string), GroupOutcome>();
        var labels = new Dictionary<string, string>();
        var shelters = new Dictionary<int, int>();
        foreach (var (y, youth) in planned.Tables.Youth.Index())
        {
            var (first, end) = planned.NeedsOf(y);
            if (first == end)
            {
                continue;
            }

            var bed = planned.BedNeedOf(y);
            var (_, nights, wait) = bed < 0 ? default : resultOf(bed);
            var (referred, cost) = (false, 0.0);
            for (var need = first; need < end; need++)
            {
                var result = resultOf(need);
                referred |=
                    result.Offer >= 0
                    && !planned.Tables.Organizations[planned.Offers[result.Offer].Organization].IsShelter;
                cost += result.Cost(planned, need);
            }

            if (!shelters.TryGetValue(planned.Doors.ProfileOf(y), out var open))
            {
                shelters[planned.Doors.ProfileOf(y)] = open = planned
                    .Tables.Organizations.Where((o, i) => o.IsShelter && planned.Doors.OpenTo(y)[i])
                    .Count();
            }

            for (var attribute = 0; attribute < youth.Values.Length; attribute++)
            {
                var label = Label(youth.Values[attribute], labels);
                var group = groups.GetValueOrDefault((attribute, label))
                    ?? (groups[(attribute, label)] = new GroupOutcome(planned.Tables.Attributes[attribute], label));
                group.Youth++;
                group.OpenShelters += open;
                group.Unplaced += Math.Sign(nights.Unmet);
                group.InOverflow += Math.Sign(nights.Overflow);
                group.Waiting += Math.Sign(wait);
                group.ReferredOut += referred ? 1 : 0;
                group.WaitDays += wait;
                group.NightsWithoutBed += wait + nights.Unmet;
                group.OverflowNights += nights.Overflow;
                group.BedNights += nights.Total - nights.Unmet;
                group.Cost += cost;
                group.PlacedCost += nights.Unmet == 0 ? cost : 0;
            }
        }

        return [.. groups.OrderBy(g => g.Key.Item1).Select(g => g.Value)];
    }

    private static string Label(string cell, Dictionary<string, string> known) =>
        known.TryGetValue(cell, out var label)
            ? label
            : known[cell] = string.Join(" and ", ValueSet.ValuesOf(cell).Order(StringComparer.Ordinal));
}

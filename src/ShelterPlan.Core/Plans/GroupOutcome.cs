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

    /// <summary>Residents of day 1 can lose a bed without having asked for one, and a share stops at all.</summary>
    public double UnplacedShare => Unplaced > 0 ? Math.Min(1, Unplaced / Youth) : 0;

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

using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Simulation;

/// <summary>Where youth slept on one night, over the replications.</summary>
internal sealed record NightTallies(int Day)
{
    public Tally Existing { get; } = new();

    public Tally Extra { get; } = new();

    public Tally Overflow { get; } = new();

    public Tally WithoutBed { get; } = new();

    public void Add(BySource night)
    {
        Existing.Add(night.Existing);
        Extra.Add(night.Extra);
        Overflow.Add(night.Overflow);
        WithoutBed.Add(night.Unmet);
    }
}

/// <summary>The types of bed, over the replications.</summary>
internal sealed class BedTypeTallies
{
    private int count;

    public List<BedTypeTotals> Mean { get; private set; } = [];

    /// <summary>By service, the sum of those who arrived and got none.</summary>
    public Dictionary<int, double> TurnedAway { get; } = [];

    public void Add(Replication run)
    {
        count++;
        Mean = count == 1 ? run.BedTypes : [.. Mean.Zip(run.BedTypes, (mean, next) => mean.Toward(next, 1.0 / count))];
        foreach (var bedType in run.BedTypes)
        {
            TurnedAway[bedType.Service] =
                TurnedAway.GetValueOrDefault(bedType.Service) + run.TurnedAwayFrom[bedType.Service];
        }
    }
}

/// <summary>One shelter, over the replications.</summary>
internal sealed record ShelterTallies(string Name)
{
    public Tally Occupancy { get; } = new();

    public Tally ExtraNights { get; } = new();

    public Tally OverflowNights { get; } = new();

    public void Add(ShelterNights shelter)
    {
        Occupancy.Add(shelter.Occupancy.Share);
        ExtraNights.Add(shelter.Nights.Extra);
        OverflowNights.Add(shelter.Nights.Overflow);
    }
}

/// <summary>One group of youth, over the replications that drew any of it.</summary>
internal sealed class GroupTallies(string attribute, string value)
{
    public GroupOutcome Sum { get; private set; } = new(attribute, value);

    public Dictionary<GroupAmount, Tally> Amounts { get; } =
        GroupAmount.All.ToDictionary(amount => amount, _ => new Tally());

    public void Add(GroupOutcome group)
    {
        Sum = GroupOutcome.Sum(attribute, value, [Sum, group]);

        // In a replication where none of the group asks, one of them can still lose a bed.
        foreach (var (amount, tally) in group.Youth > 0 ? Amounts : [])
        {
            tally.Add(amount.Of(group));
        }
    }
}

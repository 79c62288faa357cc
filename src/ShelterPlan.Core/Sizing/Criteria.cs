using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Core.Simulation;

namespace ShelterPlan.Core.Sizing;

/// <summary>A share that a target limits.</summary>
internal enum TargetType
{
    /// <summary>Of the youth, those who get no bed or lose one.</summary>
    TurnedAway,

    /// <summary>Of the youth, those who get none within the longest wait.</summary>
    Late,

    /// <summary>Of the bed nights that are free for youth, those that they fill.</summary>
    Occupancy,
}

/// <summary>The days of a phase on which the targets must hold.</summary>
internal sealed record TargetWindow(Phase Phase, int First, int Last)
{
    public int Days => Last - First + 1;

    /// <summary>Each phase from its first day to its last.</summary>
    public static List<TargetWindow> Of(ImmutableArray<Phase> phases, int horizon) =>
        [
            .. phases.Select(
                (phase, k) =>
                    new TargetWindow(
                        phase,
                        phase.FirstDay,
                        k + 1 < phases.Length ? phases[k + 1].FirstDay - 1 : horizon
                    )
            ),
        ];
}

/// <summary>One share in one window. A null group is all youth, and a limit of 1 is no target.</summary>
internal sealed record Criterion(TargetType TargetType, int Window, YouthGroup? Group, double Limit)
{
    /// <summary>For an occupancy, the shelters that it is of.</summary>
    public int[] Pool { get; init; } = [];

    /// <summary>Whether it is of the whole last phase with every order in place from the start.</summary>
    public bool IsSettled { get; init; }
}

/// <summary>Every share that is counted, with the limits that the targets put on them.</summary>
internal sealed class Criteria
{
    private const int MostGroups = 200;
    private const double MostUncounted = 0.25;

    private readonly YouthClasses classes;
    private readonly List<int[]> pools;
    private readonly ImmutableArray<Phase> phases;
    private int[][] groupsByClass = [];

    /// <param name="tables">The case, with its phases filled in.</param>
    /// <param name="targets">What is asked.</param>
    /// <param name="classes">The youth who are drawn.</param>
    /// <param name="pools">The sets of shelters that each have an occupancy.</param>
    /// <param name="fromDay">The first day on which the targets must hold.</param>
    public Criteria(CaseTables tables, Targets targets, YouthClasses classes, List<int[]> pools, int fromDay)
    {
        this.classes = classes;
        this.pools = pools;
        phases = tables.Phases;
        Targets = targets;
        Groups = [null, .. GroupsOf(tables, targets.Each)];
        Windows =
        [
            .. TargetWindow
                .Of(tables.Phases, tables.HorizonDays)
                .Select(whole => whole with { First = Math.Max(fromDay, whole.First) })
                .Where(window => window.Days > 0),
        ];
        WindowByDay =
        [
            .. Enumerable
                .Range(0, tables.HorizonDays + 1)
                .Select(day => Windows.FindIndex(window => window.First <= day && day <= window.Last)),
        ];
        for (var window = 0; window < Windows.Count; window++)
        {
            All.AddRange(
                Groups.Select(group => new Criterion(TargetType.TurnedAway, window, group, targets.TurnAway ?? 1))
            );
            if (targets.MaxWait is not null)
            {
                All.AddRange(
                    Groups.Select(group => new Criterion(TargetType.Late, window, group, 1 - targets.WaitShare))
                );
            }

            if (targets.Occupancy is { } full)
            {
                All.AddRange(
                    pools.Select(pool => new Criterion(TargetType.Occupancy, window, null, full) { Pool = pool })
                );
            }
        }

        PerWindow = All.Count / Windows.Count;
        var lastPhase = Windows[^1].Phase.FirstDay;
        if (
            tables.Population is not null
            && Windows[^1].First - lastPhase > MostUncounted * (tables.HorizonDays + 1 - lastPhase)
        )
        {
            Settled = new Criteria(tables, targets, classes, pools, lastPhase);
            All.AddRange(
                Settled.All.Select(criterion => criterion with { Window = Windows.Count - 1, IsSettled = true })
            );
        }
    }

    private Criteria(Criteria whole, int windows)
    {
        classes = whole.classes;
        pools = whole.pools;
        phases = whole.phases;
        Targets = whole.Targets;
        Groups = whole.Groups;
        Windows = whole.Windows[..windows];
        WindowByDay = whole.WindowByDay[..(Windows[^1].Last + 1)];
        PerWindow = whole.PerWindow;
        All = whole.All[..(windows * PerWindow)];
    }

    public Targets Targets { get; }

    public List<TargetWindow> Windows { get; }

    /// <summary>The position of each day's window, or -1.</summary>
    public int[] WindowByDay { get; }

    /// <summary>The first is all youth.</summary>
    public List<YouthGroup?> Groups { get; }

    /// <summary>
    /// By window: the groups turned away, and where they have a target, the late groups and the pools.
    /// </summary>
    public List<Criterion> All { get; } = [];

    public int PerWindow { get; }

    /// <summary>
    /// Beds that open late open empty, and may miss the busy season, so a few would seem to be enough. The targets must
    /// then also hold once they have settled, and these criteria come last in <see cref="All"/>.
    /// </summary>
    public Criteria? Settled { get; }

    public double[] Limits => [.. All.Select(criterion => criterion.Limit)];

    /// <summary>How many windows end before a day.</summary>
    public int WindowsBefore(int day) => Windows.Count(window => window.Last < day);

    /// <summary>Those of one window and of the windows before it.</summary>
    public Criteria Through(int window) => new(this, window + 1);

    /// <summary>The same criteria for a variant of the case.</summary>
    public Criteria Of(SimulationModel model) => Over(model, phases, Windows[^1].Last);

    /// <summary>The same targets in other phases, of which the last ends on a day.</summary>
    public Criteria Over(SimulationModel model, ImmutableArray<Phase> others, int lastDay) =>
        new(
            model.Tables with
            {
                Phases = others,
                HorizonDays = lastDay,
            },
            Targets,
            model.Demand.Classes,
            pools,
            Windows[0].First
        );

    /// <summary>For every class of youth that has been drawn so far, the positions of its groups.</summary>
    public int[][] GroupsByClass()
    {
        if (groupsByClass.Length < classes.All.Length)
        {
            int[] positions =
            [
                .. Groups.Select(group => group is null ? -1 : Names.PositionOf(classes.Attributes, group.Attribute)),
            ];
            int[] Of(YouthClass youth) =>
                [
                    0,
                    .. Enumerable
                        .Range(1, Groups.Count - 1)
                        .Where(group =>
                            ValueSet.ValuesOf(youth.Values[positions[group]]).Contains(Groups[group]!.Values)
                        ),
                ];

            groupsByClass = [.. groupsByClass, .. classes.All.Skip(groupsByClass.Length).Select(Of)];
        }

        return groupsByClass;
    }

    private static List<YouthGroup> GroupsOf(CaseTables tables, IReadOnlyList<string> attributes)
    {
        var problems = new ProblemList();
        var known = new AttributeValues(tables);
        var groups = new List<YouthGroup>();
        foreach (var attribute in attributes.DistinctBy(Names.Key))
        {
            if (known.All.FirstOrDefault(name => Names.Key(name) == Names.Key(attribute)) is not { } own)
            {
                var listed = known.All.Any()
                    ? $"They have {Names.List(known.All.DistinctBy(Names.Key))}."
                    : (Message)$"They have none. Add some to the {Mention.Table("attributes")} table.";
                problems
                    .At(Mention.Option("each"))
                    .Error(
                        null,
                        attribute,
                        "Youth have no such attribute.",
                        Names.Suggest(attribute, known.All, listed)
                    );
                continue;
            }

            groups.AddRange(
                known
                    .Find(problems.At(Mention.Option("each")), null, own)!
                    .Order(StringComparer.Ordinal)
                    .Select(value => new YouthGroup(own, value))
            );
        }

        if (groups.Count > MostGroups)
        {
            problems
                .At(Mention.Option("each"))
                .Error(
                    null,
                    null,
                    $"That makes {groups.Count} groups, and the limit is {MostGroups}.",
                    "Group the values."
                );
        }

        return problems.HasErrors ? throw new CaseException(problems.All) : groups;
    }
}

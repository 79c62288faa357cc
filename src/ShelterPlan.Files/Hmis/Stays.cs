using ShelterPlan.Core.Populations;

namespace ShelterPlan.Files.Hmis;

/// <summary>A youth's unbroken run of nights inside the period. Days count from the period's first night, which is 1.</summary>
internal sealed record YouthStay(
    int First,
    int Nights,
    SeenStay Seen,
    string[] Values,
    (string Service, int Day)[] Needs
);

/// <summary>Turns enrollments into nights, counting each person's night once, and decides each enrollment's fate.</summary>
internal sealed class Stays
{
    /// <summary>As a need's day: the need holds for every stay of the enrollment.</summary>
    public const int Throughout = 0;

    private const int AdultAge = 18;

    private readonly ExportReader export;
    private readonly ImportOptions options;
    private readonly Dictionary<(long, Project), (bool Adult, bool Child, bool Unknown, bool OwnChild)> households = [];
    private readonly Dictionary<string, string[]> profiles = [];

    public Stays(ExportReader export, ImportOptions options)
    {
        (this.export, this.options) = (export, options);
        Attributes =
        [
            "age",
            Households.Attribute,
            "parenting",
            export.Version == 2026 ? "sex" : "gender",
            .. export.HasOrientation ? ["orientation"] : Array.Empty<string>(),
            "trafficking",
        ];
        Enrollment[] all = [.. export.Enrollments];
        foreach (var member in all)
        {
            var (was, age) = (households.GetValueOrDefault((member.Household, member.Project)), AgeOf(member));
            households[(member.Household, member.Project)] = (
                was.Adult || age >= AdultAge,
                was.Child || age < AdultAge,
                was.Unknown || age is null,
                was.OwnChild || member.Relationship == 2
            );
        }

        Array.Sort(Array.ConvertAll(all, e => e.Person), all);
        for (int from = 0, to = 0; from < all.Length; from = to)
        {
            while (to < all.Length && all[to].Person == all[from].Person)
            {
                to++;
            }

            AddPerson(all[from..to]);
        }
    }

    public ImmutableArray<string> Attributes { get; }

    public List<YouthStay> Youth { get; } = [];

    /// <summary>The distinct youth behind the stays.</summary>
    public int People { get; private set; }

    private int? AgeOf(Enrollment enrollment) => export.Clients[enrollment.Person]?.AgeOn(enrollment.Entry);

    private Fate Role(Enrollment enrollment) =>
        enrollment.Relationship != 1 ? Fate.NotHeadOfHousehold
        : export.Clients[enrollment.Person] is null ? Fate.NoClient
        : AgeOf(enrollment) is not { } age ? Fate.NoBirthDate
        : age < options.Ages.From || age > options.Ages.To ? Fate.OutsideAges
        : Fate.YouthStay;

    // Where enrollments overlap, a youth's has the night before another kind's, and the earlier before the later.
    private void AddPerson(Enrollment[] enrollments)
    {
        var (counted, before) = (new List<(int First, int Last)>(), Youth.Count);
        foreach (
            var enrollment in enrollments.Length == 1
                ? enrollments
                : enrollments
                    .OrderBy(e => Role(e) != Fate.YouthStay)
                    .ThenBy(e => e.Entry)
                    .ThenByDescending(e => e.Exit ?? int.MaxValue)
                    .ThenBy(e => e.Row)
                    .AsEnumerable()
        )
        {
            var runs = Runs(enrollment);
            var inside = runs.FindAll(IsInPeriod);
            var own = counted.Aggregate(inside, Without).FindAll(IsInPeriod);
            var fate =
                enrollment.Exit < enrollment.Entry ? Fate.ExitBeforeEntry
                : runs.Count == 0 ? Fate.NoNights
                : inside.Count == 0 ? Fate.OutsidePeriod
                : own.Count == 0 ? Fate.AlreadyCounted
                : Role(enrollment);
            export.Account.Count(fate, enrollment.Row);
            if (own.Count > 0 && enrollment.Relationship is not (>= 1 and <= 5))
            {
                export.Account.Warn(
                    "Enrollment.csv",
                    "The relationship to the head of household is not recorded.",
                    "Youth among them are counted as other residents. Record it.",
                    enrollment.Row
                );
            }

            counted.AddRange(own);
            own.ForEach(run => Add(enrollment, run, fate == Fate.YouthStay));
        }

        People += Youth.Count > before ? 1 : 0;
    }

    private bool IsInPeriod((int First, int Last) run) =>
        run.First <= export.Period.Last && run.Last >= export.Period.First;

    private static List<(int First, int Last)> Without(List<(int First, int Last)> runs, (int First, int Last) taken) =>
        [
            .. runs.SelectMany(run =>
                    new[]
                    {
                        (run.First, Math.Min(run.Last, taken.First - 1)),
                        (Math.Max(run.First, taken.Last + 1), run.Last),
                    }
                )
                .Where(part => part.Item1 <= part.Item2),
        ];

    private static List<(int First, int Last)> Runs(Enrollment enrollment)
    {
        var last = enrollment.Exit - 1 ?? int.MaxValue - 1;
        if (!enrollment.Project.IsNightByNight)
        {
            return last >= enrollment.Entry ? [(enrollment.Entry, last)] : [];
        }

        var runs = new List<(int First, int Last)>();
        foreach (
            var night in (enrollment.Nights ?? []).Where(night => night >= enrollment.Entry && night <= last).Order()
        )
        {
            if (runs.Count > 0 && night <= runs[^1].Last + 1)
            {
                runs[^1] = (runs[^1].First, night);
            }
            else
            {
                runs.Add((night, night));
            }
        }

        return runs;
    }

    private void Add(Enrollment enrollment, (int First, int Last) run, bool isYouth)
    {
        var (period, project, home) = (
            export.Period,
            enrollment.Project,
            households[(enrollment.Household, enrollment.Project)]
        );
        var (first, last, type) = (
            Math.Max(run.First, period.First),
            Math.Min(run.Last, period.Last),
            Households.Of(home.Adult, home.Child, home.Unknown)
        );
        project.Served.Add(type);
        foreach (
            ref var residents in (isYouth ? project.Youth : project.Others).AsSpan(
                first - period.First + 1,
                last - first + 1
            )
        )
        {
            residents++;
        }

        if (!isYouth)
        {
            return;
        }

        if (project.Households.Count > 0 && !project.Households.Contains(type) && type != Core.Cases.ValueSet.Unknown)
        {
            export.Account.Warn(
                "Enrollment.csv",
                $"{project.Name} housed youth of a household type that its inventory has no beds for: {type}.",
                "A plan will not place such youth there. Correct the inventory, or widen the rule in the case.",
                enrollment.Row
            );
        }

        // A night-by-night run that reaches the last night may go on, though no later night is recorded.
        var isOpen =
            run.Last > period.Last
            || (run.Last == period.Last && project.IsNightByNight && !(enrollment.Exit <= period.Last + 1));
        var needs = (enrollment.Needs ?? [])
            .Where(n => n.Day <= last && (n.Day >= run.First || n.Day == Throughout || !project.IsNightByNight))
            .GroupBy(n => n.Service)
            .Select(same => (same.Key, Math.Max(first, same.Min(n => n.Day)) - period.First + 1))
            .OrderBy(n => n.Key, StringComparer.Ordinal);
        var seen = new SeenStay(
            Math.Min(first - run.First, Core.Cases.Limits.Day / 2),
            Math.Min(first - run.First, Core.Cases.Limits.Day / 2) + last - first + 1,
            isOpen
        );
        Youth.Add(
            new YouthStay(
                first - period.First + 1,
                last - first + 1,
                seen,
                Values(enrollment, type, home.OwnChild),
                [.. needs]
            )
        );
    }

    private string[] Values(Enrollment enrollment, string household, bool isParent)
    {
        var client = export.Clients[enrollment.Person]!.Value;
        string[] values =
        [
            $"{AgeOf(enrollment)}",
            household,
            isParent ? "yes" : "no",
            export.Version == 2026 ? client.Sex : client.Gender,
            .. export.HasOrientation ? [enrollment.Orientation] : Array.Empty<string>(),
            enrollment.Trafficking,
        ];
        return profiles.TryAdd(string.Join('\n', values), values) ? values : profiles[string.Join('\n', values)];
    }
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Populations;

namespace ShelterPlan.Files.Hmis;

/// <summary>All that decides which of an import's beds a youth may have.</summary>
internal readonly record struct YouthKind(BedKind Wants, int Age, bool IsVeteran);

/// <summary>
/// A youth's unbroken run of nights inside the period. Days count from the period's first night, which is 1.
/// </summary>
internal sealed record YouthStay(
    int First,
    int Nights,
    SeenStay Seen,
    YouthKind Kind,
    YouthProfile Profile,
    NotedNeed[] Needs
);

/// <summary>
/// Turns enrollments into nights, counting each person's night once, and decides each enrollment's fate.
/// </summary>
internal sealed class Stays
{
    private readonly ImportOptions options;
    private readonly NightRun period;
    private readonly NightRun exported;

    // The nights on which any member of a family was there, and those of them that are a youth's.
    private readonly Dictionary<Household, FamilyNights> families = [];

    public Stays(ExportReader export, ImportOptions options)
    {
        this.options = options;
        period = export.Period;
        exported = export.WholePeriod;
        Households = [.. Household.All(export.Enrollments, period)];
        Member[] members =
        [
            .. Households.SelectMany(home => home.Members.Select(enrollment => new Member(enrollment, home))),
        ];
        Array.Sort(Array.ConvertAll(members, member => member.Enrollment.Person), members);
        for (int from = 0, to = 0; from < members.Length; from = to)
        {
            while (to < members.Length && members[to].Enrollment.Person == members[from].Enrollment.Person)
            {
                to++;
            }

            AddPerson(members[from..to]);
        }

        foreach (var (home, nights) in families)
        {
            AddFamily(home, nights);
        }
    }

    public List<Household> Households { get; }

    public List<YouthStay> Youth { get; } = [];

    /// <summary>The distinct youth behind the stays.</summary>
    public int People { get; private set; }

    /// <summary>The nights that the records give, whether or not the project was still open.</summary>
    public static List<NightRun> RecordedNights(Enrollment enrollment, Household home)
    {
        var enrolled = enrollment.Enrolled;
        if (enrollment.Project.IsNightByNight)
        {
            return NightRun.Union(
                (enrollment.Nights ?? []).Where(enrolled.Has).Select(night => new NightRun(night, night))
            );
        }

        if (enrollment.Project.IsPermanentHousing)
        {
            var moveIn = enrollment.MoveIn ?? home.MoveIn ?? NightRun.Never + 1;
            enrolled = enrolled with { First = Math.Max(enrolled.First, moveIn) };
        }

        return enrolled.Nights > 0 ? [enrolled] : [];
    }

    private static Fate WhyNoNights(Member member)
    {
        var (enrollment, home) = member;
        if (enrollment.Exit < enrollment.Entry)
        {
            return Fate.ExitBeforeEntry;
        }

        return enrollment.Project.IsPermanentHousing && home.MoveIn is null ? Fate.NoMoveIn : Fate.NoNights;
    }

    private Fate Role(Member member)
    {
        var (enrollment, home) = member;
        if (!IsInArea(home))
        {
            // Someone who is in a project that lies wholly in the area holds a bed there, whatever the enrollment says.
            return home.Project.Areas.SetEquals([options.Area!]) ? Fate.OfOtherArea : Fate.OtherArea;
        }

        if (enrollment.Person != home.Head)
        {
            return Fate.NotHeadOfHousehold;
        }

        if (enrollment.Age(period) is not { } age)
        {
            return enrollment.Client is null ? Fate.NoClient : Fate.NoBirthDate;
        }

        return age < options.Ages.From || age > options.Ages.To ? Fate.OutsideAges : Fate.YouthStay;
    }

    private bool IsInArea(Household home)
    {
        if (options.Area is null)
        {
            return true;
        }

        var areas = home.Project.Areas;
        return home.Area is null ? areas.Count == 0 || areas.Contains(options.Area) : home.Area == options.Area;
    }

    // Where enrollments overlap, a youth's has the night before another kind's. One that was never exited is probably
    // stale, so it yields to any with known nights and to any later one. Of the rest, the earlier has the night.
    private void AddPerson(Member[] members)
    {
        var counted = new List<NightRun>();
        var before = Youth.Count;
        var inOrder = members
            .OrderBy(member => Role(member) != Fate.YouthStay)
            .ThenBy(member => member.Enrollment.IsOpenEnded)
            .ThenBy(member => member.Enrollment.IsOpenEnded ? -member.Enrollment.Entry : member.Enrollment.Entry)
            .ThenByDescending(member => member.Enrollment.Enrolled.Last)
            .ThenBy(member => member.Enrollment.Row);
        foreach (var member in members.Length == 1 ? members : [.. inOrder])
        {
            member.Enrollment.Fate = AddEnrollment(member, counted);
        }

        People += Youth.Count > before ? 1 : 0;
    }

    private Fate AddEnrollment(Member member, List<NightRun> counted)
    {
        var role = Role(member);
        if (role == Fate.OtherArea)
        {
            return role;
        }

        var project = member.Home.Project;
        var recorded = RecordedNights(member.Enrollment, member.Home);
        if (recorded.Count == 0)
        {
            return WhyNoNights(member);
        }

        var untilClosing = new NightRun(0, project.Operating.Last);
        var runs = recorded.ConvertAll(run => run.Within(untilClosing)).FindAll(run => run.Nights > 0);
        runs.FindAll(exported.Meets).ForEach(project.Occupy);
        if (!runs.Exists(period.Meets))
        {
            return recorded.Exists(period.Meets) ? Fate.AfterClosing : Fate.OutsidePeriod;
        }

        var own = counted.Aggregate(runs.FindAll(period.Meets), NightRun.Without).FindAll(period.Meets);
        counted.AddRange(own);
        foreach (var run in own)
        {
            member.Enrollment.NightsCounted += run.Within(period).Nights;
            AddRun(member, run, role == Fate.YouthStay);
        }

        return own.Count == 0 ? Fate.AlreadyCounted : role;
    }

    private void AddRun(Member member, NightRun run, bool isYouth)
    {
        var (enrollment, home) = member;
        var wanted = KindOf(member);
        var isVeteran = enrollment.Client?.IsVeteran == true;
        if (isYouth)
        {
            var kind = new YouthKind(wanted, enrollment.Age(period)!.Value, isVeteran);
            home.Project.Hosted[kind] = home.Project.Hosted.GetValueOrDefault(kind) + 1;
            Youth.Add(StayOf(member, run, kind));
        }

        if (!home.IsFamily)
        {
            Hold(home.Project, wanted, run, isYouth, isVeteran);
            CountPeople(home.Project, wanted, run, isYouth);
            return;
        }

        // The rest of a family is counted once all of it is known.
        var nights = families.TryGetValue(home, out var known) ? known : families[home] = new FamilyNights([], []);
        nights.All.Add(run);
        if (isYouth)
        {
            nights.OfYouth.Add(run);
            Hold(home.Project, wanted, run, isYouth, isVeteran);
        }
    }

    private BedKind KindOf(Member member)
    {
        if (member.Home.IsFamily)
        {
            return BedKind.Families;
        }

        return member.Enrollment.Age(period) < Client.AdultAge ? BedKind.Minors : BedKind.Adults;
    }

    /// <summary>On nights when a family has no youth at its head, it holds one unit as other residents.</summary>
    private void AddFamily(Household home, FamilyNights nights)
    {
        foreach (var run in nights.OfYouth.Aggregate(NightRun.Union(nights.All), NightRun.Without))
        {
            Hold(home.Project, BedKind.Families, run, isYouth: false, home.HasVeteran);
        }

        foreach (var run in nights.All)
        {
            foreach (var ofYouth in nights.OfYouth)
            {
                CountPeople(home.Project, BedKind.Families, run.Within(ofYouth), isYouth: true);
            }

            var rest = nights.OfYouth.Aggregate(new List<NightRun> { run }, NightRun.Without);
            foreach (var part in rest)
            {
                CountPeople(home.Project, BedKind.Families, part, isYouth: false);
            }
        }

        foreach (
            var member in home.Members.Where(member =>
                nights.OfYouth.Count > 0 && member.Fate == Fate.NotHeadOfHousehold
            )
        )
        {
            member.Fate = Fate.InYouthFamily;
        }
    }

    private void Hold(Project project, BedKind kind, NightRun run, bool isYouth, bool isVeteran)
    {
        var veterans = isVeteran ? 1 : 0;
        foreach (ref var night in run.Slice(project.ResidentsOf(kind, period), period))
        {
            if (isYouth)
            {
                night.Youth++;
                night.YouthVeterans += veterans;
            }
            else
            {
                night.Others++;
                night.OtherVeterans += veterans;
            }
        }
    }

    private void CountPeople(Project project, BedKind kind, NightRun run, bool isYouth)
    {
        foreach (ref var night in run.Slice(project.ResidentsOf(kind, period), period))
        {
            night.YouthPeople += isYouth ? 1 : 0;
            night.OtherPeople += isYouth ? 0 : 1;
        }
    }

    private YouthStay StayOf(Member member, NightRun run, YouthKind kind)
    {
        var enrollment = member.Enrollment;
        var byNight = enrollment.Project.IsNightByNight;
        var inside = run.Within(period);

        // A night-by-night run that reaches the last night may go on, though no later night is recorded.
        var mayGoOn = byNight && run.Last == period.Last && enrollment.Enrolled.Last > period.Last;

        // A stay that its project's closing ended says only that the youth would have stayed at least so long.
        var isCutShort = run.Last == enrollment.Project.Operating.Last && enrollment.Enrolled.Last > run.Last;
        var before = Math.Min(inside.First - run.First, Limits.Day / 2);
        var seen = new SeenStay(before, before + inside.Nights, run.Last > period.Last || mayGoOn || isCutShort);
        var needs = (enrollment.Needs ?? [])
            .Where(need =>
                need.Day <= inside.Last && (need.Day >= run.First || need.Day == NotedNeed.Throughout || !byNight)
            )
            .GroupBy(need => need.Service, need => Math.Max(inside.First, need.Day))
            .Select(days => new NotedNeed(days.Key, days.Min() - period.First + 1))
            .OrderBy(need => need.Service, StringComparer.Ordinal);
        var profile = YouthProfile.Of(enrollment, member.Home, kind);
        return new YouthStay(inside.First - period.First + 1, inside.Nights, seen, kind, profile, [.. needs]);
    }

    private readonly record struct Member(Enrollment Enrollment, Household Home);

    private sealed record FamilyNights(List<NightRun> All, List<NightRun> OfYouth);
}

namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>
/// Turns enrollments into nights, counting each person's night once, and decides each enrollment's outcome.
/// </summary>
internal sealed class Stays
{
    private readonly ExportSettings options;
    private readonly NightRange period;
    private readonly NightRange exported;

    // The nights on which any member of a family was there, and those of them that are a youth's.
    private readonly Dictionary<Household, FamilyNights> families = [];

    public Stays(ExportReader export, ExportSettings options)
    {
        this.options = options;
        period = export.Period;
        exported = export.WholePeriod;
        Households = [.. Household.All(export.Enrollments, period)];
        foreach (var person in ByPerson(Households))
        {
            AddPerson(person);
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

    /// <summary>The enrollments of youth, with those that have no night.</summary>
    public IEnumerable<Enrollment> OfYouth => YouthWithHomes.Select(member => member.Enrollment);

    public IEnumerable<Member> YouthWithHomes =>
        Households
            .SelectMany(home => home.Members.Select(one => new Member(one, home)))
            .Where(member => Role(member) == EnrollmentOutcome.YouthStay);

    /// <summary>The nights that the records give, whether or not the project was still open.</summary>
    public static List<NightRange> RecordedNights(Enrollment enrollment, Household home)
    {
        var enrolled = enrollment.Enrolled;
        if (enrollment.Project.IsNightByNight)
        {
            return NightRange.Union(
                (enrollment.Nights ?? []).Where(enrolled.Has).Select(night => new NightRange(night, night))
            );
        }

        if (enrollment.Project.IsPermanentHousing)
        {
            var moveIn = enrollment.MoveIn ?? home.MoveIn ?? NightRange.Never + 1;

            // By HUD's rules, moving in on the day of exit is one night in rapid rehousing, and none in other housing.
            if (enrollment.Project.IsRapidRehousing && moveIn == enrollment.Exit && enrollment.Entry <= moveIn)
            {
                return [new NightRange(moveIn, moveIn)];
            }

            enrolled = enrolled with { First = Math.Max(enrolled.First, moveIn) };
        }

        return enrolled.Nights > 0 ? [enrolled] : [];
    }

    // Sorted, since grouping a million enrollments takes far more memory.
    private static IEnumerable<Member[]> ByPerson(List<Household> households)
    {
        var members = households.SelectMany(home => home.Members.Select(one => new Member(one, home))).ToArray();
        var people = Array.ConvertAll(members, member => member.Enrollment.Person);
        Array.Sort(people, members);

        var first = 0;
        for (var next = 1; next <= people.Length; next++)
        {
            if (next == people.Length || people[next] != people[first])
            {
                yield return members[first..next];
                first = next;
            }
        }
    }

    private static EnrollmentOutcome WhyNoNights(Member member)
    {
        var (enrollment, home) = member;
        if (enrollment.Exit < enrollment.Entry)
        {
            return EnrollmentOutcome.ExitBeforeEntry;
        }

        return enrollment.Project.IsPermanentHousing && home.MoveIn is null
            ? EnrollmentOutcome.NoMoveIn
            : EnrollmentOutcome.NoNights;
    }

    private EnrollmentOutcome Role(Member member)
    {
        var (enrollment, home) = member;
        if (!IsInArea(home))
        {
            // Someone who is in a project that lies wholly in the area holds a bed there, whatever the enrollment says.
            return home.Project.Areas.SetEquals([options.Area!])
                ? EnrollmentOutcome.OfOtherArea
                : EnrollmentOutcome.OtherArea;
        }

        if (enrollment.Person != home.Head)
        {
            return EnrollmentOutcome.NotHeadOfHousehold;
        }

        if (enrollment.Age(period) is not { } age)
        {
            return enrollment.Client is null ? EnrollmentOutcome.NoClient : EnrollmentOutcome.NoBirthDate;
        }

        return age < options.Ages.From || age > options.Ages.To
            ? EnrollmentOutcome.OutsideAges
            : EnrollmentOutcome.YouthStay;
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

    // Where enrollments overlap, a youth's has the night before another type's. One that was never exited is probably
    // stale, so it yields to any with known nights and to any later one. Of the rest, the earlier has the night.
    private void AddPerson(Member[] members)
    {
        var counted = new CountedNights();
        var before = Youth.Count;
        var inOrder = members
            .OrderBy(member => Role(member) != EnrollmentOutcome.YouthStay)
            .ThenBy(member => member.Enrollment.IsOpenEnded)
            .ThenBy(member => member.Enrollment.IsOpenEnded ? -member.Enrollment.Entry : member.Enrollment.Entry)
            .ThenByDescending(member => member.Enrollment.Enrolled.Last)
            .ThenBy(member => member.Enrollment.Row);
        foreach (var member in members.Length == 1 ? members : [.. inOrder])
        {
            member.Enrollment.Outcome = AddEnrollment(member, counted);
        }

        if (Youth.Count > before)
        {
            People++;
        }
    }

    private EnrollmentOutcome AddEnrollment(Member member, CountedNights counted)
    {
        var role = Role(member);
        if (role == EnrollmentOutcome.OtherArea)
        {
            return role;
        }

        var project = member.Home.Project;
        var recorded = RecordedNights(member.Enrollment, member.Home);
        if (recorded.Count == 0)
        {
            return WhyNoNights(member);
        }

        var untilClosing = new NightRange(0, project.Operating.Last);
        var runs = recorded.ConvertAll(run => run.Within(untilClosing)).FindAll(run => run.Nights > 0);
        runs.FindAll(exported.Meets).ForEach(project.Occupy);
        if (!runs.Exists(period.Meets))
        {
            return recorded.Exists(period.Meets) ? EnrollmentOutcome.AfterClosing : EnrollmentOutcome.OutsidePeriod;
        }

        var own = runs.Where(period.Meets).SelectMany(counted.Claim).Where(period.Meets).ToList();
        foreach (var run in own)
        {
            member.Enrollment.NightsCounted += run.Within(period).Nights;
            AddRun(member, run, role == EnrollmentOutcome.YouthStay);
        }

        return own.Count == 0 ? EnrollmentOutcome.AlreadyCounted : role;
    }

    private void AddRun(Member member, NightRange run, bool isYouth)
    {
        var (enrollment, home) = member;
        var wanted = KindOf(member);
        var isVeteran = enrollment.Client?.IsVeteran == true;
        if (isYouth)
        {
            var youthClass = new YouthClass(wanted, enrollment.Age(period)!.Value, isVeteran);
            home.Project.Hosted[youthClass] = home.Project.Hosted.GetValueOrDefault(youthClass) + 1;
            Youth.Add(YouthStay.Of(enrollment, home, youthClass, run, period));
        }

        if (!home.IsFamily)
        {
            Hold(home.Project, wanted, run, isYouth, isVeteran);
            CountPeople(home.Project, wanted, run, isYouth);
            return;
        }

        // The rest of a family is counted once all of it is known.
        if (!families.TryGetValue(home, out var nights))
        {
            nights = new FamilyNights([], []);
            families[home] = nights;
        }
        nights.All.Add(run);
        if (isYouth)
        {
            nights.OfYouth.Add(run);
            Hold(home.Project, wanted, run, isYouth, isVeteran);
        }
    }

    private HouseholdType KindOf(Member member)
    {
        if (member.Home.IsFamily)
        {
            return HouseholdType.Families;
        }

        return member.Enrollment.Age(period) < Client.AdultAge ? HouseholdType.Minors : HouseholdType.Adults;
    }

    /// <summary>On nights when a family has no youth at its head, it holds one unit as other residents.</summary>
    private void AddFamily(Household home, FamilyNights nights)
    {
        foreach (var run in NightRange.Without(NightRange.Union(nights.All), nights.OfYouth))
        {
            Hold(home.Project, HouseholdType.Families, run, isYouth: false, home.HasVeteran);
        }

        foreach (var run in nights.All)
        {
            foreach (var ofYouth in nights.OfYouth)
            {
                CountPeople(home.Project, HouseholdType.Families, run.Within(ofYouth), isYouth: true);
            }

            foreach (var part in NightRange.Without([run], nights.OfYouth))
            {
                CountPeople(home.Project, HouseholdType.Families, part, isYouth: false);
            }
        }

        if (nights.OfYouth.Count == 0)
        {
            return;
        }

        foreach (var member in home.Members.Where(member => member.Outcome == EnrollmentOutcome.NotHeadOfHousehold))
        {
            member.Outcome = EnrollmentOutcome.InYouthFamily;
        }
    }

    private void Hold(Project project, HouseholdType householdType, NightRange run, bool isYouth, bool isVeteran)
    {
        var veterans = isVeteran ? 1 : 0;
        foreach (ref var night in run.Slice(project.ResidentsOf(householdType, period), period))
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

    private void CountPeople(Project project, HouseholdType householdType, NightRange run, bool isYouth)
    {
        foreach (ref var night in run.Slice(project.ResidentsOf(householdType, period), period))
        {
            if (isYouth)
            {
                night.YouthPeople++;
            }
            else
            {
                night.OtherPeople++;
            }
        }
    }

    public readonly record struct Member(Enrollment Enrollment, Household Home);

    private sealed record FamilyNights(List<NightRange> All, List<NightRange> OfYouth);
}

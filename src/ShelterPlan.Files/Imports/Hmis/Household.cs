namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>The people who were enrolled together in one project.</summary>
internal sealed class Household
{
    public const string Attribute = "household";

    private Household(List<Enrollment> members, NightRange period)
    {
        Members = members;
        HasOneHead = CountHeads(members) == 1;
        Head = HasOneHead
            ? members.First(member => member.Relationship == Enrollment.Head).Person
            : Oldest(members, period);

        // Someone who left before the period has no part in what the household needs.
        var present = members.FindAll(member => member.Person == Head || member.Enrolled.Meets(period));
        var others = present.FindAll(member => member.Person != Head);
        var hasAdult = present.Exists(member => !IsChild(member, period));
        var hasChild = present.Exists(member => IsChild(member, period));
        IsParent = HasOneHead && others.Exists(member => member.Relationship == Enrollment.HeadsChild);
        HasVeteran = present.Exists(member => member.Client?.IsVeteran == true);
        IsOfMinors = !hasAdult;
        var hasOwnMinor = others.Exists(member =>
            member.Relationship == Enrollment.HeadsChild && IsChild(member, period)
        );
        IsFamily = others.Count > 0 && hasChild && (hasAdult || (HasOneHead && hasOwnMinor));

        // HUD asks for these of the head alone.
        var headFirst = members.OrderBy(member => member.Person != Head);
        MoveIn = headFirst.FirstOrDefault(member => member.MoveIn is not null)?.MoveIn;
        Area = headFirst.FirstOrDefault(member => member.Area is not null)?.Area;
    }

    public List<Enrollment> Members { get; }

    public Project Project => Members[0].Project;

    /// <summary>The person who is marked as head or, if none or several are, the oldest.</summary>
    public long Head { get; }

    public bool HasOneHead { get; }

    /// <summary>Whether the head's own child is enrolled.</summary>
    public bool IsParent { get; }

    /// <summary>Whether it has children with an adult or a parent, and so takes one unit.</summary>
    public bool IsFamily { get; }

    public bool IsOfMinors { get; }

    public bool HasVeteran { get; }

    public int? MoveIn { get; }

    public string? Area { get; }

    /// <summary>As the case's attribute has it.</summary>
    public string Type =>
        (IsFamily, IsOfMinors) switch
        {
            (true, true) => "minor parent and child",
            (true, false) => "adult and child",
            (false, true) => "children only",
            (false, false) => "adults only",
        };

    public static IEnumerable<Household> All(IEnumerable<Enrollment> enrollments, NightRange period)
    {
        foreach (var same in enrollments.GroupBy(enrollment => (enrollment.HouseholdId, enrollment.Project)))
        {
            if (same.Count() == 1)
            {
                yield return new Household([same.First()], period);
                continue;
            }

            List<Enrollment> members = [.. same.OrderBy(member => member.Entry).ThenBy(member => member.Person)];
            foreach (var together in Episodes(members))
            {
                yield return new Household(together, period);
            }
        }
    }

    private static int CountHeads(List<Enrollment> members) =>
        members.Where(member => member.Relationship == Enrollment.Head).DistinctBy(member => member.Person).Count();

    /// <summary>People who were never there together are no household, though a system may give them one ID.</summary>
    private static List<List<Enrollment>> Episodes(List<Enrollment> byEntry)
    {
        var episodes = new List<List<Enrollment>>();
        var last = int.MinValue;
        foreach (var member in byEntry)
        {
            if (member.Entry > last)
            {
                episodes.Add([]);
            }

            episodes[^1].Add(member);
            last = Math.Max(last, Math.Max(member.Entry, member.Enrolled.Last));
        }

        return episodes;
    }

    // Ages, since a birth date with a two-digit year can be a century out.
    private static long Oldest(List<Enrollment> members, NightRange period) =>
        members
            .OrderByDescending(member => member.Client?.AgeOn(period.Last))
            .ThenBy(member => member.Client?.Born)
            .First()
            .Person;

    private static bool IsChild(Enrollment member, NightRange period) =>
        member.Age(period) is { } age ? age < Client.AdultAge : member.Relationship == Enrollment.HeadsChild;
}

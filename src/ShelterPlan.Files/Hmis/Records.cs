using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Hmis;

/// <summary>A project of an export, with its beds and its other residents by day. Index 0 is unused.</summary>
internal sealed class Project(string id, string name, int? type, bool isNightByNight)
{
    public string Id { get; } = id;

    public string Name { get; set; } = name;

    public int? Type { get; } = type;

    public bool IsNightByNight { get; } = isNightByNight;

    /// <summary>Why its enrollments are not used, if they are not.</summary>
    public Fate? LeftOut { get; set; }

    public int[] Beds { get; set; } = [];

    public int[] Others { get; set; } = [];

    public int[] Youth { get; set; } = [];

    /// <summary>The household types that its beds are for.</summary>
    public SortedSet<string> Households { get; } = new(StringComparer.Ordinal);

    /// <summary>The household types that stayed there.</summary>
    public SortedSet<string> Served { get; } = new(StringComparer.Ordinal);
}

/// <summary>An enrollment in a chosen project, with what the other files say of it. Days are day numbers.</summary>
internal sealed class Enrollment
{
    public required Project Project { get; init; }

    public required int Row { get; init; }

    public required int Updated { get; init; }

    public required long Person { get; init; }

    public required long Household { get; init; }

    public required int Entry { get; init; }

    public required int? Relationship { get; init; }

    public required string Orientation { get; init; }

    public int? Exit { get; set; }

    public int ExitUpdated { get; set; } = -1;

    public string Trafficking { get; set; } = "";

    /// <summary>In a night-by-night shelter, the recorded nights.</summary>
    public List<int>? Nights { get; set; }

    /// <summary>The services that the records point to, each from a day.</summary>
    public List<(string Service, int Day)>? Needs { get; set; }
}

/// <summary>What is kept of a client. <c>Born</c> is null where the date is missing or not to be trusted.</summary>
internal readonly record struct Client(int? Born, string Gender, string Sex, int Updated)
{
    public int? AgeOn(int day)
    {
        if (Born is not { } born)
        {
            return null;
        }

        var (then, birth) = (DateOnly.FromDayNumber(day), DateOnly.FromDayNumber(born));
        var age = then.Year - birth.Year - ((then.Month, then.Day).CompareTo((birth.Month, birth.Day)) < 0 ? 1 : 0);

        // A two-digit year can put an old person's birth in the next century. A baby can be born after the family's entry.
        return age < -3 ? age + 100 : Math.Max(0, age);
    }
}

/// <summary>HUD's household types, as the values of the case's attribute.</summary>
internal static class Households
{
    public const string Attribute = "household";
    public const string AdultsOnly = "adults only";
    public const string WithChildren = "adult and child";
    public const string ChildrenOnly = "children only";

    public static string? OfCode(int? code) =>
        code switch
        {
            1 => AdultsOnly,
            3 => WithChildren,
            4 => ChildrenOnly,
            _ => null,
        };

    public static string Of(bool hasAdult, bool hasChild, bool hasUnknown) =>
        hasAdult && hasChild ? WithChildren
        : hasUnknown ? ValueSet.Unknown
        : hasAdult ? AdultsOnly
        : ChildrenOnly;
}

namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>A service that the records point to, from a day.</summary>
internal readonly record struct RecordedNeed(string Service, int Day)
{
    /// <summary>As a day: the need holds for every stay of the enrollment.</summary>
    public const int Throughout = 0;
}

/// <summary>An exit's answers about trafficking. Each is null where it is not known.</summary>
internal readonly record struct Exploitation(bool? ExchangedSex, bool? ForcedSex, bool? ForcedWork)
{
    /// <summary>For a minor, the federal definition of sex trafficking asks for no force.</summary>
    public string Trafficking(bool isMinor)
    {
        var sex = isMinor && ForcedSex != true ? ExchangedSex : ForcedSex;
        return YouthProfile.YesOrNo(sex | ForcedWork);
    }
}

/// <summary>An enrollment in any project that serves the homeless, chosen or not, where a return would show.</summary>
internal readonly record struct ProjectEntry(long Person, int Row, int Day, int? Exit, bool IsHousing);

/// <summary>An enrollment in a chosen project, with what the other files say of it. Days are day numbers.</summary>
internal sealed class Enrollment
{
    public const int Head = 1;
    public const int HeadsChild = 2;

    public required Project Project { get; init; }

    public required int Row { get; init; }

    public required int Updated { get; init; }

    public required long Person { get; init; }

    public required long HouseholdId { get; init; }

    public required int Entry { get; init; }

    public required int? MoveIn { get; init; }

    public required int? Relationship { get; init; }

    public required string Orientation { get; init; }

    /// <summary>Whether the person was ever in foster care. Null if that is not known.</summary>
    public required bool? WasInFosterCare { get; init; }

    public required bool? WasInJuvenileJustice { get; init; }

    /// <summary>Its Continuum of Care.</summary>
    public string? Area { get; set; }

    public Client? Client { get; set; }

    public int? Exit { get; set; }

    public Destination Destination { get; set; }
    public int ExitUpdated { get; set; } = -1;

    public Exploitation Exploitation { get; set; }

    /// <summary>In a night-by-night shelter, the recorded nights.</summary>
    public List<int>? Nights { get; set; }

    public List<RecordedNeed>? Needs { get; set; }

    public EnrollmentOutcome Outcome { get; set; }

    /// <summary>Its nights in the period, less those that another enrollment of the person has.</summary>
    public int NightsCounted { get; set; }

    /// <summary>Whether its nights are only presumed, for want of an exit.</summary>
    public bool IsOpenEnded => Exit is null && !Project.IsNightByNight;

    /// <summary>From the entry to the night before the exit.</summary>
    public NightRange Enrolled => new(Entry, Exit - 1 ?? NightRange.Never);

    /// <summary>The age on entry or on the period's first day, whichever is later.</summary>
    public int? Age(NightRange period) => Client?.AgeOn(Math.Max(Entry, period.First));
}

/// <summary>What is kept of a client. <c>Born</c> is null where the date is missing or not to be trusted.</summary>
internal sealed record Client(int? Born, string Gender, string Race, bool IsVeteran, int Updated)
{
    public const int AdultAge = 18;

    public int? AgeOn(int day) => Born is { } born ? PersonalData.AgeOn(day, born) : null;
}

namespace ShelterPlan.Files.Imports;

/// <summary>Places that youth cannot have, as a mean over the nights, and why.</summary>
internal sealed record UnavailableBeds(double Places, string Why);

/// <summary>
/// A shelter's beds, or its family units, in the import's table of shelters. Places are means over the nights.
/// </summary>
internal sealed record ShelterLine(string Name, bool IsFamilyUnits, bool IsInCase)
{
    public double? Listed { get; init; }

    public double ForYouth { get; init; }

    public List<UnavailableBeds> Unavailable { get; init; } = [];

    /// <summary>Why it has no places for youth where there are none to account for, or where they came from.</summary>
    public string? Remark { get; init; }

    public long? YouthNights { get; init; }

    public long? OtherNights { get; init; }

    public int? NightsOver { get; init; }
}

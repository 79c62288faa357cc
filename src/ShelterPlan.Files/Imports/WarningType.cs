namespace ShelterPlan.Files.Imports;

/// <summary>
/// How far a type of warning bears on the case. One that touches no night stays in the import's own report.
/// </summary>
internal enum WarningScope
{
    /// <summary>The nights that are counted for it.</summary>
    ItsNights,

    /// <summary>Its nights cannot be counted, and it is told in every report all the same.</summary>
    Uncounted,

    /// <summary>Every night of the records.</summary>
    EveryNight,
}

/// <summary>A type of warning. Its text stands alone, since reports that are made from the case repeat it.</summary>
internal sealed record WarningType(
    string File,
    string Text,
    Message Remedy,
    WarningScope Scope = WarningScope.ItsNights
)
{
    /// <summary>The other reading, where the import took one of two.</summary>
    public Core.Cases.OptionChoice? Otherwise { get; init; }
}

/// <summary>A shelter or project that a warning can name. Its name may be settled after the warning is given.</summary>
internal class WarningSubject(string name)
{
    public string Name { get; set; } = name;
}

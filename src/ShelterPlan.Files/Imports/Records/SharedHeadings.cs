namespace ShelterPlan.Files.Imports.Records;

/// <summary>
/// How lists of stays and censuses alike head their columns. Each list of words is separated by spaces.
/// </summary>
internal static class SharedHeadings
{
    /// <summary>Dates of the record, and not of what it records.</summary>
    public const string Bookkeeping = "data created updated modified edited printed exported timestamp submitted";

    public const string Identifiers = "id number no num nbr code uid identifier";
}

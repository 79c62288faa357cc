namespace ShelterPlan.Files.Imports.SenseChecks;

/// <summary>A stay as one row of a list or an export gives it. Dates are day numbers.</summary>
/// <param name="Row">Its row, as a spreadsheet numbers it.</param>
/// <param name="Entry">The first night.</param>
/// <param name="Exit">The day after the last, or <see cref="NightRange.Never"/> for an open stay.</param>
/// <param name="Person">A hash, or a number of its own if the row does not say who it is.</param>
/// <param name="Shelter">A number that only its shelter has.</param>
internal record StayRow(int Row, int Entry, int Exit, long Person, int Shelter)
{
    /// <summary>Where the youth went at its exit, if a list says.</summary>
    public Hmis.Destination Destination { get; init; }

    public bool IsOpen => Exit == NightRange.Never;

    public NightRange Nights => new(Entry, Exit - 1);
}

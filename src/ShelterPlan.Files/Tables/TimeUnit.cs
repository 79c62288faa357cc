namespace ShelterPlan.Files.Tables;

/// <summary>A unit in which people give the length of a stay.</summary>
/// <param name="Words">The ways to write it, of which the first is its name.</param>
/// <param name="Nights">Its length.</param>
internal sealed record TimeUnit(string Words, double Nights)
{
    /// <summary>The first is the usual one.</summary>
    public static readonly TimeUnit[] All =
    [
        new("nights night days day", 1),
        new("weeks week wks wk", 7),
        new("months month mos mo mths", 365.25 / 12),
        new("years year yrs yr", 365.25),
        new("hours hour hrs hr", 1.0 / 24),
    ];
}

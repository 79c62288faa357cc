namespace ShelterPlan.Files.Imports.Hmis;

internal sealed record ReferredService(string Name, double Price, double VisitsPerWeek)
{
    /// <summary>Well above the price, though a referral without limit is never unmet.</summary>
    public double UnmetCost => 4 * Price;
}

/// <summary>
/// The services that an export names, with what it lacks of them. Each of these is written into the case's assumptions
/// table.
/// </summary>
internal static class Defaults
{
    private const string Medical = "medical";
    private const string MentalHealth = "mental health";
    private const string SubstanceUse = "substance use";

    /// <summary>
    /// Prices are an hour at New York's 2020 wage for the trade, and half as much again for overhead.
    /// </summary>
    public static ReferredService[] Services { get; } =
    [
        new(Medical, 73, 0.25),
        new(MentalHealth, 73, 1),
        new(SubstanceUse, 73, 1),
        new("developmental support", 43, 0.5),
        new("education", 55, 1),
        new("employment", 43, 0.5),
        new("legal", 107, 0.25),
        new("life skills", 43, 0.5),
        new("parenting", 43, 0.5),
        new("community service", 43, 0.25),
        new("outreach", 43, 0.25),
    ];

    /// <summary>The service for a runaway and homeless youth program's first connection.</summary>
    public static string? OfConnection(int? type) =>
        type switch
        {
            2 => "community service",
            5 => "education",
            6 => "employment",
            7 => "legal",
            8 => "life skills",
            10 => "parenting",
            12 or 13 or 14 or 27 or 28 => Medical,
            17 or 18 => SubstanceUse,
            26 or 29 => "outreach",
            _ => null,
        };

    public static string? OfDisability(int? type) =>
        type switch
        {
            5 or 7 or 8 => Medical,
            6 => "developmental support",
            9 => MentalHealth,
            10 => SubstanceUse,
            _ => null,
        };
}

using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Hmis;

/// <summary>What an export lacks and a case needs. Each of these is written into the case's assumptions table.</summary>
internal static class Defaults
{
    public const string Bed = "bed";

    // A hotel night that New York paid for in 2016.
    public const double OverflowNight = 194;
    public const double UnmetNight = 400;

    private const string Medical = "medical";
    private const string MentalHealth = "mental health";
    private const string SubstanceUse = "substance use";

    /// <summary>Prices are an hour at New York's 2020 wage for the trade, and half as much again for overhead.</summary>
    public static (string Name, double Price, double VisitsPerWeek)[] Services { get; } =
    [
        (Medical, 73, 0.25),
        (MentalHealth, 73, 1),
        (SubstanceUse, 73, 1),
        ("developmental support", 43, 0.5),
        ("education", 55, 1),
        ("employment", 43, 0.5),
        ("legal", 107, 0.25),
        ("life skills", 43, 0.5),
        ("parenting", 43, 0.5),
        ("community service", 43, 0.25),
        ("outreach", 43, 0.25),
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

    public static IEnumerable<Assumption> Assumptions(
        IReadOnlyList<(string Name, double Price, double VisitsPerWeek)> used,
        ImportOptions options,
        Stays stays
    )
    {
        Assumption Note(string text) => new(Assumed.Note, null, null, null, text);

        var scaled =
            options.Scale == 1
                ? ""
                : FormattableString.Invariant($" Arrivals were multiplied by {options.Scale} to allow for that.");
        yield return Note($"HMIS shows who was served, not who was turned away, so it understates demand.{scaled}");
        if (stays.Youth.Count > stays.People)
        {
            yield return Note(
                FormattableString.Invariant(
                    $"Each stay counts as one youth, so counts of youth are too high: the export's {stays.Youth.Count:N0} stays were those of {stays.People:N0} people."
                )
            );
        }

        yield return Note(
            "HMIS has no age or gender rules, and no room to add beds. Each shelter here accepts any youth of the household types in its inventory, and cannot grow."
        );
        yield return new(
            Assumed.OverflowCost,
            null,
            Bed,
            OverflowNight,
            $"HMIS has no prices. An overflow night is assumed to cost ${OverflowNight}."
        );
        yield return new(
            Assumed.UnmetCost,
            null,
            Bed,
            UnmetNight,
            $"A night with no shelter is assumed to carry a penalty of ${UnmetNight}."
        );
        foreach (var (name, price, _) in used)
        {
            yield return new(
                Assumed.VisitCost,
                null,
                name,
                price,
                "The prices of referrals are assumed, from New York wages of 2020."
            );
        }

        if (used.Count > 0)
        {
            var rates = string.Join(", ", used.Select(s => FormattableString.Invariant($"{s.Name} {s.VisitsPerWeek}")));
            yield return Note(
                $"HMIS has no appointment capacity or frequencies. Every service is assumed to go by referral, without limit, at these visits a week: {rates}."
            );
        }
    }
}

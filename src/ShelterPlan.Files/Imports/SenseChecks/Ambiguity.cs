using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports.SenseChecks;

/// <summary>Something in records that can be read in two ways. The option "read" settles it.</summary>
/// <param name="Yes">The reading that changes the records.</param>
/// <param name="No">The reading that takes them as they are written.</param>
internal sealed record Ambiguity(OptionChoice Yes, OptionChoice No)
{
    public const string Option = "read";

    public static readonly Ambiguity ExitIsLastNight = new(
        new("The exit date is the last night slept", Option, "exit=last-night"),
        new("The exit date is the day of leaving", Option, "exit=day-of-leaving")
    );

    public static readonly Ambiguity RepeatsAreOneStay = new(
        new("Rows that are alike are one stay", Option, "repeats=one-stay"),
        new("Each row is another youth", Option, "repeats=separate")
    );

    public static readonly Ambiguity DatesAreSwapped = new(
        new("The days and months were swapped", Option, "dates=swapped"),
        new("The dates are right as they stand", Option, "dates=right")
    );

    public static readonly Ambiguity CountsAreTotals = new(
        new("Each count is a total of bed nights", Option, "counts=totals"),
        new("Each count is of one night", Option, "counts=one-night")
    );

    public static readonly Ambiguity OutliersAreMistyped = new(
        new("These figures are mistyped", Option, "outliers=mistyped"),
        new("These figures are right", Option, "outliers=right")
    );

    public static IReadOnlyList<Ambiguity> All { get; } =
    [ExitIsLastNight, RepeatsAreOneStay, DatesAreSwapped, CountsAreTotals, OutliersAreMistyped];
}

namespace ShelterPlan.Core;

/// <summary>
/// Numbers as a reader sees them. Each is rounded here, once, from its exact value. A half goes away from zero, as in a
/// spreadsheet.
/// </summary>
internal static class Numerals
{
    private const double Tiny = 0.0005;
    private const double RoundingError = 1e-9;

    /// <param name="value">A number that has not been rounded.</param>
    /// <param name="format">A custom format, such as "#,0.#", which does the rounding.</param>
    public static string Of(double value, string format)
    {
        var text = value.ToString(format, CultureInfo.InvariantCulture);
        return text.AsSpan().ContainsAnyInRange('1', '9') ? text : text.TrimStart('-');
    }

    public static string Date(DateOnly date) => date.ToString("MMM d, yyyy", CultureInfo.InvariantCulture);

    public static string Count(double value) => Of(value, "#,0");

    /// <summary>In whole points, or to a tenth of one below 10% and just below 100%.</summary>
    public static string Percent(double share) =>
        Percent(share, Math.Abs(share) is < 0.1 or (> 0.99 and < 1) ? "0.#" : "#,0");

    /// <summary>To a tenth of a point, since a target is often met or missed by less than a whole one.</summary>
    public static string FinePercent(double share) => Percent(share, "#,0.#");

    /// <summary>Nearly none and nearly all are never shown as none and all.</summary>
    private static string Percent(double share, string format) =>
        share switch
        {
            > 0 and < Tiny => "under 0.1%",
            >= 1 - Tiny and < 1 - RoundingError => "over 99.9%",
            _ => Of(100 * share, format) + "%",
        };
}

namespace ShelterPlan.Core.Cases;

/// <summary>Today's date. No figure depends on it.</summary>
internal static class Today
{
    /// <summary>Names another date, so that a report can be written again word for word.</summary>
    public const string Variable = "SHELTERPLAN_TODAY";

    public static DateOnly Date =>
        DateOnly.TryParseExact(
            Environment.GetEnvironmentVariable(Variable),
            "O",
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var given
        )
            ? given
            : DateOnly.FromDateTime(DateTime.Now);
}

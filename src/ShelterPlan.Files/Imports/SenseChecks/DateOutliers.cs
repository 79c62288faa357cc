namespace ShelterPlan.Files.Imports.SenseChecks;

/// <summary>Tells the run of days that records cover from the few dates that lie far outside it.</summary>
internal static class DateOutliers
{
    public const string Finding =
        "Rows have a date far from all the others, as from a mistyped year, and are not counted.";

    private const int FewestDates = 5;

    // A gap is far at this many times the usual one between dates, and at least so many days.
    private const int UsualGaps = 30;
    private const int FarBefore = 180;
    private const int FarAfter = 45;

    // With fewer dates than this, a quiet spell of some months is no sign of a slip.
    private const int ManyDates = 12;
    private const int FarAmongFew = 240;

    public static void Warn(SenseCheck check, IEnumerable<int> rows) =>
        check.Warn(
            Finding,
            $"Correct the year. If it is right, take it in with {Mention.Option("from")} or {Mention.Option("to")}.",
            rows
        );

    /// <summary>From the first date to the last, less the few at either end that a far gap cuts off.</summary>
    public static NightRange Of(IEnumerable<int> dates, ImportSettings settings)
    {
        int[] days = [.. dates];
        Array.Sort(days);
        if (days.Length < FewestDates)
        {
            return new NightRange(days[0], days[^1]);
        }

        var few = Math.Clamp(days.Length / 4, 1, Math.Max(2, days.Length / 50));
        var inner = days[few..^few];
        var far = (long)UsualGaps * (inner[^1] - inner[0]) / inner.Distinct().Count();
        far = Math.Max(far, days.Length < ManyDates ? FarAmongFew : 0);
        var first = Enumerable.Range(1, few).LastOrDefault(i => days[i] - days[i - 1] > Math.Max(FarBefore, far));
        var last = Enumerable.Range(1, few).LastOrDefault(i => days[^i] - days[^(i + 1)] > Math.Max(FarAfter, far));

        // A date inside the period that the user chose is taken at its word.
        return new NightRange(
            Math.Min(days[first], settings.From?.DayNumber ?? int.MaxValue),
            Math.Max(days[^(last + 1)], settings.To?.DayNumber ?? 0)
        );
    }
}

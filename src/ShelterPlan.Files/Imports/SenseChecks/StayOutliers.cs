using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports.SenseChecks;

/// <summary>Finds the stays whose dates would set the period by themselves.</summary>
internal static class StayOutliers
{
    // Fewer stays do not show what is usual.
    public const int ManyStays = 8;

    /// <summary>
    /// Opens the stays whose exit is the date that a database writes for "not yet", such as 01/01/2099.
    /// </summary>
    public static List<TStay> WithPlaceholdersOpen<TStay>(SenseCheck check, List<TStay> stays, ImportSettings settings)
        where TStay : StayRow
    {
        const int FarDays = 180;
        var entries = DateOutliers.Of(stays.Select(stay => stay.Entry), settings);
        var exits = stays
            .Where(stay => !stay.IsOpen && entries.Has(stay.Entry))
            .CountBy(stay => stay.Exit)
            .ToDictionary();
        var placeholders = new HashSet<int>();
        foreach (var (exit, rows) in exits)
        {
            var daysAway = Math.Max(entries.First - exit, exit - entries.Last);
            if (daysAway <= FarDays)
            {
                continue;
            }

            var isAlone = !Enumerable.Range(1, FarDays).Any(days => exits.ContainsKey(exit - days));
            var isTurnOfYear =
                DateOnly.FromDayNumber(Math.Min(exit, DateOnly.MaxValue.DayNumber))
                is { DayOfYear: 1 }
                    or { Month: 12, Day: 31 };
            if ((rows > 1 && isAlone) || (isTurnOfYear && daysAway > 2 * Years.DaysInOne))
            {
                placeholders.Add(exit);
            }
        }

        bool IsStillThere(TStay stay) => placeholders.Contains(stay.Exit) && entries.Has(stay.Entry);
        check.Tell(
            "Rows have an exit far from all other dates, as databases write for a youth who has not left. "
                + "These stays are taken as open.",
            "If those youth have left, write the real dates.",
            stays.Where(IsStillThere).Select(stay => stay.Row)
        );
        return stays.ConvertAll(stay => IsStillThere(stay) ? stay with { Exit = NightRange.Never } : stay);
    }

    /// <summary>
    /// One mistyped year would stretch the period, and every open stay with it. A stay may reach outside the run of
    /// entries, but not by a year and with twice the nights of any stay inside it.
    /// </summary>
    public static List<TStay> WithoutStrayYears<TStay>(SenseCheck check, List<TStay> stays, ImportSettings settings)
        where TStay : StayRow
    {
        var body = DateOutliers.Of(stays.Select(stay => stay.Entry), settings);
        int Length(TStay stay) => (stay.IsOpen ? body.Last : stay.Exit) - stay.Entry;
        bool IsInside(TStay stay) => body.Has(stay.Entry) && (stay.IsOpen || body.Has(stay.Exit));
        var inside = stays.FindAll(IsInside);
        var longest = inside.Count < ManyStays ? LongestButOne([.. stays.Select(Length)]) : inside.Max(Length);
        bool IsUsual(TStay stay) =>
            IsInside(stay) || (stay.Nights.Meets(body) && Length(stay) < Math.Max(Years.DaysInOne, 2 * longest));

        // Several long stays whose exits lie near one another are a long program, and no slips.
        var exits = DateOutliers.Of(stays.Select(stay => stay.IsOpen ? stay.Entry : stay.Exit), settings);
        bool IsNearOthers(TStay stay) => body.Has(stay.Entry) && exits.Has(stay.Exit);
        var hasLongProgram = stays.Count(stay => !IsUsual(stay) && IsNearOthers(stay)) > 2;

        // A stay that has nights among the others may be a real one that is very long.
        var areRight = check.Answers.To(Ambiguity.OutliersAreMistyped) == false;
        var kept = stays.ToLookup(stay =>
            IsUsual(stay) || (hasLongProgram && IsNearOthers(stay)) || (areRight && stay.Nights.Meets(body))
        );
        var mayBeRight = kept[false].ToLookup(stay => stay.Nights.Meets(body), stay => stay.Row);
        check.Take(Ambiguity.OutliersAreMistyped, DateOutliers.Finding, mayBeRight[true]);
        DateOutliers.Warn(check, mayBeRight[false]);
        return [.. kept[true]];
    }

    // In a short list the longest stay is the one in doubt. With only two stays, either could be.
    private static int LongestButOne(int[] lengths) =>
        lengths.Length < 3 ? 10 * Years.DaysInOne : lengths.OrderDescending().ElementAt(1);
}

namespace ShelterPlan.Files.Imports.SenseChecks;

/// <summary>Looks for signs that exits are dated by the last night, which would cost every stay a night.</summary>
internal static class LostNights
{
    private const int FewestRows = 5;

    // Shelters do have youth who leave on the day that they come, but not one in four.
    private const double Notable = 0.05;
    private const double TooMany = 0.25;

    /// <param name="check">Where findings go.</param>
    /// <param name="stays">The rows that nothing else, such as a time of day, explains.</param>
    /// <param name="mayAsk">False where the records' own rules say what an exit date is.</param>
    public static void Check(SenseCheck check, IReadOnlyList<StayRow> stays, bool mayAsk)
    {
        mayAsk &= check.Answers.To(Ambiguity.ExitIsLastNight) is null;
        var lost = stays.Where(stay => stay.Exit == stay.Entry).Select(stay => stay.Row).ToList();
        if (mayAsk && lost.Count >= Math.Max(FewestRows, TooMany * stays.Count))
        {
            var cause = string.Create(
                CultureInfo.InvariantCulture,
                $"{lost.Count:N0} of {stays.Count:N0} rows have their exit on the day of their entry, "
                    + $"and so no night. "
                    + $"Youth may have come after midnight, or the exit may be dated by the last night."
            );
            throw check.Ask(Ambiguity.ExitIsLastNight, cause, lost);
        }

        if (lost.Count >= Math.Max(FewestRows, Notable * stays.Count))
        {
            check.Warn(
                "Many stays end on the day that they begin, and count no night.",
                "If those youth slept there, date their entry by the evening and their exit by the next morning.",
                lost
            );
        }

        if (mayAsk)
        {
            AskOfMissingNights(check, stays);
        }
    }

    /// <summary>
    /// A youth who only changes beds seems to be away for one night, if the old bed has its last night.
    /// </summary>
    private static void AskOfMissingNights(SenseCheck check, IReadOnlyList<StayRow> stays)
    {
        const int TimesOtherGaps = 4;
        var byGap = AbuttingStays.Pairs(stays).ToLookup(pair => pair.NightsBetween, pair => pair.Later.Row);
        var least = Math.Max(TooMany * stays.Count, TimesOtherGaps * (byGap[0].Count() + byGap[2].Count()));
        if (byGap[1].Count() >= Math.Max(FewestRows, least))
        {
            const string Cause =
                "Many stays begin on the day after the same youth's exit, which leaves one night out between them.";
            throw check.Ask(Ambiguity.ExitIsLastNight, Cause, byGap[1]);
        }
    }
}

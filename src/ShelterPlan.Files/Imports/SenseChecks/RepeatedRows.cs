namespace ShelterPlan.Files.Imports.SenseChecks;

/// <summary>
/// Finds rows that repeat in records that do not say who is who, as when a report was joined to another table. Two
/// youth can have the same dates by chance, so the repeats are set against the rows that are alike but for a shift in
/// time.
/// </summary>
internal static class RepeatedRows
{
    private const int FewestRepeats = 4;
    private const int FewestToBeSure = 10;
    private const double Many = 0.1;

    /// <summary>The stays, less any repeats.</summary>
    /// <param name="check">Where findings go.</param>
    /// <param name="stays">The rows.</param>
    /// <param name="traits">What a row says of the youth, such as an age, that all that youth's rows share.</param>
    /// <param name="cells">A hash of all that a row says.</param>
    public static List<TStay> Without<TStay>(
        SenseCheck check,
        List<TStay> stays,
        Func<TStay, string> traits,
        Func<TStay, long> cells
    )
        where TStay : StayRow
    {
        var answer = check.Answers.To(Ambiguity.RepeatsAreOneStay);
        var alike = stays.ToLookup(stay => new Likeness(stay.Entry, stay.Exit, stay.Shelter, traits(stay)));
        if (answer == false || alike.Count == stays.Count)
        {
            return stays;
        }

        // If every row is there twice, four that are alike are two youth.
        var copies = alike.Select(rows => rows.Count()).Aggregate(GreatestCommonDivisor);
        int Youth(IEnumerable<TStay> rows) => copies > 1 && alike.Count > 1 ? rows.Count() / copies : 1;
        var repeats = alike.SelectMany(rows => rows.Skip(Youth(rows))).Select(stay => stay.Row).ToList();
        var details = alike.DistinctBy(rows => (rows.Key.Exit - rows.Key.Entry, rows.Key.Traits)).Count();
        var areAllRepeated = copies > 1 && details >= FewestToBeSure;
        var areExactCopies = areAllRepeated && stays.CountBy(cells).All(same => same.Value % copies == 0);
        if (answer == true || (areExactCopies && !MayBeChance(alike)))
        {
            check.Take(
                Ambiguity.RepeatsAreOneStay,
                "Rows repeat others, and no column says who is who. The repeats are not counted.",
                repeats
            );
            return [.. alike.SelectMany(rows => rows.Take(Youth(rows)))];
        }

        if (!areAllRepeated && (repeats.Count < FewestRepeats || MayBeChance(alike)))
        {
            return stays;
        }

        if (repeats.Count >= Many * stays.Count)
        {
            var cause = string.Create(
                CultureInfo.InvariantCulture,
                $"{repeats.Count:N0} of {stays.Count:N0} rows repeat the dates and shelter of another, "
                    + $"and no column says who is who. They may be duplicates, or youth who came and left together."
            );
            throw check.Ask(Ambiguity.RepeatsAreOneStay, cause, repeats);
        }

        check.Warn(
            "More rows repeat the dates of another than chance explains, and each counts as a youth.",
            "Remove any duplicates, or add a column that says who it is.",
            repeats
        );
        return stays;
    }

    // By chance, a row is as likely to match one of the next day or week as one of its own day.
    private static bool MayBeChance<TStay>(ILookup<Likeness, TStay> alike)
    {
        const int TimesChance = 3;
        long Matches(int days) => alike.Sum(rows => (long)rows.Count() * alike[rows.Key.Shifted(days)].Count());
        var repeats = alike.Sum(rows => (long)rows.Count() * (rows.Count() - 1));
        return repeats <= TimesChance * Math.Max(Matches(days: 1), Matches(days: 7));
    }

    private static int GreatestCommonDivisor(int a, int b) => b == 0 ? a : GreatestCommonDivisor(b, a % b);

    private readonly record struct Likeness(int Entry, int Exit, int Shelter, string Traits)
    {
        public Likeness Shifted(int days) =>
            this with
            {
                Entry = Entry + days,
                Exit = Exit == NightRange.Never ? Exit : Exit + days,
            };
    }
}

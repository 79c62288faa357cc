namespace ShelterPlan.Files.Imports.Records;

/// <summary>
/// How lists of stays and censuses alike head their columns. Each list of words is separated by spaces.
/// </summary>
internal static class SharedHeadings
{
    /// <summary>Dates of the record, and not of what it records.</summary>
    public const string Bookkeeping = "data created updated modified edited printed exported timestamp submitted";

    public const string Identifiers = "id number no num nbr code uid identifier";

    // From the likeliest.
    private static readonly string[] Shelters =
    [
        "program programme programa project",
        "shelter refuge albergue",
        "site facility house residence",
        "location building",
        "organization organisation agency provider",
    ];

    public static bool IsShelter(HeadingWords words) => Array.Exists(Shelters, words.Has);

    /// <summary>The columns that could name the shelter, the likeliest first.</summary>
    public static IEnumerable<SurveyedColumn> ShelterColumns(List<SurveyedColumn> columns)
    {
        const string OfOtherThings =
            "prior previous last referral referred referring source destination exit discharge next status "
            + "address city province state postal zip staff manager worker area notes reason client rules of "
            + "supervisor director coordinator contact lead host";
        var all = string.Join(' ', Shelters);

        // "Program Name" comes before "Program Type", and both before "Program ID".
        return columns
            .Where(column =>
                IsShelter(column.Words)
                && !column.Words.Has(OfOtherThings)
                && column.Filled.Count > 0
                && !column.HoldsDates
            )
            .Where(column => column.HoldsText || column.Words.HasOnly($"{all} {Identifiers}"))
            .OrderBy(column => column.Words.Has(Identifiers))
            .ThenBy(column => !column.Words.HasOnly($"{all} name"))
            .ThenBy(column => Array.FindIndex(Shelters, column.Words.Has));
    }

    /// <summary>
    /// Takes the column that has the shelters whose beds were given, or else the likeliest by its heading.
    /// </summary>
    public static void GuessShelter(ColumnChoices choices, IReadOnlyList<NameValue> beds)
    {
        var given = beds.Select(pair => Core.Cases.Names.Key(pair.Name)).Where(key => key.Length > 0).ToHashSet();
        var having = choices.Free.Where(column =>
            given.Count > 0 && column.Filled.Exists(cell => given.Contains(Core.Cases.Names.Key(cell.Text)))
        );
        var byHeading = ShelterColumns(choices.Free).ToList();
        choices.GuessFirst(
            "shelter",
            byHeading
                .Intersect(having)
                .Concat(having)
                .Concat(byHeading.Where(column => !column.Words.Has(Identifiers) || column == byHeading[0]))
                .Distinct()
        );
    }
}

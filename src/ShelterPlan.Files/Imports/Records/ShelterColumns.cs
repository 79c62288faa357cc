using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports.Records;

/// <summary>Finds the column that names the shelter, by its heading and its values.</summary>
internal static class ShelterColumns
{
    public const string Role = "shelter";

    /// <summary>Words with which shelters' names end.</summary>
    public const string Houses =
        "house lodge shelter landing haven place harbor harbour inn hall residence refuge center centre cottage "
        + "manor hostel maison casa";

    /// <summary>
    /// A heading with one of these is of where a youth was before or went next, or of something else.
    /// </summary>
    public const string OfOtherThings =
        "prior previous last referral referred referring source destination exit discharge next status "
        + "address city province state postal zip staff manager worker area reason client rules of "
        + "supervisor director coordinator contact lead host before origin found came slept from school employer "
        + "outcome goal";

    // Where a youth slept before, or who sent them. The first are never a shelter's name by themselves.
    private const string Unhoused =
        "street streets car vehicle van hospital jail prison detention foster couch friend friends relative relatives "
        + "outside outdoors tent encampment unsheltered habitation doubled parent parents abandoned rehab "
        + "police school self probation court cps dcfs dcf";

    private const string OfSituations =
        "motel hotel home family park bus station other unknown shelter "
        + "emergency care surfing house building apartment own rental "
        + "group juvenile treatment psychiatric facility center place not meant for or with a the s in on up staying";

    // From the likeliest.
    private static readonly string[] Headings =
    [
        "program programs programme programa project projects",
        "shelter shelters refuge albergue",
        "site facility house residence",
        "location building",
        "organization organisation agency provider",
    ];

    public static bool IsHeading(HeadingWords words) => Array.Exists(Headings, words.Has);

    /// <summary>Whether most of a column's values are such as Harbor House.</summary>
    public static bool NamesShelters(SurveyedColumn column) =>
        column.HoldsText
        && column.ShareOf(text =>
            text.Contains(' ')
            && new HeadingWords(text).Has(Houses)
            && !IsSituation(text)
            && !PersonalColumns.IsLikeNote(text)
        ) > 0.5;

    /// <summary>
    /// Takes the column that has the shelters whose beds were given, or else the likeliest by its heading, or else one
    /// whose values are like shelters' names.
    /// </summary>
    public static void Guess(ColumnChoices choices, IReadOnlyList<NameValue> beds)
    {
        var given = beds.Select(pair => Names.Key(pair.Name)).Where(key => key.Length > 0).ToHashSet();
        var possible = choices.Free.FindAll(column => !column.HoldsDates && column.PersonalContent is null);
        var having = choices.Free.FindAll(column =>
            given.Count > 0
            && column.ShareOf(text => given.Contains(Names.Key(text))) > (column.PersonalContent is null ? 0 : 0.5)
        );
        possible.RemoveAll(column => column.Words.Has(OfOtherThings) || SaysWhereYouthCameFrom(column));
        var byHeading = ByHeading(possible);
        var named = byHeading.FindAll(column =>
            !column.Words.Has(SharedHeadings.Identifiers) || column == byHeading[0]
        );
        var byValues = possible.Where(column => NamesShelters(column) && !column.IsMostlyUnique);
        List<SurveyedColumn> guesses = [.. named.Union(byValues)];

        // A column of types names the shelter only if no other tells shelters apart.
        var better = guesses.Exists(TypeColumn.HoldsOnlyTypes)
            ? guesses.Where(column => column.Distinct > 1 && !TypeColumn.HoldsOnlyTypes(column))
            : [];
        choices.GuessFirst(Role, byHeading.Intersect(having).Union(having).Union(better).Union(guesses));
    }

    // "Program Name" comes before "Program Type", and both before "Program ID".
    private static List<SurveyedColumn> ByHeading(List<SurveyedColumn> columns)
    {
        const string Plain = "name assigned current placed placement admitted receiving housed to at";
        var all = string.Join(' ', Headings);
        return
        [
            .. columns
                .Where(column => IsHeading(column.Words) && column.Filled.Count > 0)
                .Where(column => column.HoldsText || column.Words.HasOnly($"{all} {SharedHeadings.Identifiers}"))
                .OrderBy(column => column.Words.Has(SharedHeadings.Identifiers) && !column.HoldsText)
                .ThenBy(column => column.Words.Has(SharedHeadings.Identifiers) && !NamesShelters(column))
                .ThenBy(column => !column.Words.HasOnly($"{all} {Plain}") && !NamesShelters(column))
                .ThenBy(column => Array.FindIndex(Headings, column.Words.Has))
                .ThenBy(column => !column.Words.HasOnly($"{all} {Plain}")),
        ];
    }

    private static bool SaysWhereYouthCameFrom(SurveyedColumn column)
    {
        var values = column.Filled.Select(cell => cell.Text).Distinct(Names.Comparer).ToList();
        var situations = values.Count(IsSituation);
        return situations > 1 && 3 * situations >= values.Count;
    }

    private static bool IsSituation(string text) =>
        new HeadingWords(text) is var words && words.Has(Unhoused) && words.HasOnly($"{Unhoused} {OfSituations}");
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.Records;
using ShelterPlan.Files.Imports.StayLists;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.Refusals;

/// <summary>Finds a log of refusals among a file's sheets, and guesses the roles of its columns.</summary>
internal static class LogColumns
{
    public const string Date = "date";
    public const string Count = "count";
    public const string Reason = "reason";

    /// <summary>Tells a role in the log from the same role in the list, in the option that names columns.</summary>
    public const string Prefix = "refusal-";

    private const string RefusalWords =
        "refusal refusals refused turnaway turnaways turnedaway turned denial denials denied unserved declined "
        + "refus rechazo";

    private const string OtherReasons =
        "overage underage tooold tooyoung ineligible noteligible declined noshow didnotshow withdrew banned barred "
        + "suspended outofarea outofcounty";

    private static readonly string[] Roles =
    [
        Date,
        ListColumns.Person,
        ListColumns.Shelter,
        Count,
        Reason,
        ListColumns.Age,
        ListColumns.Birth,
    ];

    public static Message IfNone =>
        $"If nobody was turned away, give {Mention.Option("turned-away", 0)} "
        + $"and {Mention.Option("population")} in its place.";

    public static bool IsOfLog(NameValue column) => column.Name.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether the name of a file or a sheet says that it is a log.</summary>
    public static bool IsNameOfLog(string name) => new HeadingWords(name).Has(RefusalWords);

    /// <summary>The columns that the user named, under the log's own roles.</summary>
    public static List<NameValue> Named(IEnumerable<NameValue> columns)
    {
        var named = columns
            .Select(column => column with { Name = IsOfLog(column) ? column.Name[Prefix.Length..] : "" })
            .ToList();
        if (named.FindIndex(column => !Roles.Contains(column.Name, Names.Comparer)) is >= 0 and var wrong)
        {
            var roles = Names.List(Roles.Select(role => Prefix + role));
            throw ImportSettings.Bad(
                Mention.Option("column"),
                columns.ElementAt(wrong).Name,
                $"The roles in a log of refusals are {roles}."
            );
        }

        return named;
    }

    /// <summary>A log is often kept beside the list of stays, or on a sheet for each month.</summary>
    public static List<TableSurvey> SheetsOf(TableSource source, IReadOnlyList<NameValue> named)
    {
        bool IsKnown(string heading) =>
            ListColumns.IsKnown(heading)
            || new HeadingWords(heading).Has($"date day reason {RefusalWords}")
            || named.Any(column => Names.Same(column.Value, heading));

        var all = Sheets.Survey(source, [], IsKnown);
        var dated = all.FindAll(sheet => sheet.Columns.Exists(HoldsDays));
        var logs = dated.FindAll(sheet =>
            !sheet.Columns.Exists(column =>
                column.HoldsDates && DateHeadings.SaysExit(column.Words) && !SaysRefusal(column)
            )
        );
        if (logs.Count == 0 && dated.Count > 0 && named.Count == 0)
        {
            throw new CaseException(
                source.Label,
                "This has dates of exit, so it seems to be a list of stays and not a log of refusals.",
                $"Give the file that has a row for each refusal. If this is it, name its date, as in {NamingTheDate}."
            );
        }

        var byName = logs.FindAll(sheet => IsNameOfLog(sheet.Raw.Name));
        var chosen = new[] { byName, logs, dated, all[..1] }.First(sheets => sheets.Count > 0);
        Sheets.RequireAlike(chosen);
        return chosen;
    }

    public static ColumnChoices Guess(TableSurvey survey, RecordsSettings settings)
    {
        var choices = new ColumnChoices(survey, settings.Columns, Roles);
        choices.GuessFirst(ListColumns.Birth, choices.Free.Where(ListColumns.IsBirth));
        choices.GuessFirst(
            ListColumns.Birth,
            ListColumns.FarEarlier(choices.Free.FindAll(column => column.HoldsDates))
        );
        choices.GuessFirst(
            Date,
            choices
                .Free.Where(HoldsDays)
                .OrderBy(column => !SaysRefusal(column))
                .ThenBy(column =>
                    column.Words.Has($"{SharedHeadings.Bookkeeping} {DateHeadings.NotYet} followup follow")
                )
        );
        if (survey.Rows.Count == 0)
        {
            throw new CaseException(survey.Raw.Label, "The log of refusals has headings and no rows.", IfNone);
        }

        if (choices[Date] is null)
        {
            throw new CaseException(
                survey.Raw.Label,
                "No column was found with the date of each refusal. "
                    + $"The headings are {Names.List(survey.Columns.Select(column => $"{column}"))}.",
                $"Name it, as in {NamingTheDate}. If there is none, "
                    + $"give only the number, with {Mention.Option("turned-away")}."
            );
        }

        choices.GuessFirst(ListColumns.Age, choices.Free.Where(ListColumns.IsAge));
        ShelterColumns.Guess(choices, settings.Beds);
        choices.GuessFirst(Count, choices.Free.Where(IsTally));
        choices.GuessFirst(Reason, choices.Free.Where(column => column.Words.Has("reason why cause")));
        foreach (var column in choices.Free.Where(NumbersRows))
        {
            choices.Decide(column, null, "It numbers the rows, and so says nothing of who is who.");
        }

        PersonColumns.Guess(choices, survey);
        DailyTallies.Guess(choices, settings);
        return choices;
    }

    /// <summary>A mark or a word for "as in the row above".</summary>
    public static bool IsDitto(string text) =>
        text is "\"" or "''" or "”" or "“" or "„" or "〃" || Names.Key(text) is "ditto" or "same" or "sameday";

    /// <summary>Whether a reason plainly says that no number of beds would have housed the youth.</summary>
    public static bool IsOtherReason(string text) =>
        text.Length > 0
        && new HeadingWords(text) is var words
        && words.Has(OtherReasons)
        && !words.Has("full capacity nobed nobeds noroom nospace novacancy");

    /// <summary>Taken for IDs, the numbers 1, 2, 3 would make each refusal another youth.</summary>
    private static bool NumbersRows(SurveyedColumn column)
    {
        const int FewestRows = 10;
        const double FewGaps = 1.05;
        var numbers = column
            .Filled.Select(cell => string.Concat(cell.Text.Where(char.IsAsciiDigit)))
            .Select(digits =>
                long.TryParse(digits, CultureInfo.InvariantCulture, out var number) ? number : (long?)null
            )
            .OfType<long>()
            .Distinct()
            .ToList();
        return numbers.Count >= Math.Max(FewestRows, column.Filled.Count)
            && numbers.Max() - numbers.Min() < FewGaps * numbers.Count;
    }

    private static Message NamingTheDate => Mention.Option("column", $"\"{Prefix}{Date}=Its heading\"");

    private static bool SaysRefusal(SurveyedColumn column) => column.Words.Has(RefusalWords);

    private static bool HoldsDays(SurveyedColumn column)
    {
        var dates = column.Words.Has("date") ? column.ShareOfDatesOrSerials : column.ShareOfDates;
        return dates > 0 && dates + column.ShareOf(IsDitto) >= 0.5;
    }

    /// <summary>
    /// Some logs have a row for a day, with how many were refused. A number that runs on is only the row's.
    /// </summary>
    private static bool IsTally(SurveyedColumn column) =>
        column.HoldsNumbers
        && column.Words.Has($"count number total many {RefusalWords}")
        && column.Words.HasOnly($"count number no total how many of youth people away {RefusalWords}")
        && !(column.Distinct == column.Filled.Count && column.Distinct > 20);
}

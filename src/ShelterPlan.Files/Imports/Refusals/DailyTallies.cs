using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.Records;
using ShelterPlan.Files.Imports.StayLists;

namespace ShelterPlan.Files.Imports.Refusals;

/// <summary>
/// Finds the counts of a log that has a row for each day, where no heading says that they are counts. Read as one
/// refusal a row, such a log would lose most of them.
/// </summary>
internal static class DailyTallies
{
    // In a shorter log of single refusals, no two may fall on one day.
    private const int FewestDays = 10;

    // A larger number is more likely an ID or a postal code than a day's refusals.
    private const int MostInDay = 200;

    public static void Guess(ColumnChoices choices, RecordsSettings settings)
    {
        if (choices.IsSettled(LogColumns.Count) || choices[ListColumns.Person] is not null)
        {
            return;
        }

        var counts = choices.Free.FindAll(HoldsCounts);
        var spelling = new ShelterSpelling(settings);
        var shelters = settings.Beds.Select(pair => spelling.KeyOf(pair.Name)).ToHashSet();
        if (counts.Count > 0 && counts.TrueForAll(column => shelters.Contains(spelling.KeyOf(column.Heading))))
        {
            counts.ForEach(column => choices.Decide(column, LogColumns.Count, "Its heading is a shelter's name."));
            return;
        }

        var dates = choices[LogColumns.Date]!;
        if (counts.Count > 0 && dates.Distinct >= FewestDays && dates.Distinct == dates.Rows)
        {
            throw Question(choices, counts);
        }
    }

    /// <summary>Counts repeat, as IDs do not.</summary>
    private static bool HoldsCounts(SurveyedColumn column) =>
        column.Filled.Count > 0
        && (column.Filled.Count < FewestDays || !column.IsMostlyUnique)
        && column.ShareOf(text => int.TryParse(text, CultureInfo.InvariantCulture, out var count) && count <= MostInDay)
            >= 0.5;

    private static CaseException Question(ColumnChoices choices, List<SurveyedColumn> counts)
    {
        const string Role = LogColumns.Prefix + LogColumns.Count;
        var remedy = Message.Either(
            $"Name each column that counts refusals, as in {Mention.Option("column", $"{Role}={counts[0]}")}. "
                + $"If each row is one refusal, give {Mention.Option("column", $"{Role}=")}.",
            "Which is right?"
        );
        var cause =
            "Each row of the log of refusals is another day, "
            + $"and there are numbers under {Names.List(counts.Select(column => $"{column}"))}.";
        var all = string.Join(';', counts.Select(column => $"{Role}={column.Heading}"));
        return new CaseException([
            new Problem(choices.Label, cause, remedy)
            {
                Choices =
                [
                    new("Those numbers count refusals", "column", all),
                    new("Each row is one refusal", "column", $"{Role}="),
                ],
            },
        ]);
    }
}

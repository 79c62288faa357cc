using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.Records;

/// <summary>Finds the sheets of a workbook, or the files of a folder, that hold the records.</summary>
internal static class Sheets
{
    /// <summary>Those that the user named, or all. Each has a header.</summary>
    public static List<TableSurvey> Survey(TableSource source, IReadOnlyList<string> names, Func<string, bool> isKnown)
    {
        var chosen = names.Count == 0 ? source.Tables : [.. names.Select(name => Named(source, name)).Distinct()];
        var surveys = chosen.Select(raw => TableSurvey.Of(raw, isKnown)).OfType<TableSurvey>().ToList();
        if (surveys.Count == 0 || surveys.Count < names.Distinct(Names.Comparer).Count())
        {
            throw new CaseException(
                source.Label,
                "No row of headings was found.",
                "Put a row of headings above the records. "
                    + "If the dates run across the top, turn the table with Paste Special and Transpose."
            );
        }

        return surveys;
    }

    /// <summary>
    /// The sheets to read as one table. Several are read only when they are named, since one may be a copy.
    /// </summary>
    public static List<TableSurvey> Choose(
        TableSource source,
        RecordsSettings settings,
        Func<string, bool> isKnown,
        Predicate<TableSurvey> fits
    )
    {
        var named = settings.Columns.Select(column => Names.Key(column.Value)).ToHashSet();
        var surveys = Survey(source, settings.Sheets, heading =>
            isKnown(heading) || named.Contains(Names.Key(heading))
        );
        if (settings.Sheets.Count > 0)
        {
            RequireAlike(surveys);
            return surveys;
        }

        var fitting = surveys.FindAll(fits);
        if (fitting.Count > 1)
        {
            throw new CaseException(
                source.Label,
                "Several tables could hold the records: "
                    + $"{Names.List(fitting.Select(survey => $"\"{survey.Raw.Name}\""))}.",
                Message.Either(
                    $"Name one with {Mention.Option("sheet")}. Repeat that to read several as one.",
                    $"Name one under {Mention.Option("sheet")}. Put semicolons between names to read several as one."
                )
            );
        }

        // With none that fits, reading the likeliest says what it lacks.
        return fitting.Count == 1
            ? fitting
            : [surveys.MaxBy(survey => survey.Columns.Count(column => column.HoldsDates))!];
    }

    private static RawTable Named(TableSource source, string name)
    {
        var all = source.Tables.ConvertAll(table => table.Name);
        var remedy = Names.Suggest(name, all, $"There are {Names.List(all)}.");
        return source.Tables.Find(table => Names.Same(table.Name, name.Trim()))
            ?? throw new CaseException([
                new Problem(Mention.Option("sheet"), "No sheet has this name.", remedy) { Value = name },
            ]);
    }

    public static void RequireAlike(List<TableSurvey> surveys)
    {
        static IEnumerable<string> Layout(TableSurvey survey) =>
            survey.Columns.Select(column => $"{column.Position} {Names.Key(column.Heading)}");

        if (surveys.Find(survey => !Layout(survey).SequenceEqual(Layout(surveys[0]))) is { } odd)
        {
            throw new CaseException(
                odd.Raw.Label,
                $"Its headings are not those of {surveys[0].Raw.Label}.",
                "Give the sheets the same headings, in the same order."
            );
        }
    }
}

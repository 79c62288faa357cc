using ShelterPlan.Files.Imports.Records;

namespace ShelterPlan.Files.Imports.StayLists;

/// <summary>Tells from a heading whether it is of the entry or of the exit.</summary>
internal static class DateHeadings
{
    public const string EntryWords = $"{PlainlyEntry} {MaybeEntry}";
    public const string ExitWords = $"{PlainlyExit} {MaybeExit}";
    public const string NotYet = "expected planned anticipated projected scheduled target estimated due";

    private const string PlainlyEntry =
        "entry entered admit admitted arrival arrived arrive enrolled start started begin began firstnight datein "
        + "checkin checkedin movein movedin opened placed entrée arrivée ingreso entrada";

    private const string PlainlyExit =
        "exit exited discharge discharged lastnight dateout checkout checkedout moveout movedout departure departed "
        + "depart left leave end ended closed release released termination sortie départ salida egreso";

    // These also stand in such headings as "Exit from placement" and "Admitted to shelter".
    private const string MaybeEntry = "intake admission enrollment enrolment placement in from";
    private const string MaybeExit = "out to until";

    public static bool SaysEntry(HeadingWords words) => words.Has(EntryWords) && !SaysExit(words);

    /// <summary>Where a heading has words of both, the last decides, as in "Entry Exit Entry Date".</summary>
    public static bool SaysExit(HeadingWords words)
    {
        if (words.Has($"{PlainlyEntry} {PlainlyExit}"))
        {
            return words.LastOf(PlainlyExit) > words.LastOf(PlainlyEntry);
        }

        var lastWord = Array.FindLastIndex(words.All, word => word is not ("date" or "time" or "at" or "on"));
        return words.Has(MaybeExit) && (!words.Has(MaybeEntry) || words.LastOf(MaybeExit) == lastWord);
    }

    /// <summary>
    /// A database's report may start each heading with the name of its table. That name is known by standing before
    /// both the entry and the exit, and its words then count in no heading.
    /// </summary>
    public static void DropTableName(List<SurveyedColumn> columns)
    {
        var dated = columns.FindAll(column => column.ShareOfDatesOrSerials > 0 || column.Words.Has("date"));
        var names = dated.SelectMany(entry => dated.Select(exit => TableName(entry.Words.All, exit.Words.All)));
        if (names.MaxBy(name => name.Length) is not [_, ..] tableName)
        {
            return;
        }

        foreach (var column in columns.Where(column => column.Words.All.AsSpan().StartsWith(tableName)))
        {
            // "Program Name" would say nothing without its first word.
            var rest = Join(column.Words.All[tableName.Length..]);
            if (rest.All.Length > 0 && !rest.HasOnly($"name type date time {SharedHeadings.Identifiers}"))
            {
                column.Words = rest;
            }
        }
    }

    private static string[] TableName(string[] entry, string[] exit)
    {
        var length = entry.AsSpan().CommonPrefixLength(exit);
        while (length > 0 && entry[length - 1] is "date" or "check" or "checked" or "move")
        {
            length--;
        }

        var isBeforeBoth = length > 0 && SaysEntry(Join(entry[length..])) && SaysExit(Join(exit[length..]));
        var name = entry[..length];
        return isBeforeBoth && !Join(name).Has($"{NotYet} prior previous last") ? name : [];
    }

    private static HeadingWords Join(string[] words) => new(string.Join(' ', words));
}

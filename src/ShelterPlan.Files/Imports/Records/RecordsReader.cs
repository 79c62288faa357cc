using ShelterPlan.Files.Imports.SenseChecks;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.Records;

/// <summary>What one reading of the records already knows of how they write dates and numbers.</summary>
internal sealed record Pass(Conventions Conventions, bool AreDatesSwapped);

/// <summary>What the readers of a list and of a census share.</summary>
internal abstract class RecordsReader
{
    /// <param name="rows">The records.</param>
    /// <param name="choices">Their columns.</param>
    /// <param name="settings">What the user said.</param>
    /// <param name="pass">What is known of their dates.</param>
    /// <param name="dateRoles">The columns of dates, the one with the records' own day first.</param>
    protected RecordsReader(
        RecordRows rows,
        ColumnChoices choices,
        RecordsSettings settings,
        Pass pass,
        params string[] dateRoles
    )
    {
        Rows = rows;
        Choices = choices;
        Check = new SenseCheck(rows.Account, rows.File, settings.Answers);
        Shelters = new ShelterNames(settings, namesTellTypes: !choices.HasNone(ProgramTypes.Role));
        Dates = new DateReader(pass, settings.IsDayFirst, [.. dateRoles.Select(role => choices[role])]);
    }

    public RecordRows Rows { get; }

    public ColumnChoices Choices { get; }

    public SenseCheck Check { get; }

    public ShelterNames Shelters { get; }

    public DateReader Dates { get; }

    /// <summary>
    /// Reads the records, and again if the reading shows that their dates are written in another way.
    /// </summary>
    public static TReader Settle<TReader>(Func<Pass, TReader> read)
        where TReader : RecordsReader
    {
        var reader = Conventions.Settle(conventions => read(new Pass(conventions, AreDatesSwapped: false)));
        reader.Dates.RequireClear();
        if (reader.Dates.Swaps.AreSwapped(reader.Check))
        {
            reader = Conventions.Settle(conventions => read(new Pass(conventions, AreDatesSwapped: true)));
            reader.Dates.Swaps.TellOfSwap(reader.Check);
        }

        return reader;
    }
}

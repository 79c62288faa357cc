using ShelterPlan.Files.Imports.SenseChecks;

namespace ShelterPlan.Files.Imports.Records;

/// <summary>
/// Excel turns a typed 3/2/2024 into a date by its own order of day and month, and leaves 14/2/2024 as text if that
/// order does not fit. Its dates are then all of days up to the 12th, and the texts all of later days.
/// </summary>
internal sealed class SwappedDates
{
    // The chance that a date is of a day up to the 12th.
    private const double EarlyInMonth = 12 / 30.4;

    private readonly HashSet<int> convertedEarly = [];
    private readonly HashSet<int> convertedLate = [];
    private readonly HashSet<int> typedEarly = [];
    private readonly HashSet<int> typedLate = [];
    private readonly List<int> rows = [];

    public static DateOnly Swap(DateOnly date) => date.Day <= 12 ? new(date.Year, date.Day, date.Month) : date;

    /// <summary>Notes a date as it stands in the file.</summary>
    /// <param name="date">The date.</param>
    /// <param name="isTyped">Whether it is text such as 14/2/2024, and not a date that Excel made.</param>
    /// <param name="row">Its row.</param>
    public void Note(DateOnly date, bool isTyped, int row)
    {
        var isEarly = date.Day <= 12;
        if (isTyped)
        {
            (isEarly ? typedEarly : typedLate).Add(date.DayNumber);
            return;
        }

        (isEarly ? convertedEarly : convertedLate).Add(date.DayNumber);
        if (Swap(date) != date && (rows.Count == 0 || rows[^1] != row))
        {
            rows.Add(row);
        }
    }

    /// <summary>
    /// Whether the dates that Excel made must be swapped back. It asks where the signs are not clear.
    /// </summary>
    public bool AreSwapped(SenseCheck check)
    {
        const double Sure = 0.001;
        const int EarlyPerLate = 5;
        if (check.Answers.To(Ambiguity.DatesAreSwapped) is { } answer)
        {
            return answer;
        }

        var fitsPattern =
            convertedEarly.Count > EarlyPerLate * convertedLate.Count
            && typedLate.Count > EarlyPerLate * typedEarly.Count;
        if (!fitsPattern || rows.Count < 2 || typedLate.Count < 2)
        {
            return false;
        }

        var chance = Math.Pow(EarlyInMonth, convertedEarly.Count) * Math.Pow(1 - EarlyInMonth, typedLate.Count);
        if (convertedLate.Count == 0 && chance < Sure)
        {
            return true;
        }

        const string Cause =
            "Dates up to the 12th of a month are Excel's own, and later ones are text. "
            + "That happens when Excel swaps the day and the month of what is typed.";
        throw check.Ask(Ambiguity.DatesAreSwapped, Cause, rows);
    }

    public void TellOfSwap(SenseCheck check) =>
        check.Take(
            Ambiguity.DatesAreSwapped,
            "Excel swapped the day and the month of the dates that it could, and left the rest as text. "
                + "They are swapped back.",
            rows
        );
}

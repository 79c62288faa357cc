using ShelterPlan.Core;

namespace ShelterPlan.Files.Tables;

/// <summary>
/// What the input itself shows about how it writes dates and numbers. 3/4/2026 and 1.234 are read only by such
/// evidence, never by the machine's locale or by guess.
/// </summary>
internal sealed class Conventions
{
    private readonly Dictionary<string, Evidence> decimalCommas = [];
    private readonly Dictionary<string, Evidence> dateColumns = [];
    private bool isSettled;

    /// <summary>True when what has been read so far will be read again.</summary>
    public bool MustReadAgain =>
        !isSettled && decimalCommas.Values.Concat(dateColumns.Values).Append(DayFirst).Any(e => e.CameLate);

    /// <summary>Whether the day comes before the month.</summary>
    public Evidence DayFirst { get; } = new();

    /// <summary>Reads once, and again if evidence came to light after a cell that needed it.</summary>
    public static T Settle<T>(Func<Conventions, T> read)
    {
        var conventions = new Conventions();
        var result = read(conventions);
        if (!conventions.MustReadAgain)
        {
            return result;
        }

        conventions.isSettled = true;
        return read(conventions);
    }

    /// <summary>Whether a table writes one and a half as 1,5.</summary>
    public Evidence DecimalComma(string table) => decimalCommas.GetOrAdd(table, _ => new Evidence());

    /// <summary>
    /// The order of one column of an American export, where slashes put the month first unless it shows otherwise.
    /// </summary>
    public Evidence DayFirstIn(string table, string column) =>
        dateColumns.GetOrAdd($"{table}.{column}", _ => new Evidence { IsAmerican = true });

    internal sealed class Evidence
    {
        private bool seenTrue;
        private bool seenFalse;
        private bool asked;

        public bool CameLate { get; private set; }

        /// <summary>The user's own word, which settles every doubt.</summary>
        public bool? Stated { get; set; }

        public bool IsMixed => seenTrue && seenFalse;

        public bool IsAmerican { get; init; }

        /// <summary>Null when nothing shows it, or when both ways were seen.</summary>
        public bool? Shown => seenTrue == seenFalse ? null : seenTrue;

        /// <summary>Whether a cell needed the answer, and nothing gave it.</summary>
        public bool WasPresumed => asked && Shown is null;

        public bool? Ask()
        {
            asked = true;
            return Stated ?? Shown;
        }

        public void Note(bool value)
        {
            var isNew = value ? !seenTrue : !seenFalse;
            CameLate |= asked && isNew;
            seenTrue |= value;
            seenFalse |= !value;
        }
    }
}

/// <summary>Why a cell cannot be read, and what to do.</summary>
internal sealed record Fault(string Message, Message Remedy);

using ShelterPlan.Core;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports;

/// <summary>What became of a row, and why.</summary>
internal sealed record OutcomeText(string Use, string Reason)
{
    public const string Unused = "not used";

    public static OutcomeText ForYouth(string reason) => new("used for youth", reason);

    public static OutcomeText ForOthers(string reason) => new("used for other residents", reason);

    public static OutcomeText NotUsed(string reason) => new(Unused, reason);
}

internal sealed record OutcomeCount(OutcomeText Outcome, int Rows);

/// <summary>The account of an import: every row is used, or counted under a reason.</summary>
internal sealed class ImportAccount
{
    private readonly Dictionary<WarningType, ImportWarning> warnings = [];
    private readonly OutcomeText[] texts;

    private ImportAccount(OutcomeText[] texts)
    {
        this.texts = texts;
        RowsByOutcome = new int[texts.Length];
    }

    /// <summary>The rows of each member of the importer's enum.</summary>
    public int[] RowsByOutcome { get; }

    /// <summary>The outcomes that some row had.</summary>
    public List<OutcomeCount> Counts =>
        [.. texts.Zip(RowsByOutcome, (text, rows) => new OutcomeCount(text, rows)).Where(count => count.Rows > 0)];

    /// <summary>Every reason with its rows, for a refusal.</summary>
    public string Reasons =>
        string.Join(
            ' ',
            Counts.Select(count => FormattableString.Invariant($"{count.Outcome.Reason}: {count.Rows:N0}."))
        );

    /// <summary>One for each type, in order of the nights that they touch.</summary>
    public IEnumerable<ImportWarning> Warnings =>
        warnings
            .Values.OrderByDescending(warning => warning.Nights)
            .ThenByDescending(warning => warning.BearsOnCase)
            .ThenBy(warning => warning.Text, StringComparer.Ordinal);

    /// <summary>The warnings that every report of the case should repeat.</summary>
    public IEnumerable<Assumption> Notes =>
        Warnings.Where(warning => warning.BearsOnCase).Select(warning => Assumption.Note(warning.Sentence));

    public static ImportAccount Of<TOutcome>(Func<TOutcome, OutcomeText> describe)
        where TOutcome : struct, Enum => new([.. Enum.GetValues<TOutcome>().Select(describe)]);

    public void Count<TOutcome>(TOutcome outcome, int rows = 1)
        where TOutcome : struct, Enum => RowsByOutcome[(int)(object)outcome] += rows;

    public void Warn(WarningType warningType, int? row = null, WarningSubject? place = null, long nights = 0) =>
        warnings.GetOrAdd(warningType, static type => new ImportWarning(type)).Add(row, place, nights);

    /// <summary>Takes over the warnings about a second file.</summary>
    public void AddWarningsOf(ImportAccount other)
    {
        foreach (var (warningType, warning) in other.warnings)
        {
            warnings[warningType] = warning;
        }
    }

    /// <summary>Warns only if there are such nights.</summary>
    public void WarnOfNights(WarningType warningType, WarningSubject place, long nights)
    {
        if (nights > 0)
        {
            Warn(warningType, null, place, nights);
        }
    }

    /// <summary>Gives the warnings about the records as a whole their extent.</summary>
    public void SetAllNights(long nights)
    {
        foreach (var warning in warnings.Values.Where(warning => warning.Type.Scope == WarningScope.EveryNight))
        {
            warning.Nights = nights;
        }
    }
}

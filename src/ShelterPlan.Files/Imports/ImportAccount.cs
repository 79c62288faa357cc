using ShelterPlan.Core;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports;

/// <summary>What became of a row, and why.</summary>
internal sealed record FateText(string Use, string Reason)
{
    public const string Unused = "not used";

    public static FateText ForYouth(string reason) => new("used for youth", reason);

    public static FateText ForOthers(string reason) => new("used for other residents", reason);

    public static FateText NotUsed(string reason) => new(Unused, reason);
}

internal sealed record FateCount(FateText Fate, int Rows);

/// <summary>The account of an import: every row is used, or counted under a reason.</summary>
internal sealed class ImportAccount
{
    private readonly Dictionary<Doubt, ImportWarning> warnings = [];
    private readonly FateText[] texts;

    private ImportAccount(FateText[] texts)
    {
        this.texts = texts;
        Fates = new int[texts.Length];
    }

    /// <summary>The rows of each member of the importer's enum.</summary>
    public int[] Fates { get; }

    /// <summary>The fates that some row had.</summary>
    public List<FateCount> Counts =>
        [.. texts.Zip(Fates, (text, rows) => new FateCount(text, rows)).Where(count => count.Rows > 0)];

    /// <summary>Every reason with its rows, for a refusal.</summary>
    public string Reasons =>
        string.Join(' ', Counts.Select(count => FormattableString.Invariant($"{count.Fate.Reason}: {count.Rows:N0}.")));

    /// <summary>One for each kind, in order of the nights that they touch.</summary>
    public IEnumerable<ImportWarning> Warnings =>
        warnings
            .Values.OrderByDescending(warning => warning.Nights)
            .ThenByDescending(warning => warning.BearsOnCase)
            .ThenBy(warning => warning.Text, StringComparer.Ordinal);

    /// <summary>The warnings that every report of the case should repeat.</summary>
    public IEnumerable<Assumption> Notes =>
        Warnings.Where(warning => warning.BearsOnCase).Select(warning => Assumption.Note(warning.Sentence));

    public static ImportAccount Of<TFate>(Func<TFate, FateText> describe)
        where TFate : struct, Enum => new([.. Enum.GetValues<TFate>().Select(describe)]);

    public void Count<TFate>(TFate fate, int rows = 1)
        where TFate : struct, Enum => Fates[(int)(object)fate] += rows;

    public void Warn(Doubt doubt, int? row = null, Place? place = null, long nights = 0) =>
        warnings.GetOrAdd(doubt, static type => new ImportWarning(type)).Add(row, place, nights);

    /// <summary>Warns only if there are such nights.</summary>
    public void WarnOfNights(Doubt doubt, Place place, long nights)
    {
        if (nights > 0)
        {
            Warn(doubt, null, place, nights);
        }
    }

    /// <summary>Gives the doubts about the records as a whole their extent.</summary>
    public void SetAllNights(long nights)
    {
        foreach (var warning in warnings.Values.Where(warning => warning.Doubt.Reach == Reach.EveryNight))
        {
            warning.Nights = nights;
        }
    }
}

using ShelterPlan.Core.Cases;

namespace ShelterPlan.Reports.Content;

/// <summary>What reports share in saying how far their figures can vary.</summary>
internal static class RangeWords
{
    public const string ListedOnly =
        "These figures are for the listed youth alone, so they have no range. Other youth would give other figures.";

    // With fewer periods than this, a range is estimated from their spread.
    public const int EnoughPeriods = 19;

    public static string OnePeriod(Words words) =>
        words.Tables.Population is null
            ? ListedOnly
            : $"With one simulated {words.Span} there is no range. Others would differ.";

    /// <summary>Null unless a range rests on few periods.</summary>
    public static string? FromFew(Words words, int periods) =>
        periods is 1 or >= EnoughPeriods ? null : $"That is an estimate from only {words.Simulated(periods)}.";

    /// <summary>What the range of single periods allows for. Null if that is chance alone.</summary>
    public static string? AllowsFor(CaseTables tables)
    {
        var parts = new List<string> { "chance" };
        if (tables.Population?.Ranges is [_, ..])
        {
            parts.Add("uncertain figures");
        }

        if (tables.Population?.YearToYear > 0)
        {
            parts.Add("demand that moves from year to year");
        }

        return parts.Count == 1 ? null : $"The range of the share with no bed allows for {Words.List(parts)}.";
    }
}

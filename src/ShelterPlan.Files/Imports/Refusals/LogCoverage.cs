namespace ShelterPlan.Files.Imports.Refusals;

/// <summary>Checks that a log of refusals was kept on the nights when every bed was taken.</summary>
/// <param name="reader">The log.</param>
/// <param name="shelters">The case's.</param>
/// <param name="first">The number of the period's first day.</param>
internal sealed class LogCoverage(LogReader reader, List<ShelterBeds> shelters, int first)
{
    // A log that has none of this share of the full nights was not kept for the whole period.
    private const double ManyNights = 0.35;
    private const int FewestNights = 30;

    // A gap is no chance if so many of its full nights would have had a row, at the rate of the others.
    private const int ManyMissed = 12;

    private readonly List<int> logged = [.. reader.Logged.Select(row => row.Day).Distinct().Order()];
    private readonly List<int> full =
    [
        .. Enumerable
            .Range(0, shelters[0].Capacity.Length)
            .Where(night => shelters.TrueForAll(shelter => shelter.Taken(night) >= shelter.Capacity[night]))
            .Select(night => first + night),
    ];

    /// <summary>Gives a sentence for the case's reports, or null if the log is not short.</summary>
    /// <param name="row">The one that the warning is put at.</param>
    public string? WarnIfShort(int row)
    {
        if ((AtEnds() ?? InMiddle()) is not { } problem)
        {
            return null;
        }

        reader.Check.Warn(
            problem,
            $"If it was not kept then, choose its own period with {Mention.Option("from")} and {Mention.Option("to")}.",
            [row]
        );
        return "The log of refusals misses many of the nights on which the beds were full.";
    }

    private string? AtEnds()
    {
        var kept = new NightRange(logged[0], logged[^1]);
        var missed = full.Count(night => !kept.Has(night));
        return missed < Math.Max(FewestNights, ManyNights * full.Count)
            ? null
            : $"The log of refusals runs only {kept}, and every bed was taken on {missed} nights outside it.";
    }

    private string? InMiddle()
    {
        var gap = NightRange
            .Gaps(logged)
            .Where(nights => nights.Nights >= FewestNights)
            .OrderByDescending(nights => full.Count(nights.Has))
            .FirstOrDefault(new NightRange(0, 0));
        var missed = full.Count(gap.Has);
        var withRow = full.Intersect(logged).Count();
        return missed * withRow < ManyMissed * Math.Max(1, full.Count - missed)
            ? null
            : $"The log of refusals has no row {gap}, though every bed was taken on {missed} of those nights.";
    }
}

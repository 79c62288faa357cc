using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Comparing;
using ShelterPlan.Core.Plans;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;

namespace ShelterPlan.Runs.Comparing;

/// <summary>A comparison with the phrases that the parts of its report share.</summary>
internal sealed record ComparisonWords(ComparisonResult Result, Choices Choices, Privacy Privacy)
{
    public Words Words { get; } =
        new(Result.Experiment.Sized.Tables) { CutsStays = false, FirstDay = Result.Experiment.FirstDay };

    /// <summary>With the warm-up and the phases that were simulated.</summary>
    public CaseTables Tables => Result.Experiment.Sized.Tables;

    public Basis Basis => new(Words) { IsYearly = true, HasNoOverflow = !UsesMotels };

    public bool IsCut => Result.Limit < 0;

    public string Target => Words.Target(Result.Experiment.Settings.Targets.TurnAway!.Value);

    public string AreTurnedAway => LeftOut.AreTurnedAway(LosesBeds);

    public string TurnedAway => LeftOut.TurnedAway(LosesBeds);

    private bool UsesMotels => Choices.Shown.Exists(row => row.Performance.Breakdown.VoucherNights > 0);

    private bool LosesBeds => Choices.Shown.Exists(row => row.Performance.Breakdown.Requests.LostBed > 0);

    /// <summary>The number under which the tables and the chart of costs have a row.</summary>
    public int NumberOf(Choice row) => Choices.Shown.IndexOf(row) + 1;

    /// <summary>A row's name in a table.</summary>
    public string Label(Choice row)
    {
        var beds = row.Alternative.Beds.Beds;
        if (row == Choices.BedsAlone)
        {
            var aim = row.BedsForTarget is null ? "the nearest to the target" : "for the target";
            return $"Beds alone, {aim}: {Words.Count(beds)} more";
        }

        if (row == Choices.Package)
        {
            return $"{(IsCut ? "Least harmful cut" : "Best package")}: {Contents(row.Alternative)}";
        }

        if (row == Choices.BedsForSum)
        {
            return $"The {(IsCut ? "cut" : "budget")} in beds alone: {Contents(row.Alternative)}";
        }

        if (row == Choices.EvenCut)
        {
            return $"The cut spread over all shelters: {Contents(row.Alternative)}";
        }

        return Words.Capital(Choices.RunnersUp.Contains(row) ? Contents(row.Alternative) : row.Name);
    }

    /// <summary>Such as "“diversion” and 5 more beds".</summary>
    public string Contents(Alternative package)
    {
        List<string> parts = [.. package.Mix.Options.Select(option => Words.Quoted(option.Name))];
        if (package.Beds.Beds != 0)
        {
            parts.Add(Words.Beds(Math.Abs(package.Beds.Beds), package.Beds.Beds > 0 ? "more" : "fewer"));
        }

        return parts.Count == 0 ? "no change" : Words.List(parts);
    }

    /// <summary>
    /// How an option does beside the same money in beds, in a word or two. Null if that is not known.
    /// </summary>
    public static string? AgainstBeds(Choice row) =>
        row.Option?.AgainstBeds switch
        {
            null => null,
            < 0 => "better",
            > 0 => "worse",
            _ => "equal",
        };

    /// <summary>The beds that the target still needs, with their range if they have one.</summary>
    public string? BedsNeeded(Choice row)
    {
        if (row.BedsForTarget is not { } beds)
        {
            return Choices.Single.Contains(row) ? "out of reach" : null;
        }

        if (row.RangeOfBeds is not { } range || range.Low == range.High)
        {
            return Words.Count(beds);
        }

        var high = range.High is { } most ? $"to {Words.Count(most)}" : "or more";
        return $"{Words.Count(beds)} ({Words.Count(range.Low)} {high})";
    }

    /// <summary>Null unless one group bears far more of a package's harm than all youth do.</summary>
    public GroupOutcome? HardestHit(Choice package) =>
        Fairness.HardestHit(
            Math.Max(0, package.Performance.Share - Choices.Today.Performance.Share),
            package.Groups,
            Privacy
        );

    /// <summary>The group that most often gets no bed. Null if no group can be shown.</summary>
    public GroupOutcome? WorstServed(Choice row) => Fairness.Above(0, row.Groups, Privacy).FirstOrDefault();
}

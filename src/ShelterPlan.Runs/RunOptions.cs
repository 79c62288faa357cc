using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning;
using ShelterPlan.Reports;
using ShelterPlan.Runs.Definitions;

namespace ShelterPlan.Runs;

/// <summary>What every run on a case can be told.</summary>
public abstract record RunOptions
{
    private protected RunOptions() { }

    /// <summary>Fixes the youth drawn and the search.</summary>
    [WholeOption(
        "seed",
        int.MinValue,
        int.MaxValue,
        Label = "Seed, which fixes the youth drawn",
        Help = "Fixes the youth drawn and the search. Default: {default}."
    )]
    public int Seed { get; init; } = 1;

    /// <summary>The most cores to use, or null for all. Results do not depend on it.</summary>
    [WholeOption(
        "threads",
        1,
        4096,
        Label = "Most cores to use",
        Help = "The most cores to use. Results do not depend on it. Default: {default}.",
        Usual = "all"
    )]
    public int? Threads { get; init; }

    /// <summary>
    /// The report hides counts of 1 to this many youth in demographic breakdowns. Unless it is set, that is done only
    /// where the youth may be real. Typed results hide nothing.
    /// </summary>
    [WholeOption(
        "hide-up-to",
        0,
        1_000_000,
        Label = "In the report, hide counts of youth up to",
        Help = "Hide counts of 1 to this many youth in demographic breakdowns; 0 hides none. Default: {default}.",
        Usual = "10 for real youth"
    )]
    public int HideUpTo
    {
        get => GivenHideUpTo ?? Privacy.Default;
        init => GivenHideUpTo = value;
    }

    internal int? GivenHideUpTo { get; private init; }

    internal Privacy PrivacyFor(CaseTables tables, YouthGroup? priority = null, bool isOfBedsOnly = false)
    {
        var privacy = GivenHideUpTo is { } given ? new Privacy(given) : Privacy.For(tables);
        return privacy with
        {
            CannotDiffer = GroupDifferences.CannotDiffer(tables, priority, isOfBedsOnly),
            ToldApart = GroupDifferences.ToldApart(tables, priority, isOfBedsOnly),
        };
    }

    internal PlanOptions Search(double gap, TimeSpan? timeLimit = null) =>
        new()
        {
            Gap = gap,
            TimeLimit = timeLimit,
            Seed = Seed,
            Threads = Threads ?? Environment.ProcessorCount,
        };
}

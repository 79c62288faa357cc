using ShelterPlan.Files.Results;
using ShelterPlan.Files.Tables;
using ShelterPlan.Reports;

namespace ShelterPlan.Web;

internal enum Sharing
{
    /// <summary>It names no youth, and hides small groups.</summary>
    Safe,

    /// <summary>It names no youth, but nothing in it is hidden.</summary>
    SmallCounts,

    /// <summary>It has a row for each youth, or does if the case lists them.</summary>
    SingleYouth,
}

/// <summary>What one of a run's files is, and whether it may be shared.</summary>
internal sealed record ResultFile(string What, Sharing Sharing = Sharing.SmallCounts)
{
    public static readonly ResultFile Input = new("The case as this run was given it.", Sharing.SingleYouth);

    /// <summary>For a name that only another release knows, so that nothing is called safe by mistake.</summary>
    public static readonly ResultFile Unknown = new("A table for scripts.", Sharing.SingleYouth);

    private static readonly Dictionary<string, ResultFile> ByName = new()
    {
        [OutputFolder.Page] = new("The whole report, for a browser.", Sharing.Safe),
        [OutputFolder.Workbook] = new("The report's tables, for Excel.", Sharing.Safe),
        [OutputFolder.Brief] = new("The brief on one page, for Word.", Sharing.Safe),
        [OutputFolder.Slides] = new("The brief as slides, for PowerPoint.", Sharing.Safe),
        [OutputFolder.Summary] = new("The main figures, for scripts."),
        ["case.zip"] = new("A new case, with this run's beds built into it. It is not the input.", Sharing.SingleYouth),
        ["visits.csv"] = new("Every night and visit of every youth.", Sharing.SingleYouth),
        ["placements.csv"] = new("Where each youth's needs are met.", Sharing.SingleYouth),
        ["unmet.csv"] = new("Each need that is not met, and the rule in its way.", Sharing.SingleYouth),
        ["account.csv"] = new("How many rows of the records were used, and why the others were not."),
        ["beds_by_year.csv"] = new("The beds of each year, by kind and by group."),
        ["budget_curve.csv"] = new("What a larger or a smaller budget would buy."),
        ["columns.csv"] = new("What each column of the records was read as."),
        ["costs_by_year.csv"] = new("Each option's costs, by fiscal year."),
        ["curve.csv"] = new("The share turned away as more beds are added."),
        ["daily_load.csv"] = new("The use of each shelter's beds and services, day by day."),
        ["daily_overflow.csv"] = new("Each shelter's overflow, night by night."),
        ["expansion.csv"] = new("How much more of each bed and service is needed, by shelter."),
        ["flows.csv"] = new("The youth who go from one kind of bed to the next."),
        ["futures.csv"] = new("Each simulated period, with the new beds and without them."),
        ["groups.csv"] = new("The figures of each group of youth."),
        ["kinds.csv"] = new("The figures of each kind of bed."),
        ["measures.csv"] = new("Each scenario's figures, and how they differ from today's."),
        ["nights.csv"] = new("Where youth sleep, night by night."),
        ["options.csv"] = new("Each option's cost and effect."),
        ["orders.csv"] = new("What to add, where and when."),
        ["outlook.csv"] = new("How each year could go."),
        ["outlooks.csv"] = new("How each option does if things turn out otherwise."),
        ["overflow.csv"] = new("Each scenario's overflow on its busiest night."),
        ["packages.csv"] = new("The best mixes of options for the sum."),
        ["runs.csv"] = new("The figures of each simulated period."),
        ["services_by_source.csv"] = new("Who gives each kind of service."),
        ["shelters.csv"] = new("The figures of each shelter."),
        ["spending.csv"] = new("What is spent in each phase."),
        ["staff.csv"] = new("The full-time staff of each role and shelter."),
        ["targets.csv"] = new("Each target, today and with the new beds."),
        ["warnings.csv"] = new("What is doubtful in the records, with the rows to look at."),
        ["years.csv"] = new("Each kind's beds and cost, year by year."),
    };

    public static ResultFile Named(string name) => ByName.GetValueOrDefault(name, Unknown);

    public string AdviceFor(RunRequest request)
    {
        if (Sharing == Sharing.SingleYouth)
        {
            return "No: it can have rows of single youth";
        }

        var hiddenUpTo = Quantities.Of(request.Options.GetValueOrDefault("hide-up-to", ""), Quantity.Count);
        var showsSmallCounts = Sharing == Sharing.SmallCounts || hiddenUpTo < Privacy.Default;
        return showsSmallCounts ? "With care: small counts are not hidden" : "Yes";
    }
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Studies;
using ShelterPlan.Files;
using ShelterPlan.Files.Results;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;

namespace ShelterPlan.Jobs;

/// <summary>Plans a case and writes its results.</summary>
internal static class PlanJob
{
    public static Report Run(Case source, PlanOptions options, bool liftRules, Job job)
    {
        using var folder = new OutputFolder(job.Folder);
        var words = new Words(source.Tables);
        var progress = new Relay<PlanProgress>(p =>
            job.Progress(
                new($"Best cost {words.Money(p.Cost)}, bound {words.Money(p.LowerBound)}, gap {Words.Gap(p.Gap)}")
            )
        );
        var result = Planner.Plan(source, options, progress, job.Cancellation);
        var lifts = liftRules
            ? RuleLift.All(
                result,
                options,
                (done, all) => job.Progress(new($"Lifting rule {done + 1} of {all}", (double)done / all)),
                job.Cancellation
            )
            : null;
        return job.Publish(
            folder,
            () => new PlanReport(result, source, lifts, job.Privacy).Build(),
            () =>
            {
                PlanFiles.Add(folder, result);
                return PlanFiles.Summary(result, options, CaseWriter.Hash(source.Tables));
            }
        );
    }
}

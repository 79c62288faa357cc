using System.Diagnostics;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;
using ShelterPlan.Files;
using ShelterPlan.Files.Results;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;

namespace ShelterPlan.Jobs;

/// <summary>Chooses what to build and writes the results, and the built case too if it is given a place.</summary>
internal static class InvestJob
{
    public static Report Run(Case source, InvestmentOptions options, string? casePath, Job job)
    {
        var clock = Stopwatch.StartNew();
        using var folder = new OutputFolder(job.Folder);
        if (casePath is not null)
        {
            CaseWriter.RequireVacant(casePath);
        }

        var result = Investor.Invest(source, options, text => job.Progress(new(text)), job.Cancellation);
        var report = job.Publish(
            folder,
            () => new InvestmentReport(result, job.Privacy).Build(),
            () =>
            {
                InvestmentFiles.Add(folder, result);
                return InvestmentFiles.Summary(result, source, options, clock.Elapsed.TotalSeconds);
            }
        );
        if (casePath is not null)
        {
            CaseWriter.Write(casePath, CaseWriter.Tables(result.AsCase()));
        }

        return report;
    }
}

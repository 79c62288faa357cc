using System.CommandLine;
using System.Diagnostics;
using ShelterPlan.Core.Planning;
using ShelterPlan.Jobs;

namespace ShelterPlan.Cli.Commands;

internal static class PlanCommand
{
    private const double WritingPerReading = 2;
    private const double MostShareForFiles = 0.2;

    public static Command Create()
    {
        var method = Flags.Choice<PlanMethod>("--method", "How to search. Default: auto.");
        var lift = new Option<bool>("--lift-rules")
        {
            Description = "Plan again without each eligibility rule, and report what that would save.",
        };
        var command = new Command("plan", "Find the least-cost plan, to a proven gap of 1% unless told otherwise.")
        {
            Flags.Case,
            Flags.Folder,
            Flags.Gap,
            Flags.TimeLimit,
            Flags.Seed,
            Flags.Threads,
            method,
            lift,
            Flags.Hide,
        };
        command.SetAction(given =>
        {
            var clock = Stopwatch.StartNew();
            return given.Run(
                (source, job) =>
                {
                    var search = given.Search();

                    var options = search with
                    {
                        Method = given.GetValue(method) ?? PlanMethod.Auto,
                        TimeLimit = search.TimeLimit is { } limit ? TimeForSearch(limit, clock.Elapsed) : null,
                    };
                    return PlanJob.Run(source, options, given.GetValue(lift), job);
                }
            );
        });
        return command;
    }

    /// <summary>
    /// Reading the case counts against the limit, and so does writing the plan, unless that would starve the search.
    /// </summary>
    private static TimeSpan TimeForSearch(TimeSpan limit, TimeSpan reading)
    {
        var files = reading + (WritingPerReading * reading);
        var mostForFiles = MostShareForFiles * limit;
        return limit - (files < mostForFiles ? files : mostForFiles);
    }
}

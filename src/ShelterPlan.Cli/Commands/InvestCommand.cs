using System.CommandLine;
using ShelterPlan.Core.Investment;
using ShelterPlan.Jobs;

namespace ShelterPlan.Cli.Commands;

internal static class InvestCommand
{
    public static Command Create()
    {
        var usual = new InvestmentOptions(new());
        var futures = Flags.Whole(
            "--futures",
            $"Draws of youth that the choice is made for. Default: {usual.Futures}.",
            1,
            1000
        );
        var fresh = Flags.Whole(
            "--fresh-futures",
            $"Further draws that it is judged on. Default: {usual.FreshFutures}.",
            1,
            10_000
        );
        var points = Flags.Whole(
            "--curve-points",
            $"Budgets that the budget curve tries; 0 for no curve. Default: {usual.CurvePoints}.",
            0,
            50
        );
        var written = new Option<string>("--write-case")
        {
            Description = "Write the case with the result built, to a new folder or .xlsx workbook.",
            HelpName = "PATH",
        };
        var command = new Command(
            "invest",
            "Choose lasting beds, staff and new shelters for many futures, to a proven gap of 2% unless told otherwise."
        )
        {
            Flags.Case,
            Flags.Folder,
            futures,
            fresh,
            points,
            written,
            Flags.Gap,
            Flags.TimeLimit,
            Flags.Seed,
            Flags.Threads,
            Flags.Hide,
        };
        command.SetAction(given =>
            given.Run(
                (source, job) =>
                {
                    var options = new InvestmentOptions(given.Search(InvestmentOptions.UsualGap))
                    {
                        Futures = given.GetValue(futures) ?? usual.Futures,
                        FreshFutures = given.GetValue(fresh) ?? usual.FreshFutures,
                        CurvePoints = given.GetValue(points) ?? usual.CurvePoints,
                    };
                    return InvestJob.Run(source, options, given.GetValue(written), job);
                }
            )
        );
        return command;
    }
}

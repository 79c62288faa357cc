using System.CommandLine;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine.Exact;
using ShelterPlan.Files.Results;
using ShelterPlan.Reports;

namespace ShelterPlan.Cli.Commands;

internal static class ExportCommand
{
    private const long LargestSize = 40_000_000;

    public static Command Create()
    {
        var file = Flags.Path("FILE.mps", "The file to write.");
        var command = new Command("export", "Write the whole integer program as MPS, for any solver.")
        {
            Flags.Case,
            file,
            Flags.Seed,
        };
        command.SetAction(given =>
        {
            var path = given.GetRequiredValue(file);
            if (!path.EndsWith(".mps", StringComparison.OrdinalIgnoreCase))
            {
                throw new CaseException(
                    path,
                    "The name does not end in .mps, and no other kind of file is written over.",
                    "Give a name such as model.mps."
                );
            }

            var planned = Terminal.Read(given.GetRequiredValue(Flags.Case)).Sample(given.GetValue(Flags.Seed) ?? 1);
            ExactSearch.RequireFits(planned, LargestSize);
            var program = new Formulation(planned).Program;
            OutputFolder.WriteFile(path, stream => MpsFile.Write(stream, program));
            Console.WriteLine(
                $"Wrote {Words.Count(program.Columns.Count, "variable")} and {Words.Count(program.Rows.Count, "row")} to {path}"
            );
            return Exit.Done;
        });
        return command;
    }
}

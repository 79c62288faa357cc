using System.CommandLine;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Results;
using ShelterPlan.Reports;

namespace ShelterPlan.Cli.Commands;

internal static class ExportCommand
{
    public static Command Create()
    {
        var file = Flags.Out("FILE.mps", "The file to write.");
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
            var size = MpsFile.Export(planned, path);
            Console.WriteLine(
                $"Wrote {Words.Count(size.Variables, "variable")} and {Words.Count(size.Rows, "row")} to {path}"
            );
            return Exit.Done;
        });
        return command;
    }
}

using System.CommandLine;
using ShelterPlan.Files;
using ShelterPlan.Files.Tables;
using ShelterPlan.Runs;
using ShelterPlan.Runs.Kinds;

namespace ShelterPlan.Cli.Commands;

/// <summary>One command for each kind of import.</summary>
internal static class ImportCommand
{
    public static Command Create()
    {
        var command = new Command("import", "Make a case from other records.");
        foreach (var kind in RunKinds.Imports)
        {
            command.Add(Create(kind));
        }

        return command;
    }

    private static Command Create(ImportKind kind)
    {
        var records = new Argument<string>(kind.Source.Argument) { Description = kind.Source.Help };
        var place = Flags.Out("PATH", "A new folder, or a new workbook if it ends in .xlsx.");
        var command = new Command(kind.Name, kind.Help) { records, place };
        var flags = new OptionFlags(kind, command);
        command.SetAction(given =>
            Import(kind, given.GetRequiredValue(records), flags.Read(given), given.GetRequiredValue(place))
        );
        return command;
    }

    private static int Import(ImportKind kind, string records, object options, string path)
    {
        CaseWriter.RequireVacant(path);
        using var source = TableSource.Open(records, kind.MostBytes);
        var run = kind.Read(source, options);
        Terminal.Report(run.Warnings);
        CaseWriter.Write(run.Tables, path);

        var account = CaseWriter.IsWorkbook(path) ? $"{path[..^".xlsx".Length]}-import" : Path.Join(path, "import");
        var code = Terminal.Run(account, (progress, cancellation) =>
            new RunContext(account, TimeSpan.Zero, progress, cancellation).Write(run)
        );
        var next = run.Tables.Population is null ? "plan" : "study";
        Terminal.Say([$"The case is {path}. Next: shelterplan {next} \"{path}\" --out results"]);
        return code;
    }
}

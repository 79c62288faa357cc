using System.CommandLine;
using System.Diagnostics;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Files.Results;
using ShelterPlan.Runs;
using ShelterPlan.Runs.Definitions;

namespace ShelterPlan.Cli.Commands;

/// <summary>The command for a kind of run on a case.</summary>
internal class RunCommand
{
    private readonly CaseRunDefinition definition;
    private readonly OptionFlags flags;
    private readonly Option<string> folder = Flags.Out("DIR", "The folder for the results.");
    private readonly Option<string> writeCase = new("--write-case")
    {
        Description = "Write the case with the result built, to a new folder or .xlsx workbook.",
        HelpName = "PATH",
    };

    public RunCommand(CaseRunDefinition definition)
    {
        this.definition = definition;
        Command = new Command(definition.Name, definition.Help) { Flags.Case, folder, Flags.Documents };
        flags = new OptionFlags(definition, Command);
        if (definition.MakesCase)
        {
            Command.Add(writeCase);
        }

        Command.SetAction(Start);
    }

    public Command Command { get; }

    /// <summary>Null if there are no results to tell of.</summary>
    protected virtual Run? Execute(ParseResult given, Case source, object options, RunContext context)
    {
        var casePath = definition.MakesCase ? given.GetValue(writeCase) : null;
        if (casePath is not null)
        {
            RequireRoomForCase(casePath, source, context.Folder);
        }

        var run = definition.RunAndWrite(source, options, context);
        if (casePath is not null && run?.MadeCase is { } made)
        {
            CaseWriter.Write(made, casePath);
        }

        return run;
    }

    /// <summary>Refuses a place for the built case that is taken, or that the results are about to take.</summary>
    private void RequireRoomForCase(string path, Case source, string results)
    {
        OutputCheck.RequireVacant(path);
        var taken = definition
            .ResultFiles(source)
            .Concat(OutputFolder.FilesOfEveryRun)
            .Concat(OutputFolder.Documents)
            .Select(name => Path.Join(results, name));
        if (taken.Append(results).Any(place => RealPath.AreSame(place, path)))
        {
            throw new CaseException(path, "The results will be written here.", "Give --write-case another name.");
        }
    }

    private int Start(ParseResult given)
    {
        var clock = Stopwatch.StartNew();
        var path = given.GetRequiredValue(Flags.Case);
        var results = given.GetRequiredValue(folder);
        if (RealPath.AreSame(path, results))
        {
            throw new CaseException(
                results,
                "This is the case itself, and results would be mixed with its tables.",
                "Give --out another folder."
            );
        }

        var source = Terminal.Read(path);
        return Terminal.Run(results, given.GetValue(Flags.Documents), clock.Elapsed, context =>
            Execute(given, source, flags.Read(given), context)
        );
    }
}

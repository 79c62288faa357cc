using System.CommandLine;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Files.Imports;
using ShelterPlan.Files.Results;
using ShelterPlan.Files.Tables;
using ShelterPlan.Runs;
using ShelterPlan.Runs.Definitions;

namespace ShelterPlan.Cli.Commands;

/// <summary>One command for each kind of import.</summary>
internal static class ImportCommand
{
    private const string Name = "import";

    // Stands in for the kind where a file is given with no --out.
    private const string Tell = "what-is";

    public static Command Create()
    {
        const string Help =
            "Make a case from other records. With a FILE in place of the kind, it tells which kind that is, "
            + "and with --out too it imports it.";
        var command = new Command(Name, Help);
        foreach (var definition in RunDefinitions.Imports)
        {
            command.Add(Create(definition));
        }

        var file = new Argument<string>("FILE");
        var tell = new Command(Tell) { file };
        tell.Hidden = true;
        tell.TreatUnmatchedTokensAsErrors = false;
        tell.SetAction(given => Describe(given.GetRequiredValue(file)));
        command.Add(tell);
        return command;
    }

    /// <summary>The arguments, with the kind put in where a file was given in its place.</summary>
    public static string[] WithImportName(string[] args)
    {
        if (args is not [Name, var path, .. var rest] || path.StartsWith('-'))
        {
            return args;
        }

        var isMistypedName = !Path.Exists(path) && rest is [[not '-', ..], ..];
        if (RunDefinitions.Find(path) is ImportDefinition || isMistypedName)
        {
            return args;
        }

        if (!rest.Any(arg => arg.Split('=', ':')[0] is "--out" or "--update"))
        {
            return [Name, Tell, path, .. rest];
        }

        var found = FileTypeOf(path);
        Terminal.Say([$"This is {found.What}, so it is read with import {found.Import}."]);
        return [Name, found.Import!, path, .. rest];
    }

    /// <summary>One that some import reads.</summary>
    private static FileType FileTypeOf(string path)
    {
        using var source = TableSource.Open(path, RunDefinitions.Imports.Max(definition => definition.MostBytes));
        var found = FileType.Of(source.Tables)
            ?? throw new CaseException(
                path,
                "This does not look like a list of stays, a daily census, an HMIS export or HUD's counts.",
                "If it is one, name the kind, as in import stays FILE, to see what it lacks."
            );
        return found.Import is null ? throw found.CannotBeImported(path) : found;
    }

    private static int Describe(string path)
    {
        var found = FileTypeOf(path);
        var needed = RunDefinitions.Find(found.Import!)!.Options.Where(option => option.IsInView);
        var flags = needed.Select(option => $"--{option.Name} {option.Placeholder}".TrimEnd() + $": {option.Help}");
        Terminal.Say([
            $"This is {found.What}. To make a case of it:",
            $"shelterplan import {found.Import} \"{path}\" --out case.xlsx",
            "Add these as your question needs, and see --help for more.",
            .. flags,
        ]);
        return Exit.Done;
    }

    private static Command Create(ImportDefinition definition)
    {
        var records = new Argument<string>(definition.Source.Argument) { Description = definition.Source.Help };
        var place = Flags.Out("PATH", "A new folder, or a new workbook if it ends in .xlsx.");
        place.Required = false;
        var command = new Command(definition.Name, definition.Help) { records, place, Flags.Documents };
        var flags = new OptionFlags(definition, command);
        if (!definition.Options.Any(option => option.Name == "population"))
        {
            // Counts always give a population, and asking for one is no mistake.
            command.Add(new Option<bool>("--population") { Hidden = true });
        }

        command.Validators.Add(given =>
        {
            if (given.GetResult(place) is null && given.GetResult("--update") is null)
            {
                given.AddError("Option '--out' is required.");
            }
        });
        command.SetAction(given =>
            given.GetValue(place) is { } path
                ? Import(
                    definition,
                    given.GetRequiredValue(records),
                    flags.Read(given),
                    path,
                    given.GetValue(Flags.Documents)
                )
                : Preview(definition.Read(given.GetRequiredValue(records), flags.Read(given)))
        );
        return command;
    }

    private static int Preview(ImportRun run)
    {
        Terminal.Report(run.Warnings);
        Terminal.Say([
            .. run.UpdateInWords(),
            "Nothing was saved. To save the updated case, add --out and a new path.",
        ]);
        return Exit.Done;
    }

    private static int Import(
        ImportDefinition definition,
        string records,
        object options,
        string path,
        bool withDocuments
    )
    {
        var account = CaseWriter.IsWorkbook(path) ? $"{path[..^".xlsx".Length]}-import" : Path.Join(path, "import");
        OutputCheck.RequireVacant(path);
        definition.RequireRoom(records, options, account, withDocuments);
        var run = definition.Read(records, options);
        Terminal.Report(run.Warnings);
        Terminal.Warn(run.Doubts);
        run.Save(path);

        var code = Terminal.Run(account, withDocuments, TimeSpan.Zero, context => context.Write(run));
        var next = run.Tables.Population is null ? "plan" : "size";
        Terminal.Say([$"The case is {path}. Next: shelterplan {next} \"{path}\" --out results"]);
        return code;
    }
}

using System.CommandLine;
using ShelterPlan.Cli.Commands;
using ShelterPlan.Cli.Slurm;
using ShelterPlan.Core.Cases;
using ShelterPlan.Runs;
using ShelterPlan.Runs.Definitions;

namespace ShelterPlan.Cli;

/// <summary>Runs the command that the arguments name, and turns any failure into words and an exit code.</summary>
internal static class CommandLine
{
    public static int Run(string[] arguments)
    {
        using var profile = arguments is ["plan" or "size" or "simulate", _, ..]
            ? new StartupProfile(arguments[0])
            : null;
        try
        {
            var parsed = Root(arguments.FirstOrDefault())
                .Parse(
                    ImportCommand.WithImportName(arguments),
                    new ParserConfiguration { ResponseFileTokenReplacer = null }
                );
            var code = parsed.Invoke(
                new InvocationConfiguration
                {
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                    Output = parsed.Errors.Count > 0 ? TextWriter.Null : Console.Out,
                }
            );
            if (code == Exit.Done && parsed.Action == parsed.CommandResult.Command.Action)
            {
                profile?.Keep();
            }

            return parsed.Errors.Count > 0 && code != Exit.Done ? Terminal.Fail(Remedy(parsed), Exit.BadInput) : code;
        }
        catch (Exception e)
        {
            return Explain(e is AggregateException several ? several.Flatten().InnerExceptions[0] : e);
        }
    }

    private static string Remedy(ParseResult parsed)
    {
        const string Help = "Add --help to see the commands and their options.";
        var isInCommand = parsed.CommandResult != parsed.RootCommandResult;
        var hasStrayWord = parsed.UnmatchedTokens is [var first, ..] && !first.StartsWith('-');
        return isInCommand && hasStrayWord ? $"Put double quotes around a name or path that has spaces. {Help}" : Help;
    }

    /// <summary>
    /// Where a run on a case is asked for, the other commands are left out, since each takes time to make.
    /// </summary>
    private static Command Root(string? asked)
    {
        var root = new Command(
            "shelterplan",
            "How many more beds and appointments homeless youth need, where, for whom, and at what cost."
        )
        {
            new System.CommandLine.Help.HelpOption(),
            new VersionOption(),
        };
        if (RunDefinitions.OnCases.FirstOrDefault(definition => definition.Name == asked) is { } only)
        {
            root.Add(CommandOf(only));
            return root;
        }

        Command[] commands =
        [
            .. RunDefinitions.OnCases.Select(CommandOf),
            ImportCommand.Create(),
            InitCommand.Create(),
            CheckCommand.Create(),
            SampleCommand.Create(),
            VerifyCommand.Create(),
            ExportCommand.Create(),
            ServeCommand.Create(),
        ];
        foreach (var command in commands)
        {
            root.Add(command);
        }

        return root;
    }

    private static Command CommandOf(CaseRunDefinition definition) =>
        definition == StudyRun.Definition ? new StudyCommand().Command : new RunCommand(definition).Command;

    private static int Explain(Exception cause) =>
        cause switch
        {
            CaseException bad => Terminal.Report(bad.Problems),
            SubmitException => Terminal.Fail($"error: {cause.Message}", Exit.BadInput),
            OperationCanceledException => Terminal.Fail(
                "Interrupted before there was a result. Nothing was written.",
                Exit.Interrupted
            ),
            OutOfMemoryException => Terminal.Fail(
                "error: The case needs more memory than there is. "
                    + "Shorten horizon_days, split the case, or use fewer --threads.",
                Exit.BadInput
            ),
            UnauthorizedAccessException => Terminal.Fail(
                $"error: {cause.Message} Choose a place that you are allowed to use.",
                Exit.BadInput
            ),
            IOException => Terminal.Fail(
                $"error: {cause.Message} Check the path, the free space, and that no other program has the file open.",
                Exit.BadInput
            ),
            _ => Terminal.Fail(
                $"This is a fault in ShelterPlan, not in your input. Please report it.\n{cause}",
                Exit.OurFault
            ),
        };
}

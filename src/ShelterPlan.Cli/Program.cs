using System.CommandLine;
using ShelterPlan.Cli;
using ShelterPlan.Cli.Commands;
using ShelterPlan.Core.Cases;

using var profile = args is ["plan", _, _, ..] ? new StartupProfile() : null;
var root = new Command(
    "shelterplan",
    "How many more beds and appointments homeless youth need, where, for whom, and at what cost."
)
{
    new System.CommandLine.Help.HelpOption(),
    new VersionOption(),
    PlanCommand.Create(),
    CheckCommand.Create(),
    VerifyCommand.Create(),
    ExportCommand.Create(),
    InitCommand.Create(),
    SampleCommand.Create(),
    StudyCommand.Create(),
    InvestCommand.Create(),
    SimulateCommand.Create(),
    ImportCommand.Create(),
    ServeCommand.Create(),
};

try
{
    var parsed = root.Parse(
        args.Length == 0 ? ["--help"] : args,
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

    return parsed.Errors.Count > 0 && code != Exit.Done
        ? Terminal.Fail("Add --help to see the commands and their options.", Exit.BadInput)
        : code;
}
catch (Exception e)
{
    return (e is AggregateException several ? several.Flatten().InnerExceptions[0] : e) switch
    {
        CaseException bad => Terminal.Report(bad.Problems),
        OperationCanceledException => Terminal.Fail(
            "Interrupted before there was a result. Nothing was written.",
            Exit.Interrupted
        ),
        OutOfMemoryException => Terminal.Fail(
            "error: The case needs more memory than there is. Shorten horizon_days, split the case, or use fewer --threads.",
            Exit.BadInput
        ),
        var disk and (IOException or UnauthorizedAccessException) => Terminal.Fail(
            $"error: {disk.Message} Check the path, the free space, and that no other program has the file open.",
            Exit.BadInput
        ),
        var other => Terminal.Fail(
            $"This is a fault in ShelterPlan, not in your input. Please report it.\n{other}",
            Exit.OurFault
        ),
    };
}

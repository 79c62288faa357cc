using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Results;

namespace ShelterPlan.Runs.Definitions;

/// <summary>A table that the user might fill in first, with the words of the link to it.</summary>
internal sealed record TableTip(string Table, string Text);

/// <summary>A kind of run that asks a question of a case.</summary>
internal abstract class CaseRunDefinition : RunDefinition
{
    /// <summary>The sentence on its card.</summary>
    public required Func<CaseTables, string> Describe { get; init; }

    public Func<CaseTables, TableTip?> Tip { get; init; } = _ => null;

    /// <summary>Whether it makes a case, which the command line can write and the app can open.</summary>
    public bool MakesCase { get; init; }

    /// <summary>The files that it may write for a case, beside its report, workbook and summary.</summary>
    public required Func<Case, string[]> ResultFiles { get; init; }

    /// <summary>Refuses a folder in which its results would replace a user's file.</summary>
    public void RequireRoom(Case source, RunContext context) =>
        OutputCheck.RequireReplaceable(context.Folder, ResultFiles(source), source.InputFiles, context.HasDocuments);

    /// <summary>Runs it and writes its results. Null if it was stopped before it had any.</summary>
    public Run? RunAndWrite(Case source, object options, RunContext context)
    {
        RequireRoom(source, context);
        return context.Write(Start(source, options, context));
    }

    private protected abstract Run? Start(Case source, object options, RunContext context);
}

internal sealed class CaseRunDefinition<TOptions> : CaseRunDefinition
    where TOptions : RunOptions, new()
{
    public required Func<Case, TOptions, RunContext, Run?> Execute { get; init; }

    public override IReadOnlyList<OptionAttribute> Options => OptionsOf<TOptions>.All;

    public override object NewOptions() => new TOptions();

    private protected override Run? Start(Case source, object options, RunContext context) =>
        Execute(source, (TOptions)options, context);
}

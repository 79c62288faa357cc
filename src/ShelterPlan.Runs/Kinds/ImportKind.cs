using ShelterPlan.Files.Tables;

namespace ShelterPlan.Runs.Kinds;

/// <summary>A kind of run that makes a case from other records.</summary>
internal abstract class ImportKind : RunKind
{
    /// <summary>The sentence on its card.</summary>
    public required string Description { get; init; }

    /// <summary>What the records are called: in the command line's usage, in its help, and on the card.</summary>
    public required SourceNames Source { get; init; }

    /// <summary>The most that the records may unpack to.</summary>
    public required long MostBytes { get; init; }

    public abstract ImportRun Read(TableSource source, object options);
}

internal sealed record SourceNames(string Argument, string Help, string Label);

internal sealed class ImportKind<TOptions> : ImportKind
    where TOptions : new()
{
    public required Func<TableSource, TOptions, ImportRun> Execute { get; init; }

    public override IReadOnlyList<OptionAttribute> Options => OptionsOf<TOptions>.All;

    public override object NewOptions() => new TOptions();

    public override ImportRun Read(TableSource source, object options) => Execute(source, (TOptions)options);
}

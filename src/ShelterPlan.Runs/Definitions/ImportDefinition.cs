using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports;
using ShelterPlan.Files.Imports.Updates;
using ShelterPlan.Files.Results;
using ShelterPlan.Files.Tables;
using ShelterPlan.Runs.Imports;

namespace ShelterPlan.Runs.Definitions;

/// <summary>A kind of run that makes a case from other records.</summary>
internal abstract class ImportDefinition : RunDefinition
{
    /// <summary>The sentence on its card.</summary>
    public required string Description { get; init; }

    /// <summary>What the records are called: in the command line's usage, in its help, and on the card.</summary>
    public required SourceNames Source { get; init; }

    /// <summary>The most that the records may unpack to.</summary>
    public long MostBytes { get; init; } = Limits.UnpackedBytes;

    /// <summary>Refuses a folder in which the import's account would replace a user's file.</summary>
    public void RequireRoom(string path, object options, string folder, bool withDocuments) =>
        OutputCheck.RequireReplaceable(folder, ImportTables.FileNames, InputFiles(path, options), withDocuments);

    public ImportRun Read(string path, object options)
    {
        ArgumentNullException.ThrowIfNull(path);
        using var source = TableSource.Open(path, MostBytes);
        var records = new GivenRecords(source, other => TableSource.Open(other, MostBytes))
        {
            Earlier = ((ImportOptions)options).Update is { } earlier ? EarlierCase.Read(earlier) : null,
        };
        var run = Read(records, options);
        run.InputFiles = InputFiles(path, options);
        return run;
    }

    /// <summary>Where reading fails because the records are of another kind, that is what the user is told.</summary>
    public ImportRun Read(GivenRecords records, object options)
    {
        try
        {
            return Start(records, options);
        }
        catch (CaseException refusal)
        {
            var found = FileType.Of(records.Source.Tables);
            if (found is null || found.Import == Name)
            {
                throw;
            }

            // Lists and censuses are told apart by a guess, so the reader's own reason stays beside it.
            var hint = found.InPlaceOf(Source.What, records.Source.Label);
            var isGuess = found == FileType.Stays || found == FileType.Census;
            throw new CaseException(isGuess ? refusal.Problems.Prepend(hint).Distinct() : [hint]);
        }
    }

    private protected abstract ImportRun Start(GivenRecords records, object options);

    private List<string> InputFiles(string path, object options)
    {
        var others = Options.OfType<FileOptionAttribute>().Select(option => option.Get(options)).OfType<string>();
        return [.. others.Prepend(path).Where(File.Exists).Select(Path.GetFullPath)];
    }
}

internal sealed record SourceNames(string Argument, string Help, string Label, string What);

/// <summary>The records of an import, and the way to open a second file that one of its options names.</summary>
internal sealed record GivenRecords(TableSource Source, Func<string, TableSource> OpenOther)
{
    /// <summary>The words of whoever gave them, for the notes that the case will keep.</summary>
    public Vocabulary Vocabulary { get; init; } = Vocabulary.Document;

    /// <summary>The case that they are to update, if any.</summary>
    public EarlierCase? Earlier { get; init; }
}

internal sealed class ImportDefinition<TOptions> : ImportDefinition
    where TOptions : ImportOptions, new()
{
    public required Func<GivenRecords, TOptions, ImportRun> Execute { get; init; }

    public override IReadOnlyList<OptionAttribute> Options => OptionsOf<TOptions>.All;

    public override object NewOptions() => new TOptions();

    private protected override ImportRun Start(GivenRecords records, object options)
    {
        var given = (TOptions)options;
        var kept = new KeptOptions(this);
        if (records.Earlier is not { } earlier)
        {
            RequireNoneOfUpdate(given);
            return Completed(records, given, kept);
        }

        while (true)
        {
            try
            {
                return Completed(
                    records,
                    kept.AddTo(given, earlier) with
                    {
                        Earlier = new(earlier, given.Match),
                    },
                    kept
                );
            }
            catch (CaseException refusal)
            {
                if (!kept.TryDrop(refusal))
                {
                    throw new CaseException([.. refusal.Problems, .. kept.Explain(refusal)]);
                }
            }
        }
    }

    private static void RequireNoneOfUpdate(TOptions given)
    {
        if (given.Match.Count + given.Refit.Count > 0)
        {
            throw new CaseException(
                Mention.Option(given.Match.Count > 0 ? ShelterMatch.Option : UpdatedCase.RefitOption),
                "This is only for an update.",
                $"Name the case with {Mention.Option(EarlierCase.Option)}."
            );
        }
    }

    private ImportRun Completed(GivenRecords records, ImportOptions options, KeptOptions kept)
    {
        var run = Execute(records, (TOptions)options);
        run.Complete(options, kept);
        return run;
    }
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports;
using ShelterPlan.Files.Imports.Refusals;
using ShelterPlan.Files.Imports.Updates;
using ShelterPlan.Files.Tables;
using ShelterPlan.Runs.Definitions;

namespace ShelterPlan.Web.Importing;

/// <summary>Uploaded files. They are only ever in memory.</summary>
/// <param name="Files">The records or the case.</param>
/// <param name="Other">A second file that an option of the import takes.</param>
internal sealed record DroppedFiles(List<LoadedFile> Files, List<LoadedFile> Other)
{
    // Cases are edited as a whole in memory, so the app takes smaller ones than the command line.
    public const long LargestCase = 100L << 20;

    // Records may unpack to this part of what the command line takes.
    private const int UploadPart = 10;

    /// <summary>The case on whose page they were dropped, and which they are to update.</summary>
    public long? CaseId { get; init; }

    public static List<LoadedFile> Load(IEnumerable<IFormFile> uploads) =>
        [
            .. uploads
                .Where(file => file.FileName.Length > 0)
                .Select(file =>
                {
                    var content = new byte[file.Length];
                    file.OpenReadStream().ReadExactly(content);
                    return new LoadedFile(file.FileName.Split('/', '\\')[^1], content);
                }),
        ];

    public static TableSource Open(List<LoadedFile> files, long mostBytes) =>
        files.Count > 0 ? TableSource.Open(files, mostBytes) : throw RequestException.Bad("Choose a file first.");

    public static FileType? FileTypeOf(List<LoadedFile> files)
    {
        using var source = Open(
            files,
            Runs.RunDefinitions.Imports.Max(definition => definition.MostBytes) / UploadPart
        );
        return FileType.Of(source.Tables);
    }

    /// <summary>HUD's two counts, told apart. Null for any other files.</summary>
    public static DroppedFiles? OfHudCounts(List<LoadedFile> files)
    {
        if (files.Count < 2)
        {
            return null;
        }

        var byType = files.ToLookup(TypeOfOne);
        var areBoth = byType.Contains(FileType.Hic) && byType.Contains(FileType.Pit);
        return areBoth ? new DroppedFiles([.. byType[FileType.Hic]], [.. byType[FileType.Pit]]) : null;
    }

    /// <summary>Records, with any log of refusals that was dropped together with them set apart.</summary>
    public static DroppedFiles OfRecords(List<LoadedFile> files)
    {
        var logs = files.FindAll(file => LogColumns.IsNameOfLog(Path.GetFileNameWithoutExtension(file.Name)));
        return logs.Count < files.Count ? new DroppedFiles([.. files.Except(logs)], logs) : new DroppedFiles(files, []);
    }

    public TableSource Open(ImportDefinition definition) => Open(Files, definition.MostBytes / UploadPart);

    public TableSource OpenOther(ImportDefinition definition) => Open(Other, definition.MostBytes / UploadPart);

    public Runs.ImportRun Read(ImportDefinition definition, object options, EarlierCase? earlier = null)
    {
        using var source = Open(definition);
        var records = new GivenRecords(source, _ => OpenOther(definition))
        {
            Vocabulary = new AppVocabulary(definition),
            Earlier = earlier,
        };
        return definition.Read(records, options);
    }

    private static FileType? TypeOfOne(LoadedFile file)
    {
        try
        {
            return FileTypeOf([file]);
        }
        catch (CaseException)
        {
            // It is no table, which reading the files together will tell or pass over.
            return null;
        }
    }
}

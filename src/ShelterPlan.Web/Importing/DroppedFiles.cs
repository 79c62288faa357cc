using ShelterPlan.Files.Imports;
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

    public TableSource Open(ImportDefinition definition) => Open(Files, definition.MostBytes / UploadPart);

    public Runs.ImportRun Read(ImportDefinition definition, object options)
    {
        using var source = Open(definition);
        var records = new GivenRecords(source, _ => Open(Other, definition.MostBytes / UploadPart))
        {
            Vocabulary = new AppVocabulary(definition),
        };
        return definition.Read(records, options);
    }
}

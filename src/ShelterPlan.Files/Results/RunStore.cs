using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using ShelterPlan.Core.Studies;

namespace ShelterPlan.Files.Results;

/// <summary>
/// A study's finished runs, one file each, under a name that stands for the input, the options and the program. A changed
/// input has another name, so its runs are never mixed in.
/// </summary>
internal sealed class RunStore
{
    private const int NameLength = 16;

    private readonly string root;
    private readonly string folder;

    public RunStore(string results, Study study)
    {
        InputHash = CaseWriter.Hash(study.Source.Tables);
        var what = FormattableString.Invariant(
            $"{InputHash} {study.Options.Seed} {study.Options.Gap:R} {study.Options.TimeLimit} {Json.ToolVersion}"
        );
        root = Path.Join(results, "runs");
        folder = Path.Join(root, Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(what)))[..NameLength]);
    }

    public string InputHash { get; }

    /// <summary>Whether runs of other input or options lie in the same folder.</summary>
    public bool HasOthers => Others().Any();

    /// <summary>Into how many shards the study was last split.</summary>
    public int? Shards
    {
        get =>
            File.Exists(Path.Join(folder, "shards"))
            && int.TryParse(File.ReadAllText(Path.Join(folder, "shards")), CultureInfo.InvariantCulture, out var shards)
            && shards > 0
                ? shards
                : null;
        set =>
            OutputFolder.WriteFile(Path.Join(folder, "shards"), stream =>
                stream.Write(Encoding.UTF8.GetBytes($"{value}"))
            );
    }

    public void Save(StudyRun run) =>
        OutputFolder.WriteFile(FileOf(run.Key), stream => JsonSerializer.Serialize(stream, run));

    /// <summary>Null for a run that is missing or damaged, which is then done again.</summary>
    public StudyRun? Load(RunKey key)
    {
        try
        {
            return
                File.Exists(FileOf(key))
                && JsonSerializer.Deserialize<StudyRun>(File.ReadAllBytes(FileOf(key))) is { Digest: not null } run
                && run.Key == key
                ? run
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public void ClearOthers() => Others().ToList().ForEach(other => Directory.Delete(other, recursive: true));

    private IEnumerable<string> Others() =>
        !Directory.Exists(root)
            ? []
            : Directory
                .EnumerateDirectories(root)
                .Where(d =>
                    d != folder
                    && Path.GetFileName(d) is { Length: NameLength } name
                    && name.All(char.IsAsciiHexDigitLower)
                );

    private string FileOf(RunKey key) => Path.Join(folder, $"{key.Scenario}-{key.Replication}.json");
}

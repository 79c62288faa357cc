using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Planning;
using ShelterPlan.Files.Results;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Runs.Studies;

/// <summary>
/// A study's finished runs, one file each, under a name that stands for the input, the options and the program. A
/// changed input has another name, so its runs are never mixed in.
/// </summary>
internal sealed partial class RunStore
{
    private const int NameLength = 16;

    private static readonly JsonSerializerOptions Format = new()
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
    };

    private readonly string root;
    private readonly string folder;

    public RunStore(string results, string inputHash, PlanOptions search)
    {
        var what = FormattableString.Invariant(
            $"{inputHash} {search.Seed} {search.Gap:R} {search.TimeLimit} {Json.ToolVersion}"
        );
        root = Path.Join(results, "runs");
        folder = Path.Join(root, Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(what)))[..NameLength]);
    }

    /// <summary>Whether runs of other input or options lie in the same folder.</summary>
    public bool HasOthers => Others().Count > 0;

    /// <summary>Into how many shards the study was last split.</summary>
    public int? Shards
    {
        get
        {
            var text = File.Exists(ShardsFile) ? File.ReadAllText(ShardsFile) : "";
            return int.TryParse(text, CultureInfo.InvariantCulture, out var shards) && shards > 0 ? shards : null;
        }
        set => OutputFile.Replace(ShardsFile, stream => stream.Write(Encoding.UTF8.GetBytes($"{value}")));
    }

    private string ShardsFile => Path.Join(folder, "shards");

    public void Save(PlannedDraw run) =>
        OutputFile.Replace(FileOf(run.Key), stream => JsonSerializer.Serialize(stream, run, Format));

    /// <summary>Null for a run that is missing, damaged or short of measures, which is then done again.</summary>
    public PlannedDraw? Load(DrawKey key)
    {
        if (!File.Exists(FileOf(key)))
        {
            return null;
        }

        try
        {
            var run = JsonSerializer.Deserialize<PlannedDraw>(File.ReadAllBytes(FileOf(key)), Format);
            var isWhole = run is { Totals: not null, Measures: not null } && run.Measures.ContainsKey(Measure.Spending);
            return isWhole && run!.Key == key ? run : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>Clears the half-written files of shards that were killed.</summary>
    public void ClearAbandoned() => Staging.ClearAbandoned(folder);

    public void ClearOthers()
    {
        foreach (var other in Others())
        {
            FileLocks.DeleteIfPossible(other);
        }
    }

    /// <summary>A folder with any other name, or anything else in it, is the user's own.</summary>
    private static bool IsStore(string path)
    {
        var name = Path.GetFileName(path);
        if (name.Length != NameLength || !name.All(char.IsAsciiHexDigitLower))
        {
            return false;
        }

        return Directory.EnumerateFileSystemEntries(path).All(entry => IsStoreFile(Path.GetFileName(entry)));
    }

    private static bool IsStoreFile(string name) => StoreFile().IsMatch(name) || SystemFiles.Is(name);

    [GeneratedRegex(@"^(shards|[0-9]+-[0-9]+\.json)$")]
    private static partial Regex StoreFile();

    private List<string> Others()
    {
        if (!Directory.Exists(root))
        {
            return [];
        }

        return [.. Directory.EnumerateDirectories(root).Where(path => path != folder && IsStore(path))];
    }

    private string FileOf(DrawKey key) => Path.Join(folder, $"{key.Scenario}-{key.Replication}.json");
}

using System.Text.RegularExpressions;

namespace ShelterPlan.Cli.Slurm;

/// <summary>
/// The user's options for Slurm. The shards take them all. The merge takes those that a site may demand of every job,
/// such as an account or a partition, and none that say which tasks run, when, or with what name and log.
/// </summary>
internal sealed partial class SbatchOptions(string[] given)
{
    private static readonly OptionName JobArray = new("array", 'a');
    private static readonly OptionName Clusters = new("clusters", 'M');
    private static readonly OptionName[] OfShardsAlone =
    [
        JobArray,
        new("begin", 'b'),
        new("dependency", 'd'),
        new("error", 'e'),
        new("hold", 'H'),
        new("job-name", 'J'),
        new("output", 'o'),
    ];

    // One --sbatch may hold several options, as one line of a script may.
    private readonly Match[] options = [.. given.SelectMany(text => OneOption().Matches(text))];

    public string[] ForShards => given;

    public IEnumerable<string> ForMerge => options.Where(IsForMerge).Select(option => option.Value);

    /// <summary>The tasks that the user's own --array asks for, without its limit on how many run at once.</summary>
    public string? Tasks => options.LastOrDefault(JobArray.Is)?.Groups["value"].Value.Split('%')[0];

    /// <summary>N, if those tasks are 1 to N.</summary>
    public int? TaskCount
    {
        get
        {
            if (Tasks?.Split('-') is ["1", var last] && int.TryParse(last, CultureInfo.InvariantCulture, out var count))
            {
                return count > 0 ? count : null;
            }

            return Tasks == "1" ? 1 : null;
        }
    }

    private static bool IsForMerge(Match option)
    {
        if (Clusters.Is(option))
        {
            // Given a choice of clusters, Slurm would choose anew for the merge.
            var names = option.Groups["value"].Value;
            return !names.Contains(',') && !names.Equals("all", StringComparison.OrdinalIgnoreCase);
        }

        return !OfShardsAlone.Any(name => name.Is(option));
    }

    // A value follows an equals sign, a space or a one-letter name, and may be in single quotes.
    [GeneratedRegex(
        @"(?:--(?<long>[\w-]+)|-(?<letter>\w))(?:(?:=|\s+(?=[^-\s]))?(?:'(?<value>[^']*)'|(?<value>[^\s']+))+)?"
    )]
    private static partial Regex OneOption();

    private sealed record OptionName(string Long, char Letter)
    {
        // Slurm takes the start of a name for the name, and refuses a start that several share.
        public bool Is(Match option)
        {
            var written = option.Groups["long"].Value;
            if (written.Length > 0)
            {
                return Long.StartsWith(written, StringComparison.Ordinal);
            }

            return option.Groups["letter"].Value[0] == Letter;
        }
    }
}

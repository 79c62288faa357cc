using System.CommandLine;
using System.CommandLine.Parsing;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning;
using ShelterPlan.Reports;

namespace ShelterPlan.Cli;

/// <summary>The arguments and options that commands share.</summary>
internal static class Flags
{
    public static Argument<string> Case { get; } =
        new("CASE") { Description = "A folder of CSV files, a zip of one, or an .xlsx workbook." };

    public static Option<string> Folder { get; } = Path("DIR", "The folder for the results.");

    public static Option<int?> Seed { get; } =
        Whole("--seed", "Fixes the youth drawn and the search. Default: 1.", int.MinValue, int.MaxValue);

    public static Option<int?> Threads { get; } =
        Whole("--threads", "The most cores to use. Results do not depend on it. Default: all.", 1, 4096);

    public static Option<int?> Hide { get; } =
        Whole(
            "--hide-up-to",
            $"Hide counts of 1 to this many youth in demographic breakdowns; 0 hides none. Default: {Privacy.Default}.",
            0,
            1_000_000
        );

    public static Option<double?> Gap { get; } =
        Number(
            "--gap",
            "SHARE",
            "Stop once the cost is proven within this share of the least, such as 0.01 or 1%.",
            value => value is >= 0 and < 1,
            "a share from 0 to below 1, such as 0.01 or 1%"
        );

    public static Option<double?> TimeLimit { get; } =
        Number(
            "--time-limit",
            "SECONDS",
            "Let each search take up to about this long, and keep its best plan. Default: a fixed amount of work.",
            value => value is >= 0 and <= 1e9,
            "a number of seconds"
        );

    public static Option<string> Path(string kind, string description) =>
        new("--out")
        {
            Description = description,
            HelpName = kind,
            Required = true,
            Validators = { given => Refuse(given, given.Tokens is [{ Value.Length: > 0 }], "a path") },
        };

    public static Option<int?> Whole(string name, string description, int least, int most) =>
        new(name)
        {
            Description = description,
            HelpName = "N",
            CustomParser = given =>
                int.TryParse(given.Tokens[0].Value, CultureInfo.InvariantCulture, out var value)
                && value >= least
                && value <= most
                    ? value
                    : Refuse<int>(
                        given,
                        name,
                        least == int.MinValue ? "a whole number" : $"a whole number from {least} to {most}"
                    ),
        };

    public static Option<double?> Number(
        string name,
        string kind,
        string description,
        Func<double, bool> valid,
        string wanted
    ) =>
        new(name)
        {
            Description = description,
            HelpName = kind,
            CustomParser = given =>
                given.Tokens[0].Value is var text
                && double.TryParse(text.TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                && (text.EndsWith('%') ? number / 100 : number) is var value
                && valid(value)
                    ? value
                    : Refuse<double>(given, name, wanted),
        };

    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        string[] choices = [.. Enum.GetValues<T>().Select(value => Names.Snake(value).Replace('_', '-'))];
        return new(name)
        {
            Description = description,
            HelpName = string.Join('|', choices),
            CustomParser = given =>
                Array.FindIndex(choices, c => Names.Key(c) == Names.Key(given.Tokens[0].Value)) is >= 0 and var i
                    ? Enum.GetValues<T>()[i]
                    : Refuse<T>(given, name, $"one of {string.Join(", ", choices)}"),
        };
    }

    public static PlanOptions Search(this ParseResult given, double gap = 0.01) =>
        new()
        {
            Gap = given.GetValue(Gap) ?? gap,
            Seed = given.GetValue(Seed) ?? 1,
            Threads = given.GetValue(Threads) ?? Environment.ProcessorCount,
            TimeLimit = given.GetValue(TimeLimit) is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
        };

    /// <summary>Reads the case, and runs a job on it.</summary>
    public static int Run(this ParseResult given, Func<Case, Jobs.Job, Report?> run)
    {
        var path = given.GetRequiredValue(Case);
        var folder = given.GetRequiredValue(Folder);
        if (SamePlace(path, folder))
        {
            throw new CaseException(
                folder,
                "This is the case itself, and results would be mixed with its tables.",
                "Give --out another folder."
            );
        }

        var source = Terminal.Read(path);
        return Terminal.Run(folder, given.GetValue(Hide) ?? Privacy.Default, job => run(source, job));
    }

    private static bool SamePlace(string a, string b)
    {
        static string Real(string path) =>
            System.IO.Path.TrimEndingDirectorySeparator(
                (
                    Directory.Exists(path)
                        ? Directory
                            .ResolveLinkTarget(
                                System.IO.Path.TrimEndingDirectorySeparator(path),
                                returnFinalTarget: true
                            )
                            ?.FullName
                        : null
                ) ?? System.IO.Path.GetFullPath(path)
            );

        return a.Length > 0
            && string.Equals(
                Real(a),
                Real(b),
                OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase
            );
    }

    private static void Refuse(OptionResult given, bool valid, string wanted)
    {
        if (!valid)
        {
            given.AddError($"error: {given.Option.Name} takes {wanted}.");
        }
    }

    private static T? Refuse<T>(ArgumentResult given, string name, string wanted)
        where T : struct
    {
        given.AddError($"error: {name} takes {wanted}, not \"{Names.Printable(given.Tokens[0].Value)}\".");
        return null;
    }
}

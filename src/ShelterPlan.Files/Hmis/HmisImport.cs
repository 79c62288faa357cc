using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Core.Populations;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Hmis;

/// <summary>A case made from an HMIS CSV export, with the account of how.</summary>
/// <param name="Tables">The case.</param>
/// <param name="Account">Each enrollment's fate, and warnings.</param>
/// <param name="Version">The fiscal year of the export's format.</param>
/// <param name="People">The distinct youth with a night.</param>
/// <param name="Stays">Their stays.</param>
/// <param name="Nightly">How many of them were there on each night, from the first.</param>
/// <param name="Fit">The population, if one was asked for.</param>
internal sealed record HmisImport(
    CaseTables Tables,
    ImportAccount Account,
    int Version,
    int People,
    int Stays,
    int[] Nightly,
    PopulationFit? Fit
)
{
    /// <summary>An export is streamed, so it may be far larger than a case.</summary>
    public const long UnpackedBytes = 50L << 30;

    public long Nights => Nightly.Sum(youth => (long)youth);

    public static HmisImport Read(TableSource source, ImportOptions options)
    {
        var (import, problems) = TableSource.Guard(source.Label, () => Conventions.Settle(conventions =>
            {
                var files = new ExportFiles(source, conventions);
                var export = new ExportReader(files, options).Read();
                return (
                    files.Problems.HasErrors || conventions.MustReadAgain ? null : Of(export, options, source.Label),
                    files.Problems
                );
            }));
        if (import is null)
        {
            throw new CaseException(problems.All);
        }

        var faults = CaseCheck.Run(import.Tables, buildCase: false).Problems.Where(p => !p.IsWarning).ToList();
        return faults.Count == 0
            ? import
            : throw new CaseException(
                faults.Select(p => p with { File = $"the imported {p.Table}", Row = null }).Take(20)
            );
    }

    private static HmisImport Of(ExportReader export, ImportOptions options, string label)
    {
        var stays = new Stays(export, options);
        if (stays.Youth.Count == 0)
        {
            var fates = Enum.GetValues<Fate>()
                .Where(f => export.Account.Fates[(int)f] > 0)
                .Select(f => $"{ImportAccount.Describe(f).Reason}: {export.Account.Fates[(int)f]}.");
            throw new CaseException(
                label,
                $"No youth has a night in the chosen projects and period. {string.Join(' ', fates)}",
                "Check --ages, --from, --to, --project and --project-types."
            );
        }

        stays.Youth.Sort(ImportedCase.Compare);
        var (tables, patterns) = ImportedCase.Of(export, stays, options);
        int[] nightly =
        [
            .. Enumerable
                .Range(1, tables.HorizonDays)
                .Select(day => export.Projects.Values.Sum(p => p.Youth.ElementAtOrDefault(day))),
        ];
        var fit = options.FitPopulation
            ? PopulationFit.Of(
                tables,
                [.. stays.Youth.Select(s => s.Seen)],
                patterns,
                ("parenting", Households.Attribute)
            )
            : null;
        if (fit is not null)
        {
            tables = tables with
            {
                Youth = [],
                Needs = [],
                Attributes = [],
                Population = fit.Population with { Arrivals = Math.Round(fit.Population.Arrivals * options.Scale, 6) },
            };
        }

        return new HmisImport(tables, export.Account, export.Version, stays.People, stays.Youth.Count, nightly, fit);
    }
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Core.Fitting;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Hmis;

/// <summary>A case made from an HMIS CSV export, with the account of how.</summary>
/// <param name="Tables">The case.</param>
/// <param name="Account">Each enrollment's fate, and warnings.</param>
/// <param name="Version">The fiscal year of the export's format.</param>
/// <param name="People">The distinct youth with a night.</param>
/// <param name="Stays">Their stays.</param>
/// <param name="Nightly">How many of them were there on each night, from the first.</param>
/// <param name="Shelters">The table of shelters.</param>
/// <param name="Fit">The population, if one was asked for.</param>
internal sealed record HmisImport(
    CaseTables Tables,
    ImportAccount Account,
    int Version,
    int People,
    int Stays,
    int[] Nightly,
    List<ShelterLine> Shelters,
    PopulationFit? Fit
)
{
    /// <summary>An export is streamed, so it may be far larger than a case.</summary>
    public const long UnpackedBytes = 50L << 30;

    public long Nights => Nightly.Sum(youth => (long)youth);

    public static HmisImport Read(TableSource source, ImportOptions options)
    {
        ExportKind.RequireOneExport(source);
        var reading = TableSource.Guard(source.Label, () =>
            Conventions.Settle(conventions => ReadOnce(source, options, conventions))
        );
        if (reading.Problems.HasErrors)
        {
            throw new CaseException(reading.Problems.All);
        }

        foreach (var problem in reading.Problems.All)
        {
            reading.Export.Account.Warn(
                new Doubt($"{problem.Table}.csv", problem.Message, problem.Remedy),
                problem.Row
            );
        }

        var import = Of(reading.Export, options, source.Label);
        RequireValid(import.Tables);
        return import;
    }

    private static void RequireValid(CaseTables tables)
    {
        const int MostShown = 20;
        var problems = CaseCheck.Run(tables, buildCase: false).Problems;
        var errors = problems.Where(problem => !problem.IsWarning).Take(MostShown).ToList();
        if (errors.Count > 0)
        {
            throw new CaseException(
                errors.Select(error => error with { File = $"the imported {error.Table}", Row = null })
            );
        }
    }

    private static Reading ReadOnce(TableSource source, ImportOptions options, Conventions conventions)
    {
        var files = new ExportFiles(source, conventions);
        return new Reading(new ExportReader(files, options).Read(), files.Problems);
    }

    private static HmisImport Of(ExportReader export, ImportOptions options, string label)
    {
        var account = export.Account;
        var stays = new Stays(export, options);
        var audit = new StayAudit(account, options, export.Period);
        if (stays.Youth.Count == 0)
        {
            audit.Run(stays.Households);
            throw NoYouth.Refusal(label, account, options);
        }

        var list = new ShelterList(export, stays, options.Area);
        audit.Run(stays.Households);
        account.SetAllNights(export.Enrollments.Sum(enrollment => (long)enrollment.NightsCounted));

        var imported = new ImportedCase(export, stays.Youth, list.Shelters);
        var tables = imported.Tables() with
        {
            Assumptions =
            [
                .. ImportNotes.Doubted(account, list, export.Period.Nights),
                .. ImportNotes.LeftOut(list),
                .. ImportNotes.Demand(options, stays),
                .. ImportNotes.Supply(imported),
            ],
        };
        var nightly = YouthByNight(stays.Youth, tables.HorizonDays);
        var fit = options.FitPopulation ? FitOf(tables, imported) : null;
        if (fit is not null)
        {
            var population = fit.Population with { Arrivals = Math.Round(fit.Population.Arrivals * options.Scale, 6) };
            tables = tables with { Youth = [], Needs = [], Attributes = [], Population = population };
        }

        return new HmisImport(
            tables,
            account,
            export.Version,
            stays.People,
            stays.Youth.Count,
            nightly,
            list.Lines,
            fit
        );
    }

    // Drawing these apart from the household would make youth whom no shelter accepts, such as an adult of 16.
    private static PopulationFit FitOf(CaseTables history, ImportedCase imported)
    {
        string[] dependent =
        [
            YouthProfile.AgeAttribute,
            YouthProfile.ParentingAttribute,
            YouthProfile.VeteranAttribute,
        ];
        var seen = imported.Stays.ConvertAll(stay => stay.Seen);
        return PopulationFit.Of(
            new History(history, seen),
            imported.Patterns,
            new FitBasis(Household.Attribute, dependent)
        );
    }

    private static int[] YouthByNight(List<YouthStay> stays, int days)
    {
        var nightly = new int[days];
        foreach (var stay in stays)
        {
            foreach (ref var youth in nightly.AsSpan(stay.First - 1, stay.Nights))
            {
                youth++;
            }
        }

        return nightly;
    }

    private sealed record Reading(ExportReader Export, ProblemList Problems);
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Core.Fitting;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>A case made from an HMIS CSV export, with the account of how.</summary>
internal sealed record HmisImport : Import
{
    /// <summary>An export is streamed, so it may be far larger than a case.</summary>
    public const long UnpackedBytes = 50L << 30;

    // Drawing these apart from the household would make youth whom no shelter accepts, such as an adult of 16.
    private static readonly FitBasis Basis = new(
        Household.Attribute,
        [YouthProfile.AgeAttribute, YouthProfile.ParentingAttribute, YouthProfile.VeteranAttribute]
    );

    private HmisImport(Import import, int version)
        : base(import) => Version = version;

    /// <summary>The fiscal year of the export's format.</summary>
    public int Version { get; }

    public static HmisImport Read(TableSource source, ExportSettings options)
    {
        ExportCheck.RequireOneExport(source);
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
                new WarningType($"{problem.Table}.csv", problem.Message, problem.RemedyParts),
                problem.Row
            );
        }

        return new HmisImport(Of(reading.Export, options, source.Label), reading.Export.Version);
    }

    private static Reading ReadOnce(TableSource source, ExportSettings options, Conventions conventions)
    {
        var files = new ExportFiles(source, conventions);
        return new Reading(new ExportReader(files, options).Read(), files.Problems);
    }

    private static Import Of(ExportReader export, ExportSettings options, string label)
    {
        var account = export.Account;
        var stays = new Stays(export, options);
        var audit = new StayAudit(account, options, export.Period);
        if (stays.Youth.Count == 0)
        {
            audit.Run(stays.Households);
            throw EmptyImport.Refusal(label, account, options);
        }

        var list = new ShelterList(export, stays, options.Area);
        audit.Run(stays.Households);
        account.SetAllNights(export.Enrollments.Sum(enrollment => (long)enrollment.NightsCounted));

        var imported = new ImportedCase(export, stays.Youth, list.Shelters);
        var builder = imported.Start();
        builder.Assume(ImportNotes.FromWarnings(account, list, export.Period.Nights));
        builder.Assume(ImportNotes.LeftOut(list));
        builder.Assume(ImportNotes.Demand(options, stays, export.HasDestinations));
        builder.Assume(ImportNotes.Supply(imported));

        var tables = builder.Build();
        var read = new Import(tables, account, list.Lines)
        {
            People = stays.People,
            HiddenNeed = FullBeds.Of(imported.Beds, [.. Enumerable.Range(0, tables.HorizonDays)]),
        };
        var history = new History(tables, imported.Stays.ConvertAll(stay => stay.Recorded))
        {
            StayOutcomes = options.FitPathways ? imported.Stays.ConvertAll(stay => stay.StayOutcome) : null,
        };
        return ImportedDemand.OfStays(read, history, options, imported.Patterns, Basis);
    }

    private sealed record Reading(ExportReader Export, ProblemList Problems);
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Core.Fitting;
using ShelterPlan.Files.Imports.Baseline;
using ShelterPlan.Files.Imports.SenseChecks;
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

    /// <summary>Null if the export has none.</summary>
    public Destinations? Destinations =>
        Recorded!.HasDestinations ? Destinations.Of(Recorded.Youth.Select(one => one.Destination)) : null;

    /// <summary>The projects that the user can leave out or put back.</summary>
    public List<Project> Projects { get; private init; } = [];

    public static HmisImport Read(TableSource source, ExportSettings options)
    {
        ExportCheck.RequireOneExport(source);
        options = options with
        {
            Area = AreaSearch.Find(options.Area, () => Cities(source), "Write HUD's code, such as NY-600."),
        };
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

        return Of(reading.Export, options, source.Label);
    }

    private static Reading ReadOnce(TableSource source, ExportSettings options, Conventions conventions)
    {
        var files = new ExportFiles(source, conventions);
        return new Reading(new ExportReader(files, options).Read(), files.Problems);
    }

    /// <summary>An export has no names of Continuums of Care, but it has the city of each project.</summary>
    private static List<NamedArea> Cities(TableSource source) => TableSource.Guard(source.Label, () =>
        {
            var cities = new List<NamedArea>();
            using var file = new ExportFiles(source, new()).Open("ProjectCoC", isNeeded: false, "CoCCode", "City");
            while (file?.NextNotDeleted() == true)
            {
                if (AreaCode.Of(file.Text("CoCCode")) is { } code && file.Text("City") is { Length: > 0 } city)
                {
                    cities.Add(new NamedArea(code, city));
                }
            }

            return cities;
        });

    /// <summary>HUD's rules say what an exit date is and that each enrollment is a stay, so nothing is asked.</summary>
    private static void CheckSense(ExportReader export, Stays stays, List<ShelterBeds> beds)
    {
        var numbers = export.Projects.Values.Index().ToDictionary(one => one.Item, one => one.Index);
        var rows = stays
            .OfYouth.Where(one =>
                export.Period.Has(one.Entry) && !one.Project.IsNightByNight && !one.Project.IsPermanentHousing
            )
            .Select(one => new StayRow(
                one.Row,
                one.Entry,
                one.Exit ?? NightRange.Never,
                one.Person,
                numbers[one.Project]
            ))
            .ToList();
        var check = new SenseCheck(export.Account, "Enrollment.csv", new());
        LostNights.Check(check, rows, mayAsk: false);
        AbuttingStays.WarnIfMany(check, rows);
        OccupancyCheck.Run(check with { File = "Inventory.csv" }, beds, [.. Enumerable.Range(0, export.Period.Nights)]);
    }

    private static HmisImport Of(ExportReader export, ExportSettings options, string label)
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
        CheckSense(export, stays, imported.Beds);
        Grants.WarnOfLargeBasicCenters(account, list.Shelters, export.Period.Nights);
        var builder = imported.Start();
        var history = new History(builder.Build(), imported.Stays.ConvertAll(stay => stay.Recorded))
        {
            StayOutcomes = options.FitPathways ? imported.Stays.ConvertAll(stay => stay.StayOutcome) : null,
            Origins = imported.Origins(),
        };
        var log = options.Log?.Beside(history, imported.Beds, person => person.AsTyped, account);
        builder.Assume(ImportNotes.FromWarnings(account, list, export.Period.Nights));
        RuleProposals.Add(builder, history, options, new SenseCheck(account, "Enrollment.csv", new()));
        builder.Assume(ImportNotes.LeftOut(list));
        builder.Assume(ImportNotes.Demand(options, stays, export.HasDestinations));
        builder.Assume(ImportNotes.Supply(imported));
        var tables = builder.Build();
        if (options.FitPathways)
        {
            tables = Grants.WithStayLimits(tables, list.Shelters, stays.Youth);
        }

        var read = new Import(tables, account, list.Lines)
        {
            People = stays.People,
            Recorded = ExportYouth.Of(export, stays),
            Beds = imported.Beds,
            Log = log,
            HiddenNeed = FullBeds.Of(imported.Beds, [.. Enumerable.Range(0, tables.HorizonDays)]),
        };
        return new HmisImport(
            ImportedDemand.OfStays(read, history.In(tables), options, imported.Patterns, Basis),
            export.Version
        )
        {
            Projects = list.Projects,
        };
    }

    private sealed record Reading(ExportReader Export, ProblemList Problems);
}

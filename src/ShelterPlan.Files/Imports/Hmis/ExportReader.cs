namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>Reads each file of an export once, and keeps only what belongs to the chosen projects.</summary>
internal sealed class ExportReader(ExportFiles files, ExportSettings options)
{
    private const int MostExportIds = 100;
    private const int AtEntry = 1;

    private static readonly string[] Orientations =
    [
        "",
        "heterosexual",
        "gay",
        "lesbian",
        "bisexual",
        "questioning",
        "other",
    ];

    // Enrollments in other projects are known by ID alone, so that their exits are not taken for strays.
    private readonly Dictionary<long, Enrollment?> enrollments = [];
    private readonly Dictionary<long, ProjectEntry> elsewhere = [];
    private readonly HashSet<string> exportIds = [];

    public ImportAccount Account => files.Account;

    public Dictionary<string, Project> Projects { get; private set; } = [];

    public IEnumerable<Enrollment> Enrollments => enrollments.Values.OfType<Enrollment>();

    public IEnumerable<ProjectEntry> Entries =>
        Enrollments
            .Select(one => new ProjectEntry(one.Person, one.Row, one.Entry, one.Exit, one.Project.IsPermanentHousing))
            .Concat(elsewhere.Values);

    public int Version { get; private set; }

    public bool HasOrientation { get; private set; }

    public bool HasDestinations { get; private set; }
    public NightRange Period { get; private set; }

    /// <summary>The export's own period, before the user narrowed it.</summary>
    public NightRange WholePeriod { get; private set; }

    public ExportReader Read()
    {
        var projects = new ProjectReader(files, options).Read();
        Projects = projects.Projects;
        ReadEnrollments();
        ReadAreas();
        ReadClients(projects.IsFy2022);
        ReadExits();
        new NeedReader(files, enrollments).Read();
        if (!files.Problems.HasErrors)
        {
            var period = ExportPeriod.Read(files, options, exportIds);
            Period = period.Chosen;
            WholePeriod = period.Whole;
            new InventoryReader(files, Projects, Period, options.Area).Read();
            Grants.Read(files, Projects, Period);
            CheckAreas();
            files.WarnOfDateOrders();
        }

        return this;
    }

    private static bool? YesOrNo(ExportFile file, string column) =>
        file.Code(column) switch
        {
            0 => false,
            1 => true,
            _ => null,
        };

    private static Exploitation ExploitationOf(ExportFile file)
    {
        bool? Answer(string column) => YesOrNo(file, column);

        // Each question on force is asked only after a yes to an earlier one, so a no there is a no here.
        var exchangedSex = Answer("ExchangeForSex");
        var wasMistreated = Answer("WorkplaceViolenceThreats") | Answer("WorkplacePromiseDifference");
        return new Exploitation(
            exchangedSex,
            Answer("AskedOrForcedToExchangeForSex") ?? (exchangedSex == false ? false : null),
            Answer("CoercedToContinueWork") ?? (wasMistreated == false ? false : null)
        );
    }

    private void ReadEnrollments()
    {
        using var file = files.Open(
            "Enrollment",
            isNeeded: true,
            "EnrollmentID",
            "PersonalID",
            "ProjectID",
            "EntryDate",
            "HouseholdID",
            "RelationshipToHoH"
        );
        HasOrientation = file?.Has("SexualOrientation") == true;
        while (file?.Next() == true)
        {
            if (exportIds.Count < MostExportIds)
            {
                exportIds.Add(file.Text("ExportID"));
            }

            if (ReadEnrollment(file) is { } unused)
            {
                Account.Count(unused);
                enrollments.TryAdd(file.Id("EnrollmentID"), null);
            }
        }
    }

    /// <summary>Keeps the row, or says why not.</summary>
    private EnrollmentOutcome? ReadEnrollment(ExportFile file)
    {
        if (file.IsDeleted)
        {
            return EnrollmentOutcome.Deleted;
        }

        if (!Projects.TryGetValue(file.Text("ProjectID"), out var project))
        {
            Account.Warn(HmisWarnings.NoProject, file.Row);
            return EnrollmentOutcome.NoProject;
        }

        if (project.LeftOut is not null)
        {
            var showsReturns = ProjectType.HasBeds(project.Type) || project.Type == ProjectType.StreetOutreach;
            if (showsReturns && file.DateOrNone("EntryDate") is { } day)
            {
                var other = new ProjectEntry(
                    file.IdOrOwn("PersonalID"),
                    file.Row,
                    day,
                    Exit: null,
                    project.IsPermanentHousing
                );
                elsewhere.TryAdd(file.IdOrOwn("EnrollmentID"), other);
            }

            return project.LeftOut;
        }

        if (file.Date("EntryDate") is not { } entry)
        {
            Account.Warn(HmisWarnings.BadDates, file.Row, project, nights: 1);
            return EnrollmentOutcome.NoEntryDate;
        }

        var id = file.IdOrOwn("EnrollmentID");
        var earlier = enrollments.GetValueOrDefault(id);
        if (earlier is null || file.Updated > earlier.Updated)
        {
            enrollments[id] = new Enrollment
            {
                Project = project,
                Row = file.Row,
                Updated = file.Updated,
                Person = file.IdOrOwn("PersonalID"),
                HouseholdId = file.IdOrOwn("HouseholdID"),
                Entry = entry,
                MoveIn = project.IsPermanentHousing ? file.Date("MoveInDate") : null,
                Relationship = file.Code("RelationshipToHoH"),
                Orientation = Orientations.ElementAtOrDefault(file.Code("SexualOrientation") ?? 0) ?? "",
                WasInFosterCare = YesOrNo(file, "FormerWardChildWelfare"),
                WasInJuvenileJustice = YesOrNo(file, "FormerWardJuvenileJustice"),
                Area = AreaCode.Of(file.Text("EnrollmentCoC")),
            };
        }

        if (earlier is null)
        {
            return null;
        }

        Account.Warn(HmisWarnings.RepeatedEnrollment, file.Row, project);
        return EnrollmentOutcome.Repeated;
    }

    /// <summary>FY2022 has a file of its own for this, with a row for the entry and one for each later move.</summary>
    private void ReadAreas()
    {
        using var file = files.Open("EnrollmentCoC", isNeeded: false, "EnrollmentID", "CoCCode");
        while (file?.NextNotDeleted() == true)
        {
            var enrollment = enrollments.GetValueOrDefault(file.Id("EnrollmentID"));
            if (
                enrollment is not null
                && (enrollment.Area is null || file.NumberOrNone("DataCollectionStage") == AtEntry)
            )
            {
                enrollment.Area = AreaCode.Of(file.Text("CoCCode")) ?? enrollment.Area;
            }
        }
    }

    private void CheckAreas()
    {
        var ofStays = Enrollments
            .Where(enrollment => enrollment.Enrolled.Meets(Period))
            .Select(enrollment => enrollment.Area);
        var ofBeds = Projects.Values.SelectMany(project => project.Areas);
        var areas = ofStays.OfType<string>().Union(ofBeds).Order(StringComparer.Ordinal).ToList();
        if (options.Area is null && areas.Count > 1)
        {
            Account.Warn(HmisWarnings.SeveralAreas(areas));
        }
        else if (options.Area is not null && !areas.Contains(options.Area))
        {
            var remedy =
                areas.Count == 0
                    ? "The export names none, so leave this out."
                    : $"The export has {string.Join(", ", areas)}.";
            const string Message = "No bed or stay of the chosen projects is in this Continuum of Care.";
            files.Problems.At(Mention.Option("coc")).Error(null, options.Area, Message, remedy);
        }
    }

    private void ReadClients(bool areProjectsFy2022)
    {
        var clients = new Dictionary<long, Client?>();
        foreach (var enrollment in Enrollments)
        {
            clients.TryAdd(enrollment.Person, null);
        }

        Version = new ClientReader(files).Read(clients);
        foreach (var enrollment in Enrollments)
        {
            enrollment.Client = clients[enrollment.Person];
        }

        const string Remedy = "Export the data again, as FY2022, FY2024 or FY2026.";
        var problems = files.Problems.At("Client.csv");
        if (Version == 2020)
        {
            problems.Error(null, null, "This export is older than FY2022.", Remedy);
        }
        else if (Version > 0 && Projects.Count > 0 && (Version == 2022) != areProjectsFy2022)
        {
            problems.Error(null, null, "Client.csv and Project.csv are of different versions of the format.", Remedy);
        }
    }

    private void ReadExits()
    {
        using var file = files.Open("Exit", isNeeded: true, "EnrollmentID", "ExitDate");
        HasDestinations = file?.Has("Destination") == true;
        while (file?.NextNotDeleted() == true)
        {
            if (!enrollments.TryGetValue(file.Id("EnrollmentID"), out var enrollment))
            {
                Account.Warn(HmisWarnings.StrayExit, file.Row);
            }
            else if (enrollment is not null && file.Date("ExitDate") is { } exit)
            {
                KeepExit(file, enrollment, exit);
            }
            else if (elsewhere.TryGetValue(file.Id("EnrollmentID"), out var other))
            {
                elsewhere[file.Id("EnrollmentID")] = other with { Exit = file.DateOrNone("ExitDate") };
            }
        }

        if (Enrollments.Any() && Enrollments.All(enrollment => enrollment.Exit is null))
        {
            Account.Warn(HmisWarnings.NoExits);
        }
    }

    private void KeepExit(ExportFile file, Enrollment enrollment, int exit)
    {
        if (enrollment.Exit is not null)
        {
            Account.Warn(HmisWarnings.RepeatedExit, file.Row);
        }

        var updated = file.Updated;
        var winsTie = updated == enrollment.ExitUpdated && exit < enrollment.Exit;
        if (updated > enrollment.ExitUpdated || winsTie)
        {
            enrollment.Exit = exit;
            enrollment.ExitUpdated = updated;
            enrollment.Exploitation = ExploitationOf(file);
            enrollment.Destination = Destinations.Of(file.NumberOrNone("Destination"));
        }
    }
}

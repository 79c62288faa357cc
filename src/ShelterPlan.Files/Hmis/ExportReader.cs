using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Hmis;

/// <summary>Reads each file of an export once, and keeps only what belongs to the chosen projects.</summary>
internal sealed class ExportReader(ExportFiles files, ImportOptions options)
{
    private static readonly (string Column, string Value)[] Genders =
    [
        ("Female", "female"),
        ("Woman", "female"),
        ("Male", "male"),
        ("Man", "male"),
        ("NoSingleGender", "non-binary"),
        ("NonBinary", "non-binary"),
        ("Transgender", "transgender"),
        ("Questioning", "questioning"),
        ("CulturallySpecific", "culturally specific"),
        ("DifferentIdentity", "different identity"),
    ];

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
    private readonly HashSet<string> exportIds = [];

    public ImportAccount Account { get; } = new();

    public Dictionary<string, Project> Projects { get; } = [];

    public Dictionary<long, Client?> Clients { get; } = [];

    public IEnumerable<Enrollment> Enrollments => enrollments.Values.OfType<Enrollment>();

    public int Version { get; private set; }

    public bool HasOrientation { get; private set; }

    /// <summary>The first and last nights, as day numbers.</summary>
    public (int First, int Last) Period { get; private set; }

    public ExportReader Read()
    {
        if (!files.Has("Enrollment") && !files.Has("Project"))
        {
            throw new CaseException(
                files.Label,
                "This is not an HMIS CSV export: it has no Enrollment.csv or Project.csv. It may be another report, such as an APR or an LSA.",
                "Ask your HMIS for the HUD CSV export."
            );
        }

        ReadProjects();
        ReadEnrollments();
        ReadClients();
        ReadExits();
        if (Enrollments.Any() && Enrollments.All(e => e.Exit is null))
        {
            Account.Warn(
                "Exit.csv",
                "No enrollment has an exit, so every stay runs to the end of the period.",
                "Check that the file is whole."
            );
        }

        ReadServices();
        ReadDisabilities();
        if (!files.Problems.HasErrors)
        {
            Period = ExportPeriod.Read(files, options, exportIds, Account);
            Inventory.Read(files, Projects, Period, Account);
        }

        return this;
    }

    private void ReadProjects()
    {
        using var file = files.Open("Project", true, "ProjectID", "ProjectName", "ProjectType");
        Version = file?.Has("TrackingMethod") == true ? 2022 : 0;
        while (file?.NextLive() == true)
        {
            var type = file.Number("ProjectType");
            type = Version == 2022 && type == 1 && file.Number("TrackingMethod") != 3 ? 0 : type;
            var project = new Project(file.Text("ProjectID"), file.Text("ProjectName"), type, type == 1);
            project.LeftOut =
                !options.ProjectTypes.Contains(type ?? -1) ? Fate.OtherProjectType
                : options.Projects.Count > 0 && !options.Projects.Any(chosen => Is(project, chosen))
                    ? Fate.ProjectNotChosen
                : null;
            Projects.TryAdd(project.Id, project);
        }

        foreach (
            var chosen in options.Projects.Where(chosen =>
                file is not null && !Projects.Values.Any(p => Is(p, chosen) && p.LeftOut is null)
            )
        )
        {
            files
                .Problems.At("--project")
                .Error(
                    null,
                    chosen,
                    "No project of the chosen types has this ID or name.",
                    Projects.Values.FirstOrDefault(p => Is(p, chosen)) is { } other
                        ? $"It is of type {other.Type}: add that to --project-types."
                        : Names.Suggest(chosen, Projects.Values.Select(p => p.Name), "Look it up in Project.csv.")
                );
        }

        static bool Is(Project project, string chosen) => project.Id == chosen || Names.Same(project.Name, chosen);
    }

    private void ReadEnrollments()
    {
        using var file = files.Open(
            "Enrollment",
            true,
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
            var (id, project) = (file.Id("EnrollmentID"), Projects.GetValueOrDefault(file.Text("ProjectID")));
            exportIds.Add(exportIds.Count < 100 ? file.Text("ExportID") : "");
            var fate =
                file.IsDeleted ? Fate.Deleted
                : project is null ? Fate.NoProject
                : project.LeftOut;
            if (fate is not null || file.Date("EntryDate") is not { } entry)
            {
                Account.Count(fate ?? Fate.NoEntryDate, file.Row);
                enrollments.TryAdd(id, null);
                continue;
            }

            var enrollment = new Enrollment
            {
                Project = project!,
                Row = file.Row,
                Updated = file.Updated,
                Person = file.Id("PersonalID") is not 0 and var person ? person : file.Row,
                Household = file.Id("HouseholdID") is not 0 and var household ? household : file.Row,
                Entry = entry,
                Relationship = file.Number("RelationshipToHoH"),
                Orientation = Orientations.ElementAtOrDefault(file.Number("SexualOrientation") ?? 0) ?? "",
            };
            var earlier = enrollments.GetValueOrDefault(id = id == 0 ? file.Row : id);
            if (earlier is not null)
            {
                Account.Count(Fate.Repeated, file.Row);
            }

            enrollments[id] = earlier?.Updated >= enrollment.Updated ? earlier : enrollment;
            Clients.TryAdd(enrollment.Person, null);
        }
    }

    private void ReadClients()
    {
        using var file = files.Open("Client", true, "PersonalID", "DOB", "DOBDataQuality");
        if (file is null)
        {
            return;
        }

        var version =
            file.Has("Woman") ? 2024
            : file.Has("NoSingleGender") ? 2022
            : file.Has("Gender") ? 2020
            : 2026;
        if (version == 2020 || (version == 2022 != (Version == 2022) && Projects.Count > 0))
        {
            var why =
                version == 2020
                    ? "This export is older than FY2022."
                    : "Client.csv and Project.csv are of different versions of the format.";
            files
                .Problems.At("Client.csv")
                .Error(null, null, why, "Export the data again, as FY2022, FY2024 or FY2026.");
        }

        Version = version;
        var (genders, spellings) = (Array.FindAll(Genders, g => file.Has(g.Column)), new Dictionary<string, string>());
        while (file.NextLive())
        {
            if (file.Id("PersonalID") is var person && Clients.TryGetValue(person, out var earlier))
            {
                var gender = string.Join(';', genders.Where(g => file.Number(g.Column) == 1).Select(g => g.Value));
                var born = file.Number("DOBDataQuality") is 1 or 2 ? file.Date("DOB", mayBeJunk: true) : null;
                var client = new Client(
                    born,
                    spellings.TryAdd(gender, gender) ? gender : spellings[gender],
                    file.Number("Sex") switch
                    {
                        0 => "female",
                        1 => "male",
                        _ => "",
                    },
                    file.Updated
                );
                Clients[person] = earlier?.Updated >= client.Updated ? earlier : client;
                WarnOfRepeat(earlier is not null, "Client.csv", "A client has several rows.", file);
            }
        }
    }

    private void ReadExits()
    {
        using var file = files.Open("Exit", true, "EnrollmentID", "ExitDate");
        while (file?.NextLive() == true)
        {
            if (!enrollments.TryGetValue(file.Id("EnrollmentID"), out var enrollment))
            {
                Account.Warn(
                    "Exit.csv",
                    "An exit has no enrollment, and is not used.",
                    "If there are many, check that Excel has not changed the IDs: stays would then seem never to end.",
                    file.Row
                );
            }
            else if (enrollment is not null && file.Date("ExitDate") is { } exit)
            {
                WarnOfRepeat(enrollment.Exit is not null, "Exit.csv", "An enrollment has several exits.", file);
                if (
                    file.Updated > enrollment.ExitUpdated
                    || (file.Updated == enrollment.ExitUpdated && exit < enrollment.Exit)
                )
                {
                    var signs = (file.Number("AskedOrForcedToExchangeForSex"), file.Number("CoercedToContinueWork"));

                    // Each question is asked only after a yes to an earlier one, so a no there is a no here.
                    var noSex = signs.Item1 == 0 || file.Number("ExchangeForSex") == 0;
                    var noLabor =
                        signs.Item2 == 0
                        || (
                            file.Number("WorkplaceViolenceThreats") == 0
                            && file.Number("WorkplacePromiseDifference") == 0
                        );
                    (enrollment.Exit, enrollment.ExitUpdated, enrollment.Trafficking) = (
                        exit,
                        file.Updated,
                        signs is (1, _) or (_, 1) ? "yes"
                        : noSex && noLabor ? "no"
                        : ""
                    );
                }
            }
        }
    }

    private void ReadServices()
    {
        using var file = files.Open(
            "Services",
            Enrollments.Any(e => e.Project.IsNightByNight),
            "EnrollmentID",
            "DateProvided",
            "RecordType",
            "TypeProvided"
        );
        while (file?.NextLive() == true)
        {
            if (
                file.Number("RecordType") is (200 or 142) and var type
                && enrollments.GetValueOrDefault(file.Id("EnrollmentID")) is { } enrollment
                && file.Date("DateProvided") is { } day
            )
            {
                if (type == 200 && enrollment.Project.IsNightByNight)
                {
                    (enrollment.Nights ??= []).Add(day);
                }
                else if (type == 142 && Defaults.OfConnection(file.Number("TypeProvided")) is { } service)
                {
                    (enrollment.Needs ??= []).Add((service, day));
                }
            }
        }
    }

    private void ReadDisabilities()
    {
        using var file = files.Open("Disabilities", false, "EnrollmentID", "DisabilityType", "DisabilityResponse");
        if (file is null)
        {
            Account.Warn(
                "Disabilities.csv",
                "The file is missing or empty, so it adds no needs for health services.",
                "Include it in the export if it has rows."
            );
        }

        while (file?.Next() == true)
        {
            if (
                file.Number("DisabilityResponse") is >= 1 and <= 3 and var response
                && file.Number("DisabilityType") is var type
                && (response == 1 || type == 10)
                && !file.IsDeleted
                && Defaults.OfDisability(type) is { } service
                && enrollments.GetValueOrDefault(file.Id("EnrollmentID")) is { Relationship: 1 } enrollment
                && enrollment.Needs?.Contains((service, Stays.Throughout)) != true
            )
            {
                (enrollment.Needs ??= []).Add((service, Stays.Throughout));
            }
        }
    }

    private void WarnOfRepeat(bool isRepeat, string name, string text, ExportFile file)
    {
        if (isRepeat)
        {
            Account.Warn(name, $"{text} The one updated last is used.", "Remove the repeats.", file.Row);
        }
    }
}

using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>Reads the projects: which are chosen, when each operated, and when it recorded its residents.</summary>
internal sealed class ProjectReader(ExportFiles files, ExportSettings options)
{
    private const string Participates = "HMISParticipatingProject";
    private const int RecordsInHmis = 1;
    private const int NotCollected = 99;
    private const int TrackedByNight = 3;
    private const int ServicesOnly = 1;

    private static readonly NightRange Always = new(0, NightRange.Never);

    public Dictionary<string, Project> Projects { get; } = [];

    /// <summary>Whether Project.csv is in the format of FY2022.</summary>
    public bool IsFy2022 { get; private set; }

    public ProjectReader Read()
    {
        using var file = files.Open("Project", isNeeded: true, "ProjectID", "ProjectName", "ProjectType");
        if (file is null)
        {
            return this;
        }

        IsFy2022 = file.Has("TrackingMethod");
        while (file.NextNotDeleted())
        {
            ReadProject(file);
        }

        RequireNames(Mention.Option("project"), options.Projects, mustBeChosen: true);
        RequireNames(Mention.Option("put-back"), options.PutBack, mustBeChosen: true);
        RequireNames(Mention.Option("leave-out"), options.LeaveOut, mustBeChosen: false);
        TellNamesakesApart();
        if (!file.Has(Participates))
        {
            ReadParticipation();
        }

        return this;
    }

    private static bool Is(Project project, string typed) =>
        project.Id == typed.Trim() || Names.Same(project.Name, typed.Trim());

    private static bool IsAmong(Project project, IReadOnlyList<string> typed) => typed.Any(name => Is(project, name));

    private void ReadProject(ExportFile file)
    {
        var project = new Project(file.Text("ProjectID"), file.Text("ProjectName"), TypeOf(file));
        project.Step = options.FitPathways ? ProjectType.ProgramTypeOf(project.Type) : null;
        project.LeftOut = WhyLeftOut(project);

        // By HUD's rules such a project has no beds and no residents, whatever its move-in dates say.
        if (project is { LeftOut: null, IsRapidRehousing: true } && file.NumberOrNone("RRHSubType") == ServicesOnly)
        {
            project.LeftOut = EnrollmentOutcome.ServicesOnly;
        }

        project.IsAskedFor = IsAmong(project, options.PutBack) || IsAmong(project, options.Projects);
        if (!Projects.TryAdd(project.Id, project) || project.LeftOut is not null)
        {
            return;
        }

        var opens = file.Date("OperatingStartDate") ?? 0;
        var closes = file.Date("OperatingEndDate") ?? NightRange.Never;
        if (closes < opens)
        {
            files.Account.Warn(HmisWarnings.BackwardProject, file.Row, project);
            closes = NightRange.Never;
        }

        project.Operating = new NightRange(opens, closes - 1);
        if (file.Number(Participates) is { } answer and not NotCollected)
        {
            project.Participation.Add(new Participation(Always, answer == RecordsInHmis));
        }
    }

    // FY2022 has one type for emergency shelters, and says elsewhere which go night by night.
    private int? TypeOf(ExportFile file)
    {
        var type = file.Number("ProjectType");
        if (IsFy2022 && type == ProjectType.NightByNightShelter && file.Number("TrackingMethod") != TrackedByNight)
        {
            return ProjectType.EntryExitShelter;
        }

        return type;
    }

    private EnrollmentOutcome? WhyLeftOut(Project project)
    {
        var isPutBack = IsAmong(project, options.PutBack) && ProjectType.HasBeds(project.Type);
        if (!isPutBack && !options.ProjectTypes.Contains(project.Type ?? -1))
        {
            return EnrollmentOutcome.OtherProjectType;
        }

        if (IsAmong(project, options.LeaveOut))
        {
            return EnrollmentOutcome.ProjectLeftOut;
        }

        var isChosen = isPutBack || options.Projects.Count == 0 || IsAmong(project, options.Projects);
        return isChosen ? null : EnrollmentOutcome.ProjectNotChosen;
    }

    private void RequireNames(Message option, IReadOnlyList<string> typed, bool mustBeChosen)
    {
        foreach (var name in typed)
        {
            var named = Projects.Values.Where(project => Is(project, name)).ToList();
            var problems = files.Problems.At(option);
            if (named.Count == 0)
            {
                var remedy = Names.Suggest(
                    name,
                    Projects.Values.Select(project => project.Name),
                    "Look it up in Project.csv."
                );
                problems.Error(null, name, "No project has this ID or name.", remedy);
            }
            else if (mustBeChosen && named.TrueForAll(project => project.LeftOut == EnrollmentOutcome.ProjectLeftOut))
            {
                problems.Error(null, name, "This project is also left out.", "Name it only once.");
            }
            else if (mustBeChosen && named.TrueForAll(project => project.LeftOut == EnrollmentOutcome.ServicesOnly))
            {
                problems.Error(null, name, "This project gives services only, and has no beds.", "Leave it out.");
            }
            else if (mustBeChosen && named.TrueForAll(project => project.LeftOut is not null))
            {
                var remedy = ProjectType.HasBeds(named[0].Type)
                    ? (Message)$"Add that to {Mention.Option("project-types")}."
                    : "That type has no beds.";
                problems.Error(null, name, $"This project is of type {named[0].Type}, which is not chosen.", remedy);
            }
        }
    }

    private void TellNamesakesApart()
    {
        var byName = Projects
            .Values.Where(project => project.LeftOut is null)
            .ToLookup(project => project.Name, Names.Comparer);
        var unclear = byName.Where(same => same.Count() > 1 || same.Key.Length == 0);
        foreach (var project in unclear.SelectMany(same => same))
        {
            project.Name = $"{project.Name} (project {project.Id})".Trim();
        }
    }

    private void ReadParticipation()
    {
        const string Start = "HMISParticipationStatusStartDate";

        using var file = files.Open("HMISParticipation", isNeeded: false, "ProjectID", "HMISParticipationType", Start);
        var hasRows = false;
        while (file?.NextNotDeleted() == true)
        {
            hasRows = true;
            if (Projects.GetValueOrDefault(file.Text("ProjectID")) is { LeftOut: null } project)
            {
                var nights = new NightRange(
                    file.Date(Start) ?? 0,
                    file.Date("HMISParticipationStatusEndDate") ?? NightRange.Never
                );
                project.Participation.Add(
                    new Participation(nights, file.Code("HMISParticipationType") == RecordsInHmis)
                );
            }
        }

        if (!hasRows)
        {
            files.Account.Warn(HmisWarnings.NoParticipation);
        }

        foreach (var project in Projects.Values)
        {
            if (hasRows)
            {
                SettleEnds(project.Participation);
            }
            else
            {
                project.Participation.Add(new Participation(Always, true));
            }
        }
    }

    /// <summary>A status does not hold on its end date, unless the next one begins only on the day after.</summary>
    private static void SettleEnds(List<Participation> statuses)
    {
        var starts = statuses.Select(status => status.Nights.First).ToHashSet();
        for (var i = 0; i < statuses.Count; i++)
        {
            var nights = statuses[i].Nights;
            if (!starts.Contains(nights.Last + 1))
            {
                statuses[i] = statuses[i] with { Nights = nights with { Last = nights.Last - 1 } };
            }
        }
    }
}

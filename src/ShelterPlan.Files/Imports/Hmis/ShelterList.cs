using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>Decides which projects are in the case, and as which shelters.</summary>
internal sealed class ShelterList
{
    public ShelterList(ExportReader export, Stays stays, string? area)
    {
        var youth = stays.Youth.Select(stay => stay.Class).ToHashSet();
        var projects = export
            .Projects.Values.OrderBy(project => project.Name, Names.Comparer)
            .ThenBy(project => project.Id, StringComparer.Ordinal);
        foreach (var project in projects)
        {
            if (project.LeftOut == EnrollmentOutcome.ProjectLeftOut)
            {
                Lines.Add(ProjectLines.LeftOutByName(project));
                LeftOutByName.Add(project.Name);
                Projects.Add(project);
            }
            else if (project.LeftOut is null && !IsElsewhere(project, area))
            {
                Add(new ProjectBeds(project, export.Period), youth, export.Account);
                Projects.Add(project);
            }
        }

        // A project can have the very name that another's family units are given.
        var taken = new HashSet<string>(Names.Comparer);
        foreach (var shelter in Shelters)
        {
            while (!taken.Add(shelter.Name))
            {
                shelter.Name += $" (project {shelter.Project.Id})";
            }
        }
    }

    public List<Shelter> Shelters { get; } = [];

    /// <summary>Those of the chosen types and area, whether or not they are left out.</summary>
    public List<Project> Projects { get; } = [];

    public List<ShelterLine> Lines { get; } = [];

    public List<string> LeftOutByName { get; } = [];

    /// <summary>
    /// The names of the projects with beds that were left out because none is for youth and no youth stayed.
    /// </summary>
    public List<string> NotForYouth { get; } = [];

    private static bool IsElsewhere(Project project, string? area) =>
        area is not null && project.Areas.Count > 0 && project.Inventory.Count == 0 && project.Occupied is null;

    private void Add(ProjectBeds beds, HashSet<YouthClass> youth, ImportAccount account)
    {
        var project = beds.Project;
        var isForYouth = project.IsForYouth(familyUnits: false) || project.IsForYouth(familyUnits: true);
        var isSilent = project.Occupied is null && !project.IsAskedFor;
        if (!isForYouth || isSilent)
        {
            project.LeftOut = EnrollmentOutcome.ProjectNotForYouth;
        }

        if (isForYouth)
        {
            beds.Audit(account);
        }
        else if (project.Inventory.Count > 0)
        {
            NotForYouth.Add(project.Name);
        }

        var own = project.LeftOut is null ? Shelter.Of(beds, youth) : [];
        Shelters.AddRange(own);
        Lines.AddRange(ProjectLines.Of(beds, own));
    }
}

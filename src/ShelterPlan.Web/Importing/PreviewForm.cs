using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.Records;
using ShelterPlan.Files.Tables;
using ShelterPlan.Runs.Definitions;

namespace ShelterPlan.Web.Importing;

/// <summary>A project of an export, with the tick that says whether it is in the case.</summary>
internal sealed record PreviewProject(string Id, string Name, bool IsTicked);

/// <summary>
/// Turns the preview's own controls, such as its lists, ticks and buttons, into options of the import.
/// </summary>
internal sealed class PreviewForm(IFormCollection form, ImportDefinition definition)
{
    /// <summary>The beds in each shelter's box, but for a shelter that is being merged into another.</summary>
    public Dictionary<string, string> TypedBeds =>
        form["shelter"]
            .Zip(form["beds-of"])
            .Where((_, i) => string.IsNullOrEmpty(form["same-as"].ElementAtOrDefault(i)))
            .DistinctBy(pair => pair.First)
            .ToDictionary(pair => pair.First ?? "", pair => pair.Second?.Trim() ?? "");

    /// <summary>As the user left them.</summary>
    public List<PreviewProject> Projects =>
        [
            .. form["project-id"]
                .Zip(form["project-name"], (id, name) =>
                    new PreviewProject(id ?? "", name ?? "", form["project-ticked"].Contains(id))
                ),
        ];

    /// <summary>Empty where the role is left to be guessed.</summary>
    public string RoleOf(SurveyedColumn column)
    {
        var role = form[$"role-{column.Position}"].ToString();
        return ColumnRoles.Of(definition).ContainsKey(role) || role == ColumnChoices.Ignore ? role : "";
    }

    public RunRequest Request(DroppedFiles files, List<SurveyedColumn> columns)
    {
        var asked = RunRequest.Of(definition, form);

        // Files that were dropped together are meant as one table.
        if (ColumnRoles.Of(definition).Count > 0 && !form.ContainsKey("sheet") && files.Files.Count > 1)
        {
            Set(asked, "sheet", files.Files.Select(file => Path.GetFileNameWithoutExtension(file.Name)));
        }

        if (
            files.Other is [var other, ..]
            && definition.Options.OfType<FileOptionAttribute>().SingleOrDefault() is { } option
        )
        {
            asked.Options[option.FieldName] = other.Name;
        }

        var roles = columns
            .Where(column => RoleOf(column).Length > 0)
            .Select(column => $"{RoleOf(column)}={NameOf(column, columns)}");
        var beds = TypedBeds.Where(pair => pair.Value.Length > 0).Select(pair => $"{pair.Key}={pair.Value}");
        var merges = form["shelter"].Zip(form["same-as"]).Where(pair => !string.IsNullOrEmpty(pair.Second));
        Add(asked, "column", roles);
        Add(asked, "beds", beds);
        Add(asked, "merge", merges.Select(pair => $"{pair.First}={pair.Second}"));
        AddTicks(asked);
        AddAnswer(asked);
        return asked;
    }

    private static string NameOf(SurveyedColumn column, List<SurveyedColumn> all)
    {
        var isShared = all.Count(one => Names.Key(one.Heading) == Names.Key(column.Heading)) > 1;
        return isShared || column.Heading.Contains(';') ? Cell.Letters(column.Position) : column.Heading;
    }

    private static string[] Items(RunRequest asked, string option) =>
        Names.Split(asked.Options.GetValueOrDefault(option));

    private static void Add(RunRequest asked, string option, IEnumerable<string> items) =>
        Set(asked, option, [.. Items(asked, option), .. items]);

    private static void Set(RunRequest asked, string option, IEnumerable<string> items)
    {
        asked.Options.Remove(option);
        if (string.Join(';', items) is { Length: > 0 } list)
        {
            asked.Options[option] = list;
        }
    }

    /// <summary>
    /// Only a tick that changed becomes an option, so that the import still decides on the other projects.
    /// </summary>
    private void AddTicks(RunRequest asked)
    {
        foreach (var project in Projects.Where(one => one.IsTicked != form["project-was"].Contains(one.Id)))
        {
            var (wanted, opposite) = project.IsTicked ? ("put-back", "leave-out") : ("leave-out", "put-back");
            var before = Items(asked, opposite);
            var rest = Array.FindAll(before, typed => typed != project.Id && !Names.Same(typed, project.Name));
            Set(asked, opposite, rest);
            if (!project.IsTicked || rest.Length == before.Length)
            {
                Add(asked, wanted, [project.Id]);
            }
        }
    }

    /// <summary>The button that answers a question sends an option and its value.</summary>
    private void AddAnswer(RunRequest asked)
    {
        if (form["answer"].ToString().Split('=', 2) is not [var name, var value])
        {
            return;
        }

        switch (definition.Options.FirstOrDefault(option => option.Name == name))
        {
            case ListOptionAttribute list:
                Add(asked, list.FieldName, [value]);
                break;
            case { } option and not FileOptionAttribute:
                asked.Options[option.FieldName] = value;
                break;
        }
    }
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Runs;
using ShelterPlan.Runs.Definitions;
using ShelterPlan.Web.Pages;

namespace ShelterPlan.Web;

/// <summary>Calls each option, table and command what the app's pages call it.</summary>
/// <param name="definition">The command that the messages are of, since two forms can label one flag apart.</param>
internal sealed class AppVocabulary(RunDefinition? definition) : Vocabulary
{
    /// <summary>For messages that are of no one run.</summary>
    public static AppVocabulary General { get; } = new(null);

    public override bool IsOfApp => true;

    public override string Option(string name, string? value)
    {
        // The preview of an import has controls of its own for these two, and no field.
        if (name == "column")
        {
            return "the lists above the columns";
        }

        if (name == "beds")
        {
            return "the boxes for beds";
        }

        if (name == "update")
        {
            return "This update";
        }

        var option = RunDefinitions
            .All.Prepend(definition)
            .OfType<RunDefinition>()
            .SelectMany(one => one.Options)
            .FirstOrDefault(one => one.Name == name);
        if (option is null)
        {
            return base.Option(name, value);
        }

        // After a comma, a label only explains itself.
        var field = Quoted(option.Label.Split(',')[0]);
        return value is null ? field : $"{ValueOf(option, value)} for {field}";
    }

    public override string Table(string name) => Quoted(Page.Label(name));

    public override string Column(string name) => Quoted(name);

    public override string Command(string name) =>
        RunDefinitions.Find(name.Split(' ')[^1]) is { } command ? Quoted(command.Heading) : name;

    /// <summary>
    /// Where a problem is. The workspace keeps a case as sheets, which its pages know by other names.
    /// </summary>
    public string PlaceOf(Problem problem)
    {
        var isInSavedTable = problem.File == $"sheet {problem.Table}";
        var shown = isInSavedTable ? problem with { File = Page.Label(problem.Table) } : problem;
        return shown.Place.In(this);
    }

    private static string Quoted(string name) => $"“{name}”";

    private static string ValueOf(OptionAttribute option, string value)
    {
        if (option is not ChoiceOptionAttribute choice)
        {
            return value;
        }

        return Quoted(choice.Labels[Array.IndexOf(choice.Spellings, value)]);
    }
}

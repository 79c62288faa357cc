using System.Text.Json.Serialization;
using ShelterPlan.Core.Cases;
using ShelterPlan.Reports;
using ShelterPlan.Runs;
using ShelterPlan.Runs.Definitions;

namespace ShelterPlan.Web;

/// <summary>What a run was asked to do. It is stored with the run, so its names never change.</summary>
/// <param name="Command">The name of its command.</param>
/// <param name="Options">Each option that was filled in, as it was typed, by the name of its field.</param>
internal sealed record RunRequest(
    [property: JsonPropertyName("Kind")] string Command,
    SortedDictionary<string, string> Options
)
{
    // Workspaces of format 1 have this name for an HMIS import.
    private const string FirstImport = "import";

    /// <summary>Null for a kind that only a later release knows.</summary>
    [JsonIgnore]
    public RunDefinition? Definition => Command == FirstImport ? HmisRun.Definition : RunDefinitions.Find(Command);

    [JsonIgnore]
    public string Title => Definition?.Title ?? Words.Capital(Command);

    [JsonIgnore]
    public bool IsImport => Definition is ImportDefinition;

    public static RunRequest Of(RunDefinition definition, IFormCollection form)
    {
        var typed = new SortedDictionary<string, string>();
        foreach (var option in definition.Options.Where(option => option is not CaseOptionAttribute))
        {
            var given =
                option is FileOptionAttribute
                    ? form.Files[option.FieldName]?.FileName
                    : form[option.FieldName].ToString();
            if (given?.Trim() is { Length: > 0 } text)
            {
                typed[option.FieldName] = text;
            }
        }

        return new RunRequest(definition.Name, typed);
    }

    /// <summary>The kind's record of options.</summary>
    /// <exception cref="RequestException">One of them is wrong.</exception>
    public object Parse()
    {
        var options = Definition!.NewOptions();
        foreach (var option in Definition.Options)
        {
            if (!Options.TryGetValue(option.FieldName, out var text) || text == option.BlankInForm)
            {
                continue;
            }

            if (!option.TryParseField(text, out var value))
            {
                throw RequestException.Bad($"For “{option.Label}”, give {option.WantedInForm}.");
            }

            // The form sends every field, and a default that was left alone may still suit itself to the case.
            if (Applies(option) && !Equals(value, option.Default))
            {
                option.Set(options, value);
            }
        }

        return options;
    }

    private bool Applies(OptionAttribute option)
    {
        if (option.InFormOnlyWith?.Split('=') is not [var field, var value])
        {
            return true;
        }

        return Names.Key(Options.GetValueOrDefault(field, "")) == Names.Key(value);
    }
}

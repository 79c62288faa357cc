using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.Updates;
using ShelterPlan.Runs.Definitions;

namespace ShelterPlan.Runs.Imports;

/// <summary>
/// The options that say how a city's records are read. A case notes them, and its update takes them up.
/// </summary>
internal sealed class KeptOptions(ImportDefinition definition)
{
    private const string Kind = "kind";

    // These say who is counted, so an update that cannot use one must stop.
    private static readonly string[] Binding =
    [
        "ages",
        "where",
        "project",
        "project-types",
        "coc",
        "stay",
        "transitional-stay",
        "pathways",
        "scale",
        "trend",
        "date-order",
        "turned-away-counts",
        "read",
    ];

    // These name headings and spellings, which a later file may not have.
    private static readonly string[] Passing = ["column", "merge", "no-rules", "leave-out", "put-back"];

    /// <summary>Those that the update took from the case, as they are typed.</summary>
    public Dictionary<string, string> Taken { get; } = [];

    /// <summary>Those that did not fit the newer records.</summary>
    public List<string> Dropped { get; } = [];

    public static IEnumerable<string> Names => Binding.Concat(Passing);

    private IEnumerable<OptionAttribute> Options => definition.Options.Where(option => Names.Contains(option.Name));

    /// <summary>What a case notes of its import.</summary>
    public Dictionary<string, string> Of(ImportOptions options)
    {
        var noted = new Dictionary<string, string> { [Kind] = definition.Name };
        foreach (var option in Options.Where(option => IsGiven(option, options)))
        {
            // Of the answers to an import's questions, only the meaning of an exit date is a habit of the keeper.
            var items = Core
                .Cases.Names.Split(Text(option, options))
                .Where(item => option.Name != "read" || item.StartsWith("exit=", StringComparison.Ordinal));
            if (string.Join(';', items) is { Length: > 0 } text)
            {
                noted[option.Name] = text;
            }
        }

        return noted;
    }

    /// <summary>The options, with those of the earlier import where none was given.</summary>
    public ImportOptions AddTo(ImportOptions given, EarlierCase earlier)
    {
        var options = given with { };
        Taken.Clear();
        foreach (
            var option in Options.Where(option =>
                !IsGiven(option, given) && !given.Refit.Contains(option.Name) && !Dropped.Contains(option.Name)
            )
        )
        {
            if (
                earlier.Noted(Kind) == definition.Name
                && earlier.Noted(option.Name) is { } text
                && option.TryParse(text, out var value)
            )
            {
                option.Set(options, value);
                Taken[option.Name] = text;
            }
        }

        return options;
    }

    /// <summary>Drops one that a refusal is about, if the update can do without it. False if there is none.</summary>
    public bool TryDrop(CaseException refusal)
    {
        var blamed = Blamed(refusal).Intersect(Passing).ToList();
        Dropped.AddRange(blamed);
        return blamed.Count > 0;
    }

    /// <summary>For a refusal that is about an option which the user did not give this time.</summary>
    public IEnumerable<Problem> Explain(CaseException refusal) =>
        Blamed(refusal)
            .Select(name => new Problem(
                Mention.Option(name),
                "This was kept from the import that made the case.",
                $"Give another value, or drop it with {Mention.Option(UpdatedCase.RefitOption, name)}."
            )
            {
                Value = Taken[name],
            });

    private static string Text(OptionAttribute option, object options) =>
        option.Get(options) is { } value ? option.Show(value) : "";

    private IEnumerable<string> Blamed(CaseException refusal) =>
        Taken.Keys.Where(name =>
            refusal.Problems.Any(problem => problem.Subject.Equals((Message)Mention.Option(name)))
        );

    private bool IsGiven(OptionAttribute option, object options) =>
        Text(option, options) != Text(option, definition.NewOptions());
}

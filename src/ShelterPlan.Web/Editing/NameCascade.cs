using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Files.Schema;
using ShelterPlan.Reports;
using ShelterPlan.Web.Pages;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web.Editing;

/// <summary>Renames or deletes a thing wherever a case's tables name it, and says what that touches.</summary>
internal sealed class NameCascade
{
    private readonly NameRewriter rewriter;
    private readonly List<string> sentences = [];

    public NameCascade(SavedCase before, TypedTable edited, List<NameChange> changes)
    {
        rewriter = new NameRewriter(before.Table("services"), before.Table("organizations"));
        After = before.With(edited);
        var scenarios = ScenarioNames();
        changes.ForEach(Carry);

        // A scenario whose last row went with a shelter or a service takes its price along.
        foreach (var gone in scenarios.Except(ScenarioNames(), Names.Comparer))
        {
            Carry(new NameChange(Named.Scenario, gone, New: null));
        }
    }

    public SavedCase After { get; private set; }

    /// <summary>Whether something is touched by a rename that is only guessed.</summary>
    public bool HasGuess { get; private set; }

    /// <summary>Empty if nothing else is touched.</summary>
    public string Effects => string.Join(' ', sentences);

    /// <summary>What to ask before saving. Null if nothing else is touched.</summary>
    public string? Question
    {
        get
        {
            const int MostTold = 8;
            var more =
                sentences.Count > MostTold
                    ? $"\n{Words.Count(sentences.Count - MostTold, "more name")} would change too."
                    : "";
            var question = HasGuess
                ? "Is that a rename? Choose OK to save it so, or Cancel if the new name is of something else."
                : "Save all of this? You can go back to the version before it.";
            return sentences.Count == 0 ? null : $"{string.Join('\n', sentences.Take(MostTold))}{more}\n\n{question}";
        }
    }

    private static string Tell(NameChange change, List<RewrittenTable> touched)
    {
        string Rows(Func<RewrittenTable, int> count) =>
            Words.List(
                touched
                    .Where(one => count(one) > 0)
                    .Select(one => $"{Words.Count(count(one), "row")} of “{Page.Label(one.Table.Name)}”")
            );

        var effects = new List<string>();
        if (touched.Exists(one => one.Removed > 0))
        {
            effects.Add($"removes {Rows(one => one.Removed)}");
        }

        if (touched.Exists(one => one.Changed > 0))
        {
            effects.Add($"changes {Rows(one => one.Changed)}");
        }

        var what = change.New is null ? $"Deleting “{change.Old}”" : $"Renaming “{change.Old}” to “{change.New}”";
        return $"{what} also {string.Join(", and ", effects)}.";
    }

    private List<string> ScenarioNames() =>
        [.. After.Table("scenarios").Column("scenario").Where(name => name.Length > 0)];

    private void Carry(NameChange change)
    {
        var touched = CaseSchema
            .All.Select(schema => rewriter.Apply(After.Table(schema.Name), change))
            .Where(one => one.Changed + one.Removed > 0)
            .ToList();
        if (touched.Count > 0)
        {
            After = After.With(touched.ConvertAll(one => one.Table));
            sentences.Add(Tell(change, touched));
            HasGuess |= change.IsGuess;
        }
    }
}

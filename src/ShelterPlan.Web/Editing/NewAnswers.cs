using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Files.Guided;
using ShelterPlan.Reports;
using ShelterPlan.Web.Pages;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web.Editing;

/// <summary>A guided case with its answers changed, and what else that would undo.</summary>
internal sealed class NewAnswers
{
    private readonly List<string> cautions = [];

    public NewAnswers(SavedCase saved, Answers answers, CaseTables made)
    {
        if (Replaced(saved) is { } replaced)
        {
            cautions.Add(replaced);
        }

        // Its other tables, such as scenarios, follow a shelter that is renamed.
        var own = MadeBy(saved).ConvertAll(table => table.Name);
        var others = new SavedCase(
            saved.Entry with
            {
                Name = made.Name!,
            },
            saved.Notes,
            saved.Tables.FindAll(table => !own.Contains(table.Name))
        );
        var was = SheltersOf(saved.Answers!);
        var now = SheltersOf(answers);
        var pairs = was.Count <= now.Count ? was.Zip(now, (old, name) => new NameChanges.Pair(old, name)) : [];
        var changes = NameChanges.WithGuesses(NameChanges.Between(Named.Organization, was, now, pairs), was, now);
        var carried = new NameCascade(others, TypedTables.Of(made)[0], changes);
        if (carried.Effects.Length > 0)
        {
            cautions.Add(carried.Effects);
        }

        var whole = AddedServices.Into(made, saved.Checked.Case?.Tables, changes);
        After = WithoutBrokenScenarios(carried.After.With(TypedTables.Of(whole))) with { Answers = answers };
        if (After.Checked.Case is null && saved.Checked.Case is not null)
        {
            cautions.Add(
                "Some of your other tables will no longer fit, and the case cannot run until they are mended."
            );
        }
    }

    public SavedCase After { get; }

    /// <summary>Empty if nothing else is touched.</summary>
    public string Caution => string.Join(' ', cautions);

    /// <summary>A sentence on the edits that any new answers would replace. Null if there are none.</summary>
    public static string? Replaced(SavedCase saved)
    {
        var now = saved.Checked.Case is { } valid ? saved.With(TypedTables.Of(valid.Tables)) : saved;
        var edited = MadeBy(saved)
            .Where(table => !table.IsSameAs(now.Table(table.Name)))
            .Select(table => $"“{Page.Label(table.Name)}”")
            .ToList();
        return edited.Count == 0 ? null : $"Saving these answers replaces your edits to {Words.List(edited)}.";
    }

    private static List<string> SheltersOf(Answers answers) =>
        answers.Shelters.ConvertAll(shelter => shelter.GetValueOrDefault(Question.Shelter.Name, "").Trim());

    /// <summary>The tables that the stored answers made, under the name that the case has now.</summary>
    private static List<TypedTable> MadeBy(SavedCase saved) =>
        new GuidedCase(saved.Answers!).Tables is { } tables
            ? TypedTables.Of(
                AddedServices.Into(tables with { Name = saved.Entry.Name }, saved.Checked.Case?.Tables, [])
            )
            : [];

    private SavedCase WithoutBrokenScenarios(SavedCase changed)
    {
        var table = changed.Table("scenarios");
        var broken = changed
            .Checked.Problems.Where(problem => problem is { Table: "scenarios", IsWarning: false, Row: not null })
            .Select(problem =>
                table.Cell(table.Rows.ElementAtOrDefault(problem.Row!.Value - table.HeaderRow - 1) ?? [], "scenario")
            )
            .ToHashSet(Names.Comparer);
        if (broken.Count == 0)
        {
            return changed;
        }

        cautions.Add(
            $"Saving removes what no longer fits of your scenarios: {Words.List(broken.Select(name => $"“{name}”"))}."
        );
        return broken.Aggregate(changed, (left, name) => left.WithoutScenario(name));
    }
}

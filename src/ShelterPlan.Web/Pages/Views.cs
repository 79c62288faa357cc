using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Sizing;
using ShelterPlan.Files.Guided;
using ShelterPlan.Runs.Definitions;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web.Pages;

internal sealed record HomeView(List<CaseEntry> Cases, List<SavedRun> Runs);

internal sealed record CaseView(SavedCase Saved, List<SavedRun> Runs)
{
    /// <summary>What the latest plan says of services and staff, if anything.</summary>
    public string? OfServices { get; init; }

    private List<string> Groups => field ??= new AcceptedGrid(Saved).Groups;

    /// <summary>A form that asks what was asked last time. Nothing that was changed then is folded away.</summary>
    public OptionsView FieldsOf(RunDefinition definition)
    {
        var tables = Saved.Checked.Case!.Tables;
        var typed = Runs.Find(run => run.Request.Definition == definition)?.Request.Options;
        var missing = OptionsView.MissingIn(tables);
        bool WasChanged(OptionAttribute option) =>
            typed?.GetValueOrDefault(option.FieldName) is { } text && text != OptionView.UntouchedText(option);

        return new(definition, tables.Population is not null, Groups)
        {
            Typed = typed,
            Missing = missing,
            IsOpen = definition.Options.Any(one => !one.IsInView && !missing.Contains(one.Name) && WasChanged(one)),
        };
    }

    /// <summary>The last that has an answer, or is working on one.</summary>
    public SavedRun? Latest(RunDefinition definition) =>
        Runs.Find(run => run.Request.Definition == definition && (run.HasReport || run.IsActive));
}

/// <summary>A run that a question's card shows, with what it says to that question.</summary>
internal sealed record AnswerView(SavedRun? Run, string? Text);

/// <c>Report</c> is HTML that this program rendered.
internal sealed record RunView(SavedRun Run, string Report, List<SavedFile> Files)
{
    /// <summary>Null unless the run is a plan of a case with services.</summary>
    public string? OfServices { get; init; }

    public string AddressOf(string file) => $"file?id={Run.Id}&name={Uri.EscapeDataString(file)}";
}

/// <c>Comparison</c> is null until there are two finished runs.
internal sealed record CompareView(List<SavedRun> Runs, RunComparison? Comparison);

/// <summary>The page that compares options. <c>Typed</c> has the question's fields, which its address keeps.</summary>
internal sealed record OptionsPageView(SavedCase Saved, IReadOnlyDictionary<string, string> Typed);

/// <summary>The options of a kind of run, for a case or, for an import, for none.</summary>
internal sealed record OptionsView(RunDefinition Definition, bool HasPopulation = false, List<string>? Groups = null)
{
    /// <summary>What was filled in before, by the names of the fields. Null for a new form.</summary>
    public IReadOnlyDictionary<string, string>? Typed { get; init; }

    /// <summary>Whether even the options that are usually folded away are in view.</summary>
    public bool IsOpen { get; init; }

    public bool IsUpdate { get; init; }

    /// <summary>The names of the options that this case cannot do without, which are not folded away.</summary>
    public string[] Missing { get; init; } = [];

    public static string[] MissingIn(CaseTables tables) => SizedCase.NeedsBedPrice(tables) ? ["bed-cost"] : [];
}

internal sealed record OptionView(OptionAttribute Option, List<string>? Groups, string? Typed)
{
    /// <summary>What a field holds until it is changed. Null if it is empty.</summary>
    public static string? UntouchedText(OptionAttribute option) =>
        option.Default is null ? (option as ChoiceOptionAttribute)?.Spellings[0] : option.ShowInForm(option.Default);
}

internal sealed record VersionsView(CaseEntry Entry, List<VersionLine> Versions);

/// <summary>An earlier version, with what the next one changed.</summary>
internal sealed record VersionLine(EarlierVersion Version, List<string> Changes);

/// <summary>The guided start. <c>Caution</c> says what else saving would undo, if anything.</summary>
internal sealed record GuideView(CaseEntry? Entry, Answers Answers, List<WrongAnswer> Wrong, string Caution)
{
    /// <summary>Whether these answers were sent, and have come back.</summary>
    public bool IsUnsaved { get; init; }

    /// <summary>Why they were not taken, where no one answer is at fault.</summary>
    public string? Refusal { get; init; }
}

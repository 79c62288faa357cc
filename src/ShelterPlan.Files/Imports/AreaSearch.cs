using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.Records;

namespace ShelterPlan.Files.Imports;

/// <summary>A Continuum of Care, under the name that the records give it.</summary>
internal sealed record NamedArea(string Code, string Name)
{
    public override string ToString() => $"{Code} {Names.Printable(Name)}";
}

/// <summary>Finds a Continuum of Care by its code, or by words of its name.</summary>
internal static class AreaSearch
{
    private const string Option = "coc";
    private const int MostListed = 20;

    /// <summary>The code that was meant, or null if nothing was typed.</summary>
    /// <param name="typed">A code, or a name such as "Seattle" or "Portland, OR".</param>
    /// <param name="areas">Gives those that the records name. It is called only if no code was typed.</param>
    /// <param name="withNoNames">What to do if they name none.</param>
    public static string? Find(string? typed, Func<List<NamedArea>> areas, Message withNoNames)
    {
        if (string.IsNullOrWhiteSpace(typed))
        {
            return null;
        }

        // The app's search box gives the code and then the name.
        typed = typed.Trim();
        if ((AreaCode.Of(typed) ?? AreaCode.Of(typed.Split(' ')[0])) is { } code)
        {
            return code;
        }

        var all = areas();
        var found = Matching(all, typed, (word, own) => own == word);
        if (found.Count == 0)
        {
            found = Matching(all, typed, (word, own) => own.StartsWith(word, StringComparison.Ordinal));
        }

        if (found is [var only])
        {
            return only.Code;
        }

        var problem = found.Count > 1 ? Several(found) : None(all, typed, withNoNames);
        throw new CaseException([problem with { Value = typed }]);
    }

    private static List<NamedArea> Matching(List<NamedArea> areas, string typed, Func<string, string, bool> matches)
    {
        var words = WordsOf(typed);
        bool HasAllWords(NamedArea area)
        {
            var own = WordsOf(area.ToString());
            return words.Length > 0 && words.All(word => own.Any(one => matches(word, one)));
        }

        return [.. areas.Where(HasAllWords).DistinctBy(area => area.Code).OrderBy(area => area.Code, Names.Comparer)];
    }

    private static string[] WordsOf(string text) =>
        Array.ConvertAll(new HeadingWords(text.ToLowerInvariant()).All, word => word == "saint" ? "st" : word);

    private static Problem Several(List<NamedArea> found)
    {
        var listed = found.Take(MostListed).ToList();
        var more = found.Count > listed.Count ? $" There are {found.Count - listed.Count} more." : "";
        var remedy = Message.Either($"Give the code of one: {string.Join("; ", listed)}.", "Which is yours?") + more;
        return new Problem(Mention.Option(Option), "Several Continuums of Care have this in their names.", remedy)
        {
            Choices = listed.ConvertAll(area => new OptionChoice(area.ToString(), Option, area.Code)),
        };
    }

    private static Problem None(List<NamedArea> all, string typed, Message withNoNames)
    {
        if (all.Count == 0)
        {
            return new Problem(Mention.Option(Option), "The records have codes, and no names to search.", withNoNames);
        }

        var words = all.SelectMany(area => area.Name.Split(' ', '/', ',')).Distinct();
        const string Remedy = "Try its county or its state, such as WA, or write HUD's code, such as NY-600.";
        return new Problem(
            Mention.Option(Option),
            "No Continuum of Care has this in its name.",
            Names.Suggest(typed, words, Remedy)
        );
    }
}

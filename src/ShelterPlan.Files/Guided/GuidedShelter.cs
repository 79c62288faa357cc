using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Guided;

/// <summary>One shelter as its answers describe it.</summary>
internal sealed record GuidedShelter(
    string Name,
    string BedType,
    int Beds,
    WholeRange? Ages,
    string Parents,
    string Gender,
    int? Limit
)
{
    public const int Oldest = 40;
    private const int MostBeds = 100_000;
    private const int LongestName = 100;

    public static GuidedShelter Read(AnswerReader answers)
    {
        var name = answers.Text(Question.Shelter) ?? "";
        if (name.Length > LongestName || name.Contains(';') || name.Any(char.IsControl))
        {
            answers.Refuse(Question.Shelter, "A name is one short line, with no semicolon.", "Shorten it.");
        }

        if (Cell.IsTotalLabel(name))
        {
            answers.Refuse(Question.Shelter, "This looks like a row of totals, and not a shelter.", "Remove it.");
        }

        return new GuidedShelter(
            name,
            answers.Choice(Question.BedType),
            (int)(answers.Number(Question.Beds, 0, MostBeds, isWhole: true) ?? 0),
            AgesOf(answers),
            answers.Choice(Question.TakesParents),
            answers.Choice(Question.Gender),
            (int?)answers.Number(Question.Limit, 1, Limits.Day, isWhole: true)
        );
    }

    public IEnumerable<EligibilityRule> Rules()
    {
        if (Ages is var (from, to))
        {
            yield return new(Name, GuidedYouth.Age, to == long.MaxValue ? $"{from}+" : $"{from}-{to}");
        }

        if (Parents is Question.NoParents or Question.OnlyParents)
        {
            yield return new(Name, GuidedYouth.Parenting, Parents == Question.OnlyParents ? "yes" : "no");
        }

        if (Gender is Question.OnlyFemale or Question.OnlyMale)
        {
            yield return new(Name, GuidedYouth.Gender, Gender == Question.OnlyFemale ? "female" : "male");
        }
    }

    public bool Accepts(string attribute, string value) =>
        Rules().All(rule => rule.Attribute != attribute || new ValueSet(rule.Accepts).Contains(value));

    private static WholeRange? AgesOf(AnswerReader answers)
    {
        if (answers.Text(Question.Ages) is not { } text)
        {
            return null;
        }

        if (ValueSet.NumbersOf(text) is { From: <= Oldest } range && range.From <= range.To)
        {
            return range;
        }

        answers.Refuse(Question.Ages, "This is not a range of ages.", "Write it as 16-20, or as 18+.");
        return null;
    }
}

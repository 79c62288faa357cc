using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Guided;

/// <summary>
/// The answers as they were typed, by the questions' names. Workspaces store this, so its names never change.
/// </summary>
internal sealed record Answers(Dictionary<string, string> City, List<Dictionary<string, string>> Shelters)
{
    /// <summary>
    /// Whether these are to all the questions of release 0.3.0, and to no later one. They then give a case whose
    /// figures are exact, as they did.
    /// </summary>
    public bool AreFromBeforeRanges() =>
        Question.OfCity.All(question => City.ContainsKey(question.Name) != Question.OfRanges.Contains(question));

    public bool AreSameAs(Answers other) =>
        Shelters.Count == other.Shelters.Count
        && Shelters
            .Prepend(City)
            .Zip(other.Shelters.Prepend(other.City))
            .All(pair => pair.First.SequenceEqual(pair.Second));
}

/// <summary>An answer that cannot be used. <c>Shelter</c> is a position, or null for the city.</summary>
internal sealed record WrongAnswer(int? Shelter, Question Question, string Value, string Message, string Remedy);

/// <summary>Reads the answers for the city or for one shelter, and notes what is wrong with them.</summary>
internal sealed class AnswerReader(Dictionary<string, string> typed, int? shelter, List<WrongAnswer> wrong)
{
    /// <summary>
    /// Percentages that may have been meant as shares. They are read as percentages, as they always were.
    /// </summary>
    public List<WrongAnswer> Doubts { get; } = [];

    public string? Text(Question question)
    {
        var text = typed.GetValueOrDefault(question.Name)?.Trim() ?? "";
        if (text.Length == 0 && question.IfEmpty is null)
        {
            Refuse(question, "This needs an answer.", "A rough one will do.");
        }

        // The words for no answer, such as "no limit", may be typed too. A number that is typed is no longer assumed.
        var saysDefault = Names.Same(text, question.IfEmpty) && !text.All(char.IsAsciiDigit);
        return text.Length == 0 || saysDefault ? null : text;
    }

    public string Choice(Question question)
    {
        var text = Text(question) ?? question.Choices[0];
        if (Array.Find(question.Choices, choice => Names.Key(choice) == Names.Key(text)) is { } known)
        {
            return known;
        }

        Refuse(question, "This is not one of the choices.", $"They are {Names.List(question.Choices)}.");
        return question.Choices[0];
    }

    public double? Number(Question question, double least, double most, bool isWhole = false)
    {
        if (Text(question) is not { } text)
        {
            return null;
        }

        var fault = Quantities.ReadTyped(text, question.Quantity, isWhole, out var value, out var isPercent);
        value *= isPercent ? 100 : 1;
        if (fault is not null || value < least || value > most || (isWhole && !double.IsInteger(value)))
        {
            var wanted = FormattableString.Invariant(
                $"Give {(isWhole ? "a whole" : "a")} number from {least:N0} to {most:N0}."
            );
            Refuse(question, fault?.Message ?? "This is not a number that fits here.", wanted);
            return null;
        }

        return value;
    }

    public double? Share(Question question)
    {
        var percent = Number(question, 0, 100);
        if (percent is > 0 and < 1 && !Text(question)!.EndsWith('%'))
        {
            var readings = FormattableString.Invariant(
                $"{percent:0.####}%, though it could mean {100 * percent:0.##}%"
            );
            Doubts.Add(
                new(shelter, question, Text(question)!, $"This is read as {readings}.", "Write it with a percent sign.")
            );
        }

        return percent / 100;
    }

    public void Refuse(Question question, string message, string remedy) =>
        wrong.Add(new WrongAnswer(shelter, question, typed.GetValueOrDefault(question.Name, ""), message, remedy));
}

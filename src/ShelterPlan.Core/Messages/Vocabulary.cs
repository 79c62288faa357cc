namespace ShelterPlan.Core.Messages;

/// <summary>
/// What one reader calls the things that a <see cref="Message"/> names. These are the terminal's names. The app has its
/// own, in <c>AppVocabulary</c>.
/// </summary>
internal class Vocabulary
{
    public static Vocabulary Terminal { get; } = new();

    /// <summary>For a report or a workbook that the command line or the library writes.</summary>
    public static Vocabulary Document { get; } = new DocumentVocabulary();

    public virtual bool IsOfApp => false;

    public virtual string Option(string name, string? value) => value is null ? $"--{name}" : $"--{name} {value}";

    public virtual string Table(string name) => name;

    public virtual string Column(string name) => name;

    public virtual string Command(string name) => name;

    private sealed class DocumentVocabulary : Vocabulary
    {
        // A document is read away from the terminal, where "size" alone would not be known for a command.
        public override string Command(string name) => $"shelterplan {name}";
    }
}

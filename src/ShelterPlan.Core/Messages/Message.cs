using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace ShelterPlan.Core.Messages;

/// <summary>
/// Sentences for a user, kept in parts so that the terminal, the app and a document can each put them in their own
/// <see cref="Vocabulary"/>. Write one as an interpolated string: <c>$"Give {Mention.Option("stay", 60)}."</c>
/// </summary>
[InterpolatedStringHandler]
internal sealed class Message : IEquatable<Message>
{
    private readonly List<MessagePart> parts;

    // The compiler calls this, and the Append methods, to build an interpolated string. Nothing else changes a message.
    public Message(int literalLength, int formattedCount) =>
        parts = new(literalLength == 0 ? formattedCount : (2 * formattedCount) + 1);

    private Message(IEnumerable<MessagePart> parts) => this.parts = [.. parts];

    public static Message Empty { get; } = new([]);

    public bool IsEmpty => ToString().Length == 0;

    [return: NotNullIfNotNull(nameof(text))]
    public static implicit operator Message?(string? text) => text is null ? null : new([new PlainText(text)]);

    public static implicit operator Message(Mention mention) => new([mention.Part]);

    public static Message operator +(Message first, Message second) => new(first.parts.Concat(second.parts));

    /// <summary>For advice that differs by more than a name, since the app has another way to do the thing.</summary>
    public static Message Either(Message onCommandLine, Message inApp) => new([new EitherText(onCommandLine, inApp)]);

    /// <summary>The sentences that are there, with a space between each two.</summary>
    public static Message Join(params IEnumerable<Message?> sentences)
    {
        var present = sentences.OfType<Message>().Where(sentence => !sentence.IsEmpty);
        return present.DefaultIfEmpty(Empty).Aggregate((all, next) => $"{all} {next}");
    }

    public void AppendLiteral(string text) => parts.Add(new PlainText(text));

    public void AppendFormatted(Mention mention) => parts.Add(mention.Part);

    public void AppendFormatted(Message? message) => parts.AddRange(message?.parts ?? []);

    public void AppendFormatted<T>(T value, string? format = null)
    {
        var text = value is IFormattable number ? number.ToString(format, CultureInfo.InvariantCulture) : $"{value}";
        parts.Add(new UserText(text));
    }

    public string In(Vocabulary vocabulary) => string.Concat(parts.Select(part => part.In(vocabulary)));

    /// <summary>In the terminal's words, which the library's public strings have too.</summary>
    public override string ToString() => In(Vocabulary.Terminal);

    public bool Equals(Message? other) => ToString() == other?.ToString();

    public override bool Equals(object? obj) => Equals(obj as Message);

    public override int GetHashCode() => ToString().GetHashCode(StringComparison.Ordinal);
}

namespace ShelterPlan.Core.Messages;

/// <summary>
/// Something that a <see cref="Message"/> names, and that each reader knows by another name. It is a ref struct so
/// that the compiler refuses it in a plain string, where it would lose its meaning.
/// </summary>
internal readonly ref struct Mention(MessagePart part)
{
    public MessagePart Part { get; } = part;

    /// <param name="name">The flag, without its dashes.</param>
    /// <param name="value">A value to give it, as it is typed on the command line.</param>
    public static Mention Option(string name, object? value = null) =>
        new(new OptionName(name, value is null ? null : Convert.ToString(value, CultureInfo.InvariantCulture)));

    /// <summary>A table of a case. The sentence has the word "table" itself.</summary>
    public static Mention Table(string name) => new(new TableName(name));

    /// <summary>A column or a setting of a case.</summary>
    public static Mention Column(string name) => new(new ColumnName(name));

    /// <summary>A command, such as "size" or "import hmis".</summary>
    public static Mention Command(string name) => new(new CommandName(name));
}

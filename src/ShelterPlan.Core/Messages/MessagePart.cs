namespace ShelterPlan.Core.Messages;

internal abstract class MessagePart
{
    public abstract string In(Vocabulary vocabulary);
}

/// <summary>Our own words, which are the same everywhere.</summary>
internal sealed class PlainText(string text) : MessagePart
{
    public override string In(Vocabulary vocabulary) => text;
}

/// <summary>What is filled in, such as a shelter's name. No vocabulary sees it, so none can alter it.</summary>
internal sealed class UserText(string text) : MessagePart
{
    public override string In(Vocabulary vocabulary) => text;
}

internal sealed class OptionName(string name, string? value) : MessagePart
{
    public override string In(Vocabulary vocabulary) => vocabulary.Option(name, value);
}

internal sealed class TableName(string name) : MessagePart
{
    public override string In(Vocabulary vocabulary) => vocabulary.Table(name);
}

internal sealed class ColumnName(string name) : MessagePart
{
    public override string In(Vocabulary vocabulary) => vocabulary.Column(name);
}

internal sealed class CommandName(string name) : MessagePart
{
    public override string In(Vocabulary vocabulary) => vocabulary.Command(name);
}

internal sealed class EitherText(Message onCommandLine, Message inApp) : MessagePart
{
    public override string In(Vocabulary vocabulary) => (vocabulary.IsOfApp ? inApp : onCommandLine).In(vocabulary);
}

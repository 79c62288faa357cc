using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Runs.Definitions;

/// <summary>A flag with no value, and a box to tick.</summary>
internal sealed class SwitchOptionAttribute(string name) : OptionAttribute(name)
{
    public override string Placeholder => "";

    public override string Wanted => "no value";

    public override bool TryParse(string text, out object? value)
    {
        value = true;
        return true;
    }
}

/// <summary>One member of an enum, written as most-free.</summary>
internal class ChoiceOptionAttribute(string name, Type choices) : OptionAttribute(name)
{
    public Type Choices { get; } = choices;

    /// <summary>What the form calls each choice.</summary>
    public string[] Labels { get; init; } = [];

    public string[] Spellings => [.. Members.Select(Show)];

    public override string Placeholder => string.Join('|', Spellings);

    public override string Wanted => $"one of {string.Join(", ", Spellings)}";

    private IEnumerable<Enum> Members => Enum.GetValues(Choices).Cast<Enum>();

    public override bool TryParse(string text, out object? value)
    {
        value = Members.FirstOrDefault(member => Names.Key(Show(member)) == Names.Key(text));
        return value is not null;
    }

    public override string Show(object value) => Names.Snake((Enum)value).Replace('_', '-');

    protected override bool Allows(object value) => Enum.IsDefined(Choices, value);
}

/// <summary>Text that the run itself makes sense of.</summary>
internal class TextOptionAttribute(string name, string placeholder) : OptionAttribute(name)
{
    public override string Placeholder { get; } = placeholder;

    public override string Wanted => "text";

    public override bool TryParse(string text, out object? value)
    {
        value = text;
        return true;
    }
}

/// <summary>A path on the command line. In the app it is an upload, and never a path.</summary>
internal class FileOptionAttribute(string name) : TextOptionAttribute(name, "FILE");

/// <summary>
/// The path of a case, on the command line. The app has no field for it, and never opens such a path.
/// </summary>
internal sealed class CaseOptionAttribute(string name) : TextOptionAttribute(name, "CASE");

/// <summary>A flag that may be repeated, and a field whose items are separated by semicolons.</summary>
internal class ListOptionAttribute(string name, string placeholder) : OptionAttribute(name)
{
    public override string Placeholder { get; } = placeholder;

    public override string Wanted => "a list";

    public override bool TryParse(string text, out object? value)
    {
        value = Names.Split(text);
        return true;
    }

    public override string Show(object value) => string.Join(';', (IEnumerable<string>)value);
}

internal sealed class DateOptionAttribute(string name) : OptionAttribute(name)
{
    public override string Placeholder => "DATE";

    public override string Wanted => "a date as year-month-day, such as 2024-10-01";

    public override bool TryParse(string text, out object? value)
    {
        var isDate = Dates.Read(text.Trim(), new Conventions.Evidence(), out var date) is null;
        value = isDate ? date : null;
        return isDate || string.IsNullOrWhiteSpace(text);
    }
}

/// <summary>A group of youth. The form offers those of the case.</summary>
internal sealed class GroupOptionAttribute(string name) : OptionAttribute(name)
{
    public override string Placeholder => "ATTRIBUTE=VALUES";

    public override string Wanted => "a group such as survivor=yes";

    public override bool TryParse(string text, out object? value)
    {
        value = YouthGroup.Parse(text);
        return true;
    }
}

using System.CommandLine;
using ShelterPlan.Runs.Definitions;

namespace ShelterPlan.Cli;

/// <summary>The flags for the options of one kind of run.</summary>
internal sealed class OptionFlags
{
    private readonly RunDefinition definition;
    private readonly Dictionary<OptionAttribute, Func<ParseResult, object?>> readers = new(
        ReferenceEqualityComparer.Instance
    );

    public OptionFlags(RunDefinition definition, Command command)
    {
        this.definition = definition;
        foreach (var option in definition.Options)
        {
            readers[option] = option switch
            {
                SwitchOptionAttribute => Add(
                    command,
                    new Option<bool>($"--{option.Name}") { Description = option.FullHelp }
                ),
                ListOptionAttribute => Add(
                    command,
                    new Option<string[]>($"--{option.Name}")
                    {
                        Description = option.FullHelp,
                        HelpName = option.Placeholder,
                    }
                ),
                _ => AddValue(command, option),
            };
        }
    }

    /// <summary>The kind's record of options. Those that were not given keep their defaults.</summary>
    public object Read(ParseResult given)
    {
        var options = definition.NewOptions();
        foreach (var (option, read) in readers)
        {
            if (read(given) is { } value)
            {
                option.Set(options, value);
            }
        }

        return options;
    }

    // The parser cannot hand back a null, which is what an empty date or group means, so the text is read again.
    private static Func<ParseResult, object?> AddValue(Command command, OptionAttribute option)
    {
        var flag = Flags.Of<object>(option);
        command.Add(flag);
        return given =>
        {
            if (given.GetResult(flag) is not { Tokens: [var token] })
            {
                return null;
            }

            return option.TryParse(token.Value, out var value) ? value : null;
        };
    }

    private static Func<ParseResult, object?> Add<T>(Command command, Option<T> flag)
    {
        command.Add(flag);
        return given => given.GetResult(flag) is { Implicit: false } ? given.GetValue(flag) : null;
    }
}

namespace ShelterPlan.Runs.Definitions;

/// <summary>What the command line and the app must know to offer a kind of run.</summary>
internal abstract class RunDefinition
{
    /// <summary>Its command. Workspaces store it, so it never changes.</summary>
    public required string Name { get; init; }

    /// <summary>What one such run is called in the app.</summary>
    public required string Title { get; init; }

    /// <summary>Its line in the command line's help.</summary>
    public required string Help { get; init; }

    /// <summary>The heading of its card in the app.</summary>
    public required string Heading { get; init; }

    public required string Button { get; init; }

    /// <summary>What the card's options are called while they are folded away.</summary>
    public required string OptionsLabel { get; init; }

    public abstract IReadOnlyList<OptionAttribute> Options { get; }

    /// <summary>Its record of options, all at their defaults.</summary>
    public abstract object NewOptions();
}

using System.Reflection;

namespace ShelterPlan.Runs.Definitions;

/// <summary>
/// Makes a property an option, with its name, limits and help. The flag, the form's field and the library's check all
/// come from this, and the default is the property's own.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal abstract class OptionAttribute(string name) : Attribute
{
    private PropertyInfo? property;

    /// <summary>The flag, without its dashes.</summary>
    public string Name { get; } = name;

    /// <summary>For the command line. "{default}" stands for the default.</summary>
    public required string Help { get; init; }

    /// <summary>For the app.</summary>
    public string Label { get; init; } = "";

    /// <summary>What stands in for the option when it is not given.</summary>
    public object? Usual { get; init; }

    /// <summary>The form's field, where a released name differs from the flag's.</summary>
    public string? Field { get; init; }

    /// <summary>The form leaves it out unless another field has a value, written as "policy=reserve".</summary>
    public string? InFormOnlyWith { get; init; }

    /// <summary>A value that, in the form, means the same as an empty field.</summary>
    public string? BlankInForm { get; init; }

    /// <summary>Whether the form leaves it out for a case whose youth are all listed.</summary>
    public bool NeedsPopulation { get; init; }

    /// <summary>Whether it means something only where a case is updated.</summary>
    public bool IsOfUpdate { get; init; }

    /// <summary>Whether the form shows it at once, and does not fold it away with the rest.</summary>
    public bool IsInView { get; init; }

    /// <summary>
    /// Whether it is part of the question, so that runs that differ in it have different answers by design.
    /// </summary>
    public bool IsTarget { get; init; }

    public string FieldName => Field ?? Name;

    public object? Default { get; private set; }

    public string FullHelp =>
        Help.Replace("{default}", Default is null ? $"{Usual}" : Show(Default), StringComparison.Ordinal);

    /// <summary>What stands for the value in the command line's help.</summary>
    public abstract string Placeholder { get; }

    /// <summary>What it takes, to follow "takes" or "give".</summary>
    public abstract string Wanted { get; }

    public virtual string WantedInForm => Wanted;

    /// <summary>Reads the value as the command line gives it. False if it is malformed or past the limits.</summary>
    public abstract bool TryParse(string text, out object? value);

    public virtual bool TryParseField(string text, out object? value) => TryParse(text, out value);

    public virtual string Show(object value) => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    public virtual string ShowInForm(object value) => Show(value);

    public void Bind(PropertyInfo target, object defaults)
    {
        property = target;
        Default = Usual is null ? target.GetValue(defaults) : null;
    }

    public object? Get(object options) => property!.GetValue(options);

    public void Set(object options, object? value) => property!.SetValue(options, value);

    /// <summary>Holds a caller of the library to the same limits as the front ends.</summary>
    public void Require(object options)
    {
        if (Get(options) is { } value && !Allows(value))
        {
            throw new ArgumentOutOfRangeException(nameof(options), value, $"{property!.Name} takes {Wanted}.");
        }
    }

    protected virtual bool Allows(object value) => true;
}

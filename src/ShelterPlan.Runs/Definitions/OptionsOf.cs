using System.Reflection;

namespace ShelterPlan.Runs.Definitions;

/// <summary>The options that a record declares.</summary>
internal static class OptionsOf<TOptions>
    where TOptions : new()
{
    /// <summary>In the order of their declaration, with the record's own before those that it inherits.</summary>
    public static IReadOnlyList<OptionAttribute> All { get; } = Find();

    /// <summary>The options as given, or the defaults for null.</summary>
    /// <exception cref="ArgumentOutOfRangeException">One is past its limits.</exception>
    public static TOptions Checked(TOptions? options)
    {
        options ??= new TOptions();
        foreach (var option in All)
        {
            option.Require(options);
        }

        return options;
    }

    private static List<OptionAttribute> Find()
    {
        var defaults = new TOptions();
        var properties = typeof(TOptions)
            .GetProperties()
            .OrderBy(property => property.DeclaringType != typeof(TOptions))
            .ThenBy(property => property.MetadataToken);
        var options = new List<OptionAttribute>();
        foreach (var property in properties)
        {
            if (property.GetCustomAttribute<OptionAttribute>() is { } option)
            {
                option.Bind(property, defaults);
                options.Add(option);
            }
        }

        return options;
    }
}

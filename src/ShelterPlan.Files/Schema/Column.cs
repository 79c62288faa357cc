using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Schema;

internal enum CellType
{
    Text,

    /// <summary>Values or ranges, which Excel is apt to turn into dates.</summary>
    List,
    Choice,
    Whole,
    Number,
    Share,
    Day,
    Date,
    Units,

    /// <summary>A count, or a share with a percent sign.</summary>
    CountOrShare,

    /// <summary>Depends on the row.</summary>
    Varies,
}

internal enum Presence
{
    Optional,

    /// <summary>The column must be there, and its cells may be empty.</summary>
    Column,
    Required,
}

/// <summary>
/// One column or setting. The header check, the writer, the workbook template and the reference page all come from
/// these.
/// </summary>
internal record Column(string Name, CellType Type, Presence Presence, Message Note)
{
    public string[] Choices { get; init; } = [];

    /// <summary>The table whose names this column uses.</summary>
    public string? NamesIn { get; init; }

    /// <summary>What a new case starts with, where the default stays only for the sake of stored cases.</summary>
    public string? Preset { get; init; }

    /// <summary>Whether it is a length of time, and so may be typed as "3 weeks". Its name says so.</summary>
    public bool IsLength =>
        Name.EndsWith("days", StringComparison.Ordinal)
        || Name.EndsWith("nights", StringComparison.Ordinal)
        || Name is "stay_mean" or "stay_sd" or "quick_exit_mean" or "quick_exit_sd";

    public bool IsText => Type is CellType.Text or CellType.List or CellType.Choice;

    public static string[] ChoicesOf<TEnum>()
        where TEnum : struct, Enum => [.. Enum.GetValues<TEnum>().Select(value => Names.Snake(value))];
}

/// <summary>A column with the way to get its value from a row.</summary>
internal sealed record Column<T>(string Name, CellType Type, Presence Presence, Func<T, object?> Get, Message Note)
    : Column(Name, Type, Presence, Note)
{
    public static Column<T> Organization(Func<T, object?> get, Message note, Presence presence = Presence.Required) =>
        new("organization", CellType.Text, presence, get, note) { NamesIn = "organizations" };

    /// <summary>Follows the column that names a group's attribute.</summary>
    public static Column<T> GivenValue(Func<T, object?> get) =>
        new(
            "given_value",
            CellType.List,
            Presence.Optional,
            get,
            "The values of that attribute that make up the group."
        );

    public static Column<T> Service(Func<T, object?> get, Message note, Presence presence = Presence.Required) =>
        new("service", CellType.Text, presence, get, note) { NamesIn = "services" };
}

namespace ShelterPlan.Core.Cases;

/// <summary>Names one part of a case: a row of a table, or a set of rows that were fitted together.</summary>
/// <param name="Table">The table.</param>
/// <param name="Organization">Empty where it has none.</param>
/// <param name="Service">The same.</param>
/// <param name="Attribute">The same.</param>
/// <param name="Item">Whatever else tells it from the table's other parts.</param>
internal sealed record PartName(
    string Table,
    string Organization = "",
    string Service = "",
    string Attribute = "",
    string Item = ""
)
{
    public string Key => string.Join('\n', Table, Organization, Service, Names.Key(Attribute), Item).ToUpperInvariant();
}

/// <summary>What an import wrote in one part of a case. Whatever differs from it later is the user's own.</summary>
internal sealed record OriginRow(PartName Part, string Written)
{
    /// <summary>In place of a table, for how the records were read.</summary>
    public const string OfImport = "import";

    /// <summary>In place of a table, for what the records call something that the user may rename.</summary>
    public const string OfName = "name";
}

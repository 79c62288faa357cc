using System.Security.Cryptography;
using System.Text;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Schema;

namespace ShelterPlan.Files.Imports.Updates;

/// <summary>
/// The least of a case that an update keeps or replaces. Most are one row, whose cells are compared one by one. Rows
/// that were fitted together make one part, with a checksum as its only cell.
/// </summary>
/// <param name="Name">What it is.</param>
/// <param name="Cells">Those that are filled, apart from those of its name.</param>
internal sealed record CasePart(PartName Name, Dictionary<string, string> Cells)
{
    public const string Checksum = "checksum";

    private const string Separator = " | ";
    private const int ChecksumLength = 12;

    /// <summary>For each table whose parts are rows, the columns that name one.</summary>
    private static readonly Dictionary<string, string[]> ByRow = new()
    {
        ["services"] = ["service"],
        ["organizations"] = ["organization"],
        ["eligibility"] = ["organization", "attribute"],
        ["offers"] = ["organization", "service"],
        ["patterns"] = ["service"],
        ["assumptions"] = ["organization", "service", "figure", "text"],
    };

    /// <summary>The same for the tables that are fitted.</summary>
    private static readonly Dictionary<string, string[]> InSets = new()
    {
        ["seasons"] = [],
        ["attributes"] = ["attribute"],
        ["stays"] = [],
        ["demand"] = ["category"],
        ["pathways"] = [],
        ["doors"] = [],
        ["ranges"] = ["figure"],
    };

    /// <summary>The tables that have parts.</summary>
    public static IEnumerable<string> Tables => ByRow.Keys.Concat(InSets.Keys).Append("population");

    /// <summary>With all their cells. Empty for a part that is known only from the origin.</summary>
    public List<Dictionary<string, string>> Rows { get; init; } = [];

    public bool IsSet => InSets.ContainsKey(Name.Table);

    /// <param name="tables">As <see cref="CaseWriter"/> writes them, so that equal values have equal text.</param>
    public static List<CasePart> All(IEnumerable<TypedTable> tables) =>
        [.. tables.Where(table => Tables.Contains(table.Name)).SelectMany(Of).DistinctBy(part => part.Name.Key)];

    public static CasePart Of(OriginRow row)
    {
        var cells = row.Written.Split(Separator).Select(cell => cell.Split('=', 2)).Where(pair => pair.Length == 2);
        return new CasePart(row.Part, cells.DistinctBy(pair => pair[0]).ToDictionary(pair => pair[0], pair => pair[1]));
    }

    /// <summary>The table that some parts make.</summary>
    public static TypedTable TableOf(string name, IEnumerable<CasePart> parts)
    {
        List<string> header = [.. CaseSchema.Find(name)!.Header.Select(column => column.Name)];
        var rows = parts.Where(part => part.Name.Table == name).SelectMany(part => part.Rows);
        if (name == "population")
        {
            return new TypedTable(
                name,
                header,
                [.. rows.SelectMany(row => row).Select(cell => new List<string> { cell.Key, cell.Value })]
            );
        }

        return new TypedTable(
            name,
            header,
            [.. rows.Select(row => header.ConvertAll(column => row.GetValueOrDefault(column, "")))]
        );
    }

    public OriginRow AsOrigin() => new(Name, string.Join(Separator, Cells.Select(cell => $"{cell.Key}={cell.Value}")));

    public string Cell(string column) => Cells.GetValueOrDefault(column, "");

    /// <summary>For a part of one row, with other cells.</summary>
    public CasePart With(Dictionary<string, string> cells)
    {
        var naming = Rows.Take(1).SelectMany(row => row).Where(cell => !Cells.ContainsKey(cell.Key));
        var filled = cells.Where(cell => cell.Value.Length > 0).ToDictionary();
        return new CasePart(Name, filled) { Rows = [naming.Concat(filled).ToDictionary()] };
    }

    public CasePart With(string column, string value) => With(new(Cells) { [column] = value });

    /// <summary>Numbers are compared to nine digits, since a spreadsheet may round the last ones.</summary>
    public static bool AreSame(string first, string second) => Rounded(first) == Rounded(second);

    private static string Rounded(string text)
    {
        if (!double.TryParse(text.TrimEnd('%'), CultureInfo.InvariantCulture, out var number))
        {
            return text;
        }

        var unit = text.EndsWith('%') ? "%" : "";
        return number.ToString("G9", CultureInfo.InvariantCulture) + unit;
    }

    private static IEnumerable<CasePart> Of(TypedTable table)
    {
        if (table.Name == "population")
        {
            var settings = table.Rows.ToDictionary(row => row[0], row => row[1]);
            return [new CasePart(new PartName(table.Name), settings) { Rows = [settings] }];
        }

        var naming = ByRow.GetValueOrDefault(table.Name) ?? InSets[table.Name];
        return table
            .Rows.Select(row => table.Header.Zip(row).Where(cell => cell.Second.Length > 0).ToDictionary())
            .GroupBy(row => NameOf(table.Name, naming, row).Key)
            .Select(rows => Of(NameOf(table.Name, naming, rows.First()), naming, [.. rows]));
    }

    private static CasePart Of(PartName name, string[] naming, List<Dictionary<string, string>> rows)
    {
        if (ByRow.ContainsKey(name.Table))
        {
            return new CasePart(name, rows[0].Where(cell => !naming.Contains(cell.Key)).ToDictionary())
            {
                Rows = [rows[0]],
            };
        }

        // Names may be changed and days moved, so only the figures count.
        var figures = CaseSchema
            .Find(name.Table)!
            .Columns.Where(column => !column.IsText && column.Type != CellType.Day)
            .ToList();
        var lines = rows.Select(row =>
            string.Join(',', figures.Select(column => Rounded(row.GetValueOrDefault(column.Name, ""))))
        );
        return new CasePart(name, new() { [Checksum] = Hash(string.Join('\n', lines.Order(StringComparer.Ordinal))) })
        {
            Rows = rows,
        };
    }

    private static PartName NameOf(string table, string[] naming, Dictionary<string, string> row)
    {
        string Cell(string column) => naming.Contains(column) ? row.GetValueOrDefault(column, "") : "";

        var text = Cell("text").Length == 0 ? "" : $" {Hash(Cell("text"))}";
        return new PartName(
            table,
            Cell("organization"),
            Cell("service") + Cell("category"),
            Cell("attribute"),
            Cell("figure") + text
        );
    }

    private static string Hash(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..ChecksumLength];
}

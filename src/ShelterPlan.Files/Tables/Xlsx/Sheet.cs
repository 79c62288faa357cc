using System.Xml;
using static ShelterPlan.Files.Tables.Xlsx.Package;

namespace ShelterPlan.Files.Tables.Xlsx;

/// <summary>A cell as the file has it. Columns count from 0, and a part that is absent is null.</summary>
internal readonly record struct StoredCell(int Column, string? Type, int Style, string? Formula, string? Value)
{
    public bool HasPartsLeftOut { get; init; }
}

internal sealed record StoredRow(int Number, bool IsHidden, List<StoredCell> Cells);

/// <summary>What holds for a sheet as a whole. Merges are in order of their first row.</summary>
internal sealed record SheetLayout(int Width, HashSet<int> HiddenColumns, List<Merge> Merges);

/// <summary>Streams the XML of one sheet.</summary>
internal sealed class Sheet(Package package, string path, bool isHidden)
{
    private const int MostRows = 1 << 20;
    private const int MostColumns = 1 << 14;

    private SheetLayout? layout;

    public bool IsHidden => isHidden;

    /// <summary>Merges are listed after the rows, so this takes a pass of its own.</summary>
    public SheetLayout Layout => layout ??= ReadLayout();

    public IEnumerable<StoredRow> Rows()
    {
        using var xml = package.Stream(path);
        var number = 0;
        while (xml.Read())
        {
            if (StartTag(xml) == "row")
            {
                var row = ReadRow(xml, number);
                number = row.Number;
                yield return row;
            }
        }
    }

    private static StoredRow ReadRow(XmlReader xml, int previous)
    {
        var given = xml["r"] is { } text ? Whole(text) : previous + 1;
        if (given is not { } number || number <= previous || number > MostRows)
        {
            throw new InvalidDataException();
        }

        var row = new StoredRow(number, IsTrue(xml["hidden"]) || xml["ht"] == "0", []);
        var column = -1;
        var element = new OpenElement(xml);
        while (element.ReadInside())
        {
            if (StartTag(xml) == "c")
            {
                column = xml["r"] is { } address ? ColumnOf(address) : column + 1;
                var cell = ReadCell(xml, column);
                if (cell.Formula is not null || cell.HasPartsLeftOut || !string.IsNullOrEmpty(cell.Value))
                {
                    row.Cells.Add(cell);
                }
            }
        }

        return row;
    }

    private static StoredCell ReadCell(XmlReader xml, int column)
    {
        var cell = new StoredCell(column, Type: xml["t"], Style: Whole(xml["s"]) ?? 0, Formula: null, Value: null);
        var element = new OpenElement(xml);
        while (element.ReadInside())
        {
            if (element.IsOnChild)
            {
                cell = StartTag(xml) switch
                {
                    "f" => cell with { Formula = ReadText(xml) },
                    "v" => cell with { Value = ReadText(xml) },
                    "is" => WithText(cell, RichText.Read(xml)),
                    _ => cell,
                };
            }
        }

        return cell;
    }

    private static StoredCell WithText(StoredCell cell, RichText text) =>
        cell with
        {
            Value = text.Text,
            Type = "str",
            HasPartsLeftOut = text.HasPartsLeftOut,
        };

    private static int ColumnOf(string address)
    {
        var column = 0;
        foreach (var letter in address.TrimStart('$').TakeWhile(char.IsAsciiLetter).Take(4))
        {
            column = (26 * column) + char.ToUpperInvariant(letter) - 'A' + 1;
        }

        return column is >= 1 and <= MostColumns ? column - 1 : throw new InvalidDataException();
    }

    private static int RowOf(string address) =>
        Whole(string.Concat(address.Where(char.IsAsciiDigit))) ?? throw new InvalidDataException();

    private static Merge MergeOf(string range)
    {
        var corners = range.Split(':');
        int[] rows = [.. corners.Select(RowOf)];
        int[] columns = [.. corners.Select(ColumnOf)];
        return new Merge(rows.Min(), columns.Min(), rows.Max(), columns.Max());
    }

    private SheetLayout ReadLayout()
    {
        var width = 0;
        var hidden = new HashSet<int>();
        var merges = new List<Merge>();
        using var xml = package.Stream(path);
        while (xml.Read())
        {
            switch (StartTag(xml))
            {
                case "row":
                    foreach (var cell in ReadRow(xml, previous: 0).Cells)
                    {
                        width = Math.Max(width, cell.Column + 1);
                    }
                    break;
                case "col" when IsTrue(xml["hidden"]) || xml["width"] == "0":
                    var first = Math.Clamp(Whole(xml["min"]) ?? 1, 1, MostColumns);
                    var last = Math.Clamp(Whole(xml["max"]) ?? first, first, MostColumns);
                    hidden.UnionWith(Enumerable.Range(first - 1, last - first + 1));
                    break;
                case "mergeCell":
                    merges.Add(MergeOf(xml["ref"] ?? ""));
                    break;
            }
        }

        return new SheetLayout(width, hidden, [.. merges.OrderBy(merge => merge.FirstRow)]);
    }
}

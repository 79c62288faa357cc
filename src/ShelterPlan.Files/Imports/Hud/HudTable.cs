using System.Text.RegularExpressions;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.Records;
using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Imports.Hud;

/// <summary>One sheet of HUD's yearly counts, whose headings change a little from year to year.</summary>
internal sealed partial class HudTable
{
    private static readonly string[] AreaHeadings = ["cocnumber", "hudnum", "hudnumber", "coccode", "cocnum"];

    private readonly Conventions.Evidence decimalComma = new();
    private readonly int area;

    private HudTable(TableSurvey survey)
    {
        Survey = survey;
        area = Find(AreaHeadings);
        var years = survey
            .Columns.Select(column => YearAtEnd().Match(column.Heading))
            .Append(LoneYear().Match(survey.Raw.Name));
        Year = years.FirstOrDefault(match => match.Success) is { } year
            ? int.Parse(year.Groups[1].Value, CultureInfo.InvariantCulture)
            : null;
    }

    public TableSurvey Survey { get; }

    /// <summary>As its headings or its name have it.</summary>
    public int? Year { get; }

    /// <summary>The sheets that have a column of Continuums of Care.</summary>
    public static List<HudTable> All(TableSource source) => [.. source.Tables.Select(Of).OfType<HudTable>()];

    public static HudTable? Of(RawTable raw)
    {
        var survey = TableSurvey.Of(raw, heading => AreaHeadings.Contains(KeyOf(heading)), mostRows: 0);
        return survey is not null && new HudTable(survey) is { area: >= 0 } table ? table : null;
    }

    /// <summary>The sheet of a year, or of the latest.</summary>
    public static HudTable OfYear(List<HudTable> tables, int? year) =>
        tables.Find(table => year is not null && table.Year == year) ?? tables.MaxBy(table => table.Year)!;

    /// <summary>The position of the first of these headings that it has, each given as a key. Otherwise -1.</summary>
    public int Find(params string[] keys) =>
        keys.Select(key => Survey.Columns.Find(column => KeyOf(column.Heading) == key))
            .FirstOrDefault(column => column is not null)
            ?.Position
        ?? -1;

    /// <summary>None if it has only codes, as the inventory by Continuum of Care does.</summary>
    public IEnumerable<NamedArea> Areas()
    {
        var name = Find("cocname", "coc");
        foreach (var row in name < 0 ? [] : new RecordRows([Survey], where: []).All())
        {
            if (AreaOf(row) is { } code && !row[name].IsEmpty)
            {
                yield return new NamedArea(code, row[name].Text);
            }
        }
    }

    /// <summary>Null for a total or a footnote.</summary>
    public string? AreaOf(TableReader row) => AreaCode.Of(FootnoteMark().Replace(row[area].Text, ""));

    /// <summary>Null for a cell with no value, which HUD writes in several ways.</summary>
    public int? Whole(TableReader row, int column)
    {
        if (Amounts.Whole(row, column, decimalComma) is { } count)
        {
            return count;
        }

        if (Names.Key(row[column].Text) is "" or "na" or "null" && row[column].Content != CellContent.Error)
        {
            return null;
        }

        var problem = row.At(column, "This is not a count.", "Download the file from HUD again, or correct the cell.");
        throw new CaseException([problem with { Value = row[column].Text }]);
    }

    // Older counts end each heading with the year, and do not start any with "Overall".
    private static string KeyOf(string heading)
    {
        var key = Names.Key(YearAtEnd().Replace(heading, ""));
        return key.StartsWith("overall", StringComparison.Ordinal) ? key["overall".Length..] : key;
    }

    [GeneratedRegex(@"[, ]+(20[0-9]{2})$")]
    private static partial Regex YearAtEnd();

    // A name such as 2007-2024 has no one year.
    [GeneratedRegex(@"^(?!.*20[0-9]{2}.*20[0-9]{2}).*?(20[0-9]{2})")]
    private static partial Regex LoneYear();

    [GeneratedRegex(@"(?<=[0-9]{3})\s*[a-z*]{1,2}$")]
    private static partial Regex FootnoteMark();
}

using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Sizing;
using ShelterPlan.Core.Statistics;
using ShelterPlan.Files.Results;
using ShelterPlan.Reports;
using static ShelterPlan.Core.Heading;

namespace ShelterPlan.Runs.Sizing;

/// <summary>The beds that are needed by year, type of bed and group, and how each year could go.</summary>
internal sealed class SizeYears(SizingResult result, SizeWords say, Privacy privacy)
{
    private const string BedsFile = "beds_by_year";
    private const string OutlookFile = "outlook";

    private readonly CaseTables tables = result.Case.Tables;
    private readonly Words words = say.Words;
    private readonly bool hasYears = Years.Of(result.Case.Tables).Length > 1;

    public static string[] FilesFor(Case source) =>
        Years.Of(source.Tables).Length > 1 ? [$"{BedsFile}.csv", $"{OutlookFile}.csv"] : [];

    /// <summary>Null for one year and one type of bed.</summary>
    public Section? Section()
    {
        var hasTypes = result.Flows is not null || tables.HasBedTypes;
        if (!hasYears && !hasTypes)
        {
            return null;
        }

        var day = result.Answer.Costed.Buildout.HasTerms ? "day with the most added beds in" : "last day of";
        var text =
            (hasTypes ? "All kinds are chosen together. " : "")
            + $"Beds are those that are free for youth on the {day} each year. "
            + $"The cost {(hasYears ? "of a year" : words.Over)} is the one-off costs of its orders, "
            + "and the running of all added beds.";
        var heading = hasTypes ? "Each kind, year by year" : "Year by year";
        Figure?[] figures = [Beds(), Outlook()];
        return new Section(hasYears ? heading : "Each kind of bed", text, [.. figures.OfType<Figure>()]);
    }

    /// <summary>A sentence for the first page. Null where no year has a range of beds.</summary>
    public string? Widening()
    {
        if (result.Outlook is not [{ Beds: { } near } first, .., { Beds: { } far } last])
        {
            return null;
        }

        return $"If demand does move, {NameOf(first.Year)} could need "
            + $"{Span(near)} more {words.BedsWord}, and {NameOf(last.Year)} could need {Span(far)}.";
    }

    public void AddFiles(OutputFolder folder)
    {
        if (!hasYears)
        {
            return;
        }

        var beds = new Columns<Row>
        {
            { "year", row => row.Line.Position + 1 },
            { "first_day", row => row.Line.Year.First },
            { "first_date", row => tables.DateOf(row.Line.Year.First) },
            { "service", row => tables.Services[row.Line.Service].Name },
            { "row", row => Names.Snake(row.Type) },
            { "group", row => row.Group },
            { "beds_today", row => row.Own?.Existing },
            { "beds_added", row => row.Own?.Added },
            { "beds", row => row.Beds },
        };
        var outlook = new Columns<YearOutlook>
        {
            { "year", year => Years.Of(tables).IndexOf(year.Year.Phase) + 1 },
            { "youth_p05", year => year.Youth.Low },
            { "youth_p95", year => year.Youth.High },
            { "beds_added", year => year.Added },
            { "beds_added_low", year => year.Beds?.Low },
            { "beds_added_high", year => year.Beds?.High },
            { "unserved_share", year => Interval.Rounded(year.Share) },
            { "unserved_share_p05", year => Interval.Rounded(year.ShareRange.Low) },
            { "unserved_share_p95", year => Interval.Rounded(year.ShareRange.High) },
        };
        folder.Add(beds.ToTable(BedsFile, Rows()));
        folder.Add(outlook.ToTable(OutlookFile, result.Outlook));
    }

    private static string Span(BedRange range)
    {
        if (range.High is not { } high)
        {
            return $"{Words.Count(range.Low)} to more than may be built";
        }

        return high == range.Low ? Words.Count(high) : $"{Words.Count(range.Low)} to {Words.Count(high)}";
    }

    /// <summary>A year that is not a calendar year is known by its first day.</summary>
    private string NameOf(TargetWindow year) =>
        tables.StartDate is { DayOfYear: > 1 } ? $"the year from {words.Day(year.Phase.FirstDay)}" : year.Phase.Name;

    private string LabelOf(TargetWindow year) =>
        tables.StartDate is { DayOfYear: > 1 } ? $"From {words.Day(year.Phase.FirstDay)}" : year.Phase.Name;

    /// <summary>Empty for a whole year. A part of one has fewer youth, which must not look like a fall.</summary>
    private static string DaysOf(TargetWindow year) =>
        year.Last + 1 - year.First is var days and not (Years.DaysInOne or Years.DaysInOne + 1)
            ? $" ({days} days counted)"
            : "";

    private List<Row> Rows()
    {
        bool IsShown(YouthGroup group) =>
            !result.Groups.Exists(one =>
                Names.Same(one.Attribute, group.Attribute) && one.Value == group.Values && privacy.IsSmall(one.Youth)
            );

        var rows = new List<Row>();
        foreach (var line in BedTypeYear.All(result))
        {
            var forWhom = line.Parts is [var only] ? say.Accepts(only.Shelters[0]) : "all together";
            rows.Add(new Row(line, RowType.Total, forWhom, line.Beds));
            foreach (var part in line.Parts.Count > 1 ? line.Parts : [])
            {
                rows.Add(new Row(part, RowType.KeptFor, say.Accepts(part.Shelters[0]), part.Beds));
            }

            foreach (
                var nights in result.GroupNights.Where(one =>
                    one.Year == line.Position && one.Service == line.Service && IsShown(one.Group)
                )
            )
            {
                var group = $"{nights.Group.Attribute}: {nights.Group.Values}";
                rows.Add(new Row(line, RowType.UsedBy, group, Math.Round(nights.Share * line.Beds ?? 0, 1)));
            }
        }

        return rows;
    }

    private Figure Beds()
    {
        var rows = Rows();
        var columns = hasYears ? new Columns<Row> { { "Year", row => LabelOf(row.Line.Year) } } : [];
        columns.Add("Kind of bed", row => tables.Services[row.Line.Service].Name);
        columns.Add("For whom", row => row.Label);
        columns.Add(Count("Today's beds"), row => row.Own is { Existing: null } ? "unlimited" : row.Own?.Existing);
        columns.Add(Count("Added"), row => row.Own?.Added);
        columns.Add(Count("In all"), row => row.Beds);
        if (result.Flows is { } flows)
        {
            columns.Add(Tenths("Youth a night"), row =>
                row.Total is { } line ? flows.ByYear[line.Position].Occupied[line.Service] : null
            );
            columns.Add(Tenths("Of them waiting to move on"), row =>
                row.Total is { } line ? flows.ByYear[line.Position].Blocked(line.Service) : null
            );
        }

        if (result.Flows?.FirstStep is { } step)
        {
            columns.Add(Count("Could be given up"), row => row.Line.Service == step ? row.Total?.Spare : null);
        }

        if (result.Case.HasPrices)
        {
            columns.Add(Money("Cost"), row => row.Own?.Cost);
        }

        var note = rows.Exists(row => row.Type == RowType.UsedBy)
            ? "A row for the youth who use the beds shares them out by the nights that each group spends in them."
            : null;
        var chart = Chart([.. rows.Select(row => row.Total).OfType<BedTypeYear>()]);
        return new Figure("The beds that are needed", columns.ToTable("Kinds of bed", rows), chart, note)
        {
            IsTableOpen = true,
        };
    }

    private BarChart Chart(List<BedTypeYear> lines)
    {
        string Label(BedTypeYear line) =>
            tables.Services[line.Service].Name + (hasYears ? $", {NameOf(line.Year)}" : "");

        var bars = lines
            .Where(line => line.Existing is not null)
            .GroupBy(line => line.Service)
            .SelectMany(ofType => ofType)
            .Select(line => new Bar(Label(line), [line.Existing!.Value, line.Added]));
        return new BarChart([new("Today's", Colour.Existing), new("Added", Colour.Extra)], [.. bars])
        {
            MostBars = 2 * BarChart.UsualBars,
        };
    }

    private Figure? Outlook()
    {
        if (result.Outlook.Count == 0)
        {
            return null;
        }

        var columns = new Columns<YearOutlook>
        {
            { "Year", year => LabelOf(year.Year) + DaysOf(year.Year) },
            { "Youth who ask", year => Words.Range(year.Youth, Words.Count) },
            { Count("Beds added"), year => year.Added },
            { "Beds that it could take", year => year.Beds is { } range ? Span(range) : null },
            { Heading.Share($"{say.Unserved}, at today's demand"), year => year.Share },
            { "That share could be", year => Words.Range(year.ShareRange, Words.Share) },
        };
        const string Note =
            "Each range holds nine times in ten. "
            + "Demand can drift further with each year, so later years have wider ranges.";
        return new Figure("How each year could go", columns.ToTable("Outlook", result.Outlook), Note: Note);
    }

    private enum RowType
    {
        /// <summary>All the beds of a type.</summary>
        Total,

        /// <summary>Those of them that have the same rules.</summary>
        KeptFor,

        /// <summary>Those of them that one group fills.</summary>
        UsedBy,
    }

    private sealed record Row(BedTypeYear Line, RowType Type, string Group, double? Beds)
    {
        public BedTypeYear? Total => Type == RowType.Total ? Line : null;

        /// <summary>Null for a group that has no beds of its own.</summary>
        public BedTypeYear? Own => Type == RowType.UsedBy ? null : Line;

        public string Label =>
            Type switch
            {
                RowType.KeptFor => $"of these, for {Group}",
                RowType.UsedBy => $"of these, used by {Group}",
                _ => Group,
            };
    }
}

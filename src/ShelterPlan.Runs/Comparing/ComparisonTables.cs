using ShelterPlan.Core;
using ShelterPlan.Core.Comparing;
using ShelterPlan.Core.Investment;
using ShelterPlan.Reports;
using static ShelterPlan.Core.Heading;

namespace ShelterPlan.Runs.Comparing;

/// <summary>The tables and the chart of a comparison's report. Every count and cost in them is for a year.</summary>
internal sealed class ComparisonTables(ComparisonWords say)
{
    /// <summary>The name of the table whose chart the first page has.</summary>
    public const string AtAGlance = "At a glance";

    /// <summary>That of the table whose chart sets each option's cost against the line of beds.</summary>
    public const string Chart = "Options";

    private static readonly Series Beds = new("The same money in beds: the line to beat", Colour.Existing);
    private static readonly Series Options = new("Options, numbered as in the table", Colour.Extra);
    private static readonly Series Package = new("The best for the sum", Colour.Housed);

    private readonly ComparisonResult result = say.Result;
    private readonly Choices choices = say.Choices;
    private readonly Words words = say.Words;

    public Section InFull()
    {
        var rows = choices.Shown;
        var columns = Start();
        if (say.Tables.Population is not null)
        {
            columns.Add(Share("9 in 10: from"), row => row.Performance.InSinglePeriods.Low);
            columns.Add(Share("to"), row => row.Performance.InSinglePeriods.High);
        }

        columns.Add(Count($"{say.TurnedAway}: youth a year"), row => row.YouthInYear);
        columns.Add(Count("Nights without a bed"), row => result.Yearly(row.Performance.Breakdown.NightsWithoutBed));
        if (rows.Exists(row => row.Performance.Breakdown.VoucherNights > 0))
        {
            columns.Add(Count("Motel nights used"), row => result.Yearly(row.Performance.Breakdown.VoucherNights));
        }

        if (choices.Today.Performance.VisitsReferredOut is not null)
        {
            columns.Add(Count("Visits referred out or not given"), row =>
                words.Yearly(row.Performance.VisitsReferredOut ?? 0)
            );
        }

        if (rows.Exists(row => say.WorstServed(row) is not null))
        {
            columns.Add("Worst-served group", row =>
                say.WorstServed(row) is { } group
                    ? $"{group.Attribute}: {group.Value} ({Words.Percent(group.UnplacedShare)})"
                    : null
            );
        }

        var title = $"Cost against youth who {say.AreTurnedAway}";
        Figure?[] figures =
        [
            SideBySide(),
            new(title, columns.ToTable(Chart, rows), CostAgainstYouth()) { IsTableOpen = true },
            Effects(),
        ];
        return new Section(
            "Each option by itself",
            "An option under the line shelters more youth than the same money would in beds. "
                + "A youth is helped who gets a bed, or no longer needs one.",
            [.. figures.OfType<Figure>()]
        );
    }

    public Section? Packages()
    {
        if (choices.Package is not { } best)
        {
            return null;
        }

        string? Against(Choice row) =>
            row.Alternative.TurnedAway.CompareWith(best.Alternative.TurnedAway) == 0
                ? "equal, within chance"
                : $"{Words.Mean(row.YouthInYear - best.YouthInYear)} more youth a year";

        var columns = new Columns<Choice>
        {
            { "Package", row => Words.Capital(say.Contents(row.Alternative)) },
            { Money("Cost a year"), row => row.Cost },
            { Share(say.TurnedAway), row => row.Performance.Share },
            { "Against the best", row => row == best ? null : Against(row) },
        };
        var ranked = choices.Packages.OrderBy(row => row != best).ThenBy(row => row.YouthInYear);
        return new Section(
            "The best packages",
            $"{Words.Count(result.Packages!.Tried, "mix was", "mixes were")} within the sum. "
                + "Each was simulated as a whole, with the best beds that were found for the money that it leaves. "
                + "Among packages that are equal within chance, the one with the fewest options is chosen."
                + NeverTogether(),
            [new Figure("The best, and those that come nearest", columns.ToTable("Packages", ranked)), .. Orders(best)]
        );
    }

    public Section? Outlooks()
    {
        var outlooks = result.Catalog.Outlooks;
        if (outlooks.Count == 0)
        {
            return null;
        }

        var rows = choices.Shown.FindAll(row => row.UnderOutlooks.Count > 0);
        var columns = new Columns<int> { { "Outlook", outlook => outlooks[outlook].Name } };
        foreach (var row in rows)
        {
            columns.Add(Share($"{say.NumberOf(row)}. {Words.Capital(row.Name)}"), outlook =>
                row.UnderOutlooks[outlook].Share
            );
        }

        return new Section(
            "If things turn out otherwise",
            "A scenario with no price is an outlook: something that may happen, and that nobody chooses.",
            [
                new Figure(
                    $"Youth who {say.AreTurnedAway}, under each outlook",
                    columns.ToTable("Outlooks", Enumerable.Range(0, outlooks.Count))
                ),
            ]
        );
    }

    /// <summary>A sentence after a space, on the options that cannot both come true. Or nothing.</summary>
    private string NeverTogether()
    {
        var options = result.Catalog.Options;
        List<string> pairs =
        [
            .. from a in options.Index()
            from b in options.Skip(a.Index + 1)
            where Conflicts.AreOverOneFigure(a.Item, b)
            select $"{Words.Quoted(a.Item.Name)} with {Words.Quoted(b.Name)}",
        ];
        return pairs.Count == 0
            ? ""
            : $" No package has {Words.Few(pairs, "pairs")}, since they change the same figure in different ways.";
    }

    private Figure SideBySide()
    {
        var columns = Start();
        columns.Add(Count($"{say.TurnedAway}: youth a year"), row => row.YouthInYear);
        columns.Add(Money("Cost for each youth helped"), row => row.CostPerYouth);
        if (choices.Options.Exists(row => row.Option!.WithBeds is not null))
        {
            columns.Add("Against beds", ComparisonWords.AgainstBeds);
        }

        columns.Add(Count($"Beds still needed for {say.Target}"), say.BedsNeeded);
        var title = $"Youth a year who {say.AreTurnedAway}, by choice (and yearly cost)";
        return new Figure(title, columns.ToTable(AtAGlance, choices.Shown), YouthByChoice()) { IsTableOpen = true };
    }

    /// <summary>Where there are too many options to draw, those of the best value.</summary>
    private BarChart YouthByChoice()
    {
        var others = choices.Shown.Count - choices.Options.Count;

        // Beside a cut, an option that costs money would pass for a part of it.
        var drawn = choices
            .Options.Where(row => !say.IsCut || row.Cost <= 0 || choices.InQuestion.Contains(row))
            .OrderBy(row => row.CostPerYouth ?? double.PositiveInfinity)
            .Take(BarChart.FewBars - others);
        var leftOut = choices.Options.Except(drawn);
        Bar BarOf(Choice row)
        {
            var name = row == choices.Package ? "This choice" : say.Label(row);
            var cost = row.Cost switch
            {
                _ when row == choices.Today => "",
                < 0 and var saved => $" (saves {words.ShortMoney(-saved)})",
                { } spent => $" ({words.ShortMoney(spent)})",
                null => "",
            };
            return new Bar(name + cost, [row.YouthInYear]) { IsMarked = row == choices.Chosen };
        }

        return new BarChart([new("Youth a year", Colour.Existing)], [.. choices.Shown.Except(leftOut).Select(BarOf)]);
    }

    private Columns<Choice> Start() =>
        new()
        {
            { "Option", row => $"{say.NumberOf(row)}. {say.Label(row)}" },
            { Money("Cost a year"), row => row.Cost },
            { Share(say.TurnedAway), row => row.Performance.Share },
        };

    private Figure? Effects()
    {
        var rows = choices.Options.FindAll(row => (row.Option!.ShareIfLow ?? row.Option.ShareIfHigh) is not null);
        var columns = new Columns<Choice>
        {
            { "Option", say.Label },
            { Share("With the low effect"), row => row.Option!.ShareIfLow },
            { Share("As assumed"), row => row.Performance.Share },
            { Share("With the high effect"), row => row.Option!.ShareIfHigh },
        };
        return rows.Count == 0
            ? null
            : new Figure(
                $"Youth who {say.AreTurnedAway}, if an effect is smaller or larger",
                columns.ToTable("Effects", rows)
            );
    }

    private IEnumerable<Figure> Orders(Choice package)
    {
        var beds = package.Alternative.Beds;
        var columns = new Columns<Order>
        {
            { "Shelter", order => order.Opens ? $"{order.Organization} (new)" : order.Organization },
            { "Kind of bed", order => order.Service },
            { Count(beds.Beds < 0 ? "Beds to close" : "Beds to add"), order => Math.Abs(order.Units) },
            { "From", order => words.DayCell(order.ReadyDay) },
        };
        return beds.Beds == 0
            ? []
            : [new Figure("The beds of the best package", columns.ToTable("Orders", beds.Buildout.Orders))];
    }

    private LineChart? CostAgainstYouth()
    {
        var priced = choices.Shown.FindAll(row => row.Cost is not null);
        if (priced.TrueForAll(row => row.Cost == 0))
        {
            return null;
        }

        Series SeriesOf(Choice row) =>
            row switch
            {
                _ when row == choices.Package => Package,
                { Option: not null } => Options,
                _ => result.Line is null ? Options : Beds,
            };

        // Rows at one place share a marker, or the last would hide the others.
        var widest = priced.Max(row => row.Cost!.Value) - priced.Min(row => row.Cost!.Value);
        var highest = Math.Max(1, priced.Max(row => row.YouthInYear));
        var markers = new List<Marker>();
        foreach (var row in priced.OrderBy(row => row != choices.Package))
        {
            var marker = new Marker($"{say.NumberOf(row)}", row.Cost!.Value, row.YouthInYear, SeriesOf(row));
            var near = markers.FindIndex(other =>
                Math.Abs(other.X - marker.X) < 0.008 * widest && Math.Abs(other.Y - marker.Y) < 0.03 * highest
            );
            if (near < 0)
            {
                markers.Add(marker);
            }
            else
            {
                markers[near] = markers[near] with { Label = $"{markers[near].Label}, {marker.Label}" };
            }
        }

        List<Line> lines = [];
        if (result.Line?.Points is { } points)
        {
            lines.Add(
                new(
                    Beds,
                    [.. points.Select(point => point.Cost)],
                    [.. points.Select(point => result.Yearly(point.TurnedAway.Mean))]
                )
            );
        }

        return new LineChart(
            [new Panel(null, lines)],
            "Cost a year",
            $"Youth a year who {say.AreTurnedAway}",
            words.ShortMoney
        )
        {
            Markers = markers,
            HasRoundMarks = true,
            XShown = Shown.Money,
        };
    }
}

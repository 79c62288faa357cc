using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using static ShelterPlan.Core.Heading;

namespace ShelterPlan.Reports.Content;

/// <summary>What a case's records show by themselves, in the figures that a funding application asks for.</summary>
internal sealed class BaselineSection
{
    private readonly CaseTables tables;
    private readonly BaselineRow all;
    private readonly List<BaselineRow> groups;

    private BaselineSection(CaseTables tables, BaselineRow all)
    {
        this.tables = tables;
        this.all = all;
        groups = [.. tables.Baseline.Where(row => row.Attribute is not null)];
    }

    private string Leavers => all.Permanent is null ? "youth who left" : "youth who left for permanent housing";

    /// <summary>Null for a case that has no baseline.</summary>
    public static Section? Of(CaseTables tables) =>
        tables.Baseline.FirstOrDefault(row => row.Attribute is null) is { } all
            ? new BaselineSection(tables, all).Build()
            : null;

    private static string Cell(Proportion? own)
    {
        if (own is null)
        {
            return Privacy.Hidden;
        }

        return own.Share is { } share
            ? $"{Words.Percent(share)} ({Words.Count(own.Count)} of {Words.Count(own.Of)})"
            : "none to count";
    }

    private Section Build()
    {
        var period = tables is { RecordsStart: { } first, RecordsEnd: { } last }
            ? $" of {Numerals.Date(first)} to {Numerals.Date(last)}"
            : "";
        List<Figure> figures = [new("All youth", AllYouth(), Note: Definitions())];
        if (groups.Count > 0)
        {
            figures.Add(new("Each group", ByGroup(), Note: GroupNote()));
        }

        return new Section(
            "Today, as recorded",
            $"These figures are counted from the records{period}, with no model. {Differences()}",
            figures
        );
    }

    private string Differences()
    {
        if (groups.Count == 0)
        {
            return "The records have no groups that are large enough to show.";
        }

        var clear = groups
            .Where(row => row.Differs is not null)
            .Select(row => $"{Words.Capital(NameOf(row))} have {Words.List(Names.Split(row.Differs))}.")
            .ToList();
        return clear.Count == 0
            ? "No group differs from other youth by more than chance could explain. "
                + "That does not show that all fare alike, "
                + "since a difference among few youth is hard to detect."
            : $"Some groups differ from other youth by more than chance. {string.Join(' ', clear)} "
                + "The records do not say why. Any other difference in the table is within chance.";
    }

    private static string NameOf(BaselineRow row) =>
        row.Group is "yes" or "no"
            ? $"youth with “{row.Attribute}: {row.Group}”"
            : Words.Group(row.Attribute!, row.Group ?? "");

    private Table AllYouth()
    {
        const string Lacking = "not in these records";
        List<Line> lines =
        [
            new(
                all.Leavers is null && all.Permanent is null
                    ? "Youth served, or stays if there are no IDs"
                    : "Youth served",
                Words.Count(all.Youth),
                ""
            ),
        ];
        var open = $"{Words.Count(all.StaysOpen ?? 0, "stay has", "stays have")} not ended";
        lines.Add(
            all is { MeanStay: { } mean, MedianStay: { } median }
                ? new(
                    "Length of stay",
                    $"{Words.Count(mean, "night")} on average "
                        + $"and {Numerals.Of(median, "#,0.#")} at the median, "
                        + $"over {Words.Count(all.StaysEnded ?? 0, "stay")}",
                    open
                )
                : new("Length of stay", Lacking, "")
        );
        lines.Add(
            all.Permanent is { } permanent
                ? new(
                    "Exits to permanent housing",
                    Cell(permanent),
                    $"{Words.Count(all.UnknownExits ?? 0, "destination is", "destinations are")} unknown"
                )
                : new("Exits to permanent housing", Lacking, "")
        );
        Line Returns(int months, Proportion? returned) =>
            returned is null
                ? new($"Returns in {months} months", Lacking, "")
                : new(
                    $"Returns in {months} months, of {Leavers}",
                    Cell(returned),
                    $"{Words.Count(all.Leavers - returned.Of ?? 0)} left too recently to tell"
                );

        lines.Add(Returns(6, all.ReturnedIn6));
        lines.Add(Returns(12, all.ReturnedIn12));
        return new Columns<Line>
        {
            { "Figure", line => line.Name },
            { "As recorded", line => line.Value },
            { "Not known", line => line.Unknown },
        }.ToTable("As recorded", lines);
    }

    private Table ByGroup()
    {
        var columns = new Columns<BaselineRow>
        {
            { "Group", row => $"{row.Attribute}: {row.Group}" },
            { Count("Youth served"), row => row.Youth },
        };
        if (all.MeanStay is not null)
        {
            object? Nights(BaselineRow row, double? nights) => row.StaysEnded is null ? Privacy.Hidden : nights;

            columns.Add(Count("Mean stay"), row => Nights(row, row.MeanStay));
            columns.Add(Count("Median stay"), row => Nights(row, row.MedianStay));
        }

        void Add(string heading, Func<BaselineRow, Proportion?> figure)
        {
            if (figure(all)?.Of > 0)
            {
                columns.Add(heading, row => Cell(figure(row)));
            }
        }

        Add("To permanent housing", row => row.Permanent);
        Add("Returned in 6 months", row => row.ReturnedIn6);
        Add("Returned in 12 months", row => row.ReturnedIn12);
        columns.Add("Beyond chance", row => row.Differs);
        return columns.ToTable("As recorded by group", groups);
    }

    private string Definitions()
    {
        var exits = all.Permanent is null
            ? ""
            : " Exits are each youth's last, as in HUD's measure 7b.1, "
                + "which counts an unknown destination as not permanent.";
        var returns = all.Permanent is null
            ? " With no destinations, returns are after any first exit, and so are not HUD's measure."
            : " Returns follow each youth's first exit to permanent housing, as in HUD's measure 2.";
        return $"Stays are those that ended in the period, at their whole length.{exits}"
            + (all.Leavers is null ? "" : $"{returns} A return that is not in these records cannot be seen.");
    }

    private static string GroupNote() =>
        $"To protect youth, groups of {Privacy.Default} or fewer are merged, "
        + $"and a figure is hidden if it would show a count of 1 to {Privacy.Default} youth, "
        + "directly or by subtraction.";

    private sealed record Line(string Name, string Value, string Unknown);
}

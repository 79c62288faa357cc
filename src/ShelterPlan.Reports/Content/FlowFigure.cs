using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Plans;
using static ShelterPlan.Core.Heading;

namespace ShelterPlan.Reports.Content;

/// <summary>The flow between steps, as a picture and as a table.</summary>
/// <param name="tables">The case.</param>
/// <param name="flows">What is drawn.</param>
/// <param name="marked">The step that holds the rest back, if it does so in these flows.</param>
internal sealed class FlowFigure(CaseTables tables, Flows flows, int? marked)
{
    // Less than this would be shown as none.
    private const double Least = 0.05;

    public Figure Build(string title, string name)
    {
        var columns = new Columns<Flow>
        {
            { "From", flow => NameOf(flow.From) },
            { "To", flow => NameOf(flow.To) },
            { Count("Went"), flow => flow.Went },
            { Count("Turned away"), flow => PathwayNodes.IsBed(flow.From) ? 0 : flow.TurnedAway },
            { Count("Timed out"), flow => flow.TimedOut },
            { Tenths("Beds kept while waiting"), flow => flow.Blocked },
        };
        if (flows.NotAcceptedNext() > 0)
        {
            columns.Add(Count("Had to leave, accepted nowhere"), flow =>
                PathwayNodes.IsBed(flow.From) ? flow.TurnedAway : 0
            );
        }

        var order = Order();
        var rows = flows.All.OrderBy(flow => order.IndexOf(flow.From)).ThenBy(flow => order.IndexOf(flow.To));
        const string Note =
            "Bands on the left lead down to a later step, or back up if they are dashed. Those on the right lead out. "
            + "A wider band is more youth. Figures are for the whole period, and a youth who returns counts again.";
        return new Figure(title, columns.ToTable(name, [.. rows]), Chart(), Note);
    }

    private List<int> Order()
    {
        var links = flows.All.Select(flow => new Link(flow.From, flow.To));
        return
        [
            PathwayNodes.Resident,
            PathwayNodes.Backlog,
            PathwayNodes.Arrival,
            .. StepOrder.Of(tables.Services, links),
            PathwayNodes.Housed,
            PathwayNodes.Left,
        ];
    }

    private string NameOf(int place) =>
        place switch
        {
            PathwayNodes.Resident => "in a bed on day 1",
            _ => PathwayNodes.NameOf(place, tables.Services),
        };

    private FlowChart Chart()
    {
        var steps = Order().Where(step => PathwayNodes.IsBed(step) && IsUsed(step)).ToDictionary(step => step, StepBox);
        var source = Source();
        var housed = End("Housed", Colour.Housed, PathwayNodes.Housed);
        var left = End("Left", Colour.Neutral, PathwayNodes.Left);
        var lost = new FlowBox(
            "No bed",
            Colour.Overflow,
            Lines(
                (flows.NoBed(), "turned away"),
                (flows.TimedOut(), "timed out"),
                (flows.NotAcceptedNext(), "had to leave")
            )
        );
        var arrows = new List<FlowArrow>();
        foreach (var flow in flows.All.Where(IsDrawn))
        {
            var from = steps.GetValueOrDefault(flow.From, source);
            arrows.Add(
                new FlowArrow(
                    from,
                    steps.GetValueOrDefault(flow.To, flow.To == PathwayNodes.Housed ? housed : left),
                    flow.Went
                )
            );
            arrows.Add(new FlowArrow(from, lost, flow.TurnedAway + flow.TimedOut));
        }

        var joined = arrows
            .GroupBy(arrow => arrow with { Youth = 0 })
            .Select(same => same.Key with { Youth = same.Sum(arrow => arrow.Youth) })
            .Where(arrow => arrow.Youth >= Least)
            .ToList();
        List<FlowBox> ends = [lost, left, housed];
        return new FlowChart(
            [source, .. steps.Values],
            ends.FindAll(end => joined.Exists(arrow => arrow.To == end)),
            joined
        );
    }

    private static bool IsDrawn(Flow flow) =>
        flow.From != PathwayNodes.Resident && !(PathwayNodes.IsExit(flow.From) && PathwayNodes.IsExit(flow.To));

    private bool IsUsed(int step) => flows.Occupied[step] > 0 || flows.All.Exists(flow => flow.To == step);

    private FlowBox Source()
    {
        double From(int place) => flows.All.Where(flow => flow.From == place).Sum(flow => flow.Tried);
        var lines = Lines(
            (From(PathwayNodes.Arrival), "arrive"),
            (From(PathwayNodes.Backlog), "from the backlog"),
            (flows.Returns(), "return")
        );
        return new FlowBox("Youth who need a bed", Colour.Neutral, [string.Join(", ", lines)]);
    }

    private FlowBox End(string name, Colour colour, int place)
    {
        var exits = flows.All.Where(flow => flow.To == place && IsDrawn(flow)).Sum(flow => flow.Went);
        return new FlowBox(name, colour, [Words.Count(exits, "exit")]);
    }

    private FlowBox StepBox(int step)
    {
        var waiting =
            flows.Blocked(step) >= Least ? $", {Words.Mean(flows.Blocked(step))} of them waiting to move on" : "";
        var onward = flows
            .All.Where(flow => flow.From == step && flow.Went >= Least)
            .OrderByDescending(flow => flow.Went)
            .Select(flow => $"{Words.Mean(flow.Went)} {(PathwayNodes.IsBed(flow.To) ? "to " : "")}{NameOf(flow.To)}")
            .Concat(Lines((flows.TimedOut(step), "timed out")));
        var name = Words.Capital(NameOf(step)) + (step == marked ? ": holds the rest back" : "");
        List<string> lines =
        [
            $"{Words.Mean(flows.Entries(step))} enter. {Words.Mean(flows.Occupied[step])} a night{waiting}",
            $"Out: {string.Join(", ", onward.DefaultIfEmpty("none"))}",
        ];
        return new FlowBox(name, tables.Services[step].IsHousing ? Colour.Housed : Colour.Existing, lines)
        {
            IsMarked = step == marked,
        };
    }

    private static List<string> Lines(params (double Youth, string What)[] counts) =>
        [.. counts.Where(count => count.Youth >= Least).Select(count => $"{Words.Mean(count.Youth)} {count.What}")];
}

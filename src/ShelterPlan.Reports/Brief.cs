using ShelterPlan.Core;

namespace ShelterPlan.Reports;

/// <summary>A report's first page, which must stand alone and print on one sheet.</summary>
internal sealed record Brief
{
    public required string Question { get; init; }

    /// <summary>One sentence, and after it only what it would mislead without.</summary>
    public required Message Answer { get; init; }

    public required List<Tile> Tiles { get; init; }
    public List<Message?> Warnings { get; init; } = [];

    /// <summary>Points that only one kind of run has. They come before what to do.</summary>
    public List<Point> Findings { get; init; } = [];
    public required Message Action { get; init; }
    public Message? ForWhom { get; init; }
    public required Message Range { get; init; }
    public required Message Cost { get; init; }
    public required Message LeftOut { get; init; }
    public required Message RestsOn { get; init; }

    /// <summary>The tables of some figures of the evidence. The first that has a chart lends it.</summary>
    public required string[] Charts { get; init; }

    /// <summary>For a question whose answer is a table. It stands in place of the tiles.</summary>
    public Table? Table { get; init; }

    public List<Point> Points()
    {
        Point[] all =
        [
            new("Take care", Message.Join(Warnings)),
            .. Findings,
            new("What to do", Action),
            new("For whom, and where", ForWhom ?? ""),
            new("How much it can vary", Range),
            new("Cost for a year", Cost),
            new("Who is left out", LeftOut),
            new("What it rests on", RestsOn),
        ];
        return [.. all.Where(point => !point.Text.IsEmpty)];
    }
}

internal sealed record Point(string Label, Message Text);

internal sealed record Tile(string Value, string Label);

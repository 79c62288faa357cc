namespace ShelterPlan.Reports;

/// <summary>
/// A report's first page, for a board member with two minutes. Its text is plain strings and not messages, so the
/// compiler refuses the mention of an option, a table or a column in it.
/// </summary>
internal sealed record Brief
{
    // The characters of warnings beyond which a page only says how many more there are.
    private const int RoomForWarnings = 330;

    public required string Question { get; init; }

    /// <summary>What to do and what it costs, and after that only what it would mislead without.</summary>
    public required string Answer { get; init; }

    /// <summary>Three or four large figures.</summary>
    public required List<Tile> Tiles { get; init; }

    /// <summary>The gravest first.</summary>
    public List<Warning> Warnings { get; init; } = [];

    public required List<Point> Points { get; init; }

    /// <summary>
    /// The tables of the figures that a board should see. The first that has a chart lends it to this page, and the
    /// others go on slides.
    /// </summary>
    public required string[] Figures { get; init; }

    /// <summary>As many warnings as the page has room for. Null if there are none.</summary>
    public Point? TakeCare
    {
        get
        {
            var used = 0;
            var fitting = Warnings.TakeWhile(warning => (used += warning.Text.Length) <= RoomForWarnings).Count();
            return Warnings.Count == 0 ? null : TakeCareOf(Math.Max(1, fitting));
        }
    }

    /// <summary>The points that have something to say, and then the warnings.</summary>
    public List<Point> AllPoints => [.. Points.Append(TakeCare).OfType<Point>().Where(point => point.Text != "")];

    /// <summary>The first few warnings, and how many others there are.</summary>
    public Point TakeCareOf(int count)
    {
        var others = Words.Count(Warnings.Count - count, count == 0 ? "warning" : "more warning");
        var rest = count < Warnings.Count ? $"The full report has {others}." : null;
        return new Point("Take care", [.. Warnings.Take(count).Select(warning => warning.Text), rest]);
    }
}

/// <summary>A few sentences under a label. The first can stand alone, and any that is null is left out.</summary>
internal sealed class Point(string label, params IEnumerable<string?> sentences)
{
    public string Label => label;

    public List<string> Sentences { get; } = [.. sentences.OfType<string>()];

    public string Text => string.Join(' ', Sentences);

    public static Point Today(params IEnumerable<string?> sentences) => new("Today", sentences);

    public static Point Change(params IEnumerable<string?> sentences) => new("What changes", sentences);

    public static Point Certainty(params IEnumerable<string?> sentences) => new("How sure this is", sentences);

    public static Point Basis(params IEnumerable<string?> sentences) => new("What it rests on", sentences);
}

internal sealed record Tile(string Value, string Label);

/// <summary>Something that would make a first page mislead, if it went unsaid.</summary>
/// <param name="Text">What a board is told.</param>
/// <param name="ForAnalyst">What follows that on a later page, such as the remedy.</param>
internal sealed record Warning(string Text, Message? ForAnalyst = null)
{
    public Message InFull => Message.Join(Text, ForAnalyst);

    /// <summary>Those that apply.</summary>
    public static List<Warning> Of(params IEnumerable<Warning?> warnings) => [.. warnings.OfType<Warning>()];
}

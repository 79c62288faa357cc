using DocumentFormat.OpenXml.Wordprocessing;

namespace ShelterPlan.Documents;

/// <summary>A style of the brief's paragraphs. Its lengths are in points.</summary>
/// <param name="Name">Word knows its own styles, such as the headings, by their names.</param>
/// <param name="Size">That of its font.</param>
/// <param name="Before">The space above it.</param>
/// <param name="After">The space below.</param>
internal sealed record WordStyle(string Name, double Size, double Before = 0, double After = 0)
{
    public const string Navy = "1B3A57";

    private const string White = "FFFFFF";
    private const string Grey = "4D5B6A";
    private const double Leading = 1.17;

    public static readonly WordStyle Normal = new("Normal", 10);
    public static readonly WordStyle Subtitle = new("Subtitle", 9) { Colour = Grey };
    public static readonly WordStyle Title = new("Title", 19, After: 4) { Colour = Navy, IsBold = true };
    public static readonly WordStyle Question = new("Heading 1", 12, After: 3) { Colour = Grey, Level = 0 };
    public static readonly WordStyle Answer = new("Answer", 13, After: 8) { IsBold = true };
    public static readonly WordStyle Heading = new("Heading 2", 10, Before: 7, After: 1)
    {
        Colour = Navy,
        IsBold = true,
        Level = 1,
    };
    public static readonly WordStyle Figure = new("Large Figure", 19, Before: 4) { Colour = White, IsBold = true };
    public static readonly WordStyle Label = new("Figure Label", 8.5, After: 5) { Colour = White };
    public static readonly WordStyle Small = new("Small Print", 7.5, After: 2) { Colour = Grey };
    public static readonly WordStyle Picture = new("Chart", 10);

    public static WordStyle[] All =>
        [Normal, Subtitle, Title, Question, Answer, Heading, Figure, Label, Small, Picture];

    public string Id => Name.Replace(" ", "", StringComparison.Ordinal);

    private string Colour { get; init; } = "1C2733";
    private bool IsBold { get; init; }

    /// <summary>Its level in the outline, if it is a heading.</summary>
    private int? Level { get; init; }

    public static string Twips(double points) => Math.Round(20 * points).ToString(CultureInfo.InvariantCulture);

    /// <summary>About how much of the page a paragraph takes.</summary>
    public double Height(string text, double width, double scale) =>
        Before + After + (Parts.Lines(text, Scaled(scale), width) * Leading * Scaled(scale));

    public Paragraph Of(string text) => Of(new Run(new Text(Parts.Storable(text))));

    public Paragraph Of(Run run) => new(new ParagraphProperties(new ParagraphStyleId { Val = Id }), run);

    /// <param name="scale">Less than 1 for a crowded page.</param>
    public Style Definition(double scale)
    {
        var paragraph = new StyleParagraphProperties(
            new SpacingBetweenLines { Before = Twips(Before), After = Twips(After) }
        );
        if (Level is { } level)
        {
            paragraph.KeepNext = new KeepNext();
            paragraph.OutlineLevel = new OutlineLevel { Val = level };
        }

        var font = new StyleRunProperties(
            new Bold { Val = IsBold },
            new Color { Val = Colour },
            new FontSize { Val = (2 * Scaled(scale)).ToString(CultureInfo.InvariantCulture) }
        );
        var style = new Style(new StyleName { Val = Name }, new PrimaryStyle(), paragraph, font)
        {
            Type = StyleValues.Paragraph,
            StyleId = Id,
        };
        if (this == Normal)
        {
            style.Default = true;
        }
        else
        {
            style.BasedOn = new BasedOn { Val = Normal.Id };
        }

        return style;
    }

    // Word's sizes go by half points.
    private double Scaled(double scale) => Math.Round(2 * Size * scale) / 2;
}

using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using static ShelterPlan.Files.Schema.CellType;
using static ShelterPlan.Files.Schema.Presence;

namespace ShelterPlan.Files.Schema;

/// <summary>The tables of a population that only the simulation of turning away reads.</summary>
internal static class AdmissionSchema
{
    public static RowsSchema<Door> Doors() =>
        new(
            "doors",
            "Where youth ask first. The shares add up to 100%, within each group that they are given for. "
                + "A youth chooses by them among the shelters that accept the youth. "
                + "Without this table, each goes wherever a bed is free.",
            t => t.Population?.Doors,
            [
                Column<Door>.Organization(d => d.Organization, "A shelter."),
                new("share", Share, Required, d => new Percent(d.Share), "The share of youth who ask there first."),
                new(
                    "given_attribute",
                    Text,
                    Optional,
                    d => d.Given?.Attribute,
                    "Makes the row hold for one group. "
                        + "A youth takes the rows of the first group that fits, else those with none."
                ),
                Column<Door>.GivenValue(d => d.Given?.Values),
            ]
        );

    public static RowsSchema<FigureRange> Ranges() =>
        new(
            "ranges",
            "How uncertain the main figures are: where the true value lies, nine times in ten. "
                + "A figure with no row is taken as exact.",
            t => t.Population?.Ranges,
            [
                new("figure", Choice, Required, r => r.Figure, "A setting of the population, or the mean stay.")
                {
                    Choices = Schema.Column.ChoicesOf<UncertainFigure>(),
                },
                new("low", Share, Optional, r => r.Low, "The low value, in youth, in nights or as a share."),
                new("high", Share, Optional, r => r.High, "The high value."),
                new(
                    "below",
                    Share,
                    Optional,
                    r => r.Below is { } below ? new Percent(below) : null,
                    "In place of low, how far below the figure, such as 10%. This still holds when the figure is "
                        + "changed. For a figure that is a share, it is in percentage points."
                ),
                new(
                    "above",
                    Share,
                    Optional,
                    r => r.Above is { } above ? new Percent(above) : null,
                    "In place of high, how far above the figure."
                ),
            ]
        );
}

using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Fitting;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;
using static ShelterPlan.Core.Heading;

namespace ShelterPlan.Runs.Imports;

/// <summary>
/// What an import says of each type of bed: the history beside the fit, and the pathways that were fitted.
/// </summary>
internal sealed class BedTypeFitSection(PopulationFit? fit, Words words)
{
    // A type is far off if it differs by this share, and by a youth a night.
    private const double Tolerance = 0.15;

    private readonly List<BedTypeFit> bedTypes = fit?.BedTypes ?? [];

    public string? Verdict()
    {
        if (bedTypes.Count == 0)
        {
            return null;
        }

        var pairs = bedTypes.Select(bedType =>
            $"{bedType.Service} {Words.Mean(bedType.Fitted.Average())} against {Words.Mean(bedType.Seen.Average())}"
        );
        var far = bedTypes.Where(IsFarOff).Select(bedType => bedType.Service).ToList();
        var warning =
            far.Count == 0
                ? ""
                : $" It is more than 15% off for {Words.List(far)}, so correct or distrust the stays there.";
        return $"By kind of bed, on an average night, the fit has {Words.List(pairs)} in the history.{warning}";
    }

    public Section? Build()
    {
        if (bedTypes.Count == 0)
        {
            return null;
        }

        List<Figure> figures = [Means(), Nightly()];
        if (!fit!.Population.Pathways.IsEmpty)
        {
            figures.Add(Pathways(fit.Population));
        }

        const string Text =
            "The fitted population is simulated many times, with everyone served, "
            + "and set beside the youth who really stayed. "
            + "A kind with few exits has stays that are little more than a guess.";
        return new Section("Each kind of bed", Text, figures);
    }

    private static bool IsFarOff(BedTypeFit bedType) =>
        Math.Abs(bedType.Fitted.Average() - bedType.Seen.Average()) > Math.Max(1, Tolerance * bedType.Seen.Average());

    private static Figure Pathways(Population population)
    {
        // The shares of a group of a few would tell what became of each of them.
        var privacy = new Privacy(Privacy.Default);
        double Youth(YouthGroup group) =>
            population.Arrivals
            * population
                .Shares.Where(row => row.Attribute == group.Attribute && row.Value == group.Values)
                .Sum(row => row.Share);
        var pathways = population
            .Pathways.Where(row => !privacy.IsSmall(row.Given is null ? population.Arrivals : Youth(row.Given)))
            .ToList();
        var note =
            pathways.Count < population.Pathways.Length
                ? $"Groups of {privacy.UpTo} youth or fewer are left out here. The case's pathways table has them."
                : null;
        var columns = new Columns<Pathway>
        {
            { "Youth", row => row.Given?.Values ?? "any" },
            { "From", row => row.From },
            { "To", row => row.To },
            { Heading.Percent("Share"), row => row.Share },
            { Count("Mean days before a return"), row => row.AfterDays },
        };
        return new Figure("Where youth go", columns.ToTable("Pathways", pathways), Note: note);
    }

    private Figure Means()
    {
        var columns = new Columns<BedTypeFit>
        {
            { "Kind of bed", bedType => bedType.Service },
            { Tenths("History"), bedType => bedType.Seen.Average() },
            { Tenths("Fitted"), bedType => bedType.Fitted.Average() },
            { Count("Exits to go by"), bedType => bedType.Exits },
        };
        return new Figure("Youth on an average night", columns.ToTable("Kinds of bed", bedTypes));
    }

    private Figure Nightly()
    {
        var columns = NightTable.Columns(words);
        var panels = new List<Panel>();
        foreach (var bedType in bedTypes)
        {
            columns.Add(Count($"{bedType.Service}: history"), night => bedType.Seen[night]);
            columns.Add(Tenths($"{bedType.Service}: fitted"), night => bedType.Fitted[night]);
            panels.Add(
                new Panel(
                    bedType.Service,
                    [
                        Line.ByNight(new("History", Colour.Existing), bedType.Seen),
                        Line.ByNight(new("Fitted", Colour.Extra), bedType.Fitted),
                    ]
                )
            );
        }

        return new Figure(
            "Each kind, night by night",
            columns.ToTable("Kinds by night", bedTypes[0].Seen.Length),
            LineChart.OfRecords(words, panels)
        );
    }
}

using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Fitting;
using ShelterPlan.Files.Hmis;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;

namespace ShelterPlan.Runs;

/// <summary>The report of an HMIS import.</summary>
internal sealed class ImportReport(HmisImport import, ImportOptions options)
{
    // A fitted population whose occupancy is further than this from the history's gets a warning.
    private const double FitTolerance = 0.15;

    private readonly CaseTables tables = import.Tables;
    private readonly Words words = new(import.Tables);

    public Report Build()
    {
        Section?[] sections = [Shelters(), Warnings(), Nights(), Enrollments()];
        List<Tile> tiles =
        [
            new(Words.Count(import.People), "youth"),
            new(Words.Count(import.Nights), "bed nights"),
            new(Words.Count(import.Nightly.Max()), "most in one night"),
            new(Words.Count(tables.Organizations.Count(o => o.IsShelter)), "shelters"),
        ];
        List<string> limits =
        [
            "Each stay is one youth of the case, under a new ID.",
            "A parent and their children take one family unit, and count as one youth.",
            "A project's family units, minors' beds and veterans' beds are each a shelter of their own in the case.",
            "Signs of trafficking are asked about at exit, so they are unknown for open stays.",
        ];

        // The warnings have a table of their own here.
        var doubts = import.Account.Warnings.Select(warning => warning.Sentence);
        limits.InsertRange(0, Assumption.Standing(tables).Except(doubts));
        return new Report(
            "HMIS import",
            "Import account",
            [.. Answer()],
            tiles,
            [.. sections.OfType<Section>()],
            limits,
            words
        )
        {
            // An import tells of its doubts in a section of their own.
            Caveats = [],
        };
    }

    private IEnumerable<string> Answer()
    {
        var stays = $"{Words.Count(import.Stays, "stay")} and {Words.Count(import.Nights, "bed night")}";
        var youth = Words.Count(import.People);
        yield return $"The FY{import.Version} export shows {youth} youth with {stays}, in {words.Period}. "
            + $"The most in one night is {Words.Count(import.Nightly.Max())}.";
        yield return Supply();

        var doubts = import.Account.Warnings.Count(warning => warning.BearsOnCase);
        if (doubts > 0)
        {
            var kinds = Words.Count(doubts, "kind");
            yield return $"The import has {kinds} of doubt, which every report of this case will repeat.";
        }

        yield return "HMIS has no prices, and no rules on who is accepted. Replace the assumed ones in the case.";
        if (import.Fit is { } fit)
        {
            yield return Fitted(fit);
        }
    }

    private string Supply()
    {
        var parts = new List<string>();
        foreach (var lines in import.Shelters.GroupBy(line => line.IsFamilyUnits).OrderBy(lines => lines.Key))
        {
            var listed = Words.Count(lines.Sum(line => line.Listed ?? 0), lines.Key ? "family unit" : "bed");
            parts.Add($"{Words.Mean(lines.Sum(line => line.ForYouth))} of {listed}");
        }

        return $"On an average night, {Words.List(parts)} that are listed are open to youth, "
            + "before other residents take theirs.";
    }

    private string Fitted(PopulationFit fit)
    {
        var stay = Words.Count(fit.MeanStay, "night");
        var drawn = fit.Expected.Average();
        var seen = import.Nightly.Average();
        var scaling =
            options.Scale == 1 ? "Allow for those who were turned away with --scale." : "That is before scaling.";
        var doubt =
            Math.Abs((drawn / seen) - 1) > FitTolerance
                ? " The two differ by more than 15%, so use the fit with care. "
                    + "Few stays, a trend, or exits that were never recorded can each cause that."
                : "";
        var arrivals = Words.Count(fit.Population.Arrivals, "arrival");
        return $"The fitted population has {arrivals} and a mean stay of {stay}. "
            + $"It puts {Words.Mean(drawn)} youth in shelter on an average night, "
            + $"against {Words.Mean(seen)} in the history. "
            + scaling
            + doubt;
    }

    private Section Shelters() =>
        new(
            "Shelters",
            "A bed is open to youth only where the records show that a youth could have had it. "
                + "To leave a project out or put one back, "
                + "import again and name it: under Period, ages and projects in the app, "
                + "or with --leave-out and --put-back.",
            [
                new Figure(
                    "Beds and residents",
                    ImportTables.Shelters(import),
                    Note: "Beds are means over the nights of the period. "
                        + "Rows of family units count units and families. "
                        + "Youth who stayed in beds of another kind keep those for their own nights, "
                        + "though they are not counted as open."
                ),
            ]
        );

    private Section? Warnings()
    {
        if (!import.Account.Warnings.Any())
        {
            return null;
        }

        const string Text =
            "Each kind is listed once, in order of the nights that it touches. "
            + "Rows are numbered as a spreadsheet shows them.";
        return new Section("For the data manager", Text, [new Figure("Warnings", ImportTables.Warnings(import))]);
    }

    private Section Nights()
    {
        List<Line> lines = [Line.ByNight(new("History", Ink.Existing), import.Nightly.Select(youth => (double)youth))];
        if (import.Fit is { } fit)
        {
            lines.Add(Line.ByNight(new("Fitted population", Ink.Extra), fit.Expected));
        }

        var columns = NightTable.Columns(words);
        foreach (var line in lines)
        {
            columns.Add(Heading.Count(line.Series.Name), night => line.Y[night]);
        }

        var table = columns.ToTable("Youth by night", tables.HorizonDays);
        var chart = LineChart.ByNight("Youth", words, lines);
        return new Section(
            "Youth in shelter",
            "Other residents are not counted here. They are in the case as beds in use.",
            [new Figure("Youth night by night", table, chart)]
        );
    }

    private Section Enrollments()
    {
        var table = ImportTables.Enrollments(import);
        var uses = table
            .Rows.GroupBy(row => row[1])
            .Select(use => $"{Words.Count(use.Sum(row => (int)row[2]!))} are {use.Key}");
        var all = Words.Count(import.Account.Fates.Sum(), "enrollment");
        return new Section(
            "Every enrollment",
            $"Of {all}, {Words.List(uses)}.",
            [new Figure("What became of each", table)]
        );
    }
}

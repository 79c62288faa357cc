using System.Text.Json.Nodes;
using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Files.Hmis;
using ShelterPlan.Files.Results;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;

namespace ShelterPlan.Jobs;

/// <summary>Tells the account of an HMIS import, and writes it.</summary>
internal static class ImportJob
{
    public static Report Write(HmisImport import, ImportOptions options, Job job)
    {
        using var folder = new OutputFolder(job.Folder);
        return job.Publish(
            folder,
            () => Report(import, options),
            () =>
            {
                folder.Add(Account(import) with { Name = "account", Headings = ["reason", "use", "enrollments"] });
                folder.Add(
                    Warnings(import) with
                    {
                        Name = "warnings",
                        Headings = ["file", "warning", "count", "first_rows", "remedy"],
                    }
                );
                return Json.Summary("import", import.Tables, CaseWriter.Hash(import.Tables), 1)
                    .With(
                        new JsonObject
                        {
                            ["hmis_version"] = $"FY{import.Version}",
                            ["enrollments"] = import.Account.Fates.Sum(),
                            ["youth"] = import.People,
                            ["stays"] = import.Stays,
                            ["bed_nights"] = import.Nights,
                            ["most_in_one_night"] = import.Nightly.Max(),
                            ["fitted_bed_nights"] = import.Fit is { } fit
                                ? Math.Round(fit.Drawn.Sum(night => night.Mean))
                                : null,
                        }
                    );
            }
        );
    }

    public static Report Report(HmisImport import, ImportOptions options)
    {
        var (tables, words) = (import.Tables, new Words(import.Tables));
        var (days, shelters) = (Sections.Days(tables.HorizonDays), tables.Organizations.Count(o => o.IsShelter));
        List<Line> lines =
        [
            new(new("History", Ink.Existing), days, [.. import.Nightly.Select(youth => (double)youth)]),
        ];
        List<string> answer =
        [
            $"The FY{import.Version} export shows {Words.Count(import.People)} youth with {Words.Count(import.Stays, "stay")} and {Words.Count(import.Nights, "bed night")}, in {words.Period}. The most in one night is {Words.Count(import.Nightly.Max())}.",
            $"Of {Words.Count(import.Account.Fates.Sum(), "enrollment")}, "
                + Words.List(
                    Account(import)
                        .Rows.GroupBy(row => row[1])
                        .Select(use => $"{Words.Count(use.Sum(row => (int)row[2]!))} are {use.Key}")
                )
                + ".",
        ];
        if (import.Fit is { } fit)
        {
            lines.Add(Line.Of(new("Fitted population", Ink.Extra), days, fit.Drawn));
            var stay = fit.Population.Stays.Sum(s => s.Days * s.Weight);
            answer.Add(
                $"The fitted population has {Words.Count(fit.Population.Arrivals, "arrival")} and a mean stay of {Words.Count(stay, "night")}. It puts {Words.Mean(fit.Drawn.Average(n => n.Mean))} youth in shelter on an average night, "
                    + $"against {Words.Mean(fit.History.Average())} in the history.{(options.Scale == 1 ? " Allow for those who were turned away with --scale." : " That is before scaling.")}"
            );
            if (Math.Abs((fit.Drawn.Average(n => n.Mean) / fit.History.Average()) - 1) > 0.15)
            {
                answer.Add(
                    "The two differ by more than 15%, so use the fit with care. Few stays, a trend, or exits that were never recorded can each cause that."
                );
            }
        }

        List<Section> sections =
        [
            new(
                "Youth in shelter",
                "Other residents are not counted here. They are in the case as beds in use.",
                [
                    new Figure(
                        "Youth night by night",
                        new Table(
                            "Youth by night",
                            ["Night", .. lines.Select(l => Heading.Count(l.Series.Name))],
                            days.Select(
                                (_, i) => (object?[])[words.DayCell(i + 1), .. lines.Select(l => (object)l.Y[i])]
                            )
                        ),
                        new LineChart([new Panel(null, lines)], "Night", "Youth", words.ShortDay)
                    ),
                ]
            ),
            new(
                "Every enrollment",
                "Each row of Enrollment.csv is counted once.",
                [new Figure("What became of each", Account(import))]
            ),
        ];
        if (import.Account.Warnings.Any())
        {
            sections.Add(
                new(
                    "For the data manager",
                    "Rows are numbered as a spreadsheet shows them. No ID is given.",
                    [new Figure("Warnings", Warnings(import))]
                )
            );
        }

        List<Tile> tiles =
        [
            new(Words.Count(import.People), "youth"),
            new(Words.Count(import.Nights), "bed nights"),
            new(Words.Count(import.Nightly.Max()), "most in one night"),
            new(Words.Count(shelters), "shelters"),
        ];
        List<string> limits =
        [
            "Each stay is one youth of the case, under a new ID.",
            "A shelter's beds are pooled, whichever household type or group each is kept for.",
            "Signs of trafficking are asked about at exit, so they are unknown for open stays.",
        ];
        return new Report("HMIS import", "Import account", answer, tiles, sections, limits, words)
        {
            Caveats = [.. Assumption.Standing(tables)],
        };
    }

    private static Table Account(HmisImport import) =>
        new(
            "Enrollments",
            ["Reason", "Use", Heading.Count("Enrollments")],
            Enum.GetValues<Fate>()
                .Where(fate => import.Account.Fates[(int)fate] > 0)
                .Select(fate =>
                    new object?[]
                    {
                        ImportAccount.Describe(fate).Reason,
                        ImportAccount.Describe(fate).Use,
                        import.Account.Fates[(int)fate],
                    }
                )
        );

    private static Table Warnings(HmisImport import) =>
        new(
            "Warnings",
            ["File", "Warning", Heading.Count("Count"), "First rows", "What to do"],
            import.Account.Warnings.Select(w =>
                new object?[] { w.File, w.Text, w.Count, string.Join(' ', w.Rows), w.Remedy }
            )
        );
}

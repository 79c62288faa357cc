using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Fitting;
using ShelterPlan.Files.Imports;
using ShelterPlan.Files.Imports.Forward;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;

namespace ShelterPlan.Runs.Imports;

/// <summary>The report of an import, of whatever type.</summary>
internal sealed class ImportReport(Import import, ImportSummary summary, ForwardCase? forward, CaseUpdate? update)
{
    // A fitted population whose occupancy is further than this from the history's gets a warning.
    private const double FitTolerance = 0.15;

    private readonly CaseTables tables = import.Tables;
    private readonly Words words = new(import.Tables);
    private readonly ReproductionSection reproduction = new(import);

    private readonly UpdateSection? changes = update is null ? null : new(update);

    /// <summary>The case that is saved.</summary>
    private CaseTables Made => update?.Tables ?? forward?.Tables ?? tables;

    private BacktestSection Past => new(import, words);

    private BedTypeFitSection BedTypes => new(import.Fit, words);

    public Report Build()
    {
        Section?[] sections =
        [
            changes?.Build(),
            update?.Forecast is { } forecast ? new ForecastSection(forecast).Build() : null,
            Columns(),
            Shelters(),
            BaselineSection.Of(tables),
            reproduction.Build(),
            Warnings(),
            Nights(),
            BedTypes.Build(),
            Past.Build(),
            Rows(),
        ];

        // The warnings have a table of their own here.
        var warnings = import.Account.Warnings.Select(warning => warning.Sentence);
        List<Message> limits = [.. Assumption.Standing(Made).Except(warnings), .. summary.Limits];
        Message?[] details = [.. Notes(), .. summary.Details, .. Details()];
        return new Report(
            Made.Name ?? tables.Name!,
            "Import account",
            new ImportBrief(import, summary, Made).Build(forward, changes),
            [.. details.OfType<Message>().Where(paragraph => !paragraph.IsEmpty)],
            [.. sections.OfType<Section>()],
            limits,
            words
        )
        {
            Caveats = [],
            Method = Methods.Of(
                "It reads the records as they were kept, accounts for every row, and keeps no name or ID.",
                import.Calibration is null ? null : "It fits a simulation to them, and checks it against them."
            ),
        };
    }

    /// <summary>Those that go on from the first page.</summary>
    private IEnumerable<Message?> Notes()
    {
        var marks = Assumption
            .Marks(tables, AssumedFigure.Floor)
            .Concat(Assumption.Marks(tables, AssumedFigure.Unserved));
        return
        [
            Headline.DoubtsInFull(Made),
            string.Join(' ', marks.Select(mark => mark.Text)),
            changes?.Paragraph(),
            changes?.OfForecast(),
            changes is null && forward is not null ? new ForwardWords(forward).Paragraph() : forward?.OfTrend,
            Past.Verdict(),
        ];
    }

    private IEnumerable<Message> Details()
    {
        if (import.Columns.Count > 0)
        {
            yield return ColumnsRead();
        }

        if (import.Fit is { } fit)
        {
            yield return Fitted(fit);
        }

        foreach (var paragraph in reproduction.Paragraphs())
        {
            yield return paragraph;
        }

        if (BedTypes.Verdict() is { } byBedType)
        {
            yield return byBedType;
        }
    }

    private Message ColumnsRead()
    {
        var used = import.Columns.Where(column => column.Role is not null);
        var read = Words.List(used.Select(column => $"\"{column.Heading}\" as {column.Role}"));
        var how = Message.Either($", as in {Mention.Option("column", "\"ROLE=Heading\"")}", " in the list above it");
        return $"It read {read}. If a guess is wrong, import again and name the column{how}.";
    }

    private string Fitted(PopulationFit fit)
    {
        var expected = fit.Expected.Average();
        var seen = import.Nightly.Average();
        var arrivals = ArrivalCurve.ExpectedInHorizon(tables with { Population = fit.Population });
        var stays = fit.MeanStay is { } mean
            ? $"a mean stay of {Words.Count(mean, "night")}"
            : $"{Words.Count(fit.BedTypes.Count, "step")}, with any returns on top";
        var text =
            $"The fitted population has {Words.Count(arrivals, "arrival")} and {stays}. "
            + $"It puts {Words.Mean(expected)} youth in shelter on an average night, "
            + $"against {Words.Mean(seen)} in the history.";
        if (tables.Population!.Arrivals != fit.Population.Arrivals)
        {
            text += " That is before arrivals are added or scaled.";
        }

        if (Math.Abs((expected / seen) - 1) > FitTolerance)
        {
            text +=
                " The two differ by more than 15%, so use the fit with care. "
                + "Few stays, a change in how long they last, or exits that were never recorded can each cause that.";
        }

        var effects = Effects(fit.Population).ToList();
        return effects.Count == 0 ? text : $"{text} Like the history, it has {Words.List(effects)}.";
    }

    private static IEnumerable<string> Effects(Population population)
    {
        if (population.Growth != 0)
        {
            yield return $"arrivals that {Words.Growth(population.Growth)}";
        }

        if (population.Seasons.Any(season => season.Month is not null))
        {
            yield return "seasons";
        }

        if (population.ArriveTogether > 1)
        {
            yield return "arrivals that come in bursts";
        }

        if (population.Stays.FirstOrDefault(stay => stay.Given is not null)?.Given is { } group)
        {
            yield return $"stays that differ by {group.Attribute}";
        }

        if (population.Patterns.Sum(row => row.Residents) is > 0 and var residents)
        {
            yield return $"{Words.Count(residents, "resident")} on day 1";
        }
        else if (population.WarmUpDays == 0)
        {
            yield return "an empty start";
        }
        else if (Math.Abs(population.WarmUpScale - 1) > FitTolerance)
        {
            yield return $"a start that is {(population.WarmUpScale > 1 ? "fuller" : "emptier")} than its "
                + "arrivals would keep it";
        }
    }

    private Section? Columns()
    {
        if (import.Columns.Count == 0)
        {
            return null;
        }

        var how = Message.Either(
            $"give its role and heading, as in {Mention.Option("column", "\"entry=Date In\"")}",
            "choose its role in the list above it"
        );
        Message text = $"Check what each column was taken for. To correct one, import again and {how}.";
        return new Section("Columns", text, [new Figure("What each was taken for", ImportTables.Columns(import))]);
    }

    private Section Shelters() =>
        new(
            "Shelters",
            summary.OfShelters,
            [
                new Figure(
                    "The beds that youth can have at each shelter",
                    ImportTables.Shelters(import),
                    new BarChart(
                        [new("Beds that youth can have", Colour.Existing)],
                        [
                            .. import
                                .Shelters.Where(line => line.IsInCase)
                                .Select(line => new Bar(line.Name, [line.ForYouth])),
                        ]
                    ),
                    "Beds are means over the nights of the records."
                )
                {
                    IsTableOpen = true,
                },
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

    private Section? Nights()
    {
        if (import.Days.Length == 0)
        {
            return null;
        }

        double[] days = [.. import.Days.Select(day => (double)day)];
        List<Line> lines =
        [
            new(new("History", Colour.Existing), days, [.. import.Nightly.Select(youth => (double)youth)]),
        ];
        if (import.Fit is { } fit)
        {
            lines.Add(Line.ByNight(new("Fitted population", Colour.Extra), fit.Expected));
        }

        var columns = new Columns<int> { { "Night", night => words.DayCell(import.Days[night]) } };
        foreach (var line in lines)
        {
            columns.Add(Heading.Count(line.Series.Name), night => line.Y[night]);
        }

        return new Section(
            "Youth in shelter",
            "Any other residents are not counted here. They are in the case as beds in use.",
            [
                new Figure(
                    import.IsFromTotals
                        ? "Totals shared out over their nights, in whole youth"
                        : "Youth night by night",
                    columns.ToTable("Youth by night", days.Length),
                    LineChart.OfRecords(words, new Panel(null, lines))
                ),
            ]
        );
    }

    private Section Rows()
    {
        var uses = import
            .Account.Counts.GroupBy(count => count.Outcome.Use)
            .Select(use => $"{Words.Count(use.Sum(count => count.Rows), "is", "are")} {use.Key}");
        var all = Words.Count(import.Account.RowsByOutcome.Sum(), summary.Row);
        return new Section(
            $"Every {summary.Row}",
            $"Of {all}, {Words.List(uses)}.",
            [new Figure("What became of each", ImportTables.Rows(import, Words.Capital($"{summary.Row}s")))]
        );
    }
}

using System.Text.RegularExpressions;
using ShelterPlan.Cli;
using ShelterPlan.Documents;
using ShelterPlan.Reports;
using ShelterPlan.Runs;
using ShelterPlan.Tests.Documents;

namespace ShelterPlan.Tests.Reports;

/// <summary>What must hold of every first page, whatever the case.</summary>
public class FirstPageTests
{
    private const string ForAnalysts =
        @"(?i)--[a-z]|[a-z]_[a-z]|penalt|\b(search\w*|gap|bound|proven|seed|draws?|warm-up|offers?|shelterplan)\b";

    private const string Garbled =
        @"(than|least|most|about|roughly|only|to) under \d|in 100% of|\b1 (beds|nights|are|spend)\b|NaN|∞|  | "
        + @"[,.]|\.\.";

    private static string TextOf(Report report) =>
        string.Join(
            '\n',
            [
                report.Brief.Question,
                report.Brief.Answer,
                .. report.Brief.Tiles.Select(tile => $"{tile.Value} {tile.Label}"),
                report.FirstChart?.Title,
                .. report.Brief.AllPoints.Select(point => $"{point.Label}: {point.Text}"),
            ]
        );

    private static void IsForABoard(Report report, int mostWords)
    {
        var text = TextOf(report);
        Assert.True(text.Split(' ', '\n').Length <= mostWords, text);
        Assert.True(report.Brief.Tiles.Count is 3 or 4, text);
        Assert.False(Regex.IsMatch(text, ForAnalysts), text);
        Assert.False(Regex.IsMatch(text, Garbled), text);
        Assert.NotNull(report.FirstChart);

        var said = ShortAnswer.Of(report.Brief, ShortAnswer.MostLines);
        Assert.True(said.Sum(paragraph => Terminal.Wrapped(paragraph, 79).Count()) <= 6, text);
        Assert.Equal(
            report.Brief.Warnings.Count > 0,
            said.Exists(paragraph => paragraph.StartsWith("Take care", StringComparison.Ordinal))
        );
    }

    [Theory]
    [MemberData(nameof(SampleRuns.Names), MemberType = typeof(SampleRuns))]
    public void The_usual_ones_are_short_and_plain(string run) =>
        IsForABoard(SampleRuns.Of(run).Report, mostWords: 250);

    [Slow]
    [Fact]
    public void So_are_those_of_random_towns_and_their_documents_are_valid()
    {
        for (var seed = 1; seed <= 25; seed++)
        {
            var town = RandomTown.Of(seed).Tables.Valid();
            Run[] runs =
            [
                SizeRun.Execute(town),
                ComparisonRun.Execute(town),
                PlanRun.Execute(town),
                SimulationRun.Execute(
                    town,
                    new()
                    {
                        Replications = 5,
                        Foresight = 0,
                        TurnAway = seed % 2 == 0,
                    }
                ),
            ];
            foreach (var report in runs.Select(run => run.Report))
            {
                IsForABoard(report, mostWords: 320);
                Office.Brief(new WordBrief(report).ToBytes());
                Office.Slides(new Slides(report).ToBytes());
            }
        }
    }

    [Theory]
    [InlineData("plan", "on the busiest night")]
    [InlineData("study", "on the busiest night")]
    [InlineData("simulate", "on the busiest night")]
    [InlineData("invest", "cheaper than motels")]
    public void A_count_that_is_not_the_need_says_what_it_is(string run, string meaning)
    {
        var brief = SampleRuns.Of(run).Report.Brief;

        Assert.All([brief.Answer, brief.Tiles[0].Label], text => Assert.Contains(meaning, text));
        Assert.DoesNotContain("need", brief.Answer);
        Assert.Contains("Beds for a target", brief.Points[^1].Text);
    }

    [Fact]
    public void The_beds_are_recommended_once()
    {
        var brief = SampleRuns.Of("size").Report.Brief;

        Assert.StartsWith("Add 15 beds", brief.Answer);
        Assert.DoesNotContain(brief.AllPoints, point => Regex.IsMatch(point.Text, @"\b15\b"));
    }

    [Theory]
    [InlineData(0.0004, null, "no more than 0.04% of youth are turned away, on average")]
    [InlineData(0.2, 0.9995, "in 99.95% of years")]
    public void A_target_is_told_as_it_was_set(double share, double? confidence, string said) =>
        Assert.Contains(
            said,
            SizeRun.Execute(SampleRuns.Town, new() { TurnAway = share, Confidence = confidence }).Answer[0]
        );

    [Fact]
    public void A_short_case_has_one_period_for_all_its_sums()
    {
        var town = SampleRuns.Town.Tables with { HorizonDays = 85, Scenarios = [], Options = [] };
        town = town.With(population => population with { Arrivals = 88, ArrivalsDays = null });

        var forBeds = TextOf(SizeRun.Execute(town.Valid()).Report);
        string[] forPeriod =
        [
            TextOf(PlanRun.Execute(town.Valid()).Report),
            TextOf(InvestmentRun.Execute(town.Valid()).Report),
            TextOf(SimulationRun.Execute(town.Valid(), new() { Replications = 5, Foresight = 0 }).Report),
        ];

        Assert.Matches(@"\$[\d,]+ a year", forBeds);
        Assert.DoesNotContain("over 85 days", forBeds);
        Assert.All(forPeriod, text => Assert.Matches(@"\$.* over 85 days", text));
        Assert.All(forPeriod, text => Assert.DoesNotContain("year", text));
    }

    [Slow]
    [Fact]
    public void No_report_of_Torontos_full_census_says_that_no_beds_are_needed()
    {
        var census = CensusRun.Execute(Machine.Shared("records/toronto-daily-youth-2024.csv"), new() { Stay = 60 });
        var source = census.Tables.Valid();
        Run[] runs =
        [
            census,
            SizeRun.Execute(source),
            ComparisonRun.Execute(source),
            InvestmentRun.Execute(source),
            PlanRun.Execute(source),
        ];

        foreach (var report in runs.Select(run => run.Report))
        {
            IsForABoard(report, mostWords: 300);
            Assert.Matches("The need is not known.* To learn it, count them", report.Brief.Answer);
            Assert.DoesNotContain(report.Brief.Tiles, tile => tile.Value is "0" or "$0" or "None");
        }
    }
}

using ShelterPlan.Benchmarks;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Fitting;
using ShelterPlan.Core.Populations;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Core.Statistics;
using ShelterPlan.Runs;
using ShelterPlan.Tests.Hmis;
using ShelterPlan.Tests.Simulation;

namespace ShelterPlan.Tests.Fitting;

/// <summary>The fit, on records of invented cities whose truth is known.</summary>
public sealed class RealCityTests : IDisposable
{
    private static readonly StaysOptions Year = new()
    {
        From = new(2025, 1, 1),
        To = new(2025, 12, 31),
        Beds = ["A House=14", "B House=10"],
        FitPopulation = true,
    };

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    private static CityYear RecordsOf(string city) =>
        InventedCity.All.Single(one => one.Name == city).Live(seed: 7, [0, 0]);

    private static double Width(StaysRun run) =>
        run.Tables.Population.Ranges[0] is var range ? range.Below.Value + range.Above.Value : 0;

    private string Save(string name, string text)
    {
        File.WriteAllText(scratch[name], text);
        return scratch[name];
    }

    private StaysRun Import(string stays, string log, StaysOptions options = null) =>
        StaysRun.Execute(
            Save("stays.csv", stays),
            (options ?? Year) with
            {
                Refusals = log is null ? null : Save("log.csv", log),
            }
        );

    [Theory]
    [InlineData("plain", 1, 0, null, false)]
    [InlineData("ask-again", 1, 0.7, null, false)]
    [InlineData("own-doors", 0, 0, null, false)]
    [InlineData("turnover", 1, 0, 3, false)]
    [InlineData("two-stays", 1, 0, null, true)]
    public void Each_citys_own_way_is_found_and_no_other(
        string city,
        double sentOn,
        double askAgain,
        int? turnover,
        bool hasOwnStays
    )
    {
        var records = RecordsOf(city);
        var run = Import(records.Stays, records.Refusals);
        var population = run.Tables.Population;

        Assert.Equal(records.Youth, ArrivalCurve.ExpectedInHorizon(run.Tables), 6.0);
        Assert.Equal(sentOn, population.SentOn, 0.1);
        Assert.Equal(askAgain, population.AskAgain, 0.08);
        Assert.Equal(city == "own-doors" ? 0.8 : 0, population.Doors.FirstOrDefault()?.Share ?? 0, 0.06);
        Assert.All(run.Tables.Offers, offer => Assert.Equal(turnover, offer.TurnoverNights));
        Assert.Equal(hasOwnStays, population.Stays.Any(stay => stay.Organization is not null));
        Assert.Equal(0.2, population.YearToYear);
        Assert.Contains("the model reproduces the records", string.Concat(run.Answer));
    }

    // The benchmark's own limits are for 20 years of each city. These allow for having four.
    [Fact]
    [Slow]
    public void The_ranges_hold_and_the_beds_meet_the_target_in_every_kind_of_city()
    {
        var held = new List<double>();
        var inRange = new List<bool>();
        foreach (var city in InventedCity.All.Take(5))
        {
            var need = city.TrueNeed(CityTrial.Target, years: 200);
            var trials = Enumerable
                .Range(1, 4)
                .Select(seed => CityTrial.Run(city, seed, Kept.Log, nextYears: 100))
                .ToList();
            Assert.InRange(trials.Average(trial => trial.TrueShare), 0.02, 0.08);
            Assert.InRange(trials.Average(trial => trial.Held), 0.7, 1);
            Assert.All(trials, trial => Assert.InRange(trial.Width, 0.07, 0.14));
            Assert.All(trials, trial => Assert.InRange(trial.High - trial.Low, 1, 14));
            held.AddRange(trials.Select(trial => trial.Held));
            inRange.AddRange(trials.Select(trial => trial.Low <= need && need <= trial.High));
        }

        Assert.InRange(held.Average(), 0.85, 0.95);
        Assert.InRange(inRange.Count(holds => holds), 16, 20);
    }

    // Arrivals are 40% above their mean at the turn of the year, and 40% below it half a year later.
    [Theory]
    [InlineData("2025-01-04", "2025-12-31")]
    [InlineData("2025-01-01", "2025-06-30")]
    public void Seasons_are_found_in_less_than_a_whole_year_and_are_no_trend(string from, string to)
    {
        var records = RecordsOf("seasons");
        var period = Year with
        {
            From = DateOnly.Parse(from, CultureInfo.InvariantCulture),
            To = DateOnly.Parse(to, CultureInfo.InvariantCulture),
        };

        var population = Import(records.Stays, records.Refusals, period).Tables.Population;

        Assert.Equal(0, population.Growth);
        Assert.InRange(population.Seasons[0].Weight / population.Seasons[5].Weight, 1.5, 3.5);
    }

    // January's arrivals are truly 2.3 times July's. The beds are full all winter, so its admissions are hardly more.
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Seasons_that_full_beds_hide_are_found_with_no_log(bool isCounted)
    {
        var records = RecordsOf("seasons");

        var run = Import(records.Stays, null, isCounted ? Year with { TurnedAway = records.Lost } : Year);

        var seasons = run.Tables.Population.Seasons;
        Assert.InRange(seasons[0].Weight / seasons[6].Weight, 1.7, 3.2);
    }

    [Fact]
    public void Records_of_a_quiet_season_claim_no_need_for_the_whole_year()
    {
        var records = RecordsOf("seasons");
        var summer = Year with { From = new(2025, 4, 1), To = new(2025, 9, 30) };

        var sized = SizeRun.Execute(Import(records.Stays, records.Refusals, summer).Tables.Valid());

        var text = string.Join(' ', sized.Answer);
        Assert.Contains("The true need at this time of year", text);
        Assert.Contains("covers only 183 days from Apr 1, 2025. If other seasons are busier", text);
        Assert.DoesNotContain("could wait", text);
    }

    // Three years that have 1, 1.25 and 1.5625 times the arrivals of the first have a mean of 1.271.
    [Theory]
    [InlineData(0.25, "more youth come in the last year", "The last year has 23% more arrivals")]
    [InlineData(-0.2, "fewer youth come in the last year", "The last year has 21% fewer arrivals")]
    public void The_average_of_years_with_a_trend_is_not_called_the_true_need(double growth, string lead, string more)
    {
        FigureRange[] ranges = [new(UncertainFigure.Stay) { Below = 0.1, Above = 0.1 }];
        var town = AdmissionTests.Town(youth => youth with { Arrivals = 1200, Growth = growth, Ranges = [.. ranges] });

        var answer = SizeRun.Execute((town with { HorizonDays = 3 * 365 }).Valid()).Answer;

        Assert.Contains(lead, answer[0]);
        Assert.DoesNotContain("true need", answer[0]);
        Assert.Contains(answer, text => text.Contains(more));
    }

    [Fact]
    public void A_count_of_requests_gives_a_wider_range_than_a_log_and_asks_for_one()
    {
        var records = RecordsOf("ask-again");
        var counted = Import(
            records.Stays,
            null,
            Year with
            {
                TurnedAway = records.Requests,
                TurnedAwayCounts = TurnedAwayUnit.Requests,
            }
        );

        Assert.True(Width(counted) > 1.5 * Width(Import(records.Stays, records.Refusals)));
        Assert.Contains(
            "A log of refusals with IDs would narrow",
            string.Concat(SizeRun.Execute(counted.Tables.Valid()).Answer)
        );
    }

    [Fact]
    public void With_no_count_full_nights_still_bound_the_demand()
    {
        var records = RecordsOf("plain");
        var run = Import(records.Stays, null);
        var range = run.Tables.Population.Ranges[0];
        var arrivals = ArrivalCurve.ExpectedInHorizon(run.Tables);

        Assert.InRange(records.Youth, arrivals * (1 - range.Below.Value), arrivals * (1 + range.Above.Value));
        Assert.True(arrivals > 1.1 * (records.Youth - records.Lost));
        Assert.Contains("Nobody counted the youth who were turned away", run.Answer[0]);
    }

    [Fact]
    public void A_case_that_cannot_reproduce_its_records_says_so_beside_every_answer()
    {
        var records = RecordsOf("plain");
        var run = Import(records.Stays, records.Refusals, Year with { Beds = ["A House=60", "B House=60"] });
        var source = run.Tables.Valid();
        Run[] runs =
        [
            run,
            SizeRun.Execute(source),
            PlanRun.Execute(source),
            SimulationRun.Execute(source, new() { Replications = 2, Foresight = 0 }),
        ];

        Assert.All(runs, one => Assert.Contains("does not reproduce the records", one.Answer[0]));
        Assert.All(runs, one =>
            Assert.Contains(
                $"does not reproduce its records. They have {records.Requests} refusals, and it has 0.",
                string.Concat(one.Answer)
            )
        );
    }

    [Fact]
    public void An_untidy_log_gives_the_same_case_as_a_tidy_one()
    {
        var records = RecordsOf("ask-again");
        var rows = records.Refusals.Trim().Split('\n').Skip(1).Select(row => row.Split(',')).ToList();
        string Who(string[] row) => $"{row[1].ToUpperInvariant()} ;{row[0].ToLowerInvariant()}";
        DateOnly When(string[] row) => DateOnly.Parse(row[2], CultureInfo.InvariantCulture);
        var typed = rows.Select(row => $"{When(row):d/M/yyyy}; {Who(row)};1/1/2005;Turned away");
        var untidy =
            $"Turn-aways 2025\n\nDate of call;Site;Client #;DOB;Outcome\n"
            + $"{string.Join('\n', typed.Reverse())}\n{typed.First()}\n"
            + "14/3/2025;A House;C9999;1/1/2005;Admitted\n14/3/2019;A House;C9998;1/1/2005;Turned away\nTotal;;;;\n";

        Assert.Equal(
            ShelterPlan.Files.CaseWriter.Hash(Import(records.Stays, records.Refusals).Tables),
            ShelterPlan.Files.CaseWriter.Hash(Import(records.Stays, untidy).Tables)
        );
    }

    [Theory]
    [InlineData("Date,Number turned away\n2025-03-01,4\n2025-03-02,0\n2025-03-05,3\n", 7)]
    [InlineData("Date,A House,B house\n2025-03-01,4,1\n2025-03-02,,2\n2025-03-05,3,0\n", 10)]
    [InlineData("Date\n2025-03-01\n2025-03-01\n2025-03-05\n", 3)]
    public void A_log_may_have_only_dates_or_a_tally_for_each_day(string log, int refusals) =>
        Assert.Equal(refusals, Import(RecordsOf("two-stays").Stays, log).Import.Log.Count.Requests);

    [Theory]
    [InlineData("Client ID,Why\nC1,full\nC2,full\n", "No column was found with the date")]
    [InlineData("Client ID,Date\n", "headings and no rows")]
    [InlineData("Client ID,Date\nC1,2019-03-01\n", "no refusal in the period")]
    [InlineData("Client ID,Intake date,Exit date\nC1,2025-03-01,2025-03-09\n", "seems to be a list of stays")]
    public void A_file_that_is_no_log_of_this_period_is_refused(string log, string why) =>
        Assert.Contains(why, Assert.Throws<CaseException>(() => Import(RecordsOf("plain").Stays, log)).Message);

    [Theory]
    [InlineData("")]
    [InlineData("〃")]
    [InlineData("ditto")]
    public void A_date_that_is_written_once_holds_for_the_rows_under_it(string mark)
    {
        var records = RecordsOf("ask-again");
        var rows = records.Refusals.Trim().Split('\n').Select(row => row.Split(',')).ToList();
        var sparse = rows.Select(
            (row, i) => $"{row[0]},{row[1]},{(i > 0 && rows[i - 1][2] == row[2] ? mark : row[2])}"
        );

        Assert.Equal(
            ShelterPlan.Files.CaseWriter.Hash(Import(records.Stays, records.Refusals).Tables),
            ShelterPlan.Files.CaseWriter.Hash(Import(records.Stays, string.Join('\n', sparse)).Tables)
        );
    }

    [Fact]
    public void A_log_of_which_many_rows_cannot_be_read_gives_only_a_floor()
    {
        var records = RecordsOf("ask-again");
        var rows = records.Refusals.Trim().Split('\n').Select((row, i) => i % 4 == 3 ? $"{row[..^10]}soon" : row);

        Assert.True(Assumption.IsFloor(Import(records.Stays, string.Join('\n', rows)).Tables));
        Assert.False(Assumption.IsFloor(Import(records.Stays, records.Refusals).Tables));
    }

    [Fact]
    public void Numbers_beside_one_row_a_day_are_asked_about()
    {
        var stays = RecordsOf("two-stays").Stays;
        var log = "Date,Girls,Boys\n" + string.Concat(Enumerable.Range(10, 12).Select(day => $"2025-03-{day},1,2\n"));
        int Refusals(params string[] columns) =>
            Import(stays, log, Year with { Columns = columns }).Import.Log.Count.Requests.Value;

        Assert.Contains("numbers under \"Girls\" and \"Boys\"", Assert.Throws<CaseException>(() => Refusals()).Message);
        Assert.Equal(36, Refusals("refusal-count=Girls", "refusal-count=Boys"));
        Assert.Equal(12, Refusals("refusal-count="));
    }

    [Fact]
    public void Numbers_of_rows_are_no_IDs_and_other_reasons_are_no_lack_of_beds()
    {
        var records = RecordsOf("ask-again");
        var rows = records
            .Refusals.Trim()
            .Split('\n')
            .Skip(1)
            .Select((row, i) => $"{i + 1},{row.Split(',')[2]},No bed")
            .ToList();
        var log = $"ID,Date,Reason\n{string.Join('\n', rows)}\n{rows.Count + 1},2025-05-05,Over age\n";
        var run = Import(records.Stays, log);

        Assert.Null(run.Import.Log.Count.Repeats);
        Assert.Equal(records.Requests, run.Import.Log.Count.Requests);
        Assert.Contains(run.Warnings, warning => warning.Message.Contains("a reason other than lack of room"));
    }

    [Fact]
    public void A_very_long_stay_that_looks_mistyped_is_counted_once_it_is_said_to_be_right()
    {
        var stays = RecordsOf("plain").Stays + "C0,A House,2023-02-01,2025-01-31\n";
        var listed = Year with { FitPopulation = false };

        var left = Import(stays, null, listed);
        var taken = Import(stays, null, listed with { Read = ["outliers=right"] });

        Assert.Contains(left.Warnings, warning => warning.Choices is [{ Value: "outliers=right" }]);
        Assert.Equal(30, taken.Import.Nightly.Sum() - left.Import.Nightly.Sum());
    }

    // Youth 1 asks on days 10, 12 and 16, and gets a bed on the last. Youth 2 is lost. Youth 3 is only sent on.
    [Fact]
    public void A_youth_who_gets_a_bed_later_was_not_lost()
    {
        var tables = Sketch.Days(100).Shelter("A", 1) with { Youth = [new("a", 16, []), new("b", 30, [])] };
        var history = new History(tables, [new(0, 5, false), new(0, 5, false)])
        {
            Origins = [new(1, "A"), new(3, "A")],
        };
        var count = RefusalCount.OfLog(
            [new(10, 1, "A"), new(10, 1, "B"), new(12, 1, "A"), new(20, 2, "A"), new(30, 3, "B")],
            history
        );

        Assert.Equal((1, 3), (count.Youth, count.Requests));
        Assert.Equal(new Repeats(2.0 / 3, Followed: 3, MeanDays: 3), count.Repeats);
    }

    [Fact]
    public void Rules_and_links_come_from_the_records_and_a_rule_can_be_declined()
    {
        var random = new Random(3);
        string Described(string row)
        {
            var isAtA = row.Contains("A House");
            var age = isAtA ? random.Next(14, 18) : random.Next(16, 24);
            var isParent = age > 20 && random.Next(2) == 0;
            var gender = isParent || random.Next(2) == 0 ? "F" : "M";
            return $"{row},{age},{gender},{(isParent ? "yes" : "no")},{"abc"[random.Next(3)]}";
        }

        var rows = RecordsOf("plain").Stays.Trim().Split('\n');
        var stays = $"{rows[0]},Age,Gender,Has a job,Race\n{string.Join('\n', rows.Skip(1).Select(Described))}";
        var run = Import(stays, null);
        string GivenOf(string attribute) =>
            run.Tables.Population.Shares.First(row => row.Attribute == attribute).Given?.Attribute;

        Assert.Equal([new EligibilityRule("A House", "age", "0 to 17")], run.Tables.Eligibility.AsSpan());
        Assert.Equal(
            "A House",
            run.Warnings.Single(warning => warning.Message.Contains("as its rule")).Choices[0].Value
        );
        Assert.Equal("age", GivenOf("has a job"));
        Assert.Null(GivenOf("race"));
        Assert.Empty(Import(stays, null, Year with { NoRules = ["a house"] }).Tables.Eligibility);
    }

    [Fact]
    public void Nobody_is_said_to_be_sent_on_where_no_other_shelter_would_take_them()
    {
        var records = RecordsOf("own-doors");
        var rows = records.Stays.Trim().Split('\n');
        var aged = rows.Skip(1).Select(row => $"{row},{(row.Contains("A House") ? 16 : 20)}");

        var run = Import($"{rows[0]},Age\n{string.Join('\n', aged)}", records.Refusals);

        Assert.Equal(2, run.Tables.Eligibility.Length);
        Assert.Empty(run.Tables.Population.Doors);
        Assert.DoesNotContain("sent on", string.Concat(run.Answer));
        Assert.Contains("the model reproduces the records", string.Concat(run.Answer));
    }

    // The youth who would want a bed on an average night, as 2023 foretells it. The next year had 666.4 in shelter.
    [Fact]
    [Slow]
    public void Toronto_in_2024_is_inside_the_range_only_with_year_to_year()
    {
        var fitted = CensusRun
            .Execute(Machine.Shared("records/toronto-daily-youth-2023.csv"), new() { Stay = 60 })
            .Tables;
        var roomy = fitted with
        {
            Calendar = [],
            Offers = [.. fitted.Offers.Select(offer => offer with { Capacity = 5000 })],
        };
        var model = SimulationModel.TurningAway(roomy, AdmissionPolicy.Usual);
        PredictionInterval Range(Uncertainty uncertainty) =>
            PredictionInterval.Of(
                Enumerable
                    .Range(1, 1000)
                    .Select(draw => model.Demand.Draw(1, draw, uncertainty: uncertainty))
                    .Select(youth =>
                        youth.Entries.Sum(one =>
                            Math.Max(0, Math.Min(95, one.Day + youth.Steps[one.Step].Days) - Math.Max(1, (int)one.Day))
                        ) / 94.0
                    )
            );

        Assert.True(Range(Uncertainty.Level).Holds(666.4));
        Assert.False(Range(Uncertainty.Figures).Holds(666.4));
    }

    // The third person is refused and gets a bed some days later. The other ID is nobody's who stayed.
    [Fact]
    public void An_export_takes_a_log_under_its_own_IDs_and_keeps_none_of_them()
    {
        SmallExport.Write(scratch["export"], SmallExport.Files());
        var log = Save("log.csv", "PersonalID,Date\nPERSON3,2024-01-03\nPERSON77,2024-01-04\n");
        var run = HmisRun.Execute(scratch["export"], new() { Refusals = log });
        run.Write(scratch["account"]);

        Assert.Equal((1, 2), (run.Import.Log.Count.Youth, run.Import.Log.Count.Requests));
        Assert.Equal(0.5, run.Tables.Population.AskAgain);
        Assert.All(Directory.GetFiles(scratch["account"]), file =>
            Assert.DoesNotContain("PERSON", File.ReadAllText(file))
        );
    }

    // The logarithms of the ratios are 0.405 each, less 1/7,300 + 1/10,950 for chance. With two years of 20%, that is
    // 34%.
    [Fact]
    public void Year_to_year_is_estimated_from_four_years_or_more()
    {
        int[] Daily(params int[] levels) => [.. levels.SelectMany(level => Enumerable.Repeat(level, 365))];

        Assert.Null(YearToYearFit.Of(Daily(20, 30, 20), growth: 0));
        Assert.Equal(0.34, YearToYearFit.Of(Daily(20, 30, 20, 30), growth: 0));
    }
}

using ShelterPlan.Benchmarks;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files;
using ShelterPlan.Runs;

namespace ShelterPlan.Tests.Imports;

public class UpdateTests
{
    private static readonly CityYear Next = TwoYears.Plain.Live(seed: 2, [0, 0]);

    /// <summary>One of each kind of thing that a planner types.</summary>
    private static CaseTables Edited(CaseTables tables) =>
        tables.Service("advice", Schedule.Flexible).Provider("Clinic", "advice", 40) is var town
            ? town with
            {
                Name = "Our plan",
                Diversion = 0.1,
                Services = [.. town.Services.Select(one => one.IsBed ? one : one with { Role = "adviser" })],
                Roles = [new("adviser", 60_000) { Caseload = 20 }],
                Offers =
                [
                    .. town.Offers.Select(offer =>
                        offer.Service == "bed" ? offer with { OverflowCost = 150, ExtraCost = 110 } : offer
                    ),
                ],
                Eligibility = [new("B House", "parenting", "no")],
                Grants = [new("A House", "bed", 4, LastDay: 800)],
                Calendar = [new("B House", "bed", 500, 520) { Capacity = 5 }],
                Additions = [new("A House", "bed", 30, 5000, 120) { TermYears = 2 }],
                Phases = [new("FY26", 1, 1e6), new("FY27", 366, 2e6), new("FY28", 731, 3e6)],
                Scenarios = [new("More beds", Lever.Capacity) { Organization = "A House", Plus = 2 }],
                Options = [new("More beds") { YearlyCost = 90_000 }],
                Assumptions =
                [
                    .. town.Assumptions.RemoveAll(row => row.Text.Contains("no rules")),
                    Assumption.Note("Rents are rising."),
                ],
                Population = town.Population with
                {
                    YearToYear = 0.1,
                    Shares = [new("parenting", "yes", 0.1), new("parenting", "no", 0.9)],
                    Demand = [.. town.Population.Demand, new("advice", 0.5)],
                    Patterns = [.. town.Population.Patterns, new("advice") { VisitsPerWeek = 1 }],
                },
            }
            : null;

    private static void AssertEditsSurvive(CaseTables tables, int daysLater)
    {
        Assert.Equal(("Our plan", 0.1, 0.1), (tables.Name, tables.Diversion, tables.Population.YearToYear));
        Assert.Equal(
            ["A House 14 150 110", "B House 10 150 110"],
            tables
                .Offers.Where(offer => offer.Service == "bed")
                .Select(offer => $"{offer.Organization} {offer.Capacity} {offer.OverflowCost} {offer.ExtraCost}")
        );
        Assert.Equal((20, "adviser"), (Assert.Single(tables.Roles).Caseload, tables.Services[^1].Role));
        Assert.Equal(40, tables.OfferOf("Clinic", "advice").VisitCost);
        Assert.Equal([new EligibilityRule("B House", "parenting", "no")], tables.Eligibility);
        Assert.Equal([new Grant("A House", "bed", 4, 800 - daysLater)], tables.Grants);
        Assert.Equal([new Addition("A House", "bed", 30, 5000, 120) { TermYears = 2 }], tables.Additions);
        Assert.Equal((2, 90_000), (Assert.Single(tables.Scenarios).Plus, Assert.Single(tables.Options).YearlyCost));
        Assert.Contains(new Demand("advice", 0.5), tables.Population.Demand);
        Assert.Equal((2, 1), (tables.Population.Shares.Length, tables.Population.PatternOf("advice").VisitsPerWeek));
        Assert.Contains(tables.Assumptions, row => row.Text == "Rents are rising.");
        Assert.DoesNotContain(tables.Assumptions, row => row.Text.Contains("no rules"));
    }

    [Fact]
    public void Every_edit_survives_two_updates_and_the_demand_is_that_of_the_newer_records()
    {
        using var city = new TwoYears();
        city.Edit(Edited);
        var updated = city.Update(Next).Tables;

        AssertEditsSurvive(updated, daysLater: 365);
        Assert.Equal((new DateOnly(2027, 1, 1), 1096), (updated.StartDate, updated.HorizonDays));
        Assert.Equal((135, 155), (Assert.Single(updated.Calendar).FirstDay, updated.Calendar[0].LastDay));
        Assert.Equal(
            [new("FY27", 1, 2e6), new("FY28", 366, 3e6), new Phase("From Jan 1, 2029", 732, null)],
            updated.Phases
        );
        Assert.Equal(Next.Youth, updated.Population.Arrivals, tolerance: 4);

        city.Edit(_ => updated);
        var third = TwoYears.Plain.Live(seed: 3, [0, 0]);
        var again = city.Update(third, yearsLater: 2).Tables;
        AssertEditsSurvive(again, daysLater: 730);
        Assert.Equal(third.Youth, again.Population.Arrivals, tolerance: 4);
        Assert.Single(again.Assumptions, row => row.Text.StartsWith("The last forecast", StringComparison.Ordinal));
    }

    [Fact]
    public void A_case_that_does_not_say_what_its_import_wrote_keeps_its_prices_and_rules_and_is_fitted_again()
    {
        using var city = new TwoYears();
        city.Edit(tables => Edited(tables) with { Origin = [], RecordsStart = null, RecordsEnd = null });
        var updated = city.Update(Next).Tables;

        Assert.Equal((150, 14), (updated.Offers[0].OverflowCost, updated.Offers[0].Capacity));
        Assert.Equal([new EligibilityRule("B House", "parenting", "no")], updated.Eligibility);
        Assert.Equal(Next.Youth, updated.Population.Arrivals, tolerance: 4);
        Assert.Single(updated.Assumptions, row => row.Figure == AssumedFigure.Unserved);
        Assert.Contains(updated.Assumptions, row => row.Text == "Rents are rising.");
    }

    [Fact]
    public void Typed_arrivals_are_kept_and_said_to_be_until_the_user_takes_the_records_figure()
    {
        using var city = new TwoYears();
        city.Edit(tables => tables with { Population = tables.Population with { Arrivals = 500 } });

        var kept = city.Update(Next);
        Assert.Equal(500, kept.Tables.Population.Arrivals);
        Assert.Contains("--refit arrivals", string.Join(' ', kept.Answer));
        Assert.Equal(
            Next.Youth,
            city.Update(Next, new() { Refit = ["arrivals"] }).Tables.Population.Arrivals,
            tolerance: 4
        );
    }

    [Fact]
    public void A_typed_stay_is_kept_whole_and_is_never_mixed_with_the_newer_one()
    {
        using var city = new TwoYears();
        Population typed = null;
        city.Edit(tables => tables with { Population = typed = tables.Population with { StayScale = 0.5 } });

        var kept = city.Update(Next);
        Assert.Equal(typed.MeanStay(), kept.Tables.Population.MeanStay());
        Assert.Contains("--refit stays", string.Join(' ', kept.Answer));

        var taken = city.Update(Next, new() { Refit = ["stays"] });
        Assert.Equal(taken.Update.Case.Newer.Population.MeanStay(), taken.Tables.Population.MeanStay());
    }

    [Fact]
    public void Typed_growth_and_diversion_that_the_records_may_already_show_are_warned_of()
    {
        using var city = new TwoYears();
        city.Edit(tables => tables with { Diversion = 0.1, Population = tables.Population with { Growth = 0.1 } });
        var answer = string.Join(' ', city.Update(Next).Answer);
        Assert.Contains("--refit growth", answer);
        Assert.Contains("left out twice", answer);
    }

    [Theory]
    [InlineData(500, "135")]
    [InlineData(100, "-265")]
    public void A_scenario_still_names_its_run_of_days(int first, string moved)
    {
        using var city = new TwoYears();
        city.Edit(tables =>
            tables with
            {
                Scenarios = [new("Surge", Lever.SeasonWeight) { Value = $"{first}", Times = 2 }],
                Population = tables.Population with { Seasons = [new(null, first, first + 30, 1.5)] },
            }
        );
        var updated = city.Update(Next).Tables;
        Assert.Equal((moved, moved), (updated.Scenarios[0].Value, $"{updated.Population.Seasons[0].FirstDay}"));
    }

    [Fact]
    public void A_case_with_a_typed_rule_no_longer_says_that_it_has_none()
    {
        using var city = new TwoYears();
        static bool SaysSo(CaseTables tables) => Assumption.Standing(tables).Any(text => text.Contains("no rules"));
        Assert.True(SaysSo(city.Update(Next).Tables));

        city.Edit(tables => Edited(tables) with { Assumptions = tables.Assumptions });
        Assert.False(SaysSo(city.Update(Next).Tables));
    }

    [Fact]
    public void Beds_that_are_given_now_replace_typed_ones_unless_they_are_only_last_years_again()
    {
        using var city = new TwoYears();
        city.Edit(tables => tables with { Offers = [.. tables.Offers.Select(offer => offer with { Capacity = 15 })] });
        Assert.Equal("A House 16, B House 15", city.Update(Next, new() { Beds = ["A House=16"] }).Beds());

        var again = city.Update(Next, new() { Beds = ["A House=14"] });
        Assert.Equal("A House 15, B House 15", again.Beds());
        Assert.Contains("--refit capacity", string.Join(' ', again.Answer));
    }

    [Theory]
    [InlineData(18, 0, 14)]
    [InlineData(18, 4, 18)]
    [InlineData(11, 0, 14)]
    public void Typed_beds_are_taken_for_past_ones_only_if_the_records_bear_them_out(int typed, int built, int past)
    {
        using var city = new TwoYears();
        city.Edit(tables =>
            tables with
            {
                Offers = tables.Offers.SetItem(0, tables.Offers[0] with { Capacity = typed }),
            }
        );
        var run = city.Update(TwoYears.Plain.Live(seed: 2, [built, 0]));
        Assert.Equal((past, typed), (run.Import.Beds[0].Capacity[0], run.Tables.Offers[0].Capacity));
    }

    [Theory]
    [InlineData(18, null, 14)]
    [InlineData(18, "A House=14", 14)]
    [InlineData(14, "A House=15", 15)]
    public void The_beds_of_a_grant_that_has_ended_are_taken_away_exactly_once(int typed, string given, int left)
    {
        using var city = new TwoYears();
        city.Edit(tables =>
            tables with
            {
                Offers = tables.Offers.SetItem(0, tables.Offers[0] with { Capacity = typed }),
                Grants = [new("A House", "bed", 4, LastDay: 90)],
            }
        );
        var run = city.Update(Next, new() { Beds = given is null ? [] : [given] });
        var planned = Supply.DaysOf(run.Tables.Offers[0], run.Tables)[1].Capacity;
        Assert.Equal((left, left), (run.Import.Beds[0].Capacity[^1], planned));
    }

    [Fact]
    public void A_shelter_with_a_new_name_is_asked_about_once_and_keeps_the_name_and_price_that_the_case_has()
    {
        using var city = new TwoYears();
        city.Edit(Edited);
        static string Renamed(string text) => text.Replace("B House", "Birch Lodge");

        var question = Given.Refusal(() => city.Update(Next, change: Renamed));
        Assert.Contains("--match \"Birch Lodge=B House\"", question);
        Assert.Contains("--match \"B House=closed\"", question);

        var updated = city.Update(Next, new() { Match = ["Birch Lodge=B House"] }, Renamed).Tables;
        AssertEditsSurvive(updated, daysLater: 365);
        city.Edit(_ => updated);
        AssertEditsSurvive(city.Update(Next, change: Renamed, yearsLater: 2).Tables, daysLater: 730);
    }

    [Theory]
    [InlineData("closed", "A House 14, Oak 10")]
    [InlineData("open", "A House 14, B House 10, Oak 10")]
    public void A_shelter_that_is_gone_and_one_that_is_new_are_as_the_user_says(string answer, string beds)
    {
        using var city = new TwoYears();
        var options = new StaysOptions { Match = ["Oak=new", $"B House={answer}"], Beds = ["Oak=10"] };
        Assert.Equal(beds, city.Update(Next, options, text => text.Replace("B House", "Oak")).Beds());
    }

    [Fact]
    public void A_shelter_that_was_left_out_is_not_asked_about_again()
    {
        using var city = new TwoYears();
        static string Renamed(string text) => text.Replace("B House", "Oak");
        var updated = city.Update(Next, new() { Match = ["Oak=closed", "B House=open"] }, Renamed).Tables;
        city.Edit(_ => updated);
        Assert.Equal("A House 14, B House 10", city.Update(Next, change: Renamed, yearsLater: 2).Beds());
    }

    [Fact]
    public void The_options_of_the_first_import_are_used_again()
    {
        using var scratch = new Scratch();
        var list = TwoYears.Plain.Live(seed: 1, [0, 0]).Stays;
        File.WriteAllText(scratch["list.csv"], list);
        var first = StaysRun.Execute(
            scratch["list.csv"],
            new() { Where = ["Shelter=A House"], Columns = ["entry=Intake date"] }
        );
        CaseWriter.Write(first.Tables, scratch["case.xlsx"]);

        File.WriteAllText(scratch["list.csv"], list.Replace("Intake date", "Entry date"));
        var again = StaysRun.Execute(scratch["list.csv"], new() { Update = scratch["case.xlsx"] });
        Assert.Equal(first.Stays, again.Stays);
        Assert.Contains("for --column does not fit these records", string.Join(' ', again.Answer));
    }

    [Fact]
    public void Another_citys_records_and_older_ones_are_refused_with_the_reason()
    {
        using var city = new TwoYears();
        Assert.Contains(
            "may be another city's",
            Given.Refusal(() => city.Update(Next, change: text => text.Replace("House", "Place")))
        );
        Assert.Contains("is from later ones", Given.Refusal(() => city.Update(Next, yearsLater: -1)));

        var small = (TwoYears.Plain with { YouthInYear = 60 }).Live(seed: 2, [0, 0]);
        Assert.Contains(
            "may be another city's",
            Given.Refusal(() => city.Update(small with { Refusals = Next.Refusals }))
        );
    }

    [Fact]
    [Slow]
    public void Right_forecasts_hold_about_nine_times_in_ten_and_one_that_is_half_too_low_does_not()
    {
        // The city's demand does not move, and its case says so, which makes the ranges as narrow as they can be.
        var held = new List<bool>();
        foreach (var seed in Enumerable.Range(1, 25))
        {
            using var city = new TwoYears(seed);
            city.Edit(tables => tables with { Population = tables.Population with { YearToYear = 0 } });
            held.AddRange(
                city.Update(TwoYears.Plain.Live(100 + seed, [0, 0]))
                    .Update.Forecast.Figures.Select(figure => figure.IsInside.Value)
            );
        }

        Assert.Equal(100, held.Count);
        Assert.InRange(held.Count(isInside => isInside), 80, 98);

        using var grown = new TwoYears();
        var doubled = grown
            .Update((TwoYears.Plain with { YouthInYear = 760 }).Live(seed: 2, [0, 0]))
            .Update.Forecast.Figures;
        Assert.Equal(
            [false, false],
            doubled.Where(figure => figure.Key is "arrivals" or "refusals").Select(figure => figure.IsInside)
        );
    }

    [Fact]
    public void A_shelter_that_closed_has_no_beds_in_the_score_and_its_option_is_warned_of()
    {
        using var city = new TwoYears();
        city.Edit(tables =>
            tables with
            {
                Scenarios =
                [
                    new("More beds", Lever.Capacity) { Organization = "A House", Plus = 2 },
                    new("More beds", Lever.Capacity) { Organization = "B House", Plus = 2 },
                ],
                Options = [new("More beds") { YearlyCost = 90_000 }],
                Population = tables.Population with { YearToYear = 0 },
            }
        );
        var run = city.Update(Next, new() { Match = ["B House=closed"], Beds = ["A House=24"] }, text =>
            text.Replace("B House", "A House")
        );

        // With B House's 10 beds beside these 24, the forecast would have few refusals.
        Assert.True(run.Update.Forecast.Figures.Single(figure => figure.Key == "refusals").Forecast.Low > 40);
        Assert.Contains("More beds has lost its changes at a shelter", string.Join(' ', run.Answer));
    }

    [Fact]
    public void Beds_that_the_city_added_are_not_held_against_the_forecast()
    {
        using var city = new TwoYears();
        city.Edit(tables => tables with { Population = tables.Population with { YearToYear = 0 } });
        var figures = city.Update(
            TwoYears.Plain.Live(seed: 2, [20, 0]) with
            {
                Refusals = "Client ID,Shelter,Date\nC0,A House,2025-06-01\n",
            },
            new() { Beds = ["A House=34"] }
        ).Update.Forecast.Figures;
        Assert.True(figures.Single(figure => figure.Key == "mean_youth").Forecast.Middle > 24);
    }

    [Fact]
    [Slow]
    public void The_command_shows_changes_without_saving_keeps_notes_and_never_touches_the_earlier_case()
    {
        using var city = new TwoYears();
        var lines = File.ReadAllLines(city.Scratch["case/offers.csv"]);
        File.WriteAllLines(
            city.Scratch["case/offers.csv"],
            [$"{lines[0]},notes", $"{lines[2]},lease ends 2030", $"{lines[1]},"]
        );
        string Earlier() => string.Concat(Directory.GetFiles(city.Case).Order().Select(File.ReadAllText));
        var before = Earlier();
        string[] update = ["import", "stays", city.Write("later", Next, yearsLater: 1), "--update", city.Case];

        var shown = Tool.Succeed(update).Out;
        Assert.Contains("Youth who ask in a year: was", shown);
        Assert.Contains("The earlier case knew how many youth were turned away", shown);
        Assert.Contains("Nothing was saved.", shown);
        Assert.Equal(2, Tool.Run([.. update, "--out", city.Case]).Code);

        Tool.Succeed([.. update, "--out", city.Scratch["next"]]);
        Assert.Equal(
            ["B House lease ends 2030", "A House "],
            Tool.Rows(city.Scratch["next/offers.csv"]).Select(row => $"{row["organization"]} {row["notes"]}")
        );
        Assert.Equal(before, Earlier());
    }
}

using System.IO.Compression;
using System.Net;
using System.Text.Json.Nodes;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Scenarios;
using ShelterPlan.Core.Comparing;
using ShelterPlan.Runs;
using ShelterPlan.Runs.Figures;
using ShelterPlan.Tests.Simulation;

namespace ShelterPlan.Tests.Comparing;

public sealed class ComparisonTests : IDisposable
{
    // One bed at $100 a night. The second and third youth come while the first has it, and the third is a minor.
    internal static readonly CaseTables Tiny = Sketch
        .Days(365)
        .Shelter("A", beds: 1, extra: 100)
        .Stay("a", 1, 1, 20)
        .Stay("b", 2, 2, 10)
        .Stay("c", 3, 3, 5, age: "17");

    private static readonly ScenarioChange OneMoreBed = new("bed", Lever.Capacity) { Plus = 1 };

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    internal static ComparisonRun Compare(CaseTables tables, ComparisonOptions options = null) =>
        ComparisonRun.Execute(tables.Valid(), options);

    private static string Refusal(CaseTables tables, ComparisonOptions options) =>
        Assert.Throws<CaseException>(() => Compare(tables, options)).Message;

    internal static CaseTables Priced(CaseTables tables) =>
        tables with
        {
            Offers = [.. tables.Offers.Select(offer => offer with { ExtraCost = 100 })],
        };

    private List<Dictionary<string, string>> Rows(Run run, string file)
    {
        run.Write(scratch["out"]);
        return Tool.Rows(scratch[$"out/{file}"]);
    }

    public static TheoryData<string> Kinds => ["rules", "uncertain", "pathways", "lead time", "listed"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Today_and_the_beds_for_the_target_are_those_of_size(string kind)
    {
        var uncertain = AdmissionTests.Town(youth =>
            youth with
            {
                YearToYear = 0.2,
                Ranges = [new(UncertainFigure.Stay) { Below = 0.1, Above = 0.1 }],
            }
        );
        var tables = kind switch
        {
            "rules" => SampleRuns.Town.Tables,
            "uncertain" => Priced(uncertain),
            "pathways" => SampleRuns.Pathways.Tables,
            "lead time" => AdmissionTests.Town() with
            {
                Additions = [new("A", "bed", 30, 9000, 100) { LeadDays = 60 }],
            },
            _ => Tiny,
        };
        var source = (
            tables with
            {
                Scenarios = [new("fewer", Lever.Diversion) { SetTo = 0.1 }],
                Options = [new("fewer") { YearlyCost = 1 }],
            }
        ).Valid();

        var compared = ComparisonRun.Execute(source, new() { TurnAway = 0.08, Seed = 5 });

        var sized = SizeRun.Execute(source, new() { TurnAway = 0.08, Seed = 5 });
        var withOption = SizeRun.Execute(
            source,
            new()
            {
                TurnAway = 0.08,
                Seed = 5,
                Scenario = "fewer",
            }
        );
        Assert.Equal(sized.Today.TurnedAwayShare, compared.Today.TurnedAwayShare, 12);
        Assert.Equal(sized.Orders, compared.Orders);
        Assert.Equal(sized.Built.YearlyCost, compared.BedsAlone.YearlyCost);
        Assert.Equal(
            sized.Figures.WithRange(KeyFigure.TurnedAwayShare),
            compared.Figures.WithRange(KeyFigure.TurnedAwayShare)
        );
        Assert.Equal(
            new[] { sized, withOption }.Select(run => $"{run.Built.BedsAdded} {run.BedsAddedLow} {run.BedsAddedHigh}"),
            Rows(compared, "options.csv")[..2]
                .Select(row => $"{row["beds_for_target"]} {row["beds_for_target_low"]} {row["beds_for_target_high"]}")
        );
    }

    [Fact]
    public void Beds_and_vouchers_are_priced_from_the_case_and_the_rest_are_outlooks()
    {
        var run = Compare(
            Tiny with
            {
                Scenarios =
                [
                    OneMoreBed,
                    new("closure", Lever.Capacity) { SetTo = 0 },
                    new("motel", Lever.VoucherNights) { SetTo = 50 },
                    new("luck", Lever.Diversion) { SetTo = 1 },
                ],
            }
        );

        // A bed is 365 nights at $100, and a motel night is the overflow's $100. Today b and c miss 10 and 5 nights.
        Assert.Equal((2, 15), (run.Today.YouthTurnedAway, run.Today.NightsWithoutBed));
        Assert.Equal(
            [("bed", 36_500, 1, 5, 36_500, 1), ("closure", -36_500, 3, 35, null, 3), ("motel", 5000, 0, 0, 2500, 0)],
            run.Options.Select(one =>
                (
                    one.Name,
                    one.YearlyCost,
                    one.YouthTurnedAway,
                    one.NightsWithoutBed,
                    one.CostPerYouth,
                    one.BedsForTarget
                )
            )
        );
        Assert.All(Rows(run, "outlooks.csv"), row =>
            Assert.Equal(("luck", "0"), (row["outlook"], row["turned_away_share"]))
        );
    }

    [Fact]
    public void A_short_period_is_set_against_its_share_of_the_yearly_cost() =>
        Assert.Equal(
            7300,
            Compare(Tiny with { HorizonDays = 73, Scenarios = [OneMoreBed] }).Options[0].CostPerYouth.Value,
            6
        );

    [Fact]
    public void Beds_that_open_in_stages_are_charged_only_from_when_they_open()
    {
        // The first year needs one more bed for one youth, and the second needs two for two.
        var town = Sketch.Days(730).Shelter("A", beds: 1, extra: 100).Stay("a", 1, 1, 9).Stay("b", 2, 2, 9);
        town = town.Stay("c", 400, 400, 9).Stay("d", 401, 401, 9).Stay("e", 402, 402, 9) with
        {
            Phases = [new("first", 1, null), new("second", 366, null)],
        };

        Assert.Equal((1 + 2) * 36_500 / 3.0, Compare(town).BedsAlone.CostPerYouth.Value, 6);
    }

    [Fact]
    public void A_budget_pays_a_year_of_each_one_off_cost_and_keeps_to_the_room_that_there_is()
    {
        // A bed takes $36,500 and a tenth of $50,000 in a year.
        var town = Tiny with { Additions = [new("A", "bed", 2, 50_000, 100) { LifeYears = 10 }] };
        var cheapBed = town with
        {
            Scenarios = [OneMoreBed with { Plus = 2 }],
            Options = [new("bed") { YearlyCost = 1 }],
        };

        Assert.Empty(Compare(town, new() { Budget = 41_499 }).Orders);
        Assert.Equal(1, Compare(town, new() { Budget = 41_500 }).Orders.Single().Units);
        Assert.Null(Compare(cheapBed.Stay("d", 4, 4, 5)).Options[0].BedsForTarget);
    }

    [Fact]
    public void No_money_goes_to_what_shelters_nobody()
    {
        var idle = Tiny with
        {
            Scenarios = [new("idle", Lever.WaitCost) { Plus = 1 }],
            Options = [new("idle") { YearlyCost = 10 }],
        };

        var run = Compare(idle, new() { Budget = 1e9 });

        Assert.Empty(run.PackageOptions);
        Assert.Equal(2 * 36_500, run.Package.YearlyCost);
    }

    // Two more beds cost $73,000, and shelter everyone. So does the option.
    [Theory]
    [InlineData(20_000, 20_000)]
    [InlineData(72_000, 73_000)]
    public void Of_two_packages_that_do_as_well_a_clearly_cheaper_one_is_chosen(double price, double spent)
    {
        var town = Tiny with
        {
            Scenarios = [new("motel", Lever.VoucherNights) { SetTo = 50 }],
            Options = [new("motel") { YearlyCost = price }],
        };

        var package = Compare(town, new() { Budget = 100_000 }).Package;

        Assert.Equal((spent, 0), (package.YearlyCost, package.YouthTurnedAway));
    }

    [Fact]
    public void Costs_by_year_have_the_lead_time_the_life_and_inflation_and_live_totals()
    {
        PricedOption priced = new("bed")
        {
            YearlyCost = 1000,
            OneOffCost = 300,
            LifeYears = 2,
            LeadDays = 73,
        };

        var run = Compare(
            Tiny with
            {
                Scenarios = [OneMoreBed],
                Options = [priced],
            },
            new() { Years = 3, Inflation = 0.1 }
        );

        Assert.Equal(
            ["one_off 300", "one_off 0", "one_off 363", "running 800", "running 1100", "running 1210"],
            Rows(run, "costs_by_year.csv")
                .Where(row => row["option"] == "bed")
                .Select(row => $"{row["cost_type"]} {row["cost"]}")
        );
        using var book = ZipFile.OpenRead(scratch["out/results.xlsx"]);
        var sheets = string.Concat(book.Entries.Select(entry => new StreamReader(entry.Open()).ReadToEnd()));
        Assert.Contains("<f>SUM(E2:E3)</f><v>1573</v>", sheets);
        Assert.Contains("<f>SUM(C4:E4)</f><v>3773</v>", sheets);
    }

    // By Erlang's formula: the share of youth who must stay away for 24 beds to lose as many as 28 lose today.
    [Theory]
    [InlineData(0.01)]
    [InlineData(0.05)]
    [InlineData(0.30)]
    public void The_break_even_point_does_not_depend_on_the_effect_that_was_assumed(double assumed)
    {
        const double Load = 380 * 27.5 / 365;
        var expected = Enumerable
            .Range(0, 1000)
            .Select(step => step / 1000.0)
            .First(gone =>
                (1 - gone) * AdmissionTests.ErlangLoss(24, (1 - gone) * Load) < AdmissionTests.ErlangLoss(28, Load)
            );
        var town = Priced(AdmissionTests.Town()) with
        {
            Scenarios = [new("diversion", Lever.Diversion) { SetTo = assumed }],
            Options = [new("diversion") { YearlyCost = 4 * 36_500 }],
        };

        var run = Compare(town);

        Assert.Equal(expected, assumed * run.Options[0].BreakEven.Value, 0.01);
        Assert.Contains(run.Answer, text => text.Contains("“Diversion” beats beds if it keeps at least 1"));
        Assert.Equal(assumed < expected ? "worse" : "better", Rows(run, "options.csv")[1]["against_beds"]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_further_diversion_program_has_a_return_rate_of_its_own(bool returnComesFirst)
    {
        ScenarioChange[] further =
        [
            new("small", Lever.Diversion) { Plus = 0.01 },
            new("small", Lever.DiversionReturn) { SetTo = 0 },
        ];
        var town = Tiny with { Diversion = 0.3, DiversionReturn = 0.6 };

        var changed = Scenario.With(town, returnComesFirst ? further.Reverse() : further);

        // Today's program keeps out 40% of 30%, and the new one all of its 1%.
        Assert.Equal(0.13, changed.KeptOutShare, 12);
        Assert.Equal(0.3, Scenario.With(town, [further[1]]).KeptOutShare, 12);
    }

    [Fact]
    public void A_program_that_gives_no_return_rate_does_not_take_that_of_another_option()
    {
        ScenarioChange[] both =
        [
            new("leaky", Lever.Diversion) { Plus = 0.2 },
            new("leaky", Lever.DiversionReturn) { SetTo = 0.8 },
            new("plain", Lever.Diversion) { Plus = 0.2 },
        ];

        // The first keeps out a fifth of 20%. The second keeps all of its 20%, or half where the case says so.
        Assert.Equal(0.24, Scenario.With(Tiny, both).KeptOutShare, 12);
        Assert.Equal(0.14, Scenario.With(Tiny with { DiversionReturn = 0.5 }, both).KeptOutShare, 12);
    }

    [Fact]
    public void An_option_that_only_adds_the_best_beds_is_equal_to_beds() =>
        Assert.Equal(
            "equal",
            Rows(Compare(Priced(AdmissionTests.Town()) with { Scenarios = [OneMoreBed] }), "options.csv")[1][
                "against_beds"
            ]
        );

    [Fact]
    public void Staff_are_priced_by_the_slot_and_counted_in_visits()
    {
        // Two youth need a visit on each of five days. One slot a day leaves five visits over, and two leave none.
        var town = Sketch
            .Days(365)
            .Shelter("A", beds: 2)
            .Service("talk", Schedule.Periodic)
            .Gives("A", "talk", 1, extra: 40);
        town = town.Stay("a", 1, 1, 9).Wants("a", "talk", 1, 1, 5, 5).Stay("b", 1, 1, 9).Wants("b", "talk", 1, 1, 5, 5);

        var run = Compare(town with { Scenarios = [new("counselor", Lever.Capacity) { Service = "talk", Plus = 1 }] });

        Assert.Equal(365 * 40, run.Options[0].YearlyCost);
        Assert.Equal(["5", "0"], Rows(run, "options.csv")[..2].Select(row => row["visits_referred_out"]));

        // Ending the service saves a slot's price. A cut may do that, if it says so, and a budget may not.
        var ended = town.Stay("c", 2, 2, 3) with
        {
            Scenarios = [new("end it", Lever.Capacity) { Service = "talk", SetTo = 0 }],
        };
        Assert.Contains("5 more visits a year", Compare(ended, new() { Cut = 365 * 40 }).Answer[0]);
        Assert.Empty(Compare(ended with { Options = [new("end it")] }, new() { Budget = 365 * 30 }).PackageOptions);
    }

    [Fact]
    public void A_cut_says_on_whom_it_falls()
    {
        var run = SampleRuns.Of("compare-cut");

        Assert.Contains("It falls hardest on parenting youth", run.Answer[0]);
        Assert.Equal(
            ("Young Parents", "-4"),
            Rows(run, "orders.csv").Select(row => (row["organization"], row["units"])).Single()
        );
    }

    [Fact]
    public void A_cut_is_shared_among_shelters_that_take_the_same_youth() =>
        Assert.Equal(
            [-3, -2],
            Compare(Priced(AdmissionTests.Town()), new() { Cut = 5 * 36_500 }).Orders.Select(order => order.Units)
        );

    [Fact]
    public void A_bed_is_saved_only_once_and_only_if_it_is_free_for_youth()
    {
        // Others hold four of the ten beds.
        var town = Tiny with
        {
            Offers = [Tiny.Offers[0] with { Capacity = 10, InUse = InUse.Count(4) }],
            Scenarios = [new("close", Lever.Capacity) { SetTo = 0 }, new("halve", Lever.Capacity) { Times = 0.5 }],
        };

        Assert.Equal([-6 * 36_500, -5 * 36_500], Compare(town).Options.Select(option => option.YearlyCost));
        Assert.Contains("more than the case spends", Refusal(town, new() { Cut = 7 * 36_500 }));
        Assert.Contains(Compare(town, new() { Cut = 6 * 36_500 }).Answer, text => text.Contains("closes all the beds"));
    }

    [Fact]
    public void A_cut_can_come_from_the_vouchers_that_a_city_has_today()
    {
        // The two youth with no bed use 15 of the 500 nights, which cost $100 each. The third needs the bed.
        var town = Tiny with { VoucherNights = 500, VoucherMaxNights = 10 };

        var run = Compare(town, new() { Cut = 30_000 });

        Assert.Equal(["60% fewer vouchers"], run.PackageOptions);
        Assert.Equal((-30_000, 0), (run.Package.YearlyCost, run.Package.YouthTurnedAway));
        Assert.Equal(3, Compare(town, new() { Cut = 86_500 }).Package.YouthTurnedAway);
        Assert.Contains("its vouchers 50,000", Refusal(town, new() { Cut = 86_501 }));
    }

    [Fact]
    public void Vouchers_are_changed_by_one_instruction_that_can_be_followed()
    {
        var town = Tiny with
        {
            VoucherBudget = 200_000,
            Scenarios =
            [
                new("more", Lever.VoucherBudget) { Plus = 100_000 },
                new("end", Lever.VoucherBudget) { SetTo = 0 },
                new("short", Lever.VoucherNights) { Plus = 500 },
                new("short", Lever.VoucherMaxNights) { SetTo = 2 },
                new("extra", Lever.VoucherNights) { Plus = 500 },
            ],
        };
        var source = town.Valid();
        var prices = new Experiment(source, new ComparisonOptions().ForSizing.Settings(), default).Sized.Prices;
        var options = new OptionCatalog(town, prices, hasBudget: false).Options;

        var mixes = Mix.AllOf([.. options, .. Option.FewerVouchers(town, 100_000)]);

        // Only two options that both add vouchers on today's terms go together.
        var mixed = Assert.Single(mixes, mix => mix.Options.Length > 1);
        Assert.Equal(["more", "extra"], mixed.Options.Select(option => option.Name));
    }

    [Fact]
    public void A_program_is_not_both_ended_and_kept_and_its_saving_is_claimed_once()
    {
        var town = Tiny with
        {
            Diversion = 0.2,
            Scenarios =
            [
                new("end", Lever.Diversion) { SetTo = 0 },
                new("expand", Lever.Diversion) { SetTo = 1 },
                new("halve", Lever.Diversion) { Times = 0.5 },
            ],
            Options =
            [
                new("end") { YearlySaving = 150_000 },
                new("expand") { YearlyCost = 40_000 },
                new("halve") { YearlySaving = 75_000 },
            ],
        };

        var run = Compare(town, new() { Cut = 100_000 });

        // The program and the one bed cost $186,500 in all.
        Assert.Equal(["end"], run.PackageOptions);
        Assert.Contains("more than the case spends", Refusal(town, new() { Cut = 200_000 }));
        run.Write(scratch["out"]);
        Assert.Contains(
            "No package has “end” with “expand”",
            WebUtility.HtmlDecode(File.ReadAllText(scratch["out/report.html"]))
        );
    }

    [Fact]
    public void A_budget_closes_a_shelter_only_if_that_is_listed_as_an_option()
    {
        // The idle shelter takes nobody who comes, and its price would pay for a bed at the other.
        var town = Tiny.Shelter("Idle", 1, extra: 100).Accepts("Idle", "24") with
        {
            Scenarios = [new("close", Lever.Capacity) { Organization = "Idle", SetTo = 0 }],
        };

        Assert.Empty(Compare(town, new() { Budget = 0 }).PackageOptions);
        Assert.Equal(["close"], Compare(town with { Options = [new("close")] }, new() { Budget = 0 }).PackageOptions);
    }

    [Fact]
    public void A_package_is_tried_under_a_closure_that_nobody_proposed_and_under_a_new_price()
    {
        var town = Tiny with
        {
            VoucherBudget = 100,
            Scenarios = [new("lost", Lever.Capacity) { Plus = -1 }, new("dearer", Lever.VoucherPrice) { Times = 2 }],
        };

        var run = Compare(town, new() { Budget = 2 * 36_500 });

        // Three beds are enough for all three youth. With one of them lost, the third goes without.
        var lost = Rows(run, "outlooks.csv").FindAll(row => row["outlook"] == "lost");
        Assert.Equal(["lost"], run.Options.Select(option => option.Name));
        Assert.StartsWith("0.333", lost.Find(row => row["option"] == "package")["turned_away_share"]);
        Assert.Equal("", lost.Find(row => row["option"] == "lost")["turned_away_share"]);
    }

    [Fact]
    public void Bad_questions_are_refused_with_a_remedy()
    {
        var many = Tiny with
        {
            Scenarios = [.. Enumerable.Range(1, 13).Select(n => OneMoreBed with { Scenario = $"{n}" })],
        };
        var unpriced = Tiny with { Offers = [Tiny.Offers[0] with { ExtraCost = null }] };

        Assert.Contains("All its beds cost 36,500 a year", Refusal(Tiny, new() { Cut = 36_501 }));
        Assert.Equal(3, Compare(Tiny, new() { Cut = 36_500 }).Package.YouthTurnedAway);
        Assert.Contains("not both", Refusal(Tiny, new() { Cut = 1, Budget = 1 }));
        Assert.Contains("at most 12", Refusal(many, new() { Budget = 1 }));
        Assert.Equal(13, Compare(many).Options.Length);
        Assert.Contains("--bed-cost", Refusal(unpriced, new() { Budget = 1 }));
        Assert.Contains("No scenario has this name", Refusal(Tiny with { Options = [new("ghost")] }, new()));
    }

    [Slow]
    [Fact]
    public void The_command_writes_the_same_files_on_any_number_of_cores()
    {
        string Results(string threads)
        {
            Tool.Succeed(
                "compare",
                Machine.Example("town"),
                "--budget",
                "$400,000",
                "--threads",
                threads,
                "--out",
                scratch[threads]
            );
            return string.Concat(Directory.GetFiles(scratch[threads], "*.csv").Order().Select(File.ReadAllText));
        }

        Assert.Equal(Results("1"), Results("5"));
        var summary = Tool.Summary(scratch["1"]);
        Assert.NotEmpty((JsonArray)summary["package"]);
        Assert.InRange((double)summary["yearly_cost"], 300_000, 400_000);
    }

    [Fact]
    public void Invest_and_study_do_not_pass_off_motels_or_unpaid_beds_as_savings()
    {
        // All three youth are in overflow at $100 a night, which is far less than a bed for the whole year.
        var noBeds = Tiny with
        {
            Offers = [Tiny.Offers[0] with { Capacity = 0 }],
            Additions = [new("A", "bed", 3, 0, 100)],
        };

        var invested = InvestmentRun.Execute(noBeds.Valid()).Answer;
        var studied = StudyRun.Execute((Tiny with { Scenarios = [OneMoreBed] }).Valid()).Answer;

        Assert.Contains("does not mean that no beds are needed", invested[0]);
        Assert.Contains("3 youth spend a night or more in motels", invested[1]);
        Assert.Contains("0.1 on an average night, and 3 on the busiest", invested[1]);
        Assert.Contains(invested, text => text.Contains("compare"));
        Assert.Contains(studied, text => text.Contains("a lower cost is no saving"));
    }
}

using System.Text.RegularExpressions;
using ShelterPlan.Benchmarks;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Scenarios;
using ShelterPlan.Core.Populations;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Files;
using ShelterPlan.Runs;
using ShelterPlan.Runs.Figures;

namespace ShelterPlan.Tests.Simulation;

/// <summary>
/// Doors, turnover, asking again, stays by shelter and uncertain figures, each against an outside answer.
/// </summary>
public class AdmissionTests
{
    private static readonly SimulationOptions TurningAway = new()
    {
        TurnAway = true,
        Foresight = 0,
        Replications = 400,
    };

    /// <summary>The invented cities' two shelters, with stays of 28 nights on average.</summary>
    internal static CaseTables Town(Func<Population, Population> change = null, int? turnover = null)
    {
        var population = CaseBuilder.RandomArrivals(380, 70) with
        {
            StayDistribution = StayDistribution.Lognormal,
            StayMean = 28,
            StaySd = 25.2,
        };
        return new CaseTables
        {
            HorizonDays = 365,
            Services = [new("bed", Schedule.Bed, 400)],
            Organizations = [new("A", OrganizationKind.Shelter), new("B", OrganizationKind.Shelter)],
            Offers =
            [
                new("A", "bed", 14) { OverflowCost = 200, TurnoverNights = turnover },
                new("B", "bed", 10) { OverflowCost = 200, TurnoverNights = turnover },
            ],
            Population = change?.Invoke(population) ?? population,
        };
    }

    private static CaseTables OwnDoors =>
        Town(youth => youth with { Doors = [new("A", 0.8), new("B", 0.2)], SentOn = 0 });

    private static double Share(CaseTables tables) =>
        SimulationRun.Execute(tables.Valid(), TurningAway).TurnedAwayShare;

    internal static double ErlangLoss(int beds, double load) =>
        Enumerable.Range(1, beds).Aggregate(1.0, (loss, count) => load * loss / (count + (load * loss)));

    // Erlang's formula holds for any stays. Whole days free each bed half a day early, which lowers the loss a little.
    [Fact]
    public void Shelters_that_send_nobody_on_are_two_loss_systems()
    {
        const double Load = 380 * 27.5 / 365;
        Assert.Equal((0.8 * ErlangLoss(14, 0.8 * Load)) + (0.2 * ErlangLoss(10, 0.2 * Load)), Share(OwnDoors), 0.012);
    }

    [Fact]
    public void Three_nights_of_turnover_load_the_beds_as_three_more_nights_of_stay() =>
        Assert.Equal(ErlangLoss(24, 380 * 30.5 / 365), Share(Town(turnover: 3)), 0.012);

    [Fact]
    public void Doors_change_nothing_where_all_are_sent_on() =>
        Assert.Equal(Share(Town()), Share(Town(youth => youth with { Doors = [new("A", 1)] })));

    [Fact]
    public void Youth_who_ask_again_are_lost_as_often_as_in_a_city_that_shares_no_code()
    {
        var city = new InventedCity("") { AskAgain = 0.7 };
        Assert.Equal(
            city.TrueShare([6, 0], 300),
            Share(
                Town(youth => youth with { AskAgain = 0.7 }) with
                {
                    Offers = [new("A", "bed", 30) { OverflowCost = 1 }],
                }
            ),
            0.012
        );
    }

    [Fact]
    public void A_youth_stays_as_long_as_the_shelter_keeps_youth()
    {
        var town = Town(youth =>
            youth with
            {
                Stays = [new(5, 1) { Organization = "A" }, new(70, 1) { Organization = "B" }],
            }
        );
        var model = SimulationModel.TurningAway(town, AdmissionPolicy.Usual);
        var stays = new BedSimulator(model)
            .Run(model.Demand.Draw(1, 1), model.Capacity.With([]), model.Admission)
            .ToArray();

        var lengths = stays
            .Where(stay => stay.State == StayState.Admitted)
            .Select(stay => $"{stay.Shelter}: {stay.Ends - stay.Starts}");
        Assert.Equal(["0: 5", "1: 70"], lengths.Distinct().Order());
    }

    [Fact]
    public void No_youth_asks_at_a_door_that_would_not_accept_them()
    {
        var town = OwnDoors with
        {
            Offers = [.. OwnDoors.Offers.Select(offer => offer with { Capacity = 100 })],
            Eligibility = [new("A", "age", "16")],
        };
        town = town with { Population = town.Population with { Shares = [new("age", "16-19", 1)] } };

        Assert.Equal(0, Share(town));
    }

    [Fact]
    public void The_fast_path_gives_every_youth_the_same_wait_as_the_general_one()
    {
        for (var seed = 0; seed < 48; seed++)
        {
            var town = RandomTown.Of(seed, steps: 1);
            var tables = WithDetail(town.Tables, seed) with { VoucherNights = seed < 24 ? null : 500 };
            var model = SimulationModel.TurningAway(tables, new(town.Policy, town.Priority, 1, town.Patience));
            var draw = model.Demand.Draw(seed, 1);
            var offer = town.Tables.Offers[0];
            BedSchedule[] lanes =
            [
                .. new[] { 0, 1, 4 }.Select(beds => new BedSchedule(
                    [new(model.Capacity.ShelterOf(offer.Organization, offer.Service), model.Days.First, beds)],
                    model.Capacity.With([]).Opens
                )),
            ];

            var waits = new VectorSimulator(model).Run(draw, lanes, model.Admission).ToArray();
            foreach (var (lane, schedule) in lanes.Index())
            {
                var stays = new BedSimulator(model)
                    .Run(draw, schedule, model.Admission)
                    .ToArray()
                    .Where(stay => stay.Asks <= model.Days.Horizon);
                Assert.Equal(
                    stays.Select(stay => stay.IsMissed ? -1 : stay.Wait),
                    waits.Take(stays.Count()).Select(wait => (int)wait[lane])
                );
            }
        }
    }

    [Fact]
    public void A_range_that_is_typed_as_values_moves_with_a_fifth_more_youth()
    {
        string IfDemandMoves(FigureRange range) =>
            Regex
                .Match(
                    string.Concat(SizeRun.Execute(Town(youth => youth with { Ranges = [range] }).Valid()).Answer),
                    "If a fifth more youth come.*?If a fifth fewer youth come, [0-9.]+%"
                )
                .Value;

        var ofDistances = IfDemandMoves(new(UncertainFigure.Arrivals) { Below = 0.25, Above = 0.25 });

        Assert.NotEmpty(ofDistances);
        Assert.Equal(ofDistances, IfDemandMoves(new(UncertainFigure.Arrivals) { Low = 285, High = 475 }));
    }

    [Fact]
    public void Along_pathways_every_request_is_settled_and_no_bed_is_given_out_before_it_is_ready()
    {
        for (var seed = 0; seed < 12; seed++)
        {
            var tables = WithDetail(RandomTown.Of(seed, steps: 2).Tables with { Calendar = [] }, seed);
            var model = SimulationModel.TurningAway(tables.Valid().Tables, AdmissionPolicy.Usual);
            var stays = new BedSimulator(model)
                .Run(model.Demand.Draw(seed, 1), model.Capacity.With([]), model.Admission)
                .ToArray();

            Assert.DoesNotContain(stays, stay =>
                stay.IsRequest && stay.Asks <= tables.HorizonDays && stay.State == StayState.Waiting
            );
            foreach (var stay in stays.Where(stay => stay.State == StayState.Admitted && stay.IsRequest))
            {
                var offer = model.Capacity.Shelters[stay.Shelter].Offer;
                var held = stays.Count(other =>
                    other is { State: StayState.Admitted, Place: >= 0 }
                    && other.Shelter == stay.Shelter
                    && other.Starts <= stay.Starts
                    && other.Ends + offer.TurnoverNights > stay.Starts
                );
                Assert.True(held <= offer.Capacity, $"Town {seed} has {held} in {offer.Capacity} beds.");
            }
        }
    }

    [Fact]
    public void Drawn_figures_have_their_range_as_their_5th_and_95th_percentiles()
    {
        var population = Town().Population with
        {
            AskAgain = 0.5,
            Ranges =
            [
                new(UncertainFigure.Arrivals) { Low = 285, High = 570 },
                new(UncertainFigure.AskAgain) { Below = 0.1, High = 0.8 },
            ],
        };
        var drawn = Enumerable
            .Range(1, 20_000)
            .Select(draw => new FigureDraw(population).Draw(1, draw, Uncertainty.Figures))
            .ToList();
        double[] arrivals = [.. drawn.Select(figures => figures.Arrivals).Order()];
        double[] again = [.. drawn.Select(figures => figures.AskAgain).Order()];

        Assert.Equal(0.75, arrivals[1000], 0.01);
        Assert.Equal(1, arrivals[10_000], 0.01);
        Assert.Equal(1.5, arrivals[19_000], 0.02);
        Assert.Equal(0.4, again[1000], 0.01);
        Assert.Equal(0.8, again[19_000], 0.01);
    }

    [Fact]
    public void Year_to_year_widens_the_range_and_leaves_the_beds_and_the_mean()
    {
        var moving = Town(youth => youth with { YearToYear = 0.2 }).Valid();
        var steady = SizeRun.Execute(Town().Valid());
        var sized = SizeRun.Execute(moving);
        var city = new InventedCity("") { YearToYear = 0.2 };
        double[] next =
        [
            .. Enumerable.Range(1, 600).Select(year => city.ShareNextYear(year, [sized.Built.BedsAdded, 0])).Order(),
        ];

        Assert.Equal(
            (steady.Built.BedsAdded, steady.Built.TurnedAwayShare),
            (sized.Built.BedsAdded, sized.Built.TurnedAwayShare)
        );
        Assert.Equal(next[570], sized.Figures.WithRange(KeyFigure.TurnedAwayShare).P95.Value, 0.03);
        Assert.True(
            SizeRun.Execute(moving, new() { Confidence = 0.9 }).Built.BedsAdded
                > SizeRun.Execute(Town().Valid(), new() { Confidence = 0.9 }).Built.BedsAdded + 2
        );

        var simulated = SimulationRun.Execute(moving, TurningAway);
        Assert.Equal(Share(Town()), simulated.TurnedAwayShare);
        Assert.True(simulated.Figures.WithRange(KeyFigure.TurnedAwayShare).P95 > 0.39);
    }

    // Erlang's formula needs 29 beds for 5% at 304 youth a year, and 42 at 475. There are 24.
    [Fact]
    public void The_range_for_the_beds_is_the_need_at_each_end_of_a_typed_range()
    {
        var run = SizeRun.Execute(
            Town(youth => youth with { Ranges = [new(UncertainFigure.Arrivals) { Low = 304, High = 475 }] }).Valid()
        );
        int Need(double arrivals) =>
            Enumerable.Range(24, 40).First(beds => ErlangLoss(beds, arrivals * 27.5 / 365) <= 0.05) - 24;

        Assert.Equal(Need(304), run.BedsAddedLow.Value, 1.0);
        Assert.Equal(Need(475), run.BedsAddedHigh.Value, 1.0);
        Assert.Contains($"likely {run.BedsAddedLow} to {run.BedsAddedHigh} new beds", run.Answer[0]);
        Assert.Contains($"{run.BedsAddedLow} are very likely needed", string.Concat(run.Answer));
    }

    [Fact]
    public void A_scenario_can_send_youth_on_and_a_typed_range_follows_its_figure()
    {
        var town = OwnDoors with { Scenarios = [new("send on", Lever.SentOn) { SetTo = 1 }] };
        Assert.Equal(
            Share(Town()),
            SimulationRun.Execute(town.Valid(), TurningAway with { Scenario = "Send on" }).TurnedAwayShare
        );

        var ranged = Town(youth => youth with { Ranges = [new(UncertainFigure.Arrivals) { Low = 190, High = 760 }] });
        var doubled = Scenario.With(ranged, [new("more", Lever.Arrivals) { Times = 3 }]).Valid().Tables;
        Assert.Equal(
            new FigureRange(UncertainFigure.Arrivals) { Below = 0.5, Above = 1 },
            doubled.Population.Ranges[0]
        );

        var shorter = Scenario
            .With(Town(), [new("short", Lever.Stay) { Organization = "B", Times = 0.5 }])
            .Population.Stays;
        Assert.Equal(14, shorter.Sum(stay => stay.Days * stay.Weight) / shorter.Sum(stay => stay.Weight), 0.1);
    }

    [Fact]
    public void A_plan_keeps_to_the_papers_model_and_says_so()
    {
        var plain = PlanRun.Execute(Town().Valid());
        var detailed = PlanRun.Execute(
            Town(youth => youth with { AskAgain = 0.5, YearToYear = 0.2 }, turnover: 3).Valid()
        );

        Assert.Equal(plain.Answer[0], detailed.Answer[0]);
        Assert.DoesNotContain("leaves out", string.Concat(plain.Answer));
        Assert.Contains(
            "leaves out youth who ask again, beds that are empty between youth and",
            string.Concat(detailed.Answer)
        );
    }

    [Fact]
    public void Groups_are_shown_only_where_the_case_can_make_them_differ()
    {
        AttributeShare[] shares =
        [
            new("age", "16", 0.5),
            new("age", "20", 0.5),
            new("race", "a", 0.5),
            new("race", "b", 0.5),
            new("parent", "yes", 1, new("age", "20")),
            new("parent", "no", 1),
        ];
        var town = Town(youth => youth with { Shares = [.. shares] }) with { Eligibility = [new("A", "age", "16")] };
        var report = SizeRun.Execute(town.Valid()).Report;

        var groups = report.Tables().Single(table => table.Name == "Groups").Rows.Select(row => row[0]);
        Assert.Equal(["age: 16", "age: 20", "parent: no", "parent: yes"], groups.Cast<string>().Order());
        Assert.Contains(report.Sections, section =>
            $"{section.Text}".Contains("cannot show whether youth fare differently by race.")
        );
    }

    [Fact]
    public void The_new_figures_are_saved_and_read_again()
    {
        using var scratch = new Scratch();
        var town = WithDetail(Town(), seed: 1);
        CaseWriter.Write(town, scratch["case.xlsx"]);
        var read = CaseReader.Read(scratch["case.xlsx"]).OrThrow().Tables;

        Assert.Equal(CaseWriter.Hash(town), CaseWriter.Hash(read));
        Assert.Equal(town.Population.Doors.AsSpan(), read.Population.Doors.AsSpan());
    }

    [Fact]
    public void Bad_doors_and_ranges_are_refused_at_their_cells()
    {
        var bad = Town(youth =>
            youth with
            {
                AskAgain = 1,
                Doors = [new("A", 0.5), new("C", 0.2)],
                Ranges = [new(UncertainFigure.Stay) { Low = 30, Above = 0.1 }, new(UncertainFigure.SentOn)],
            }
        );
        var places = Case.Check(bad).Problems.Select(problem => $"{problem.Table} {problem.Column}");

        Assert.Equal(
            ["doors organization", "doors share", "population ask_again", "ranges high", "ranges low"],
            places.Distinct().Order()
        );
    }

    private static CaseTables WithDetail(CaseTables tables, int seed)
    {
        var random = new Random(seed);
        var shelters = tables.Organizations.Select(shelter => shelter.Name).ToList();
        return tables with
        {
            Offers = [.. tables.Offers.Select(offer => offer with { TurnoverNights = random.Next(3) })],
            Population = tables.Population with
            {
                Doors = [.. shelters.Select(name => new Door(name, 1.0 / shelters.Count))],
                SentOn = random.Next(3) / 2.0,
                AskAgain = random.Next(3) * 0.4,
                Stays =
                [
                    .. tables.Population.Stays,
                    new(3, 1) { Organization = shelters[0] },
                    new(20, 1) { Organization = shelters[0] },
                ],
                Ranges = [new(UncertainFigure.Stay) { Below = 0.2, Above = 0.2 }],
                YearToYear = 0.1,
            },
        };
    }
}

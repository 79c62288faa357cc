using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Files;
using ShelterPlan.Runs;

namespace ShelterPlan.Tests.Simulation;

public class SimulatorTests
{
    private static readonly SimulationSettings Usual = new SimulationOptions { Threads = 1, Foresight = 0 }.Settings();

    private static Replication Live(CaseTables town, SimulationSettings settings = null) =>
        town.Simulated(settings ?? Usual);

    private static SimulationResult Simulate(Case valid, SimulationSettings settings) =>
        Simulator.Simulate(valid, settings, (_, _) => { }, default);

    private static double TurnedAway(int beds, double perDay, int stay, int days)
    {
        var town = Sketch.Days(days).Shelter("A", beds) with
        {
            Attributes = [],
            Population = new()
            {
                Arrivals = perDay * days,
                ArrivalProcess = ArrivalProcess.Poisson,
                StayMean = stay,
                StaySd = stay == 1 ? 0 : 8,
                Demand = [new("bed", 1, null)],
            },
        };
        var result = Simulate(town.Valid(), Usual with { TurnAway = true, Replications = 20 });
        return result.Of(Measure.YouthTurnedAway).Mean / result.Of(Measure.Youth).Mean;
    }

    [Fact]
    public void Turning_away_follows_the_Erlang_loss_formula()
    {
        // A day's arrivals come together, after that morning's departures, which takes up to one day off each stay.
        static double Erlang(int beds, double load) =>
            Enumerable.Range(1, beds).Aggregate(1.0, (loss, n) => load * loss / (n + (load * loss)));
        Assert.InRange(
            TurnedAway(beds: 20, perDay: 0.6, stay: 40, days: 10_000),
            Erlang(20, 0.6 * 39) - 0.005,
            Erlang(20, 0.6 * 40) + 0.005
        );
    }

    // With one-night stays the step is all there is: E[max(N - 2, 0)] / E[N] for a Poisson N of mean 2 is 2 / e^2.
    [Fact]
    public void One_night_stays_lose_the_Poisson_tail() =>
        Assert.Equal(2 / Math.Exp(2), TurnedAway(beds: 2, perDay: 2, stay: 1, days: 2000), 0.006);

    [Theory]
    [InlineData(null, false, 2, 0, 0)]
    [InlineData(1, false, 1, 1, 100)]
    [InlineData(1, true, 1, 0, 2 * 1000)]
    public void A_youth_waits_then_takes_overflow_or_is_turned_away(
        int? patience,
        bool turnAway,
        int waited,
        int overflow,
        double cost
    )
    {
        // The bed is free from night 4. After a wait of one night, the second youth needs overflow for night 3.
        var town = Sketch
            .Days(9)
            .Shelter("A", beds: 1)
            .Stay("first", earliest: 1, latest: 1, nights: 3)
            .Stay("second", earliest: 2, latest: 5, nights: 2);

        var run = Live(
            town,
            Usual with
            {
                Admission = Usual.Admission with { Patience = patience },
                TurnAway = turnAway,
            }
        );
        Assert.Equal(
            (waited, overflow, cost),
            (run.Measures[Measure.NightsWaited], run.Measures[Measure.OverflowBedNights], run.Measures[Measure.Cost])
        );
        Assert.Equal(waited + (turnAway ? 2 : 0), run.Measures[Measure.NightsWithoutBed]);
    }

    [Theory]
    [InlineData(3, 1)]
    [InlineData(9, 0)]
    public void A_wait_that_only_the_horizon_ends_makes_no_peak(int latest, int peak)
    {
        // The bed is never free. Only a youth whose own last day comes takes overflow.
        var town = Sketch
            .Days(3)
            .Shelter("A", beds: 1)
            .Stay("first", earliest: 1, latest: 1, nights: 3)
            .Stay("second", earliest: 2, latest, nights: 2);

        Assert.Equal(peak, Live(town).Measures[Measure.PeakOverflowBeds]);
    }

    [Fact]
    public void The_most_restrictive_shelter_keeps_the_open_one_free()
    {
        var town = Sketch
            .Days(3)
            .Shelter("Open", beds: 2)
            .Shelter("Under 21", beds: 1)
            .Accepts("Under 21", ages: "16-20")
            .Stay("young", earliest: 1, latest: 1, nights: 3)
            .Stay("older", earliest: 2, latest: 2, nights: 2, age: "23")
            .Stay("oldest", earliest: 2, latest: 2, nights: 2, age: "24");

        // If the youngest goes where most is free, the oldest has two nights of overflow.
        Assert.Equal(2 * 100, Live(town).Measures[Measure.Cost]);
        Assert.Equal(
            0,
            Live(town, Usual with { Admission = Usual.Admission with { Policy = Policy.MostRestrictive } }).Measures[
                Measure.Cost
            ]
        );
    }

    [Fact]
    public void An_unlimited_hotel_comes_after_free_beds_and_has_no_occupancy()
    {
        var run = Live(
            Sketch
                .Days(2)
                .Shelter("Hotel", Offer.Unlimited, price: 200)
                .Shelter("A", beds: 1)
                .Stay("a", earliest: 1, latest: 1, nights: 2)
                .Stay("b", earliest: 1, latest: 1, nights: 2)
        );
        Assert.Equal((2 * 200, 1), (run.Measures[Measure.Cost], run.Measures[Measure.Occupancy]));
    }

    [Fact]
    public void A_held_bed_stays_empty_until_the_priority_group_comes()
    {
        var town = Sketch
            .Days(4)
            .Shelter("A", beds: 2)
            .Stay("a", earliest: 1, latest: 1, nights: 4)
            .Stay("b", earliest: 1, latest: 1, nights: 4)
            .Stay("minor", earliest: 3, latest: 3, nights: 2, age: "16");
        var holding = Usual with
        {
            Admission = Usual.Admission with { Policy = Policy.Reserve, Priority = new("age", "16-17") },
        };

        // The overflow nights at ages 16 and 18: the minor's two, or else all four of the second to come.
        Assert.Equal([2, 0], Live(town).Groups.Select(group => group.OverflowNights));
        Assert.Equal([0, 4], Live(town, holding).Groups.Select(group => group.OverflowNights));
    }

    [Fact]
    public void Appointments_go_first_come_first_served()
    {
        var town = Sketch
            .Days(4)
            .Service("class", Schedule.Periodic)
            .Shelter("A", beds: 2)
            .Gives("A", "class", capacity: 1)
            .Provider("P", "class", price: 30)
            .Stay("late", earliest: 2, latest: 2, nights: 3)
            .Stay("early", earliest: 1, latest: 1, nights: 4)
            .Wants("late", "class", earliest: 2, latest: 2, days: 3, visits: 3)
            .Wants("early", "class", earliest: 1, latest: 1, days: 2, visits: 2);
        var plan = Live(town).Visits;
        Assert.Equal(("A", "P"), (plan.Of("early", "class").Organization, plan.Of("late", "class").Organization));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void Nothing_later_changes_an_earlier_decision(int policy)
    {
        const int Today = 20;
        var settings = Usual with
        {
            Admission = Usual.Admission with { Policy = (Policy)policy, Priority = new YouthGroup("age", "17") },
        };

        string Past(CaseTables tables)
        {
            var simulated = Live(tables, settings).Visits.Placements;
            var untilToday = simulated.Select(one => one with { Days = [.. one.Days.Where(day => day <= Today)] });
            return new Plan([.. untilToday.Where(one => one.Days.Length > 0)]).Text();
        }

        static Need Prolonged(Need need)
        {
            var isOver = need.EarliestStart + need.DurationDays <= Today;
            return isOver ? need : need with { DurationDays = 2 * need.DurationDays, Visits = 2 * need.Visits };
        }

        foreach (var seed in Enumerable.Range(0, 25))
        {
            var town = RandomCases.Mixed(seed, youth: 40, days: 40, shelters: 3) with { HorizonDays = 300 };

            // Whatever is still going on lasts twice as long, at the same frequency, and ten more youth come tomorrow.
            var changed = town with { Needs = [.. town.Needs.Select(Prolonged)] };
            for (var youth = 0; youth < 10; youth++)
            {
                changed = changed.Stay($"later {youth}", Today + 1, Today + 1, nights: 9, age: "17");
            }

            Assert.Equal(Past(town), Past(changed));
        }
    }

    [Fact]
    public void Where_all_are_served_the_days_simulated_are_a_valid_plan_and_cost_no_less_than_the_best()
    {
        var served = 0;
        foreach (var seed in Enumerable.Range(0, 200))
        {
            var town = RandomCases.Mixed(seed);
            var run = Live(town, Usual with { Admission = Usual.Admission with { Policy = (Policy)(seed % 2) } });
            if (run.Measures[Measure.NeedsMissed] == 0)
            {
                var verdict = Verifier.Verify(town.Valid(), run.Visits);
                Assert.True(verdict.IsValid, $"Seed {seed}: {string.Join(' ', verdict.Violations)}");
                Assert.Equal(verdict.Cost, run.Measures[Measure.Cost], 6);
                Assert.True(run.Measures[Measure.Cost] >= new BruteForce(town).Optimum() - 1e-6);
                served++;
            }
        }

        Assert.InRange(served, 120, 200);
    }

    [Slow]
    [Fact]
    public void The_example_is_never_below_the_plans_bound_at_any_thread_count()
    {
        var nyc = CaseReader.Read(Machine.Example("nyc")).OrThrow();
        var options = new SimulationOptions { Replications = 30, Foresight = 3 };

        var results = new[] { 1, 3 }
            .Select(threads => Simulate(nyc, (options with { Threads = threads }).Settings()))
            .ToList();
        Assert.Equal(results[0].Compare(Measure.Cost), results[1].Compare(Measure.Cost));
        Assert.Equal(results[0].Nights[90].Overflow.Interval, results[1].Nights[90].Overflow.Interval);
        Assert.True(results[0].KeptTheRules);
        Assert.Equal(
            [true, true, true],
            results[0]
                .Foresight.Zip(results[0].Runs, (plan, simulated) =>
                    simulated[Measure.Cost] >= plan[Measure.LowerBound]
                )
        );
    }
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Plans;
using ShelterPlan.Runs;

namespace ShelterPlan.Tests.Pathways;

public class BlockingTests
{
    private const int Crisis = 0;
    private const int Transitional = 1;

    // A has the one transitional bed on nights 3 to 8. B is ready on day 4, waits two nights and is timed out on day 6.
    // C is ready on day 6, and moves on day 9, the very morning of the limit. D finds both crisis beds taken, and E
    // gets the one that B has left that morning.
    public static CaseTables ByHand { get; } =
        Steps
            .Two(crisis: 2, transitional: 1, limit: 5, days: 20)
            .Goes("A", day: 1, crisis: 2, transitional: 6)
            .Goes("B", day: 1, crisis: 3, transitional: 4)
            .Goes("C", day: 4, crisis: 2, transitional: 3)
            .Goes("D", day: 5, crisis: 3)
            .Goes("E", day: 6, crisis: 1);

    [Fact]
    public void A_run_with_blocking_and_a_time_out_is_as_worked_by_hand()
    {
        using var scratch = new Scratch();
        var run = SimulationRun.Execute(ByHand.Valid(), new() { TurnAway = true, Foresight = 0 });
        run.Write(scratch["out"]);

        double Kind(string service, string column) => Steps.Figure(scratch["out/kinds.csv"], service, column);
        Assert.Equal(13 / 20.0, Kind("crisis", "occupied"), 6);
        Assert.Equal(5 / 20.0, Kind("crisis", "blocked"), 6);
        Assert.Equal(1, Kind("crisis", "turned_away"));
        Assert.Equal(1, Kind("crisis", "timed_out"));
        Assert.Equal(9 / 20.0, Kind("transitional", "occupied"), 6);
        Assert.Equal(0, Kind("transitional", "turned_away"));
        Assert.Equal(3, run.Lived.Of(Measure.YouthHoused).Mean);
        Assert.Equal(5, run.Lived.Of(Measure.Youth).Mean);
        Assert.Equal(6, run.Lived.Of(Measure.Stays).Mean);
        Assert.Equal(1, run.Lived.Of(Measure.YouthTurnedAway).Mean);
        Assert.Equal(3 + 4, run.Lived.Of(Measure.NightsWithoutBed).Mean);
        Assert.Equal(
            ["9", "10", "11"],
            Tool.Rows(scratch["out/visits.csv"]).Where(row => row["youth"] == "C/2").Select(row => row["day"])
        );
    }

    [Fact]
    public void With_overflow_nobody_is_blocked_and_the_days_simulated_are_a_valid_plan()
    {
        var valid = ByHand.Valid();
        var simulated = ByHand.Simulated(new SimulationOptions().Settings());

        // Transitional beds are wanted on nights 3 to 8, 4 to 7 and 6 to 8: 13 nights, of which one bed gives 6.
        Assert.Equal(7, simulated.BedTypes[Transitional].Nights.Overflow);
        Assert.Equal(5, simulated.Flows.YouthHoused);
        Assert.True(Verifier.Verify(valid.Sample(1), simulated.Visits).IsValid);
    }

    [Fact]
    public void The_youth_who_has_been_ready_longest_moves_first_and_before_any_arrival()
    {
        // The bed is free on day 8. Late came first but is ready on day 6, Early on day 4, and New asks on day 8.
        var town = Steps
            .Two(crisis: 3, transitional: 1, days: 10)
            .Goes("First", day: 1, crisis: 1, transitional: 6)
            .Goes("Late", day: 1, crisis: 5, transitional: 9)
            .Goes("Early", day: 2, crisis: 2, transitional: 9)
            .Person("New", arrival: 8)
            .Wants("New", "transitional", 8, 8, 2, 2);

        var simulated = town.Simulated(new SimulationOptions { TurnAway = true }.Settings());

        var moved = simulated.Visits.Placements.Where(stay => stay.Service == "transitional");
        Assert.Equal(["First/2", "Early/2"], moved.Select(stay => stay.Youth));
    }

    [Fact]
    public void A_bed_freed_at_the_last_step_moves_the_whole_chain_on_one_morning()
    {
        // The services are listed against the order of the steps. On day 6 X leaves, so Y, Z and the arrival all move.
        var town = Steps.Two(crisis: 1, transitional: 1, days: 6);
        town = town with { Services = [new("home", Schedule.Bed, 400), .. town.Services.Reverse()] };
        town = town.Gives("House", "home", 1)
            .Person("X")
            .Wants("X", "home", 1, 1, 5, 5)
            .Person("Y")
            .Wants("Y", "transitional", 1, 1, 2, 2)
            .Wants("Y", "home", 3, 3, 9, 9)
            .Goes("Z", day: 1, crisis: 1, transitional: 9)
            .Goes("New", day: 6, crisis: 1);

        var flows = town.Blocking();

        Assert.Equal(0, flows.Lost());
        Assert.Equal([0, 3 / 6.0, 4 / 6.0], [flows.Blocked(0), flows.Blocked(1), flows.Blocked(2)]);
    }

    [Fact]
    public void A_youth_whom_the_next_step_accepts_nowhere_leaves_and_blocks_nobody()
    {
        var flows = Steps
            .Two(crisis: 1, transitional: 5, days: 9)
            .Accepts("House", "21+")
            .Goes("A", day: 1, crisis: 2, transitional: 4)
            .Goes("B", day: 3, crisis: 2)
            .Blocking();

        Assert.Equal(0, flows.Blocked(Crisis));
        Assert.Equal(1, flows.TurnedAway(Transitional));
        Assert.Equal(0, flows.TurnedAway(Crisis));
    }

    [Fact]
    public void One_bed_in_each_step_has_the_figures_of_its_markov_chain()
    {
        const double Arrivals = 0.3;
        const double CrisisEnds = 0.4;
        const double MovesOn = 0.5;
        const double TransitionalEnds = 0.1;

        // After each night the crisis bed is empty (0), busy (1) or blocked (2), and the other is empty (0) or busy
        // (1).
        var chances = new double[3, 2];
        chances[0, 0] = 1;
        var anyArrives = 1 - Math.Exp(-Arrivals);
        double admitted = 0;
        for (var day = 0; day < 2000; day++)
        {
            var next = new double[3, 2];
            admitted = 0;
            void Night(int crisis, int other, double chance)
            {
                var comes = crisis == 0 ? anyArrives : 0;
                admitted += chance * comes;
                next[1, other] += chance * comes;
                next[crisis, other] += chance * (1 - comes);
            }

            void Morning(int crisis, int other, double chance)
            {
                var ready = crisis switch
                {
                    1 => CrisisEnds * MovesOn,
                    2 => 1,
                    _ => 0,
                };
                var leaves = crisis == 1 ? CrisisEnds * (1 - MovesOn) : 0;
                Night(other == 0 ? 0 : 2, 1, chance * ready);
                Night(0, other, chance * leaves);
                Night(crisis, other, chance * (1 - ready - leaves));
            }

            for (var crisis = 0; crisis < 3; crisis++)
            {
                Morning(crisis, 0, chances[crisis, 0] + (chances[crisis, 1] * TransitionalEnds));
                Morning(crisis, 1, chances[crisis, 1] * (1 - TransitionalEnds));
            }

            chances = next;
        }

        static IEnumerable<ObservedStay> Geometric(string bed, double ends) =>
            Enumerable
                .Range(1, 200)
                .Select(nights => new ObservedStay(nights, Math.Pow(1 - ends, nights)) { Service = bed });
        var flows = Steps
            .Two(crisis: 1, transitional: 1, days: 4000)
            .Drawn(Arrivals)
            .With(population =>
                population with
                {
                    Patterns = [],
                    Stays = [.. Geometric("crisis", CrisisEnds), .. Geometric("transitional", TransitionalEnds)],
                    Pathways =
                    [
                        new("arrival", "crisis", 1),
                        new("crisis", "transitional", MovesOn),
                        new("crisis", "left", 1 - MovesOn),
                        new("transitional", "housed", 1),
                    ],
                }
            )
            .Blocking(replications: 200);

        Assert.Equal(1 - chances[0, 0] - chances[0, 1], flows.Occupied[Crisis], 0.005);
        Assert.Equal(chances[2, 1], flows.Blocked(Crisis), 0.005);
        Assert.Equal(chances[0, 1] + chances[1, 1] + chances[2, 1], flows.Occupied[Transitional], 0.005);
        Assert.Equal(Arrivals - admitted, flows.TurnedAway() / 4000, 0.003);
    }

    [Fact]
    public void With_unlimited_beds_each_step_follows_littles_law_with_returns()
    {
        // A fifth return, so 1.25 enter crisis for each arrival, and 40% of those go on.
        var town = Steps
            .Two(Offer.Unlimited, Offer.Unlimited)
            .Drawn(perDay: 2, new Pathway("housed", "crisis", 0.2) { AfterDays = 30 });

        var simulated = town.Blocking(replications: 200);
        var planned = StudyRun
            .Execute(town.Valid(), new() { Replications = 40 })
            .Report.Tables()
            .Single(table => table.Name == "Kinds of bed");

        Assert.Equal(2.5 * 10, simulated.Occupied[Crisis], 0.25);
        Assert.Equal(2.5 * 0.4 * 50, simulated.Occupied[Transitional], 0.6);
        Assert.Equal(0.5 * 365, simulated.Returns(), 4.0);
        Assert.Equal(2.5 * 0.4 * 50, (double)planned.Rows.Last()[3], 1.5);
    }

    [Fact]
    public void With_room_for_all_the_days_simulated_are_the_plans_own_stays()
    {
        var town = Steps
            .Two(999, 999, limit: 8, days: 200)
            .Drawn(
                perDay: 1,
                new("housed", "transitional", 0.3) { AfterDays = 20 },
                new("housed", "left", 0.2) { AfterDays = 5 },
                new("left", "crisis", 0.9) { AfterDays = 9 }
            )
            .With(population =>
                population with
                {
                    BacklogDays = 50,
                    Patterns =
                    [
                        new("crisis")
                        {
                            StayMean = 6,
                            StaySd = 5,
                            Backlog = 9,
                        },
                        new("transitional")
                        {
                            StayMean = 40,
                            StaySd = 30,
                            Residents = 7,
                        },
                    ],
                }
            );

        var planned = PlanTotals.Of(Planner.Plan(town.Valid()).Usage).Flows;
        var simulated = town.Blocking();

        static string Text(Flows flows) =>
            string.Join('\n', Flows.Mean([flows]).All) + flows.YouthHoused + " " + flows.BacklogNights;
        Assert.Equal(Text(planned), Text(simulated));
        Assert.Equal(planned.Occupied[Transitional], simulated.Occupied[Transitional], 9);
        Assert.Equal(9, simulated.All.Single(flow => flow.From == PathwayNodes.Backlog).Went);
        Assert.Equal(7, simulated.Residents(Transitional));
    }

    [Fact]
    public void Residents_have_what_is_left_of_a_stay()
    {
        // With stays of 50 nights, 1 to 49 are left, and 25 on average.
        var town = Steps
            .Two(0, 999, days: 100)
            .Drawn(perDay: 0)
            .With(population =>
                population with
                {
                    WarmUpDays = 0,
                    Patterns = [population.Patterns[0], population.Patterns[1] with { Residents = 400 }],
                }
            );

        Assert.Equal(400 * 25 / 100.0, town.Blocking(replications: 20).Occupied[Transitional], 2.0);
    }

    [Fact]
    public void One_who_is_timed_out_returns_as_those_who_left_do()
    {
        // There is no transitional bed, so 40% of those who enter are timed out, and half of those come back.
        var town = Steps
            .Two(Offer.Unlimited, 0, limit: 12)
            .Drawn(perDay: 2, new Pathway("left", "crisis", 0.5) { AfterDays = 10 });

        var flows = town.Blocking(replications: 200);

        var entries = 2 / (1 - (0.4 * 0.5));
        Assert.Equal(entries * 0.4 * 365, flows.TimedOut(), 5.0);
        Assert.Equal(entries * 0.4 * 2, flows.Blocked(Crisis), 0.04);
    }

    [Theory]
    [InlineData(30, 17.1, 7.0, 52, 20, 30.0)]
    [InlineData(50, 13.4, 1.5, 11, 0.9, 46.5)]
    [InlineData(80, 12.2, 0.0, 3, 0, 48.9)]
    public void Two_steps_has_its_known_answers(
        int beds,
        double occupied,
        double blocked,
        double away,
        double timedOut,
        double next
    )
    {
        var flows = Steps.KnownTown(beds).Blocking(replications: 1500);

        // The known answers are themselves from 600 years, so these allow for about three of their standard errors.
        Assert.Equal(occupied, flows.Occupied[Crisis], 0.25);
        Assert.Equal(blocked, flows.Blocked(Crisis), 0.3);
        Assert.Equal(away, flows.TurnedAway(Crisis), 0.5 + (0.05 * away) + (beds == 50 ? 1 : 0));
        Assert.Equal(timedOut, flows.TimedOut(Crisis), 0.3 + (0.04 * timedOut));
        Assert.Equal(next, flows.Occupied[Transitional], 0.5);
    }
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Runs;
using ShelterPlan.Tests.Sizing;

namespace ShelterPlan.Tests.Pathways;

public class PathwaySizeTests
{
    [Fact]
    public void Timed_out_youth_count_and_beds_go_to_the_step_that_blocks()
    {
        // One more transitional bed leaves E outside, and a crisis bed beside it costs more than a second.
        var run = BlockingTests.ByHand.Size(new() { TurnAway = 0 });

        Assert.Equal(2 / 5.0, run.Today.TurnedAwayShare, 9);
        Assert.Equal("House 2", run.Split());
        Assert.Contains("Add 2 transitional beds at House", run.Said());
    }

    [Slow]
    [Theory]
    [InlineData(8, 10, 150, 110)]
    [InlineData(3, 25, 150, 110)]
    [InlineData(5, 8, 300, 30)]
    [InlineData(5, 8, 30, 300)]
    public void No_clearly_sufficient_pair_of_additions_is_cheaper(
        int crisis,
        int transitional,
        double crisisCost,
        double otherCost
    )
    {
        CaseTables Town(int more, int others)
        {
            var town = Steps
                .Two(crisis + more, transitional + others, limit: 30)
                .Drawn(perDay: 0.6)
                .With(p =>
                    p with
                    {
                        WarmUpDays = 300,
                        Patterns = [.. p.Patterns.Select(row => row with { StaySd = row.StayMean / 2 })],
                    }
                );
            return town with
            {
                Offers =
                [
                    town.Offers[0] with
                    {
                        ExtraCost = crisisCost,
                    },
                    town.Offers[1] with
                    {
                        ExtraCost = otherCost,
                    },
                ],
            };
        }

        static double Share(Flows flows) => flows.Lost() / flows.Asking();
        var run = Town(0, 0).Size(new() { TurnAway = 0.08 });

        int Added(string bed) => run.Orders.Where(order => order.Service == bed).Sum(order => order.Units);
        Assert.InRange(Share(Town(Added("crisis"), Added("transitional")).Blocking(300)), 0, 0.085);

        // For each number of crisis beds, the most of the others that still cost less.
        var price = (Added("crisis") * crisisCost) + (Added("transitional") * otherCost);
        for (var more = 0; more * crisisCost < price && more < 14; more++)
        {
            var others = (int)Math.Ceiling((price - (more * crisisCost)) / otherCost) - 1;
            Assert.True(Share(Town(more, others).Blocking(150)) > 0.074, $"{more} and {others} beat {run.Split()}");
        }
    }

    [Theory]
    [InlineData(25, 5, "transitional")]
    [InlineData(2, 40, "crisis")]
    [InlineData(60, 90, null)]
    public void The_step_that_holds_the_rest_back_is_named(int crisis, int transitional, string step)
    {
        // With no limit on nights, the crisis beds fill with those who wait, and it is there that youth are turned
        // away.
        var town = Steps.Two(crisis, transitional).Drawn(perDay: 1);

        var analysis = BottleneckAnalysis.Of(SimulationModel.TurningAway(town, AdmissionPolicy.Usual), new(), default);

        Assert.Equal(step, analysis.Bottleneck is { } effect ? town.Services[effect.Service].Name : null);
    }

    [Fact]
    public void A_step_that_would_only_fill_up_behind_the_next_is_not_the_one_that_is_named()
    {
        // All 365 youth go on to 50 nights, so 5 such beds house 36 whatever crisis has, and 2 crisis beds pass 73.
        var town = Steps
            .Two(2, 5, limit: 10)
            .Drawn(perDay: 1)
            .With(p => p with { Pathways = [p.Pathways[0], new("crisis", "transitional", 1), p.Pathways[3]] });

        var analysis = BottleneckAnalysis.Of(SimulationModel.TurningAway(town, AdmissionPolicy.Usual), new(), default);

        Assert.True(analysis.Gain(analysis.All[0]) > 250);
        Assert.Equal("transitional", town.Services[analysis.Bottleneck.Service].Name);
    }

    [Slow]
    [Fact]
    public void Beds_that_only_hold_a_queue_are_warned_of()
    {
        var town = Steps.Two(4, 1, days: 100).Drawn(perDay: 0.3);
        town = town with { Additions = [new("Door", "crisis", 300, 0, 150)] };

        Assert.Contains("only hold youth who wait for transitional", town.Size().Said());
        Assert.DoesNotContain("only hold", Steps.Two(9, 20, days: 100).Drawn(perDay: 0.3).Size().Said());
    }

    [Slow]
    [Fact]
    public void Over_years_it_gives_each_kinds_beds_and_cost_and_the_beds_that_a_cleared_backlog_leaves_spare()
    {
        using var scratch = new Scratch();
        var town = Steps
            .Two(12, 30, limit: 30, days: 3 * 365)
            .Drawn(perDay: 1)
            .With(p => p with { BacklogDays = 365, Patterns = [p.Patterns[0] with { Backlog = 365 }, p.Patterns[1]] });

        var run = town.Size();
        run.Write(scratch["out"]);

        var years = Tool.Rows(scratch["out/years.csv"]).ToLookup(row => row["service"]);
        static double Number(Dictionary<string, string> row, string column) =>
            double.Parse(row[column], CultureInfo.InvariantCulture);
        Assert.Equal(run.TotalCost.Value, years.SelectMany(rows => rows).Sum(row => Number(row, "cost")), 0.1);
        Assert.All(years["crisis"], row => Assert.Equal(Number(row, "beds_added") * 150 * 365, Number(row, "cost")));

        // The last year has half the first one's youth. Its beds less those given up must do, and two fewer must not.
        var last = years["crisis"].Last();
        var kept = (int)(Number(last, "beds") - Number(last, "could_give_up"));
        double Share(int beds)
        {
            var flows = Steps
                .Two(beds, (int)Number(years["transitional"].Last(), "beds"), limit: 30)
                .Drawn(perDay: 1)
                .Blocking(300);
            return flows.Lost() / flows.Asking();
        }

        Assert.Equal(0, Number(years["crisis"].First(), "could_give_up"));
        Assert.InRange(Share(kept), 0, 0.053);
        Assert.InRange(Share(kept - 2), 0.05, 1);
        Assert.Contains("you could give up", run.Said());
    }

    [Slow]
    [Fact]
    public void Results_do_not_depend_on_the_threads()
    {
        var town = Steps
            .Two(6, 10, limit: 30, days: 200)
            .Drawn(perDay: 0.6, new Pathway("left", "crisis", 0.5) { AfterDays = 20 });

        Assert.Equal(town.Size(new() { Threads = 1 }).Said(), town.Size(new() { Threads = 3 }).Said());
    }

    [Fact]
    public void Two_steps_is_short_of_transitional_beds_and_not_of_crisis_beds()
    {
        // The known answers put 50 transitional beds at 4%, and today's 30 at 24%.
        var run = SizeRun.Execute(Steps.KnownTown().Valid());

        Assert.Equal("transitional", Assert.Single(run.Orders).Service);
        Assert.InRange(run.Built.BedsAdded, 18, 20);
        Assert.Equal(0.24, run.Today.TurnedAwayShare, 0.01);
    }
}

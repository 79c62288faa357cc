using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Files;
using ShelterPlan.Runs;

namespace ShelterPlan.Tests.Simulation;

/// <summary>
/// The invented towns of tests/cases. The figures for queues are from a separate simulation of 600 years.
/// </summary>
public sealed class KnownAnswerTests : IDisposable
{
    private static readonly SimulationOptions TurningAway = new()
    {
        TurnAway = true,
        Foresight = 0,
        Replications = 1000,
    };
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    private static CheckedCase Check(string name) => CaseReader.Read(Machine.Fixture($"cases/{name}"));

    private static Case Read(string name) => Check(name).OrThrow();

    [Fact]
    public void A_season_with_one_weight_for_every_day_draws_the_same_youth_as_none() =>
        Assert.Equal(Read("plain").Sample(1).Tables.Needs, Read("flat-season").Sample(1).Tables.Needs.AsEnumerable());

    [Slow]
    [Theory]
    [InlineData("no-warm-up")]
    [InlineData("timed-out")]
    public void Size_and_simulate_give_one_share_for_today(string name) =>
        Assert.Equal(
            SimulationRun.Execute(Read(name), TurningAway).TurnedAwayShare,
            SizeRun.Execute(Read(name)).Today.TurnedAwayShare,
            0.008
        );

    [Fact]
    public void Beds_that_close_cost_no_overflow_where_youth_are_turned_away()
    {
        var survivors = new YouthGroup("survivor", "yes");
        var town = Read("beds-close");

        var simulated = SimulationRun.Execute(town, TurningAway with { Priority = survivors, Reserve = 3 });
        var sized = SizeRun.Execute(town, new SizeOptions { Priority = survivors, Reserve = 3 });

        Assert.Equal(simulated.TurnedAwayShare, sized.Today.TurnedAwayShare, 0.008);
        Assert.Equal(0, simulated.Lived.Of(Measure.Spending).Mean);
    }

    [Slow]
    [Theory]
    [InlineData(400)]
    [InlineData(0)]
    public void A_full_waiting_list_loses_all_who_come_beyond_what_the_beds_can_take(int warmUp)
    {
        // 20 beds with stays of 20 nights take 90 of the 110 youth who come in 90 days.
        var town = Read("waiting-list").Tables.With(population => population with { WarmUpDays = warmUp });

        Assert.Equal(20.0 / 110, SimulationRun.Execute(town.Valid(), TurningAway).TurnedAwayShare, 0.008);
    }

    [Fact]
    public void Patience_is_the_window_of_youth_who_have_none() =>
        Assert.Equal(
            0.027,
            SimulationRun.Execute(Read("plain"), TurningAway with { Patience = 30 }).TurnedAwayShare,
            0.004
        );

    [Fact]
    public void A_target_on_waiting_lets_youth_wait() =>
        Assert.Equal(5, SizeRun.Execute(Read("plain"), new SizeOptions { MaxWait = 3 }).Built.BedsAdded);

    [Slow]
    [Fact]
    public void With_returns_the_whole_lies_between_its_parts()
    {
        var run = SizeRun.Execute(Read("returns"));
        run.Write(scratch["size"]);

        var parts = Tool.Rows(scratch["size/groups.csv"])
            .ConvertAll(row => double.Parse(row["turned_away_share_today"], CultureInfo.InvariantCulture));

        Assert.InRange(run.Today.TurnedAwayShare, parts.Min(), parts.Max());
    }

    [Slow]
    [Theory]
    [InlineData("size")]
    [InlineData("invest")]
    public void A_building_counts_by_its_share_of_its_life(string command)
    {
        Tool.Succeed(command, Machine.Fixture("cases/lasting"), "--out", scratch["out"]);

        // 20 beds at 50 a night, and one year in 25 of the 400,000 that they cost to build.
        Assert.Equal((20 * 50 * 365) + (400_000 / 25), (double)Tool.Summary(scratch["out"])["investment_cost"], 0.01);
    }

    [Fact]
    public void A_ceiling_at_the_capacity_holds_and_is_named()
    {
        var run = SizeRun.Execute(Read("no-room"));

        Assert.Equal((false, 0), (run.TargetMet, run.Built.BedsAdded));
        Assert.Contains("at its ceiling (max_capacity", string.Join(' ', run.Answer));
    }

    [Slow]
    [Fact]
    public void Youth_who_wait_for_each_others_beds_swap_them() =>
        Assert.InRange(SimulationRun.Execute(Read("deadlock"), TurningAway).TurnedAwayShare, 0.5, 0.9);

    [Fact]
    public void A_loop_that_youth_hardly_ever_leave_is_refused_by_the_check()
    {
        var problem = Assert.Single(Check("long-cycle").Problems);

        Assert.Equal(("pathways", false), (problem.Table, problem.IsWarning));
        Assert.Contains("more than 500 stays each", problem.Message);
    }

    [Theory]
    [InlineData(0.9, 1, true)]
    [InlineData(0.99, 1, false)]
    [InlineData(0.99, 700, true)]
    public void Returns_count_toward_that_limit_only_if_they_come_in_time(double share, int after, bool isValid)
    {
        // A youth goes ten times round two steps before leaving, and comes 10 or 100 times in all.
        Pathway[] ways =
        [
            new("step1", "step0", 0.9),
            new("step1", "left", 0.1),
            new("left", "step0", share) { AfterDays = after },
        ];
        var town = Read("four-steps")
            .Tables.With(population =>
                population with
                {
                    Pathways = [new("arrival", "step0", 1), new("step0", "step1", 1), .. ways],
                }
            );

        Assert.Equal(isValid, Case.Check(town).Case is not null);
    }

    [Fact]
    public void A_wide_normal_stay_is_warned_of_with_both_means()
    {
        // For X normal with mean 20 and deviation 40, the mean of max(1, X) is 1 + 19 F(0.475) + 40 f(0.475) = 28.2.
        var town = Read("plain").Tables.With(population => population with { StaySd = 40 });
        var normal = town.With(population => population with { StayDistribution = StayDistribution.Normal });

        var warning = Assert.Single(Case.Check(normal).Problems);

        Assert.Contains("from 20 to 28.2 nights", warning.Message);
        Assert.Contains("lognormal", warning.Remedy);
        Assert.Empty(Case.Check(town).Problems);
    }

    [Fact]
    public void A_blank_case_starts_with_lognormal_stays_and_no_population()
    {
        Tool.Succeed("init", scratch["new"]);

        Assert.Contains("stay_distribution,lognormal", File.ReadAllLines(scratch["new/population.csv"]));
        Assert.DoesNotContain("population.csv", Tool.Run("check", scratch["new"]).Error);
    }
}

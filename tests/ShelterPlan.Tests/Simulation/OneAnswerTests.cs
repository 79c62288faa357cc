using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Runs;

namespace ShelterPlan.Tests.Simulation;

/// <summary>What must hold in any town, whichever command is asked.</summary>
public class OneAnswerTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    private static SimulationRun Simulate(RandomTown town, CaseTables tables = null, int replications = 100) =>
        SimulationRun.Execute((tables ?? town.Tables).Valid(), town.Simulating(replications));

    /// <summary>Four and a half standard errors, which leaves room for the other estimate's error.</summary>
    private static double Chance(SimulationRun run)
    {
        var share = run.Lived.Of(Measure.ShareWithoutBed);
        return 0.004 + (4.5 * (share.High.Value - share.Mean) / 1.645);
    }

    private static double Number(Dictionary<string, string> row, string column) =>
        double.Parse(row[column], CultureInfo.InvariantCulture);

    [Slow]
    [Theory]
    [MemberData(nameof(Seeds))]
    public void Size_and_simulate_agree_and_a_total_lies_between_its_groups(int seed)
    {
        using var scratch = new Scratch();
        var town = RandomTown.Of(seed);
        var size = SizeRun.Execute(town.Tables.Valid(), town.Sizing(target: 0.15));
        var today = Simulate(town, replications: 600);
        var built = Simulate(town, size.BuiltCase, replications: 600);

        Assert.Equal(today.TurnedAwayShare, size.Today.TurnedAwayShare, Chance(today));
        Assert.Equal(built.TurnedAwayShare, size.Built.TurnedAwayShare, Chance(built));
        Assert.Equal(0, today.Lived.Of(Measure.Spending).Mean);

        size.Write(scratch["size"]);
        built.Write(scratch["built"]);
        foreach (var key in new[] { "no_bed_share", "lost_bed_share", "warm_up_days" })
        {
            Assert.Equal(
                (double)Tool.Summary(scratch["built"])[key],
                (double)Tool.Summary(scratch["size"])[key],
                Chance(built)
            );
        }

        var groups = Tool.Rows(scratch["size/groups.csv"]);
        var simulated = Tool.Rows(scratch["built/groups.csv"]).ToDictionary(row => row["value"]);
        foreach (var group in groups)
        {
            var same = simulated[group["value"]];
            Assert.Equal(Number(same, "youth"), Number(group, "youth"), 0.07 * Number(group, "youth"));
            Assert.Equal(Number(same, "turned_away_share"), Number(group, "turned_away_share"), 3 * Chance(built));
        }

        foreach (var ofAttribute in groups.GroupBy(row => row["attribute"]))
        {
            AssertBetween(size.Built.TurnedAwayShare, ofAttribute.Select(row => Number(row, "turned_away_share")));
            AssertBetween(
                size.Today.TurnedAwayShare,
                ofAttribute.Select(row => Number(row, "turned_away_share_today"))
            );
        }

        if (town.Tables.HasPathways())
        {
            AssertSameBedTypes(scratch["size/kinds.csv"], scratch["built/kinds.csv"]);
        }
    }

    [Slow]
    [Theory]
    [MemberData(nameof(Seeds))]
    public void Multiplying_every_season_weight_changes_nothing(int seed)
    {
        var town = RandomTown.Of(seed);
        var scaled = town.Tables.With(population =>
            population with
            {
                Seasons = [.. population.Seasons.Select(season => season with { Weight = season.Weight / 8 })],
            }
        );

        Assert.Equal(Simulate(town).TurnedAwayShare, Simulate(town, scaled).TurnedAwayShare, 9);
    }

    [Slow]
    [Theory]
    [MemberData(nameof(Seeds))]
    public void Reordering_rows_changes_nothing(int seed)
    {
        var town = RandomTown.Of(seed);
        var tables = town.Tables;
        var reordered = tables with
        {
            Services = [.. tables.Services.Reverse()],
            Organizations = [.. tables.Organizations.Reverse()],
            Offers = [.. tables.Offers.Reverse()],
            Eligibility = [.. tables.Eligibility.Reverse()],
            Calendar = [.. tables.Calendar.Reverse()],
        };

        // The order of these rows decides which youth a seed draws, so they agree only within chance.
        var redrawn = reordered.With(population =>
            population with
            {
                Shares = [.. population.Shares.Reverse()],
                Pathways = [.. population.Pathways.Reverse()],
            }
        );

        var run = Simulate(town);
        Assert.Equal(run.TurnedAwayShare, Simulate(town, reordered).TurnedAwayShare, 9);
        Assert.Equal(run.TurnedAwayShare, Simulate(town, redrawn).TurnedAwayShare, 1.5 * Chance(run));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Splitting_a_shelter_into_equal_halves_changes_nothing(int seed)
    {
        // With one shelter, no policy has a choice to make between the halves and a third.
        var town = RandomTown.Of(seed, steps: 1) with { Policy = (Core.Simulation.Policy)(seed % 2) };
        CaseTables With(params string[] shelters) =>
            town.Tables with
            {
                Organizations = [.. shelters.Select(name => new Organization(name, OrganizationKind.Shelter))],
                Offers =
                [
                    .. shelters.Select(name => new Offer(name, "crisis", 8 / shelters.Length) { OverflowCost = 9 }),
                ],
                Eligibility = [.. shelters.Select(name => new EligibilityRule(name, "age", "16-22"))],
                Calendar = [],
            };

        Assert.Equal(Simulate(town, With("A")).TurnedAwayShare, Simulate(town, With("A", "B")).TurnedAwayShare, 9);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void More_beds_never_make_the_share_worse_in_one_step(int seed)
    {
        var town = RandomTown.Of(seed, steps: 1);
        var before = Simulate(town).TurnedAwayShare;
        foreach (var offer in town.Tables.Offers)
        {
            var offers = town.Tables.Offers.Replace(offer, offer with { Capacity = offer.Capacity + 2 });
            Assert.InRange(Simulate(town, town.Tables with { Offers = offers }).TurnedAwayShare, 0, before);
        }
    }

    [Slow]
    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_limit_on_nights_that_nobody_reaches_changes_nothing(int seed)
    {
        var town = RandomTown.Of(seed);
        var services = town.Tables.Services.Select(step => step with { MaxNights = step.MaxNights ?? 5000 });

        var limited = Simulate(town, town.Tables with { Services = [.. services] });

        Assert.Equal(Simulate(town).TurnedAwayShare, limited.TurnedAwayShare, 9);
    }

    [Slow]
    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_point_of_the_curve_meets_the_target_with_fewer_beds_than_the_answer(int seed)
    {
        var town = RandomTown.Of(seed, steps: 1);
        var run = SizeRun.Execute(town.Tables.Valid(), town.Sizing(target: 0.1));

        var fewer = run.Curve.Where(point => point.BedsAdded < run.Built.BedsAdded);
        var same = run.Curve.Single(point => point.BedsAdded == run.Built.BedsAdded);
        Assert.All(fewer, point => Assert.True(point.TurnedAwayShare > 0.1));
        Assert.Equal(run.Built.TurnedAwayShare, same.TurnedAwayShare);
    }

    private static void AssertBetween(double total, IEnumerable<double> groups) =>
        Assert.InRange(total, groups.Min() - 1e-6, groups.Max() + 1e-6);

    private static void AssertSameBedTypes(string sized, string simulated)
    {
        foreach (var bedType in Tool.Rows(sized))
        {
            foreach (var column in new[] { "occupied", "blocked", "turned_away", "timed_out" })
            {
                var expected = Steps.Figure(simulated, bedType["service"], column);
                Assert.Equal(expected, Number(bedType, column), 0.3 + (0.15 * expected));
            }
        }
    }
}

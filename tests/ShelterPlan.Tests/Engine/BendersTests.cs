using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine;
using ShelterPlan.Core.Engine.Benders;
using ShelterPlan.Core.Engine.Exact;
using ShelterPlan.Core.Engine.Lagrangian;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Tests.Engine;

/// <summary>The cuts and the program over hosts, against brute force, the exact method and the verifier.</summary>
public class BendersTests
{
    [Slow]
    [Fact]
    public void The_program_never_proves_more_than_brute_force_finds()
    {
        var raised = 0;
        foreach (var seed in Enumerable.Range(0, 120))
        {
            // The bound must hold from poor prices too, and however few hosts are within the cost limit.
            var tables = RandomCases.Mixed(seed);
            var (floor, bound) = Bounds(tables, passes: seed % 4 * 3, costLimit: seed % 5 == 0 ? 3 : 400);
            Assert.True(bound <= new BruteForce(tables).Optimum() + 1e-7, $"Seed {seed}");
            if (bound > floor + 1)
            {
                raised++;
            }
        }

        // A program that never raised the bound would pass the rest.

        Assert.True(raised > 30);
    }

    [Slow]
    [Fact]
    public void The_program_closes_most_of_what_day_prices_leave()
    {
        double gapsBefore = 0;
        double gapsAfter = 0;
        foreach (var seed in Enumerable.Range(0, 16))
        {
            var tables = RandomCases.Mixed(seed, youth: 22, days: 14, shelters: 3);
            var optimum = Planner.Plan(tables.Valid(), new() { Gap = 0, Method = PlanMethod.Exact }).Cost;
            var (floor, bound) = Bounds(tables, passes: 400, costLimit: 300);
            Assert.True(bound <= optimum + 1e-7, $"Seed {seed}");
            gapsBefore += optimum - floor;
            gapsAfter += optimum - bound;
        }

        Assert.InRange(gapsAfter, 0, 0.5 * gapsBefore);
    }

    [Fact]
    public void Every_master_solution_gives_a_valid_plan_that_costs_no_less_than_its_cuts_say()
    {
        var cuts = 0;
        foreach (var seed in Enumerable.Range(0, 30))
        {
            var (columns, floor, proposals) = Study(
                RandomCases.Mixed(seed, youth: 15, days: 14, shelters: 4),
                passes: 60,
                costLimit: 2000
            );
            var instance = columns.Instance;
            var plans = proposals.Select(proposal => proposal.ToPlan()).Append(EngineParts.FirstPlan(instance).Plan);
            Assert.All(plans, plan =>
            {
                var verdict = Verifier.Verify(instance.Case, plan.ToPlan());
                var costByCuts = floor + MasterSolution.Of(columns, plan).Excess();
                Assert.True(verdict.IsValid && costByCuts <= verdict.Cost + 1e-7, $"Seed {seed}");
            });
            cuts += columns.Offers.Sum(offer => offer.Cuts.Count);
        }

        Assert.True(cuts > 0);
    }

    [Fact]
    public void A_heuristic_that_is_stopped_early_still_gives_a_valid_master_solution()
    {
        foreach (var seed in Enumerable.Range(0, 20))
        {
            var tables = RandomCases.Mixed(seed, youth: 25, days: 14, shelters: 4);
            var columns = Study(tables, passes: 10, costLimit: 2000).Columns;
            var heuristic = new MasterHeuristic(
                columns,
                EngineParts.Prices(columns.Instance, passes: 10),
                RandomStream.Seeded(1)
            );
            var sweeps = 0;
            bool AfterFiveSweeps() => ++sweeps > 5;

            var proposal = heuristic.Run(new CutTables(columns), 100, 2000, RandomStream.Seeded(seed), AfterFiveSweeps);

            var verdict = Verifier.Verify(columns.Instance.Case, proposal.ToPlan().ToPlan());
            Assert.True(verdict.IsValid && proposal.Excess() > -1e-6, $"Seed {seed}");
        }
    }

    [Fact]
    public void Sharing_youth_out_between_hosts_no_longer_hides_a_clash()
    {
        // Three youth clash in pairs, each pair over another service, and there are two shelters. Half of each youth
        // fits in each, but no whole plan does.
        var town = Sketch
            .Days(1)
            .Shelter("A", beds: 9)
            .Shelter("B", beds: 9)
            .Stay("x", earliest: 1, latest: 1, nights: 1)
            .Stay("y", earliest: 1, latest: 1, nights: 1)
            .Stay("z", earliest: 1, latest: 1, nights: 1);
        foreach (var pair in new[] { "xy", "yz", "zx" })
        {
            town = town.Service(pair, Schedule.Flexible)
                .Gives("A", pair, capacity: 1)
                .Gives("B", pair, capacity: 1)
                .Wants(pair[..1], pair, earliest: 1, latest: 1, days: 1, visits: 1)
                .Wants(pair[1..], pair, earliest: 1, latest: 1, days: 1, visits: 1);
        }
        var options = new PlanOptions { Gap = 0, Method = PlanMethod.Decomposition };
        var priced = Planner.Plan(town.Valid(), options with { MostRounds = 6 });
        var hosted = Planner.Plan(town.Valid(), options);
        Assert.Equal((100, 0), (priced.Cost, priced.LowerBound));
        Assert.Equal((100, 100, PlanStatus.Optimal), (hosted.Cost, hosted.LowerBound, hosted.Status));
    }

    [Slow]
    [Fact]
    public void Threads_change_no_plan_once_hosts_are_searched()
    {
        var valid = RandomCases.Mixed(seed: 5, youth: 70, days: 20, shelters: 4).Valid();
        var options = new PlanOptions
        {
            Gap = 0,
            Method = PlanMethod.Decomposition,
            MostRounds = 7,
        };
        var results = new[] { 1, 2, 7 }
            .Select(threads => Planner.Plan(valid, options with { Threads = threads }))
            .ToList();
        Assert.Single(results.Select(r => (r.Plan.Text(), r.LowerBound)).Distinct());
        Assert.True(results[0].LowerBound > Planner.Plan(valid, options with { MostRounds = 6 }).LowerBound + 2);
    }

    /// <summary>The bound of the day prices, and that of the program.</summary>
    private static LowerBounds Bounds(CaseTables tables, int passes, double costLimit)
    {
        var studied = Study(tables, passes, costLimit);
        var master = new MasterProblem(studied.Columns, costLimit);
        var solved = Scip.Solve(master.Program, new SolveLimits { Effort = SolveEffort.Bound });
        return new LowerBounds(studied.Floor, studied.Floor + master.Proven(solved.Bound));
    }

    /// <summary>Lets the offers learn from a few runs of the heuristic.</summary>
    private static Studied Study(CaseTables tables, int passes, double costLimit)
    {
        var instance = new Instance(tables.Valid());
        var dual = EngineParts.Prices(instance, passes);
        var columns = new MasterColumns(instance, dual.AveragePrices, costLimit, EngineParts.FirstPlan(instance).Plan);
        var heuristic = new MasterHeuristic(columns, dual, RandomStream.Seeded(1));
        var proposals = new List<MasterSolution>();
        for (var run = 0; run < 8; run++)
        {
            proposals.Add(heuristic.Run(new CutTables(columns), 30, costLimit, RandomStream.Seeded(run), () => false));
            foreach (var offer in columns.Offers)
            {
                offer.AddCut(proposals[^1], dual.Steps, new NeedPricer(instance), new double[instance.Free.Length]);
            }
        }

        return new Studied(columns, instance.UnavoidableCost + dual.Bound(() => false).Value, proposals);
    }

    private sealed record LowerBounds(double Floor, double Bound);

    private sealed record Studied(MasterColumns Columns, double Floor, List<MasterSolution> Proposals);
}

using Google.OrTools.ModelBuilder;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine.Exact;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Plans;
using ShelterPlan.Files;
using ShelterPlan.Files.Results;
using ShelterPlan.Runs;

namespace ShelterPlan.Tests.Engine;

public class PlannerTests
{
    private static readonly PlanOptions Brief = new()
    {
        Gap = 0,
        Method = PlanMethod.Decomposition,
        MostRounds = 4,
        Threads = 1,
    };

    private static Case Nyc => CaseReader.Read(Machine.Example("nyc")).OrThrow();

    [Fact]
    public void Both_methods_agree_with_brute_force()
    {
        foreach (var seed in Enumerable.Range(0, 250))
        {
            var tables = RandomCases.Mixed(seed);
            var optimum = new BruteForce(tables).Optimum();
            var priced = Planner.Plan(tables.Valid(), Brief);
            var exact = Planner.Plan(tables.Valid(), Brief with { Method = PlanMethod.Exact });
            Assert.True(
                priced.LowerBound <= optimum + 1e-6 && optimum <= priced.Cost + 1e-6,
                $"Seed {seed}: {priced.LowerBound} <= {optimum} <= {priced.Cost}"
            );
            Assert.True(
                Math.Abs(exact.Cost - optimum) < 1e-6 && exact.Status == PlanStatus.Optimal,
                $"Seed {seed}: {exact.Cost} against {optimum}, {exact.Status}"
            );
            Assert.Equal(priced.Cost, priced.Usage.Cost.Total, 6);
        }
    }

    [Fact]
    public void Full_beds_agree_with_brute_force()
    {
        foreach (var seed in Enumerable.Range(0, 100))
        {
            var tables = RandomCases.Beds(seed, youth: 5, shelters: 3);
            var optimum = new BruteForce(tables).Optimum();

            var result = Planner.Plan(tables.Valid(), Brief);

            Assert.InRange(optimum, result.LowerBound - 1e-6, result.Cost + 1e-6);
            Assert.InRange(result.Cost, 0, 1.05 * optimum);
        }
    }

    [Fact]
    public void Threads_change_no_plan_of_full_beds()
    {
        var beds = RandomCases.Beds(seed: 1, youth: 400, days: 60, shelters: 12).Valid();

        var results = new[] { 1, 2, 7 }.Select(threads => Planner.Plan(beds, Brief with { Threads = threads }));

        Assert.Single(results.DistinctBy(result => $"{result.Plan.Text()} {result.LowerBound}"));
    }

    [Slow]
    [Fact]
    public void The_bound_holds_against_the_exact_method_on_larger_cases()
    {
        foreach (var seed in Enumerable.Range(0, 12))
        {
            var larger = RandomCases.Mixed(seed, youth: 25, days: 20, shelters: 10).Valid();
            var priced = Planner.Plan(larger, Brief with { MostRounds = 6 });
            var optimum = Planner.Plan(larger, Brief with { Method = PlanMethod.Exact }).Cost;
            Assert.InRange(optimum, priced.LowerBound - 1e-6, priced.Cost + 1e-6);
            Assert.InRange(priced.Cost, 0, 1.03 * optimum);
        }
    }

    [Fact]
    public void No_single_youth_can_improve_a_plan_even_the_first()
    {
        foreach (var seed in Enumerable.Range(0, 40))
        {
            var tables = RandomCases.Mixed(seed, youth: 9, shelters: 3);
            var result = Planner.Plan(tables.Valid(), Brief with { MostRounds = 0 });
            Assert.All(tables.Youth, youth =>
                Assert.Equal(result.Cost, new BruteForce(tables).Optimum(result.Plan, youth.Id), 6)
            );
        }
    }

    [Fact]
    public void No_single_youth_can_improve_a_plan_with_many_shelters()
    {
        foreach (var seed in Enumerable.Range(0, 3))
        {
            var tables = RandomCases.Mixed(seed, youth: 14, shelters: 26);
            var result = Planner.Plan(tables.Valid(), Brief with { MostRounds = 0 });
            Assert.All(tables.Youth, youth =>
                Assert.Equal(result.Cost, new BruteForce(tables).Optimum(result.Plan, youth.Id), 6)
            );
        }
    }

    [Slow]
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Threads_change_no_plan(int seed)
    {
        var large = RandomCases.Mixed(seed, youth: 300, days: 40, shelters: 12).Valid();
        var results = new[] { 1, 2, 7 }.Select(threads =>
            Planner.Plan(large, Brief with { Threads = threads, MostRounds = 5 })
        );
        Assert.Single(results.Select(r => (r.Plan.Text(), r.LowerBound)).Distinct());
    }

    [Slow]
    [Fact]
    public void A_search_that_cannot_close_the_gap_stops_and_says_so()
    {
        var rhythms = RandomCases.Rhythms(seed: 3, youth: 8).Valid();
        var stalled = Planner.Plan(rhythms, new() { Gap = 0, Method = PlanMethod.Decomposition });
        var closed = Planner.Plan(rhythms, new() { Gap = 0 });
        Assert.Equal((PlanStatus.Stalled, PlanStatus.Optimal), (stalled.Status, closed.Status));
        Assert.InRange(closed.Cost, stalled.LowerBound + 1, stalled.Cost);
    }

    [Fact]
    public void The_exact_method_gives_the_same_plan_every_time()
    {
        var valid = RandomCases.Mixed(seed: 5, youth: 20, days: 12, shelters: 4).Valid();
        var exact = new PlanOptions { Gap = 0.002, Method = PlanMethod.Exact };

        var results = Enumerable.Range(0, 5).Select(_ => Planner.Plan(valid, exact));

        Assert.Single(results.DistinctBy(result => (result.Plan.Text(), result.LowerBound)));
    }

    [Fact]
    public void Cancelling_returns_a_valid_plan()
    {
        using var stop = new CancellationTokenSource();
        var seen = new List<PlanProgress>();
        var result = Planner.Plan(
            Nyc,
            new() { Gap = 0 },
            new SynchronousProgress<PlanProgress>(p =>
            {
                seen.Add(p);
                if (seen.Count == 3)
                {
                    stop.Cancel();
                }
            }),
            stop.Token
        );
        Assert.Equal(PlanStatus.Interrupted, result.Status);
        Assert.True(Verifier.Verify(result.Case, result.Plan).IsValid);
        Assert.All(seen.Zip(seen.Skip(1)), pair =>
            Assert.True(pair.Second.Cost <= pair.First.Cost && pair.Second.LowerBound >= pair.First.LowerBound)
        );
    }

    [Fact]
    public void A_warm_start_has_its_source_s_bound_before_any_search()
    {
        var first = Planner.Plan(Nyc);
        var cold = Planner.Plan(Nyc, Brief with { MostRounds = 0 });
        var warm = Planner.Plan(Nyc, Brief with { MostRounds = 0, WarmStart = first });
        Assert.Equal(first.LowerBound, warm.LowerBound);
        Assert.True(cold.LowerBound < warm.LowerBound);
    }

    [Fact]
    public void An_exported_model_read_back_has_the_same_optimum()
    {
        using var scratch = new Scratch();
        foreach (var seed in Enumerable.Range(0, 30))
        {
            var tables = RandomCases.Mixed(seed);
            OutputFile.Replace(scratch["m.mps"], stream =>
                MpsFile.Write(stream, new Formulation(tables.Valid()).Program)
            );
            var model = new Model();
            var solver = new Solver("scip");
            Assert.True(model.ImportFromMpsString(File.ReadAllText(scratch["m.mps"])));
            Assert.Equal(SolveStatus.OPTIMAL, solver.Solve(model));
            Assert.Equal(new BruteForce(tables).Optimum(), solver.ObjectiveValue, 1e-7);
        }
    }

    [Theory]
    [InlineData("tiny-1")]
    [InlineData("tiny-2")]
    [InlineData("tiny-3")]
    [InlineData("small-1")]
    [InlineData("small-2")]
    [InlineData("small-3")]
    [InlineData("town-1")]
    public void Small_reference_cases_stay_inside_their_known_answers(string name) =>
        AssertInsideKnownAnswer(Machine.Fixture("cases"), name);

    [Slow]
    [Theory]
    [InlineData("city-1")]
    [InlineData("tight-1")]
    [InlineData("roomy-1")]
    [InlineData("year-1")]
    [InlineData("metro-1")]
    [InlineData("kaya")]
    [InlineData("kaya-balanced")]
    [InlineData("crowded-3")]
    [InlineData("crowded-4")]
    [InlineData("full-1")]
    [InlineData("ruled-1")]
    [InlineData("waiting-1")]
    [InlineData("toronto")]
    [InlineData("region-1.zip")]
    public void Large_reference_cases_stay_inside_their_known_answers(string name) =>
        AssertInsideKnownAnswer(Machine.Shared("cases"), name);

    private static void AssertInsideKnownAnswer(string cases, string name)
    {
        var known = Tool.Rows(Path.Join(cases, "reference.csv"))
            .Single(row => row["case"] == Path.GetFileNameWithoutExtension(name));
        var cost = double.Parse(known["best_known_cost"], CultureInfo.InvariantCulture);
        var bound = double.Parse(known["best_known_bound"], CultureInfo.InvariantCulture);
        var gap = name switch
        {
            "kaya-balanced" or "crowded-4" => 0.05,
            "crowded-3" => 0.03,
            _ => 0.01,
        };
        if (known["proven_optimal"] == "yes")
        {
            gap = 0;
        }

        var result = Planner.Plan(CaseReader.Read(Path.Join(cases, name)).OrThrow(), new() { Gap = gap });
        Assert.True(
            result.Gap <= gap && result.Cost >= bound && result.LowerBound <= cost,
            $"{result.LowerBound} to {result.Cost}"
        );
        if (name.StartsWith("kaya", StringComparison.Ordinal))
        {
            // The nights of the case's stays, once they are cut to the horizon.
            Assert.Equal(24_896, result.BedNights.Total);
        }
    }
}

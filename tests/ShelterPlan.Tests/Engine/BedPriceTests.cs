using Google.OrTools.ModelBuilder;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine;
using ShelterPlan.Core.Engine.Beds;
using ShelterPlan.Core.Engine.Exact;
using ShelterPlan.Files.Results;

namespace ShelterPlan.Tests.Engine;

public class BedPriceTests
{
    private const double Rounding = 1e-6;

    /// <summary>
    /// Youth who may change shelters each night make the nights independent, and each is solved by brute force.
    /// </summary>
    [Slow]
    [Fact]
    public void The_nightly_bound_is_the_sum_of_the_nights_optima()
    {
        foreach (var seed in Enumerable.Range(0, 60))
        {
            var tables = RandomCases.Beds(seed, youth: 6, shelters: 3, hasWaits: false, hasPreferences: false);

            var nights = Enumerable.Range(1, tables.HorizonDays).Select(night => OnlyNight(tables, night));
            var expected = nights.Sum(night => new BruteForce(night).Optimum());

            Assert.Equal(expected, NightlyBoundOf(tables), Rounding);
        }
    }

    [Slow]
    [Fact]
    public void The_nightly_bound_holds_with_waits_preferences_and_services()
    {
        foreach (var seed in Enumerable.Range(0, 80))
        {
            foreach (var tables in new[] { RandomCases.Beds(seed, youth: 4, shelters: 3), RandomCases.Mixed(seed) })
            {
                Assert.True(NightlyBoundOf(tables) <= new BruteForce(tables).Optimum() + Rounding, $"Seed {seed}");
            }
        }
    }

    [Fact]
    public void The_program_of_stays_proves_what_a_simplex_solver_does()
    {
        foreach (var seed in Enumerable.Range(0, 30))
        {
            var tables = RandomCases.Beds(seed, youth: 25, days: 20, shelters: 4);
            var relaxed = LinearRelaxation(tables);

            Assert.InRange(ProgramBoundOf(tables), (0.999 * relaxed) - Rounding, relaxed + Rounding);
        }
    }

    [Fact]
    public void The_program_of_stays_gives_a_bound_where_there_are_services_too()
    {
        foreach (var seed in Enumerable.Range(0, 80))
        {
            var tables = RandomCases.Mixed(seed);

            Assert.True(ProgramBoundOf(tables) <= new BruteForce(tables).Optimum() + Rounding, $"Seed {seed}");
        }
    }

    private static CaseTables OnlyNight(CaseTables tables, int night)
    {
        var present = tables.Needs.Where(bedNeed =>
            bedNeed.EarliestStart <= night && night < bedNeed.EarliestStart + bedNeed.DurationDays
        );
        var oneNight = present.Select(bedNeed =>
            bedNeed with
            {
                EarliestStart = night,
                LatestStart = night,
                DurationDays = 1,
                Visits = 1,
            }
        );
        return tables with { Needs = [.. oneNight] };
    }

    private static double NightlyBoundOf(CaseTables tables)
    {
        var instance = new Instance(tables.Valid());
        var pools = BedPools.Merged(instance, new BedClasses(instance));
        var prices = new double[instance.Free.Length];
        NightlyTransportation.Price(instance, pools, new ThreadTeam(1), prices, () => false);
        return instance.UnavoidableCost + NightlyBound.At(instance, pools, prices);
    }

    private static double ProgramBoundOf(CaseTables tables)
    {
        var instance = new Instance(tables.Valid());
        var dual = EngineParts.Prices(instance, passes: 0);
        var search = new BedDualSearch(instance, new ThreadTeam(1), dual, new WorkMeter(instance), () => false);
        var nightly = search.Begin();

        // With a plan that costs nothing, no share of the gap is small enough to stop at.
        var solved = search.Improve(work: 2e7, bestCost: 0, () => false);
        return instance.UnavoidableCost + (solved ?? nightly);
    }

    private static double LinearRelaxation(CaseTables tables)
    {
        using var scratch = new Scratch();
        var program = new Formulation(tables.Valid()).Program;
        OutputFile.Replace(scratch["model.mps"], stream => MpsFile.Write(stream, program));
        var model = new Model();
        Assert.True(model.ImportFromMpsString(File.ReadAllText(scratch["model.mps"])));
        for (var variable = 0; variable < model.VariablesCount(); variable++)
        {
            model.Helper.SetVarIntegrality(variable, false);
        }

        var solver = new Solver("glop");
        Assert.Equal(SolveStatus.OPTIMAL, solver.Solve(model));
        return solver.ObjectiveValue;
    }
}

using ShelterPlan.Core.Engine.Exact;

namespace ShelterPlan.Tests.Engine;

public class BranchAndBoundTests
{
    [Fact]
    public void A_knapsack_takes_the_two_small_things_and_not_the_best_ratio()
    {
        // With room for 10, the thing of 6 is worth 9, but the two of 5 are worth 14 together.
        var program = new IntegerProgram();
        var room = program.Row("room", Sense.AtMost, 10);
        program.Add(room, program.Binary("large", cost: -9), 6);
        program.Add(room, program.Column("small", cost: -7, upper: 2, isInteger: true), 5);

        var solution = Solve(program);

        Assert.Equal([0, 2], solution.Values);
        Assert.Equal(-14, solution.Bound, 6);
    }

    [Fact]
    public void It_finds_what_trying_every_value_finds_or_that_nothing_is_feasible()
    {
        var infeasible = 0;
        foreach (var seed in Enumerable.Range(0, 300))
        {
            var program = Drawn(new Random(seed), columns: 4, rows: 3);
            var least = LeastByEnumeration(program);

            var solution = Solve(program);

            Assert.True(solution.IsFinished, $"Seed {seed}");
            Assert.Equal(least, solution.Objective, 6);
            Assert.Equal(least, solution.Bound, 6);
            infeasible += solution.Values is null ? 1 : 0;
        }

        Assert.InRange(infeasible, 10, 200);
    }

    [Fact]
    public void A_search_that_is_cut_short_still_has_the_optimum_between_its_bound_and_its_solution()
    {
        var unfinished = 0;
        foreach (var seed in Enumerable.Range(0, 100))
        {
            var program = Drawn(new Random(seed), columns: 6, rows: 2);
            var least = LeastByEnumeration(program);

            var solution = BranchAndBound.Solve(program, gap: 0, mostWork: 4000, hint: [], () => false);

            Assert.InRange(least, solution.Bound - 1e-9, solution.Objective + 1e-9);
            unfinished += solution.IsFinished ? 0 : 1;
        }

        Assert.InRange(unfinished, 10, 100);
    }

    [Slow]
    [Fact]
    public void It_agrees_with_SCIP_on_programs_of_a_budget_and_cuts()
    {
        foreach (var seed in Enumerable.Range(0, 40))
        {
            var program = WithCuts(new Random(seed));

            var expected = Scip.Solve(program, new SolveLimits()).Objective;
            var solution = Solve(program);

            Assert.Equal(expected, solution.Objective, 1e-4);
            Assert.Equal(expected, solution.Bound, 1e-4);
        }
    }

    private static MipSolution Solve(IntegerProgram program) =>
        BranchAndBound.Solve(program, gap: 0, double.PositiveInfinity, hint: [], () => false);

    private static IntegerProgram Drawn(Random random, int columns, int rows)
    {
        var program = new IntegerProgram();
        for (var column = 0; column < columns; column++)
        {
            program.Column("x", random.Next(-20, 10), upper: random.Next(1, 5), isInteger: true);
        }

        for (var row = 0; row < rows; row++)
        {
            program.Row("row", random.Next(6) == 0 ? Sense.Equal : Sense.AtMost, random.Next(-3, 25));
            for (var column = 0; column < columns; column++)
            {
                program.Add(row, column, random.Next(-3, 10));
            }
        }

        return program;
    }

    private static IntegerProgram WithCuts(Random random)
    {
        const int Choices = 12;
        var program = new IntegerProgram();
        var budget = program.Row("budget", Sense.AtMost, 900_000);
        for (var choice = 0; choice < Choices; choice++)
        {
            var cost = random.Next(20, 150);
            program.Add(budget, program.Column("x", cost, random.Next(1, 8), isInteger: true), 1000 * cost);
        }

        for (var future = 0; future < 4; future++)
        {
            var operating = program.Column("operating", 0.25, upper: 5000);
            for (var cuts = 0; cuts < 6; cuts++)
            {
                var cut = program.Row("cut", Sense.AtMost, -random.Next(1000, 4000));
                program.Add(cut, operating, -1);
                for (var choice = 0; choice < Choices; choice++)
                {
                    program.Add(cut, choice, -250 * random.NextDouble());
                }
            }
        }

        return program;
    }

    private static double LeastByEnumeration(IntegerProgram program)
    {
        var least = double.PositiveInfinity;
        var choices = program.Columns.Select(column => Enumerable.Range(0, (int)column.Upper + 1));
        foreach (var values in BruteForce.Product(choices).Select(some => some.ToArray()))
        {
            bool Holds(ProgramRow row, int at)
            {
                var sum = program
                    .Entries.Where(entry => entry.Row == at)
                    .Sum(entry => entry.Value * values[entry.Column]);
                return row.Sense == Sense.Equal ? sum == row.Limit : sum <= row.Limit;
            }

            if (program.Rows.Select(Holds).All(holds => holds))
            {
                least = Math.Min(least, program.Columns.Select((column, i) => column.Cost * values[i]).Sum());
            }
        }

        return least;
    }
}

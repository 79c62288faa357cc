using System.CommandLine;
using BenchmarkDotNet.Running;
using ShelterPlan.Benchmarks;

var folder = new Option<DirectoryInfo>("--cases")
{
    Description = "A folder of cases. Default: examples/nyc at 1, 10 and 100 times its size.",
};
var times = new Option<int[]>("--times")
{
    Description = "The time limits at which the gap is read.",
    DefaultValueFactory = _ => [5, 30],
    AllowMultipleArgumentsPerToken = true,
};
var seeds = new Option<int>("--seeds")
{
    Description = "Runs of each kind for each case.",
    DefaultValueFactory = _ => 3,
};
var limit = new Option<int>("--solver-limit")
{
    Description = "Seconds for HiGHS and for SCIP; 0 leaves them out.",
    DefaultValueFactory = _ => 60,
};
var root = new RootCommand("Times whole runs of the tool, beside two general solvers on the exported model.")
{
    folder,
    times,
    seeds,
    limit,
};
root.SetAction(given =>
    new WholeRuns(given.GetRequiredValue(times), given.GetValue(seeds), given.GetValue(limit)).Run(
        given.GetValue(folder)
    )
);

var loops = new Command("loops", "Times the inner loops with BenchmarkDotNet.");
loops.SetAction(_ => BenchmarkRunner.Run<InnerLoops>().HasCriticalValidationErrors ? 1 : 0);

var simulation = new Command("simulation", "Times the simulation's general path and its vector path.");
simulation.SetAction(_ => BenchmarkRunner.Run<SimulationLoops>().HasCriticalValidationErrors ? 1 : 0);

var solver = new Argument<string>("solver");
var model = new Argument<string>("model");
var seconds = new Argument<int>("seconds");
var solve = new Command("solve", "Solves an MPS file with highs or scip, and prints the cost and the bound.")
{
    solver,
    model,
    seconds,
};
solve.SetAction(given =>
    Console.WriteLine(
        Solvers.Solve(given.GetRequiredValue(solver), given.GetRequiredValue(model), given.GetValue(seconds))
    )
);

var years = new Option<int>("--years") { Description = "Recorded years of each city.", DefaultValueFactory = _ => 40 };
var kept = new Option<Kept>("--kept") { Description = "What the cities kept of their refusals. Default: a log." };
var yearToYear = new Option<double>("--year-to-year")
{
    Description = "How far their demand truly moves, such as 0.2.",
};
var firstSeed = new Option<int>("--first-seed")
{
    Description = "That of the first year.",
    DefaultValueFactory = _ => 1,
};
var city = new Option<string>("--city") { Description = "Only the city of this name." };
var cities = new Command("cities", "Tries the fit and the ranges on invented cities whose truth is known.")
{
    years,
    kept,
    yearToYear,
    firstSeed,
    city,
};
cities.SetAction(given =>
    CityTrials.Run(
        given.GetValue(years),
        given.GetValue(kept),
        given.GetValue(yearToYear),
        given.GetValue(firstSeed),
        given.GetValue(city)
    )
);

root.Add(cities);
root.Add(loops);
root.Add(simulation);
root.Add(solve);
return root.Parse(args).Invoke();

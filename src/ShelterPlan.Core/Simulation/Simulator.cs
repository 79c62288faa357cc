using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Core.Planning;

namespace ShelterPlan.Core.Simulation;

/// <summary>Lives a case many times with no foresight, and plans some of the same draws with it.</summary>
internal static class Simulator
{
    /// <summary>Cancelling keeps the replications that are done.</summary>
    public static SimulationResult Simulate(
        Case source,
        SimulationOptions options,
        Action<string, double> progress,
        CancellationToken cancellation
    )
    {
        Check(source.Tables, options);
        var (seed, crew) = (options.Search.Seed, new Crew(options.Search.Threads));
        var count = source.Tables.Population is null ? 1 : options.Replications;
        var first = source.Sample(seed, 1);
        var units = Replication.UnitsOf(first);
        var result = new SimulationResult(source, options, new Replication(first, options, units));

        // Batches are added up in order, so that sums do not depend on the threads, and memory not on the count.
        var batch = new Replication[
            (int)Math.Clamp((1L << 26) / Math.Max(1, SizeCheck.Memory(first)), 1, 8) * crew.Size
        ];
        while (result.Count < count && !cancellation.IsCancellationRequested)
        {
            var (done, size) = (result.Count, Math.Min(batch.Length, count - result.Count));
            progress($"{done} of {count} replications lived", 0.7 * done / count);
            crew.Run(size, 1, (_, i, _) =>
                batch[i] = new Replication(source.Sample(seed, done + i + 1), options, units)
            );
            Array.ForEach(batch[..size], result.Add);
        }

        var plans = new Dictionary<string, double>?[Math.Min(options.Foresight, result.Count)];
        var search = options.Search with
        {
            Threads = Math.Max(1, crew.Size / Math.Max(1, plans.Length)),
            MostRounds = 6,
        };
        crew.Run(plans.Length, 1, (_, i, _) =>
        {
            progress($"Planning draw {i + 1} of {plans.Length} with foresight", 0.7 + (0.3 * i / plans.Length));
            if (
                !cancellation.IsCancellationRequested
                && Planner.Plan(source.Sample(seed, i + 1), search, null, cancellation)
                    is { Status: not PlanStatus.Interrupted } plan
            )
            {
                plans[i] = SimulationResult.MeasuresOf(plan);
            }
        });
        result.Foresight.AddRange(plans.TakeWhile(plan => plan is not null)!);
        result.WasInterrupted = cancellation.IsCancellationRequested;
        return result;
    }

    private static void Check(CaseTables tables, SimulationOptions options)
    {
        var problems = new ProblemList();
        var row = problems.At("--priority");
        if (
            options.Priority is { } group
            && new AttributeValues(tables).Find(row, null, group.Attribute) is { } values
            && !values.Any(new ValueSet(group.Values).Contains)
        )
        {
            row.Error(
                null,
                group.Values,
                $"No youth has this {group.Attribute}.",
                Names.Suggest(group.Values, values, "Name a value that some youth have.")
            );
        }
        else if (options is { Policy: Policy.Reserve, Priority: null })
        {
            row.Error(null, null, "Beds can be held only for a priority group.", "Name one, such as survivor=yes.");
        }

        if (problems.HasErrors)
        {
            throw new CaseException(problems.All);
        }
    }
}

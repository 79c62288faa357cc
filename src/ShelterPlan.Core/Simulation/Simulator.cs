using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Populations;

namespace ShelterPlan.Core.Simulation;

/// <summary>Simulates a case many times with no foresight, and plans some of the same draws with it.</summary>
internal static class Simulator
{
    // The share of the progress bar that simulating the draws takes. Planning some of them has the rest.
    private const double SimulatingShare = 0.7;

    private const int DrawsPerThread = 8;

    // It takes many seconds to list the nights of more youth than this. That comes last, and a stopped run leaves it
    // out.
    private const double MostListedFirst = 100_000;

    // Youth with many attributes are nearly all of a class of their own, and their list is then started anew.
    private const int MostClasses = 200_000;

    // The plans have about this many youth in all. The draws of a larger case differ less, so fewer of them will do.
    private const double YouthWithForesight = 150_000;
    private const int FewestWithForesight = 2;
    private const int RoundsWithForesight = 6;

    public const int UsualReplications = 200;
    public const int UsualForesight = 20;

    /// <summary>Cancelling keeps the replications that are done.</summary>
    public static SimulationResult Simulate(
        Case source,
        SimulationSettings settings,
        Action<string, double> progress,
        CancellationToken cancellation
    )
    {
        settings.Admission.Check(source.Tables);
        var team = new ThreadTeam(settings.Search.Threads);
        var result = Replicate(source, settings, team, progress, cancellation);
        if (settings.TurnAway && source.Tables.Population?.YearToYear > 0)
        {
            var withLevels = settings with { Uncertainty = Uncertainty.Level };
            var wider = Replicate(
                source,
                withLevels,
                team,
                (_, _) => progress("Finding the ranges", SimulatingShare),
                cancellation
            );
            result.WithLevels = wider.Count == result.Count ? wider : null;
        }

        PlanWithForesight(result, team, progress, cancellation);
        result.EmptyStart = settings.TurnAway
            ? null
            : new SimulationPreview(source, settings, cancellation).EmptyStart();
        if (result.Visits is null && !cancellation.IsCancellationRequested)
        {
            progress("Listing the nights of the first draw", 1);
            result.Visits = new Replicator(source, settings).Run(1, withVisits: true).Visits;
        }

        result.WasInterrupted = cancellation.IsCancellationRequested;
        return result;
    }

    /// <summary>By service and then by night, the youth who would be in beds if there were one for everyone.</summary>
    public static double[][] NightlyDemand(CaseTables tables, int draws)
    {
        var unlimited = tables with
        {
            Organizations = [.. tables.Organizations.Select(one => one with { OpeningDay = null })],
            Offers = [.. tables.Offers.Select(offer => new Offer(offer.Organization, offer.Service, Offer.Unlimited))],
            Calendar = [],
            Eligibility = [],
        };
        var model = SimulationModel.TurningAwayAsPlanned(unlimited, AdmissionPolicy.Usual);
        var beds = model.Capacity.With([]);
        var simulator = new BedSimulator(model);
        var census = new BedCensus(model, beds);
        double[][] youth = [.. tables.Services.Select(_ => new double[tables.HorizonDays])];
        for (var draw = 1; draw <= draws; draw++)
        {
            census.Count(simulator.Run(model.Demand.Draw(seed: 1, draw), beds, model.Admission));
            foreach (var (shelter, supply) in model.Capacity.Shelters.Index())
            {
                for (var night = 1; night <= tables.HorizonDays; night++)
                {
                    youth[supply.Service][night - 1] += (double)census.Hosted(shelter)[night] / draws;
                }
            }
        }

        return youth;
    }

    private static SimulationResult Replicate(
        Case source,
        SimulationSettings settings,
        ThreadTeam team,
        Action<string, double> progress,
        CancellationToken cancellation
    )
    {
        var replicator = new Replicator(source, settings);
        var count = replicator.Model.Demand.IsDeterministic ? 1 : settings.Replications;
        var result = new SimulationResult(source, settings, replicator.Model);
        var listsFirst = ArrivalCurve.AtStatedRate(source.Tables) <= MostListedFirst;

        // Batches are added up in order, so that sums do not depend on the threads, and memory not on the count.
        do
        {
            var done = result.Count;
            progress($"{done} of {count} replications simulated", SimulatingShare * done / count);
            var batch = team.Map(Math.Min(team.Size * DrawsPerThread, count - done), i =>
            {
                var number = done + i + 1;
                var isWanted = number == 1 || !cancellation.IsCancellationRequested;
                return isWanted ? replicator.Run(number, withVisits: listsFirst && number == 1) : null;
            });
            foreach (var replication in batch.TakeWhile(replication => replication is not null))
            {
                result.Add(replication!);
            }

            if (replicator.Model.Demand.Classes.All.Length > MostClasses && result.Count < count)
            {
                replicator = new Replicator(source, settings);
            }
        } while (result.Count < count && !cancellation.IsCancellationRequested);

        return result;
    }

    private static void PlanWithForesight(
        SimulationResult result,
        ThreadTeam team,
        Action<string, double> progress,
        CancellationToken cancellation
    )
    {
        var youth = Math.Max(1, ArrivalCurve.AtStatedRate(result.Source.Tables));
        var affordable = (int)Math.Clamp(YouthWithForesight / youth, FewestWithForesight, UsualForesight);
        var count = Math.Min(result.Settings.Foresight ?? affordable, result.Count);
        var search = result.Settings.Search with
        {
            Threads = Math.Max(1, team.Size / Math.Max(1, count)),
            MostRounds = RoundsWithForesight,
        };
        var plans = team.Map(count, i =>
        {
            progress(
                $"Planning draw {i + 1} of {count} with foresight",
                SimulatingShare + ((1 - SimulatingShare) * i / count)
            );
            var plan = Planner.PlanWhole(() => result.Source.Sample(search.Seed, i + 1), search, cancellation);
            return plan is null ? null : SimulationResult.MeasuresOf(plan);
        });

        // A plan is paired with its draw by position, so none can be kept after one that is missing.
        result.Foresight.AddRange(plans.TakeWhile(plan => plan is not null)!);
    }
}

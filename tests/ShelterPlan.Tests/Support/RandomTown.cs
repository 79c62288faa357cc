using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Runs;

namespace ShelterPlan.Tests.Support;

/// <summary>A small, crowded town with drawn youth, and a way of giving out its beds.</summary>
internal sealed record RandomTown(CaseTables Tables, Policy Policy, YouthGroup Priority, int? Patience)
{
    private static readonly string[] Steps = ["crisis", "bridge", "home"];

    public SimulationOptions Simulating(int replications) =>
        new()
        {
            TurnAway = true,
            Foresight = 0,
            Replications = replications,
            Policy = Policy,
            Priority = Priority,
            Patience = Patience,
        };

    public SizeOptions Sizing(double target) =>
        new()
        {
            TurnAway = target,
            Policy = Policy,
            Priority = Priority,
            Patience = Patience,
        };

    /// <summary>Every third town has pathways. The rest of its features are drawn.</summary>
    public static RandomTown Of(int seed) => Of(seed, steps: seed % 3 == 2 ? 2 + (seed % 2) : 1);

    public static RandomTown Of(int seed, int steps)
    {
        var random = new Random(seed);
        var policy = (Policy)random.Next(3);
        var hasPriority = policy == Policy.Reserve || random.Next(2) == 0;
        var tables = WithYouth(WithShelters(random, Steps[..steps]), random);
        return new RandomTown(
            tables,
            policy,
            hasPriority ? new YouthGroup("age", "16-17") : null,
            random.Next(3) == 0 ? random.Next(8) : null
        );
    }

    private static CaseTables WithShelters(Random random, string[] steps)
    {
        var days = random.Next(40, 120);
        var town = new CaseTables { HorizonDays = days, StartDate = new DateOnly(2027, 1 + random.Next(12), 1) };
        foreach (var step in steps)
        {
            int? limit = random.Next(2) == 0 ? random.Next(25, 40) : null;
            town = town with { Services = town.Services.Add(new(step, Schedule.Bed, 400) { MaxNights = limit }) };
            for (var count = random.Next(1, 4); count > 0; count--)
            {
                town = WithShelter(town, random, $"{step} {count}", step, hasRule: count > 1);
            }
        }

        return town;
    }

    private static CaseTables WithShelter(CaseTables town, Random random, string name, string step, bool hasRule)
    {
        var beds = random.Next(2, 6);
        var offer = new Offer(name, step, beds)
        {
            ExtraCost = random.Next(80, 150),
            OverflowCost = 200,
            MaxCapacity = random.Next(2) == 0 ? beds + 30 : null,
        };
        town = town with
        {
            Organizations = town.Organizations.Add(new(name, OrganizationKind.Shelter)),
            Offers = town.Offers.Add(offer),
        };
        if (hasRule)
        {
            town = town.Accepts(name, random.Next(2) == 0 ? "16-19" : "19-23");
        }

        if (random.Next(3) == 0)
        {
            var closure = new CalendarEntry(name, step, random.Next(5, 20), random.Next(20, 40)) { Capacity = 1 };
            town = town with { Calendar = town.Calendar.Add(closure) };
        }

        return town;
    }

    private static CaseTables WithYouth(CaseTables town, Random random)
    {
        int? window = random.Next(2) == 0 ? random.Next(1, 12) : null;
        NeedPattern Pattern(Service step) =>
            new(step.Name)
            {
                StayMean = random.Next(6, 14),
                StaySd = random.Next(1, 6),
                StartBy = window,
            };

        var middle = town.HorizonDays / 2;
        var steps = town.Services.Select(step => step.Name).ToList();
        return town with
        {
            Population = new Population
            {
                Arrivals = (0.6 + random.NextDouble()) * town.HorizonDays,
                ArrivalProcess = ArrivalProcess.Poisson,
                WarmUpDays = random.Next(2) * 90,
                StayDistribution = StayDistribution.Lognormal,
                StayMean = 10,
                StaySd = 5,
                Shares = [new("age", "16-23", 1), new("gender", "female", 0.4), new("gender", "male", 0.6)],
                Seasons = [new(null, 1, middle, random.Next(1, 4)), new(null, middle + 1, town.HorizonDays, 2)],
                Patterns = [.. town.Services.Select(Pattern)],
                Demand = steps.Count == 1 ? [new(steps[0], 1)] : [],
                Pathways = steps.Count == 1 ? [] : [.. Pathways(steps, random)],
            },
        };
    }

    private static IEnumerable<Pathway> Pathways(List<string> steps, Random random)
    {
        yield return new("arrival", steps[0], 1);
        foreach (var (step, next) in steps.Zip(steps.Skip(1)))
        {
            yield return new(step, next, 0.6);
            yield return new(step, "left", 0.4);
        }

        var back = random.Next(2) * 0.25;
        yield return new(steps[^1], steps[0], back);
        yield return new(steps[^1], "housed", 1 - back);
        yield return new("left", steps[0], 0.4) { AfterDays = 8 };
    }
}

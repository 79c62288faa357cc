using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Simulation;

namespace ShelterPlan.Tests.Support;

/// <summary>Small cases with a crisis step and a transitional one.</summary>
internal static class Steps
{
    public static CaseTables Two(int crisis, int transitional, int? limit = null, int days = 365) =>
        new()
        {
            HorizonDays = days,
            Attributes = ["age"],
            Services = [new("crisis", Schedule.Bed, 400) { MaxNights = limit }, new("transitional", Schedule.Bed, 400)],
            Organizations = [new("Door", OrganizationKind.Shelter), new("House", OrganizationKind.Shelter)],
            Offers =
            [
                new("Door", "crisis", crisis) { ExtraCost = 150, OverflowCost = 200 },
                new("House", "transitional", transitional) { ExtraCost = 110, OverflowCost = 200 },
            ],
        };

    /// <summary>
    /// A town whose answers are known from a separate simulation. Of 300 youth a year, all stay 15 nights in crisis,
    /// and 30% then stay 200 in transitional.
    /// </summary>
    public static CaseTables KnownTown(int transitional = 30) =>
        Two(crisis: 20, transitional, limit: 60) with
        {
            Attributes = [],
            Population = new()
            {
                Arrivals = 300,
                ArrivalProcess = ArrivalProcess.Poisson,
                WarmUpDays = 1000,
                StayDistribution = StayDistribution.Observed,
                Patterns =
                [
                    new("crisis") { StayMean = 15, StaySd = 7.5 },
                    new("transitional") { StayMean = 200, StaySd = 100 },
                ],
                Pathways =
                [
                    new("arrival", "crisis", 1),
                    new("crisis", "transitional", 0.3),
                    new("crisis", "housed", 0.7),
                    new("transitional", "housed", 1),
                ],
            },
        };

    /// <summary>
    /// Poisson arrivals of 16 to 23. All stay 10 nights in crisis, and 40% then stay 50 in transitional.
    /// </summary>
    public static CaseTables Drawn(this CaseTables town, double perDay, params Pathway[] more) =>
        town with
        {
            Attributes = [],
            Population = new()
            {
                Arrivals = perDay * town.HorizonDays,
                ArrivalProcess = ArrivalProcess.Poisson,
                WarmUpDays = 600,
                StayDistribution = StayDistribution.Observed,
                Shares = [new("age", "16-23", 1)],
                Patterns =
                [
                    new("crisis") { StayMean = 10, StaySd = 0 },
                    new("transitional") { StayMean = 50, StaySd = 0 },
                ],
                Pathways =
                [
                    new("arrival", "crisis", 1),
                    new("crisis", "transitional", 0.4),
                    new("crisis", "housed", 0.6),
                    new("transitional", "housed", 1),
                    .. more,
                ],
            },
        };

    public static CaseTables With(this CaseTables town, Func<Population, Population> change) =>
        town with
        {
            Population = change(town.Population),
        };

    /// <summary>A listed youth who has a crisis bed, then perhaps a transitional one, and is then housed.</summary>
    public static CaseTables Goes(this CaseTables town, string youth, int day, int crisis, int transitional = 0)
    {
        town = town.Person(youth, arrival: day).Wants(youth, "crisis", day, day, crisis, crisis);
        if (transitional > 0)
        {
            town = town.Wants(youth, "transitional", day + crisis, day + crisis, transitional, transitional);
        }

        return town with
        {
            Needs = [.. town.Needs[..^1], town.Needs[^1] with { Exit = Destination.Housed }],
        };
    }

    /// <summary>The mean flows of some replications with no overflow, from the case's own start.</summary>
    public static Flows Blocking(this CaseTables town, int replications = 1)
    {
        var model = SimulationModel.TurningAwayAsPlanned(town.Valid().Tables, AdmissionPolicy.Usual);
        return new Sample(model, new ThreadTeam(1), seed: 1, draw => draw + 1).Flows(replications, []);
    }

    /// <summary>The first replication, with its visits.</summary>
    public static Replication Simulated(this CaseTables town, SimulationSettings settings) =>
        new Replicator(town.Valid(), settings).Run(1, withVisits: true);

    public static string Problems(this CaseTables town) => string.Join('\n', Case.Check(town).Problems);

    /// <summary>One figure of a row of a run's file, by the row's value in a column.</summary>
    public static double Figure(string file, string row, string column, string key = "service") =>
        double.Parse(Tool.Rows(file).Single(line => line[key] == row)[column], CultureInfo.InvariantCulture);
}

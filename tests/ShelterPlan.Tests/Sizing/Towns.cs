using ShelterPlan.Core.Cases;
using ShelterPlan.Runs;

namespace ShelterPlan.Tests.Sizing;

internal static class Towns
{
    /// <summary>Poisson arrivals of 16 to 23, whose stays all last the same.</summary>
    public static CaseTables Steady(this CaseTables town, double perDay, int stay) =>
        town with
        {
            Attributes = [],
            Population = new()
            {
                Arrivals = perDay * town.HorizonDays,
                ArrivalProcess = ArrivalProcess.Poisson,
                StayMean = stay,
                StaySd = 0,
                Shares = [new("age", "16-23", 1)],
                Demand = [new("bed", 1)],
            },
        };

    /// <summary>A town with rules on age and parenting, whose answers are known from a separate simulation.</summary>
    public static CaseTables WithThreeShelters()
    {
        var town = Sketch
            .Days(365)
            .Shelter("Crisis", 12, extra: 110)
            .Accepts("Crisis", "16-20")
            .Shelter("Transitional", 20, extra: 110)
            .Accepts("Transitional", "18-24")
            .Shelter("Mothers", 8, extra: 110);
        return town with
        {
            Attributes = [],
            Eligibility =
            [
                .. town.Eligibility,
                new("Crisis", "parenting", "no"),
                new("Transitional", "parenting", "no"),
                new("Mothers", "parenting", "yes"),
            ],
            Population = new()
            {
                Arrivals = 440,
                ArrivalProcess = ArrivalProcess.Poisson,
                WarmUpDays = 365,
                StayDistribution = StayDistribution.Lognormal,
                StayMean = 40,
                StaySd = 30,
                Shares =
                [
                    new("age", "16-17", 0.15),
                    new("age", "18-20", 0.5),
                    new("age", "21-24", 0.35),
                    new("parenting", "yes", 0.12),
                    new("parenting", "no", 0.88),
                ],
                Demand = [new("bed", 1)],
            },
        };
    }

    public static SizeRun Size(this CaseTables town, SizeOptions options = null) =>
        SizeRun.Execute(town.Valid(), options);

    /// <summary>The share with no bed, by the simulator that keeps every resident.</summary>
    public static double Simulated(this CaseTables town, int replications = 1) =>
        SimulationRun
            .Execute(
                town.Valid(),
                new()
                {
                    TurnAway = true,
                    Foresight = 0,
                    Replications = replications,
                    Threads = 1,
                }
            )
            .TurnedAwayShare;

    public static string Said(this SizeRun run) => string.Join('\n', run.Answer);

    public static string Split(this SizeRun run) =>
        string.Join(", ", run.Orders.Select(order => $"{order.Organization} {order.Units}"));
}

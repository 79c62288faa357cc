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

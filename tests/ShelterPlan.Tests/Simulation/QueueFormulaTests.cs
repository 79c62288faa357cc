using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Runs;

namespace ShelterPlan.Tests.Simulation;

/// <summary>
/// One shelter against Erlang's formulas. A day's arrivals come together, after that morning's departures, which takes
/// up to one day off each stay. So each figure lies between the formula's for the stay, and for a day less.
/// </summary>
public class QueueFormulaTests
{
    private static double ErlangLoss(int beds, double load) =>
        Enumerable.Range(1, beds).Aggregate(1.0, (loss, n) => load * loss / (n + (load * loss)));

    private static double ErlangDelay(int beds, double load) =>
        ErlangLoss(beds, load) / (1 - (load / beds * (1 - ErlangLoss(beds, load))));

    /// <summary>Geometric stays, which are the exponential ones of whole days.</summary>
    private static CaseTables Town(int beds, double perDay, double stay, int days) =>
        new()
        {
            HorizonDays = days,
            Services = [new("bed", Schedule.Bed, 400)],
            Organizations = [new("A", OrganizationKind.Shelter)],
            Offers = [new("A", "bed", beds) { ExtraCost = 100, OverflowCost = 200 }],
            Population = new()
            {
                Arrivals = perDay * days,
                ArrivalProcess = ArrivalProcess.Poisson,
                StayDistribution = StayDistribution.Observed,
                Stays = [.. Enumerable.Range(1, 600).Select(n => new ObservedStay(n, Math.Pow(1 - (1 / stay), n)))],
                Demand = [new("bed", 1)],
            },
        };

    private static SimulationRun Simulate(CaseTables town, int? patience) =>
        SimulationRun.Execute(
            town.Valid(),
            new()
            {
                TurnAway = true,
                Foresight = 0,
                Replications = 3000,
                Patience = patience,
            }
        );

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void With_no_waiting_even_a_short_period_follows_the_loss_formula(int seed)
    {
        var random = new Random(seed);
        var beds = random.Next(5, 25);
        var stay = random.Next(20, 45);
        var perDay = (0.8 + (0.5 * random.NextDouble())) * beds / stay;

        Assert.InRange(
            Simulate(Town(beds, perDay, stay, days: 60), patience: null).TurnedAwayShare,
            ErlangLoss(beds, perDay * (stay - 1)) - 0.006,
            ErlangLoss(beds, perDay * stay) + 0.006
        );
    }

    [Slow]
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void With_patience_enough_the_waits_follow_the_delay_formula(int seed)
    {
        var random = new Random(seed);
        var beds = random.Next(5, 20);
        var stay = random.Next(20, 40);
        var perDay = (0.6 + (0.15 * random.NextDouble())) * beds / stay;
        double MeanWait(double nights) => ErlangDelay(beds, perDay * nights) * nights / (beds - (perDay * nights));

        var run = Simulate(Town(beds, perDay, stay, days: 200), patience: 300);

        Assert.Equal(0, run.TurnedAwayShare);
        Assert.InRange(run.Lived.Of(Measure.MeanWaitDays).Mean, 0.88 * MeanWait(stay - 1), 1.08 * MeanWait(stay));
    }

    [Fact]
    public void A_target_on_waiting_takes_the_beds_of_the_delay_formula()
    {
        // The chance of waiting over three days is 8% to 11% with 26 beds, and 5% to 7% with 27.
        static double Late(int beds) => ErlangDelay(beds, 20.3) * Math.Exp(-(beds - 20.3) * 3 / 40);

        var run = SizeRun.Execute(Town(20, 20.3 / 40, 40, days: 365).Valid(), new() { MaxWait = 3, WaitShare = 0.925 });

        Assert.Equal(Enumerable.Range(21, 20).First(beds => Late(beds) <= 0.075), 20 + run.Built.BedsAdded);
    }
}

using ShelterPlan.Core.Cases;

namespace ShelterPlan.Tests.Sizing;

/// <summary>
/// Listed youth are one replication, so every split can be simulated by the other simulator, and the best is known.
/// </summary>
public class EnumerationTests
{
    private const int Ceiling = 5;
    private const double Target = 0.1;

    private static CaseTables Town(Random random)
    {
        var town = Sketch.Days(60);
        foreach (var (name, ages) in new[] { ("A", "16-19"), ("B", "18-21"), ("C", "20-23") })
        {
            town = town.Shelter(name, random.Next(3), room: Ceiling, extra: 10 * random.Next(3, 10))
                .Accepts(name, ages);
        }

        for (var youth = 0; youth < 60; youth++)
        {
            var day = random.Next(1, 55);
            town = town.Stay($"y{youth}", day, day + random.Next(3), random.Next(2, 14), $"{random.Next(16, 24)}");
        }

        return town;
    }

    private static CaseTables With(CaseTables town, int[] beds) =>
        town with
        {
            Offers =
            [
                .. town.Offers.Zip(beds, (offer, more) =>
                    offer with
                    {
                        Capacity = offer.Capacity + more,
                        MaxCapacity = null,
                    }
                ),
            ],
        };

    [Slow]
    [Fact]
    public void No_bed_is_spare_no_move_is_cheaper_and_the_best_of_all_splits_is_nearly_always_found()
    {
        var counts = Enumerable.Range(0, Ceiling + 1).ToList();
        List<int[]> splits = [.. from a in counts from b in counts from c in counts select new[] { a, b, c }];
        var excess = new List<double>();
        for (var seed = 0; seed < 40; seed++)
        {
            var town = Town(new Random(seed));
            double Cost(int[] beds) => town.Offers.Zip(beds, (offer, more) => 365 * more * offer.ExtraCost.Value).Sum();
            var meeting = splits.FindAll(beds => With(town, beds).Simulated() <= Target);

            var run = town.Size(new() { TurnAway = Target, Threads = 1 });

            int[] found =
            [
                .. town.Offers.Select(offer =>
                    run.Orders.Where(order => order.Organization == offer.Organization).Sum(order => order.Units)
                ),
            ];
            bool IsNeighbour(int[] beds) =>
                beds.Zip(found, (a, b) => Math.Abs(a - b)).Sum() <= 2 && beds.Sum() - found.Sum() is 0 or -1;
            Assert.Equal(meeting.Count > 0, run.TargetMet);
            Assert.Equal(With(town, found).Simulated(), run.Built.TurnedAwayShare, 12);
            Assert.Equal(run.Built.TurnedAwayShare, run.BuiltCase.Simulated(), 12);
            Assert.Equal(Cost(found), run.Built.YearlyCost);
            Assert.DoesNotContain(meeting, beds => IsNeighbour(beds) && Cost(beds) < Cost(found));
            if (run.TargetMet)
            {
                excess.Add((Cost(found) / meeting.Min(Cost)) - 1);
            }
        }

        Assert.InRange(excess.Count, 30, 40);
        Assert.InRange(excess.Count(share => share > 0), 0, 4);
        Assert.InRange(excess.Max(), 0, 0.1);
    }

    [Slow]
    [Fact]
    public void With_sites_steps_lead_times_and_budgets_the_orders_keep_every_rule()
    {
        var met = 0;
        for (var seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            double? Budget() => random.Next(3) == 0 ? null : 500 * random.Next(1, 20);
            Addition At(string shelter) =>
                new(shelter, "bed", random.Next(3, 9), random.Next(300), random.Next(30))
                {
                    Step = random.Next(1, 4),
                    LeadDays = 3 * random.Next(9),
                };
            var town = Town(random).Shelter("Site", 0) with
            {
                Additions = [At("A"), At("C")],
                Sites =
                [
                    new("Site", random.Next(900), random.Next(1, 4), 9, random.Next(200), random.Next(30))
                    {
                        Step = random.Next(1, 3),
                        LeadDays = 3 * random.Next(9),
                    },
                ],
                Phases = [new("One", 1, Budget()), new("Two", 21, Budget()), new("Three", 41, Budget())],
            };

            // A run throws if the separate verifier finds a step, ceiling, lead time or budget broken.
            var run = town.Size(
                new()
                {
                    TurnAway = 0.2,
                    Threads = 1,
                    Each = seed % 5 == 0 ? ["age"] : [],
                    Occupancy = seed % 7 == 0 ? 0.7 : null,
                }
            );

            Assert.True(!run.TargetMet || run.Built.TurnedAwayShare <= 0.2);
            Assert.NotNull(Case.Check(run.BuiltCase).Case);
            Assert.Equal(run.Orders.Sum(order => order.Units), run.Built.BedsAdded);
            Assert.NotEmpty(run.Answer);
            met += run.TargetMet ? 1 : 0;
        }

        Assert.InRange(met, 20, 130);
    }
}

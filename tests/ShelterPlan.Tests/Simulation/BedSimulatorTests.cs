using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Populations;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Files;

namespace ShelterPlan.Tests.Simulation;

/// <summary>The general path against a plain simulation, and the vector path against the general one.</summary>
public class BedSimulatorTests
{
    private const int Towns = 60;

    /// <summary>
    /// Listed youth at shelters with rules, beds in use, a hotel, a late opening, a site and falling beds.
    /// </summary>
    private static SimulationModel Listed(int seed)
    {
        var random = new Random(seed);
        var town = Sketch
            .Days(40)
            .Shelter("A", random.Next(4))
            .Shelter("B", random.Next(1, 4))
            .Shelter("Late", 2)
            .Shelter("Site", 0)
            .Shelter("Hotel", seed % 2 == 0 ? Offer.Unlimited : 1);
        town = town.Accepts("A", "16-19").Accepts("B", "18-22").Accepts("Site", "17-22").Accepts("Hotel", "22") with
        {
            Organizations = town.Organizations.SetItem(2, town.Organizations[2] with { OpeningDay = 20 }),
            Offers = town.Offers.SetItem(1, town.Offers[1] with { InUse = InUse.Count(1) }),
            Calendar = [new("A", "bed", 10, 25) { Capacity = 5, MaxCapacity = 5 }],
            Sites = [new("Site", 0, 1, 3, 0, 1) { LeadDays = 9 }],
        };
        for (var youth = 0; youth < 70; youth++)
        {
            var arrives = random.Next(1, 39);
            var asks = arrives + random.Next(3);
            var nights = random.Next(1, 15);
            town = town.Person($"y{youth}", $"{random.Next(16, 24)}", arrives)
                .Wants($"y{youth}", "bed", asks, asks + random.Next(6), nights, nights);
        }

        var policy = (Policy)(seed % 3);
        YouthGroup priority = policy == Policy.Reserve || random.Next(2) == 0 ? new("age", "17-18") : null;
        int? patience = random.Next(3) == 0 ? 2 : null;
        return SimulationModel.TurningAway(town.Valid().Tables, new AdmissionPolicy(policy, priority, 1, patience));
    }

    private static SimulationModel Drawn(RandomTown town) =>
        SimulationModel.TurningAway(town.Tables.Valid().Tables, town.Simulating(1).Settings().Admission);

    private static SimulationModel DrawnWithNoCircle(int seed)
    {
        var town = RandomTown.Of(seed, steps: 1 + (seed % 3));
        var steps = town.Tables.Services.Select(step => step.Name).ToList();
        bool GoesBack(Pathway way) => steps.Contains(way.To) && steps.IndexOf(way.From) > steps.IndexOf(way.To);
        var ways = town.Tables.Population.Pathways.Select(way => GoesBack(way) ? way with { To = "left" } : way);
        return Drawn(town with { Tables = town.Tables.With(population => population with { Pathways = [.. ways] }) });
    }

    /// <summary>Some shelters gain beds, from the start or later, and a site may open.</summary>
    private static Order[] Orders(SimulationModel model, Random random) =>
        [
            .. model
                .Tables.Offers.Where(offer => offer.Capacity < Offer.Unlimited && random.Next(2) == 0)
                .Select(offer =>
                    Order.AtOnce(model.Tables, offer, random.Next(1, 4)) with
                    {
                        ReadyDay = 1 + (random.Next(2) * random.Next(30)),
                    }
                ),
        ];

    private static string Line(SimulationModel model, Stay stay)
    {
        var shelter = stay.IsMissed ? null : model.Capacity.Shelters[stay.Shelter].Offer;
        return PlainSimulation.Line(stay.Person, stay.Step, stay.Asks, stay.Starts, stay.State, shelter);
    }

    private static Stay[] Simulate(SimulationModel model, YouthDraw draw, Order[] orders) =>
        [.. new BedSimulator(model).Run(draw, model.Capacity.With(orders), model.Admission)];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_youth_fares_as_in_a_plain_simulation(bool isDrawn)
    {
        var seen = new HashSet<StayState>();
        for (var seed = 0; seed < Towns; seed++)
        {
            var model = isDrawn ? DrawnWithNoCircle(seed) : Listed(seed);
            var draw = model.Demand.Draw(seed, replication: 1);
            var orders = Orders(model, new Random(seed));

            var stays = Simulate(model, draw, orders).Where(stay => stay.Day <= model.Days.Horizon).ToList();

            Assert.Equal(new PlainSimulation(model, orders).Run(draw), stays.Select(stay => Line(model, stay)).Order());
            seen.UnionWith(stays.Select(stay => stay.State));
        }

        Assert.Equal(isDrawn, seen.Contains(StayState.TimedOut));
        Assert.Contains(StayState.TurnedAway, seen);
    }

    /// <summary>Youth wait in some towns, and ask again in some. A shelter opens late in others.</summary>
    private static SimulationModel WithVouchers(int seed)
    {
        var town = RandomTown.Of(seed, steps: 1);
        var shelters = town.Tables.Organizations;
        var tables = town.Tables.With(population => population with { AskAgain = seed % 4 < 2 ? 0.7 : 0 }) with
        {
            Organizations = shelters.SetItem(0, shelters[0] with { OpeningDay = seed % 5 == 0 ? 20 : null }),
            VoucherNights = 150 * (1 + (seed % 7)),
            VoucherMaxNights = seed % 3 == 0 ? null : seed % 9,
            Offers = [.. town.Tables.Offers.Select(offer => offer with { TurnoverNights = seed % 2 })],
        };
        var model = SimulationModel.TurningAway(tables, new(town.Policy, town.Priority, 1, Patience: seed / 20 * 2));
        Assert.True(VectorSimulator.Suits(model));
        return model;
    }

    [Theory]
    [InlineData("listed")]
    [InlineData("drawn")]
    [InlineData("vouchers")]
    public void Every_youth_fares_in_each_lane_as_on_the_general_path(string youth)
    {
        for (var seed = 0; seed < Towns; seed++)
        {
            var random = new Random(seed);
            var model = youth switch
            {
                "listed" => Listed(seed),
                "drawn" => Drawn(RandomTown.Of(seed, steps: 1)),
                _ => WithVouchers(seed),
            };
            var buildouts = Enumerable
                .Range(0, 1 + (seed % VectorSimulator.Lanes))
                .Select(_ => Orders(model, random))
                .ToList();
            var inLanes = new VectorSimulator(model);

            // The second run finds what the first left behind.
            foreach (var draw in new[] { model.Demand.Draw(seed, 1), model.Demand.Draw(seed, 2) })
            {
                var waits = inLanes.Run(draw, [.. buildouts.Select(model.Capacity.With)], model.Admission).ToArray();
                var counted = draw.Entries.Count(entry => entry.Day <= model.Days.Horizon);
                foreach (var (lane, orders) in buildouts.Index())
                {
                    Assert.Equal(
                        Simulate(model, draw, orders)[..counted].Select(one => one.IsMissed ? -1 : one.Wait),
                        waits[..counted].Select(wait => (int)wait[lane])
                    );
                }
            }
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Among_many_shelters_every_youth_fares_as_in_a_plain_simulation(bool hasHotel)
    {
        var random = new Random(1);
        var town = Sketch.Days(30);
        for (var shelter = 0; shelter < (2 * VectorShelterSearch.Fewest) + 3; shelter++)
        {
            town = town.Shelter($"S{shelter:00}", hasHotel && shelter == 7 ? Offer.Unlimited : random.Next(4));
            town = shelter % 5 == 0 ? town.Accepts($"S{shelter:00}", "18-22") : town;
        }

        town = town with
        {
            Organizations = town.Organizations.SetItem(2, town.Organizations[2] with { OpeningDay = 12 }),
        };
        for (var youth = 0; youth < 400; youth++)
        {
            var asks = random.Next(1, 29);
            var nights = random.Next(5, 20);
            town = town.Person($"y{youth}", $"{random.Next(16, 24)}", asks)
                .Wants($"y{youth}", "bed", asks, asks + random.Next(2), nights, nights);
        }

        var model = SimulationModel.TurningAway(town.Valid().Tables, AdmissionPolicy.Usual);
        var draw = model.Demand.Draw(seed: 1, replication: 1);

        var stays = Simulate(model, draw, []).Where(stay => stay.Day <= model.Days.Horizon).ToList();

        Assert.Equal(new PlainSimulation(model, []).Run(draw), stays.Select(stay => Line(model, stay)).Order());
        Assert.Equal(!hasHotel, stays.Exists(stay => stay.IsMissed));
    }

    [Fact]
    public void A_rough_warm_up_is_shorter_and_leaves_out_few_of_the_youth_in_beds()
    {
        var tables = Machine.Case("four-steps").Tables;
        var model = SimulationModel.TurningAway(tables, AdmissionPolicy.Usual);
        Order[] plenty = [.. tables.Offers.Select(offer => Order.AtOnce(tables, offer, 1000))];
        var draws = Enumerable.Range(1, 50).Select(replication => model.Demand.Draw(seed: 1, replication)).ToList();
        double Nights(YouthDraw draw) => Simulate(model, draw, plenty).Sum(stay => stay.NightsIn(1, 365));

        var rough = draws.Select(draw => draw.From(1 - model.WarmUp!.RoughDays));

        Assert.InRange(model.WarmUp!.RoughDays, 1, 0.75 * model.WarmUp.Days);
        Assert.InRange(rough.Sum(Nights) / draws.Sum(Nights), 0.98, 0.9999);
    }

    [Fact]
    public void Stopping_early_changes_nothing_up_to_the_last_day_that_is_wanted()
    {
        for (var seed = 0; seed < Towns; seed++)
        {
            var model = Drawn(RandomTown.Of(seed, steps: 1 + (seed % 3)));
            var draw = model.Demand.Draw(seed, replication: 1);
            var lastDay = model.Days.Horizon / 3;
            bool Counts(Stay stay) => stay.CountsIn(1, lastDay);

            var whole = Simulate(model, draw, []);
            var early = new BedSimulator(model)
                .Run(draw, model.Capacity.With([]), model.Admission, new(1, lastDay))
                .ToArray();

            Assert.Equal(
                whole.Where(Counts).Select(stay => Line(model, stay)),
                early.Where(Counts).Select(stay => Line(model, stay))
            );
            Assert.True(early.Length < whole.Length);
        }
    }

    [Fact]
    public void Youth_are_conserved_and_no_shelter_admits_past_its_beds()
    {
        for (var seed = 0; seed < Towns; seed++)
        {
            var town = RandomTown.Of(seed, steps: 2 + (seed % 2));
            var policy = town.Simulating(1).Settings().Admission;
            var model = SimulationModel.TurningAway(town.Tables.Valid().Tables, policy, warmUpDays: 0);
            var last = model.Days.Horizon;
            var draw = model.Demand.Draw(seed, replication: 1);
            var stays = Simulate(model, draw, []);
            var requests = Requests.Of(stays, 1, last);
            var flows = StayFlows.Of(model.Tables, draw.Steps, stays, 1, last);

            var admitted = stays.Where(stay => stay.State == StayState.Admitted).ToList();
            var stillThere = admitted.Count(stay => stay.Day <= last && stay.Ends > last);
            Assert.Equal(requests.Asked, flows.Exits() + requests.NoBed + requests.LostBed + stillThere);
            Assert.Equal(requests.Asked, flows.Asking());
            Assert.Equal(requests.TurnedAway, flows.Lost());

            var census = new BedCensus(model, model.Capacity.With([]));
            census.Count(stays);
            foreach (var stay in admitted.Where(stay => stay.Starts <= last))
            {
                var before = census.Hosted(stay.Shelter)[stay.Starts - 1];
                var most = Math.Max(before, census.Free(stay.Shelter, stay.Starts));
                Assert.InRange(census.Hosted(stay.Shelter)[stay.Starts], 1, most);
            }
        }
    }

    [Fact]
    public void Its_youth_are_those_that_the_sampler_lists()
    {
        var nyc = CaseReader.Read(Machine.Example("nyc")).OrThrow();
        var demand = SimulationModel.TurningAway(nyc.Tables, AdmissionPolicy.Usual, warmUpDays: 0).Demand;
        var draw = demand.Draw(seed: 7, replication: 3);
        string Line(int day, Step step) =>
            $"{day} {day + step.Patience} {step.Days} {string.Join(' ', demand.Classes.All[step.Class].Values)}";

        var listed = nyc.Sample(7, 3).Tables;
        var beds = listed.Needs.Where(need => need.Service == "bed").Zip(listed.Youth);
        Assert.Equal(
            beds.OrderBy(one => one.Second.ArrivalDay)
                .Select(one =>
                    $"{one.First.EarliestStart} {one.First.LatestStart} {one.First.Visits} "
                    + string.Join(' ', one.Second.Values)
                ),
            draw.Entries.Where(entry => entry.Day <= nyc.Horizon)
                .Select(entry => Line(entry.Day, draw.Steps[entry.Step]))
        );
    }
}

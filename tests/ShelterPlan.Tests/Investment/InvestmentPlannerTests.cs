using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine.Exact;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Populations;
using ShelterPlan.Files;

namespace ShelterPlan.Tests.Investment;

public class InvestmentPlannerTests
{
    private static InvestmentResult Invest(
        CaseTables town,
        int replications = 1,
        double gap = 0,
        int threads = 1,
        int points = 0
    ) =>
        InvestmentPlanner.Invest(
            town.Valid(),
            new InvestmentSettings(
                new() { Gap = gap, Threads = threads },
                replications,
                ValidationReplications: 3,
                points
            ),
            _ => { },
            default
        );

    private static CaseTables WithArrivals(CaseTables town, int arrivals, int stay, int window = 0) =>
        town with
        {
            Attributes = [],
            Population = new()
            {
                Arrivals = arrivals,
                ArrivalProcess = ArrivalProcess.Poisson,
                StayMean = stay,
                StaySd = stay / 3.0,
                Demand = [new("bed", 1, null)],
                Patterns = [new("bed") { StartBy = window }],
            },
        };

    [Theory]
    [InlineData(30)]
    [InlineData(70)]
    public void One_shelter_builds_to_the_newsvendor_quantile(double daily)
    {
        // A bed pays while the share of nights that would use it is above daily / overflow.
        var shelter = Sketch.Days(37).Shelter("A", beds: 0, overflow: 101, room: 99, extra: daily);
        var town = WithArrivals(shelter, arrivals: 150, stay: 5);
        var replications = Enumerable.Range(1, 7).Select(replication => Sampler.Draw(town, seed: 1, replication));
        var loads = replications.SelectMany(replication => replication.StaysByNight()).Order().ToList();
        var beds = loads[(int)Math.Ceiling((1 - (daily / 101)) * loads.Count) - 1];
        var result = Invest(town, replications: 7);
        Assert.Equal(beds, result.Buildout.Orders.Single().Units);
        var overflowNights = loads.Sum(load => Math.Max(0, load - beds)) / 7.0;
        Assert.Equal((37 * daily * beds) + (101 * overflowNights), result.Cost, 6);
        Assert.InRange(result.Gap, 0, 0.002);
    }

    [Fact]
    public void A_huge_penalty_does_not_hide_a_saving()
    {
        var town = Sketch
            .Days(100)
            .Service("bed", Schedule.Bed, unmet: 1e9)
            .Shelter("A", beds: 1, room: 5, extra: 96)
            .Accepts("A", ages: "18")
            .Stay("a", earliest: 1, latest: 1, nights: 100)
            .Stay("b", earliest: 1, latest: 1, nights: 100)
            .Stay("c", earliest: 1, latest: 1, nights: 100)
            .Stay("refused", earliest: 1, latest: 1, nights: 100, age: "23");

        // The refused youth's 100 nights cost 1e11 in any plan. Two beds at 96 still beat overflow at 100.
        Assert.Equal(1e11 + (2 * 100 * 96), Invest(town).Cost);
    }

    [Slow]
    [Fact]
    public void Sites_phases_and_budgets_against_enumeration()
    {
        var opened = 0;
        foreach (var seed in Enumerable.Range(0, 24))
        {
            var town = WithNothingBuiltYet(seed);
            var optimum = BestOfAllBuildouts(town);

            var result = Invest(town);

            Assert.True(
                result.LowerBound <= optimum + 1e-6 && Math.Abs(result.Cost - optimum) < 1e-6 && result.Gap == 0,
                $"Seed {seed}: {result.LowerBound} <= {optimum} <= {result.Cost}"
            );
            Assert.Equal(result.OperatingCost, new BruteForce(result.AsCase()).Optimum(), 6);
            opened += result.Buildout.Orders.Count(order => order.Opens);
        }

        // Of the 48 sites, some must be worth opening and some not.
        Assert.InRange(opened, 8, 47);
    }

    [Fact]
    public void Several_replications_against_one_whole_integer_program()
    {
        var shelters = Sketch.Days(20).Shelter("A", beds: 1).Shelter("B", beds: 2, overflow: 130);
        var town = WithArrivals(shelters, arrivals: 30, stay: 5, window: 2) with
        {
            Additions =
            [
                new("A", "bed", MaxUnits: 4, OneOffCost: 90, DailyCost: 35) { Step = 2 },
                new("B", "bed", MaxUnits: 3, OneOffCost: 40, DailyCost: 50) { LeadDays = 2 },
            ],
            Phases = [new("first", 1, Budget: 800), new("second", 9, Budget: 2500)],
        };
        var optimum = OptimumOfWholeProgram(town, replications: 3);

        var result = Invest(town, replications: 3, gap: 0.005);

        Assert.InRange(optimum, result.LowerBound - 1e-6, result.Cost + 1e-6);
        Assert.InRange(result.Cost, 0, 1.005 * optimum);
        Assert.NotEmpty(result.Buildout.Orders);
    }

    [Theory]
    [InlineData("first", "A", 2, 4, false, null)]
    [InlineData("first", "A", 2, 3, false, "lead time")]
    [InlineData("first", "A", 3, 4, false, "steps")]
    [InlineData("second", "A", 6, 9, false, "ceiling")]
    [InlineData("first", "A", 4, 4, false, "over its budget")]
    [InlineData("second", "New", 5, 6, true, null)]
    [InlineData("second", "New", 4, 6, true, "sizes")]
    [InlineData("second", "New", 1, 6, false, "open once")]
    public void The_verifier_names_each_fault(
        string phase,
        string organization,
        int units,
        int ready,
        bool opens,
        string fault
    )
    {
        // Two beds cost 2 * 100 once, and 2 * 10 on days 4 and 5: the whole first budget.
        var town = Sketch.Days(10).Shelter("A", beds: 1).Shelter("New", beds: 0) with
        {
            Additions = [new("A", "bed", MaxUnits: 4, OneOffCost: 100, DailyCost: 10) { Step = 2, LeadDays = 3 }],
            Sites = [new("New", 1000, 5, 8, 0, 1)],
            Phases = [new("first", 1, 240), new("second", 6, null)],
        };
        var check = new BuildoutVerifier(town, new([new(phase, organization, "bed", units, ready, opens)]));

        if (fault is not null)
        {
            Assert.Contains(check.Faults, found => found.Contains(fault));
            return;
        }

        // The site, and its 5 beds at 1 for 5 days. Or two added beds, at 10 for 7 days.
        Assert.Empty(check.Faults);
        Assert.Equal(opens ? 1000 + (5 * 5) : 200 + (2 * 10 * 7), check.Spending.Sum(spent => spent.Total));
    }

    [Slow]
    [Fact]
    public void The_example_builds_the_same_at_any_thread_count_and_its_case_plans_to_the_same_cost()
    {
        var nyc = CaseReader.Read(Machine.Example("nyc")).OrThrow().Tables;
        var one = Invest(nyc, replications: 2, gap: 0.03, points: 2);
        var two = Invest(nyc, replications: 2, gap: 0.03, threads: 2);
        Assert.Equal(one.Buildout.Orders, two.Buildout.Orders);
        Assert.True(one.Validation.NetSaving.Low > 0);
        Assert.Equal([3, 4, 5], one.Validation.Built.Runs.Select(r => r.Key.Replication));
        Assert.All(one.Curve.Zip(one.Curve.Skip(1)), pair =>
            Assert.True(
                pair.Second.Spent <= pair.Second.Cap
                    && pair.Second.Results.Of(Measure.Cost).Mean < pair.First.Results.Of(Measure.Cost).Mean
            )
        );

        using var scratch = new Scratch();
        CaseWriter.Write(scratch["built"], CaseWriter.Tables(one.AsCase()));
        var plans = Enumerable
            .Range(1, 2)
            .Select(f => Planner.Plan(CaseReader.Read(scratch["built"]).OrThrow().Sample(1, f)))
            .ToList();
        Assert.InRange(one.OperatingCost, plans.Average(p => p.LowerBound), 1.03 * plans.Average(p => p.Cost));
        Assert.All(plans, p => Assert.Equal(0, p.BedNights.Extra));
    }

    /// <summary>A random case with no beds, one shelter that can add some, two sites and two budgets.</summary>
    private static CaseTables WithNothingBuiltYet(int seed)
    {
        var random = new Random(seed);
        var town = RandomCases.Mixed(seed, shelters: 3);
        int FirstNeed(Youth youth) =>
            town.Needs.Where(need => need.Youth == youth.Id).Min(need => (int?)need.EarliestStart) ?? 1;
        static Offer WithoutBeds(Offer offer) =>
            offer.Service == "bed" ? offer with { Capacity = 0, MaxCapacity = null } : offer;

        return town with
        {
            Youth = [.. town.Youth.Select(youth => youth with { ArrivalDay = FirstNeed(youth) })],
            Offers = [.. town.Offers.Select(WithoutBeds)],
            Calendar = [.. town.Calendar.Where(entry => entry.Service != "bed")],
            Additions = [new("S1", "bed", MaxUnits: 2, random.Next(20), random.Next(15)) { LeadDays = random.Next(2) }],
            Sites =
            [
                new("S2", random.Next(60), 1, 2, 5, random.Next(10)),
                new("S3", random.Next(60), 2, 2, 0, random.Next(10)) { LeadDays = 1 },
            ],
            Phases = [new("first", 1, Budget: random.Next(150)), new("second", 3, Budget: random.Next(400))],
        };
    }

    private static double BestOfAllBuildouts(CaseTables town)
    {
        var choices = new BuildChoices(town);
        var exactly = new PlanOptions
        {
            Gap = 0,
            Threads = 1,
            MostRounds = 1,
        };
        var best = double.PositiveInfinity;
        foreach (var counts in BruteForce.Product(choices.All.Select(choice => Enumerable.Range(0, choice.Most + 1))))
        {
            var buildout = choices.Build(counts);
            var check = new BuildoutVerifier(choices.Tables, buildout);
            if (check.Faults.Count == 0)
            {
                var operating = Planner.Plan(buildout.Apply(choices.Tables).Valid(), exactly).Cost;
                best = Math.Min(best, check.Spending.Sum(phase => phase.Total) + operating);
            }
        }

        return best;
    }

    /// <summary>The optimum of the deterministic equivalent: the orders and every replication in one program.</summary>
    private static double OptimumOfWholeProgram(CaseTables town, int replications)
    {
        var choices = new BuildChoices(town);
        var program = BuildMaster.FirstStage(choices, new Goal(null));
        foreach (var replication in Enumerable.Range(1, replications))
        {
            var drawn = new Case(Sampler.Draw(choices.Tables, seed: 1, replication));
            var formulation = new Formulation(drawn, program, $"f{replication}", 1.0 / replications);
            foreach (var ((offer, day), row) in formulation.CapacityRows)
            {
                var shelter = drawn.Offers[offer].Offer.Organization;
                foreach (var (variable, choice) in choices.All.Index())
                {
                    if (choice.Order.Organization == shelter && choice.Order.ReadyDay <= day)
                    {
                        program.Add(row, variable, -choice.Order.Units);
                    }
                }
            }
        }

        return Scip.Solve(program, new()).Objective;
    }
}

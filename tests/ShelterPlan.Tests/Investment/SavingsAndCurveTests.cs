using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Planning;
using ShelterPlan.Files;
using ShelterPlan.Runs;

namespace ShelterPlan.Tests.Investment;

public class SavingsAndCurveTests
{
    private static double Operating(BudgetPoint point) => point.Outcome.Of(Measure.Cost).Mean;

    private static void FallsAndHasTheChoice(InvestmentRun run)
    {
        Assert.All(run.Curve.Zip(run.Curve.Skip(1)), pair =>
            Assert.True(pair.Second.Spent > pair.First.Spent && Operating(pair.Second) <= Operating(pair.First))
        );
        Assert.Equal(
            run.Built.Of(Measure.Cost).Mean,
            Operating(run.Curve.Single(point => point.Spent == run.InvestmentCost))
        );
    }

    [Fact]
    public void A_saving_is_given_against_overflow_and_against_extra_beds()
    {
        // A stay of 8 nights costs 800 in overflow, 480 in an extra bed, and 700 in a bed that is kept for all 10.
        using var scratch = new Scratch();
        var town = Sketch.Days(10).Shelter("A", beds: 0, room: 1).Stay("y", 1, 1, 8) with
        {
            Additions = [new("A", "bed", 1, 0, 70)],
        };

        var run = InvestmentRun.Execute(town.Valid());
        run.Write(scratch["out"]);

        var validationSample = Tool.Summary(scratch["out"])["fresh"];
        Assert.Equal(100, (double)validationSample["net_saving"]["mean"]);
        Assert.Equal(-220, (double)validationSample["net_saving_against_night_by_night"]["mean"]);
        Assert.Contains(run.Answer, text => text.Contains("costs 220 more") && text.Contains("saves 100"));
        Assert.Contains("not a saving", run.Answer[0]);
    }

    [Theory]
    [InlineData(null, null, null)]
    [InlineData(10.0, null, 120 + (73 * 20.0))]
    [InlineData(10.0, 5000.0, null)]
    [InlineData(0.1, null, null)]
    public void A_period_bears_its_share_of_a_life_and_a_budget_pays_it_all(double? life, double? budget, double? borne)
    {
        // A bed saves 73 * 80. It costs 6,000 once, and 73 days are a fiftieth of ten years.
        var town = Sketch.Days(73).Shelter("A", beds: 0).Stay("y", 1, 1, 73) with
        {
            Additions = [new("A", "bed", 1, 6000, 20) { LifeYears = life }],
            Phases = [new("all", 1, budget)],
        };
        using var scratch = new Scratch();
        CaseWriter.Write(town, scratch["case"]);

        var run = InvestmentRun.Execute(CaseReader.Read(scratch["case"]).OrThrow());

        Assert.Equal(borne ?? 0, run.InvestmentCost, 6);
        Assert.All(run.Curve, point => Assert.Equal(point.Beds * (6000 + (73 * 20.0)), point.Spent, 6));
    }

    [Slow]
    [Theory]
    [InlineData("curve-rises", 291, 1526)]
    [InlineData("curve-not-best", 4597, 10_060)]
    public void The_curve_reaches_the_known_points(string name, double spent, double operating)
    {
        var run = InvestmentRun.Execute(Machine.Case(name));

        FallsAndHasTheChoice(run);
        Assert.InRange(Operating(run.Curve.Last(point => point.Spent <= spent)), 0, operating);
    }

    [Slow]
    [Fact]
    public void No_buildout_does_better_than_a_point_for_its_money()
    {
        var points = 0;
        for (var seed = 0; seed < 8; seed++)
        {
            var random = new Random(seed);
            var town = Sketch
                .Days(12)
                .Shelter("A", 1)
                .Accepts("A", "16-20")
                .Shelter("B", 0, overflow: 140)
                .Shelter("S", 0);
            for (var i = 0; i < 9; i++)
            {
                var day = random.Next(1, 9);
                town = town.Stay($"y{i}", day, day + random.Next(2), random.Next(2, 7), $"{random.Next(17, 24)}");
            }

            town = town with
            {
                Additions = [new("A", "bed", 2, random.Next(50), 30), new("B", "bed", 2, 0, 55) { LeadDays = 2 }],
                Sites = [new("S", random.Next(200), 1, 2, 0, 40)],
            };
            var choices = new BuildChoices(town);
            var all = BruteForce
                .Product(choices.All.Select(choice => Enumerable.Range(0, choice.Most + 1)))
                .Select(counts => new CostedBuildout(choices.Tables, choices.Build(counts)))
                .Where(costed => costed.Faults.Count == 0)
                .Select(costed =>
                    (
                        costed.TotalCost,
                        Planner.Plan(costed.Buildout.Apply(choices.Tables).Valid(), new() { Gap = 0 }).Cost
                    )
                )
                .ToList();

            var run = InvestmentRun.Execute(town.Valid(), new() { Gap = 0 });

            FallsAndHasTheChoice(run);
            Assert.All(run.Curve, point =>
                Assert.InRange(
                    Operating(point),
                    0,
                    1e-6 + (1.005 * all.Where(plan => plan.TotalCost <= point.Spent).Min(plan => plan.Cost))
                )
            );
            points += run.Curve.Length;
        }

        Assert.True(points >= 32);
    }
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Planning;
using ShelterPlan.Core.Plans;
using ShelterPlan.Runs;

namespace ShelterPlan.Tests.Plans;

public class ShortageTests
{
    private static CaseTables WithYouth(CaseTables town, int count, string age, int nights = 3) =>
        Enumerable.Range(0, count).Aggregate(town, (so, i) => so.Stay($"{age}-{i}", 1, 1, nights, age));

    private static string Said(CaseTables town) =>
        string.Join(' ', PlanRun.Execute(town.Valid(), new() { Gap = 0, HideUpTo = 0 }).Answer);

    [Fact]
    public void It_says_for_whom_and_names_no_shelter_where_any_would_do()
    {
        // Five youth of 22 to 24 have the 2 beds of B and C. The other 4 missing beds could be anywhere.
        var town = Sketch.Days(3).Shelter("A", 2).Accepts("A", "16-21").Shelter("B", 1).Shelter("C", 1);
        town = WithYouth(WithYouth(WithYouth(town, 6, "18"), 3, "22"), 2, "23-24");

        var said = Said(town);

        Assert.Contains("find 7 more beds", said);
        Assert.Contains("at least 3 must accept youth aged 22 to 24", said);
        Assert.DoesNotMatch(" at [ABC]\\b", said);
    }

    [Fact]
    public void A_shelter_is_named_where_the_rules_or_the_prices_leave_no_choice()
    {
        var ruled = Sketch.Days(3).Shelter("A", 9).Accepts("A", "16-21").Shelter("B", 1);
        var priced = Sketch.Days(3).Shelter("A", 1, overflow: 100).Shelter("B", 1, overflow: 300);

        Assert.Contains("at least 3 at B", Said(WithYouth(ruled, 4, "23")));
        Assert.Contains("needs 4 at A", Said(WithYouth(priced, 6, "18")));
    }

    [Fact]
    public void Bounds_and_ranges_against_every_plan_of_small_cases()
    {
        string[] names = ["A", "B", "C"];
        var (tight, moved) = (0, 0);
        for (var seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            int[] beds = [random.Next(2), random.Next(2), random.Next(2)];
            double[] prices = [100, 100, random.Next(2) == 0 ? 100 : 120];
            var town = Enumerable
                .Range(0, 3)
                .Aggregate(Sketch.Days(8), (so, s) => so.Shelter(names[s], beds[s], prices[s]));
            town = town.Accepts("A", "16-19").Accepts("B", "16-21");
            var youth = Enumerable
                .Range(0, 5)
                .Select(_ =>
                    (
                        Age: random.Next(18, 24),
                        First: random.Next(1, 4),
                        Slack: random.Next(2),
                        Nights: random.Next(2, 5)
                    )
                )
                .ToList();
            town = youth
                .Index()
                .Aggregate(town, (so, y) =>
                    so.Stay($"y{y.Index}", y.Item.First, y.Item.First + y.Item.Slack, y.Item.Nights, $"{y.Item.Age}")
                );

            // A plan is a shelter and a start for each youth.
            var ways = youth.Select(y =>
                from shelter in Enumerable.Range(0, 3)
                where y.Age <= (shelter == 0 ? 19 : 21) || shelter == 2
                from start in Enumerable.Range(y.First, y.Slack + 1)
                select (y.Age, Shelter: shelter, From: start, Until: start + y.Nights)
            );
            var plans = BruteForce.Product(ways).ToList();
            int Added((int Age, int Shelter, int From, int Until)[] plan, int shelter, int night, int over = 0) =>
                Math.Max(
                    0,
                    plan.Count(s => s.Shelter == shelter && s.From <= night && night < s.Until && s.Age > over)
                        - beds[shelter]
                );
            var nights = Enumerable.Range(1, 8).ToList();
            var shelters = Enumerable.Range(0, 3).ToList();
            var costs = plans.ConvertAll(plan =>
                shelters.Sum(s => prices[s] * nights.Sum(night => Added(plan, s, night)))
            );
            var near = plans.Where((_, i) => costs[i] <= 1.002 * costs.Min()).ToList();

            var result = Planner.Plan(town.Valid(), new() { Gap = 0, RangesPeaks = true });
            var shortage = Shortage.Of(result.Usage, result.PeakRanges);

            foreach (var group in shortage.Groups)
            {
                var over = group.Accepts == "16-19" ? 19 : 21;
                var least = plans.Min(plan => nights.Max(night => shelters.Sum(s => Added(plan, s, night, over))));
                Assert.InRange(group.Beds, 0, least);
                tight += group.Beds == least && least > 0 ? 1 : 0;
            }

            foreach (var (s, shelter) in shortage.Shelters.Index())
            {
                var peaks = near.ConvertAll(plan => nights.Max(night => Added(plan, s, night)));
                Assert.InRange(shelter.Proven, 0, plans.Min(plan => nights.Max(night => Added(plan, s, night))));
                Assert.InRange(shelter.Found.Least, peaks.Min(), shelter.Planned);
                Assert.InRange(shelter.Found.Most, shelter.Planned, peaks.Max());
                moved += shelter.Found.Least < shelter.Found.Most ? 1 : 0;
            }
        }

        Assert.True(tight >= 40 && moved >= 20, $"{tight} bounds were exact, and {moved} ranges had any width.");
    }
}

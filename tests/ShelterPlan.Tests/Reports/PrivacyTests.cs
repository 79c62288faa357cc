using ShelterPlan.Core.Plans;
using ShelterPlan.Reports;

namespace ShelterPlan.Tests.Reports;

public class PrivacyTests
{
    private static readonly Privacy Usual = new(Privacy.Default);

    private static GroupOutcome Group(string value, int youth, int unplaced = 0) =>
        new("gender", value) { Youth = youth, Unplaced = unplaced };

    [Fact]
    public void Small_groups_merge_until_they_are_not_small() =>
        Assert.Equal(
            [("a", 200), (Privacy.Others, 35)],
            Usual.Merge([Group("a", 200), Group("b", 30), Group("c", 3), Group("d", 2)]).Select(g => (g.Value, g.Youth))
        );

    [Fact]
    public void A_column_of_names_shows_none() =>
        Assert.Empty(Usual.Merge(Enumerable.Range(0, 500).Select(i => Group($"name {i}", 1))));

    [Fact]
    public void A_second_count_is_hidden_so_that_the_total_does_not_tell_the_first() =>
        Assert.Equal(
            [true, false, true],
            Usual.Hide([Group("a", 50, 3), Group("b", 300, 40), Group("c", 90, 25)], g => g.Unplaced)
        );

    [Fact]
    public void Nothing_is_hidden_when_told_so() =>
        Assert.Equal([false], new Privacy(0).Hide(new Privacy(0).Merge([Group("a", 2, 1)]), g => g.Unplaced));

    [Fact]
    public void No_small_count_can_be_found_by_subtraction()
    {
        var random = new Random(1);
        GroupOutcome RandomGroup(int number)
        {
            var youth = random.Next(1, 80);
            return Group($"{number}", youth, unplaced: random.Next(3) * random.Next(youth + 1) / 2);
        }

        for (var trial = 0; trial < 2000; trial++)
        {
            var groups = Usual.Merge(Enumerable.Range(0, random.Next(2, 7)).Select(RandomGroup).ToList());

            var isHidden = Usual.Hide(groups, group => group.Unplaced);

            var shown = groups.Where((_, i) => !isHidden[i]).ToList();
            var hidden = groups.Where((_, i) => isHidden[i]).ToList();
            if (shown.Count == 0)
            {
                continue;
            }

            // A reader knows each group that is shown and, from the totals, the hidden ones taken together.
            double[] known =
            [
                .. shown.SelectMany(group => new[] { group.Youth, group.Unplaced, group.Youth - group.Unplaced }),
                hidden.Sum(group => group.Unplaced),
                hidden.Sum(group => group.Youth - group.Unplaced),
            ];
            Assert.NotEqual(1, hidden.Count);
            Assert.All(known, count => Assert.True(count is 0 or > 10));
        }
    }
}

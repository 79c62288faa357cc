using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Plans;

namespace ShelterPlan.Reports;

/// <summary>
/// Hides small counts of youth in demographic breakdowns, and enough others that they cannot be found by subtraction.
/// </summary>
/// <param name="UpTo">Counts from 1 to this are hidden. With 0, nothing is.</param>
internal sealed record Privacy(int UpTo)
{
    public const int Default = 10;
    public const string Hidden = "hidden";
    public const string Others = "all others";

    /// <summary>The attributes whose groups are not shown, since the case gives them all the same figure.</summary>
    public List<string> CannotDiffer { get; init; } = [];

    /// <summary>The groups that the case tells apart. Null if it tells every value from every other.</summary>
    public List<YouthGroup>? ToldApart { get; init; }

    /// <summary>
    /// Whether what befalls a youth befalls a real one. If not, small groups are merged and nothing is hidden.
    /// </summary>
    public bool HidesOutcomes { get; private init; } = UpTo > 0;

    private bool AreInvented { get; init; }

    public string Note
    {
        get
        {
            if (AreInvented)
            {
                var merged =
                    UpTo == 0 ? "" : $" Groups of {UpTo} or fewer are merged, since they come from real records.";
                return $"These youth are simulated, so no figure is hidden.{merged}";
            }

            return UpTo == 0
                ? "Small counts are shown, so take care with whom you share this."
                : $"To protect youth, groups of {UpTo} or fewer are merged, "
                    + $"and a figure is hidden if it would show a count of 1 to {UpTo} youth, "
                    + "directly or by subtraction. "
                    + "Whoever runs the report can change that limit.";
        }
    }

    /// <summary>
    /// What protects real youth, and no more. Listed youth may be real. A population with observed stays was fitted to
    /// real youth, so a rare value in it can name one, but its outcomes are nobody's.
    /// </summary>
    public static Privacy For(CaseTables tables)
    {
        if (!tables.Youth.IsEmpty || tables.Population is not { } population)
        {
            return new Privacy(Default);
        }

        return new Privacy(population.Stays.IsEmpty ? 0 : Default) { HidesOutcomes = false, AreInvented = true };
    }

    public bool CanDiffer(GroupOutcome group) => !CannotDiffer.Contains(group.Attribute, Names.Comparer);

    public bool IsSmall(double youth) => UpTo > 0 && youth > 1e-9 && youth < UpTo + 0.5;

    /// <summary>A part of a total that is known.</summary>
    public object Count(double youth, double total)
    {
        if (!HidesOutcomes)
        {
            return youth;
        }

        if (IsSmall(youth))
        {
            return $"1 to {UpTo}";
        }

        return youth > 0 && IsSmall(total - youth) ? $"all but 1 to {UpTo}" : youth;
    }

    /// <summary>
    /// One attribute's groups with the small ones merged, since a rare value can name a person by itself. Empty when
    /// that leaves nothing to compare.
    /// </summary>
    public List<GroupOutcome> Merge(IEnumerable<GroupOutcome> groups)
    {
        var all = groups.OrderBy(g => g.Youth).ThenBy(g => g.Value, StringComparer.Ordinal).ToList();
        var merged = all[..HowManyToMerge(all.ConvertAll(g => g.Youth))];
        var shown = all.Skip(merged.Count)
            .OrderBy(g => AsNumber(g.Value))
            .ThenBy(g => g.Value, StringComparer.Ordinal)
            .ToList();
        if (shown.Count > 0 && merged.Count > 0)
        {
            shown.Add(GroupOutcome.Sum(merged[0].Attribute, Others, merged));
        }

        return shown;
    }

    /// <summary>The small groups, and enough of the next that together they are not small.</summary>
    /// <param name="youth">Those of each group, from the smallest.</param>
    public int HowManyToMerge(List<double> youth)
    {
        var count = 0;
        while (count < youth.Count && (IsSmall(youth[count]) || IsSmall(youth.Take(count).Sum())))
        {
            count++;
        }

        return count;
    }

    public bool[] Hide(IReadOnlyList<GroupOutcome> groups, Func<GroupOutcome, double> count, bool isMean = false) =>
        Hide(groups, group => group.Youth, count, isMean);

    /// <summary>
    /// Which of one attribute's groups must hide a count. A group hides it if those who have the outcome, or those who
    /// do not, are few. More groups then join until the hidden ones, taken together, are not few either: the total is
    /// known. A mean, such as of days waited, does not show how many lack the outcome, so only those who have it must
    /// not be few.
    /// </summary>
    public bool[] Hide<T>(IReadOnlyList<T> groups, Func<T, double> youth, Func<T, double> count, bool isMean)
    {
        bool Tells(IEnumerable<T> some) =>
            HidesOutcomes && (IsSmall(some.Sum(count)) || (!isMean && IsSmall(some.Sum(g => youth(g) - count(g)))));

        bool[] hidden = [.. groups.Select(g => Tells([g]))];
        // The smallest groups join first, and those with nobody who has the outcome last.
        var others = Enumerable
            .Range(0, groups.Count)
            .Where(i => !hidden[i])
            .OrderBy(i => count(groups[i]) == 0)
            .ThenBy(i => youth(groups[i]))
            .ToList();
        foreach (var next in others)
        {
            hidden[next] = Tells(groups.Where((_, i) => hidden[i]));
        }

        return hidden;
    }

    // Numbers come in their own order, and before words.
    private static long AsNumber(string value) =>
        long.TryParse(value, CultureInfo.InvariantCulture, out var number) ? number : long.MaxValue;
}

namespace ShelterPlan.Files.Imports.SenseChecks;

/// <summary>One program on one night, whose date is a day number. The capacity is null if the row gives none.</summary>
internal readonly record struct NightCount(int Row, int Day, int Shelter, string Program, int Count, int? Capacity)
{
    /// <summary>The position of its row among all that were read. One row may give several counts.</summary>
    public int Index { get; init; }

    public int TurnedAway { get; init; }

    public bool IsFarAboveCapacity => Count > (1.5 * Capacity) + 2;
}

/// <summary>
/// Finds a count or a capacity that is far from those of the nights around it. A cold night raises both at once, so a
/// figure is taken for a slip only if the other does not bear it out.
/// </summary>
internal static class CountOutliers
{
    private const int NightsEachSide = 5;
    private const int FewestNeighbours = 4;

    // A figure is far above the usual one at this many times it, and this many more.
    private const int TimesUsual = 3;
    private const int Margin = 10;

    // Beds that were typed with one digit too many are at most a tenth full.
    private const int ExtraDigit = 10;

    /// <summary>The counts, with the median of its neighbours in place of each slip.</summary>
    public static List<NightCount> Mend(SenseCheck check, List<NightCount> counts)
    {
        if (check.Answers.To(Ambiguity.OutliersAreMistyped) == false)
        {
            return counts;
        }

        var mended = new List<NightCount>(counts.Count);
        var rows = new List<int>();
        foreach (var program in counts.GroupBy(count => (count.Shelter, count.Program)))
        {
            NightCount[] nights = [.. program.OrderBy(count => count.Day)];
            foreach (var (i, count) in nights.Index())
            {
                mended.Add(Mend(nights, i));
                if (mended[^1] != count)
                {
                    rows.Add(count.Row);
                }
            }
        }

        check.Take(
            Ambiguity.OutliersAreMistyped,
            "A capacity or a count is far from those of the nights around it. "
                + "It is taken as mistyped, and theirs is used in its place.",
            rows.Distinct()
        );
        return mended;
    }

    private static NightCount Mend(NightCount[] nights, int i)
    {
        var night = nights[i];
        if (Usual(nights, i, other => other.Capacity) is { } beds)
        {
            var isTooHigh =
                IsFarAbove(night.Capacity, beds) && night.Count <= Math.Max(beds, night.Capacity!.Value / ExtraDigit);
            var isTooLow = night.IsFarAboveCapacity && night.Count <= beds && TimesUsual * night.Capacity < beds;
            if (isTooHigh || isTooLow)
            {
                night = night with { Capacity = beds };
            }
        }

        var fitsItsBeds = night.Capacity is not null && !night.IsFarAboveCapacity;
        if (!fitsItsBeds && Usual(nights, i, other => other.Count) is { } youth && IsFarAbove(night.Count, youth))
        {
            night = night with { Count = youth };
        }

        return night;
    }

    private static bool IsFarAbove(int? figure, int usual) => figure > (TimesUsual * usual) + Margin;

    /// <summary>The upper median, so that the first night at a new, higher level is no outlier.</summary>
    private static int? Usual(NightCount[] nights, int i, Func<NightCount, int?> figure)
    {
        Span<int> near = stackalloc int[2 * NightsEachSide];
        var found = 0;
        for (var j = Math.Max(0, i - NightsEachSide); j <= Math.Min(nights.Length - 1, i + NightsEachSide); j++)
        {
            if (j != i && figure(nights[j]) is { } value)
            {
                near[found++] = value;
            }
        }

        near[..found].Sort();
        return found < FewestNeighbours ? null : near[found / 2];
    }
}

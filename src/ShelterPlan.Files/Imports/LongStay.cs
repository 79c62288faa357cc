namespace ShelterPlan.Files.Imports;

/// <summary>When a stay is so long that its exit was probably never recorded.</summary>
internal static class LongStay
{
    // A stay is far longer than usual at this many times the stay that nine in ten of its shelter's end within.
    private const int TimesUsual = 3;
    private const double UsualShare = 0.9;
    private const int Least = 90;

    // With fewer exits than this to go by, it is far longer than usual after two years.
    private const int FewExits = 5;
    private const int Anywhere = 730;

    /// <summary>The nights from which a stay gets a warning, given those of a shelter's stays that ended.</summary>
    public static int Among(IEnumerable<int> nights)
    {
        var ended = nights.Where(count => count > 0).Order().ToList();
        return ended.Count < FewExits
            ? Anywhere
            : Math.Max(Least, TimesUsual * ended[(int)(UsualShare * (ended.Count - 1))]);
    }
}

namespace ShelterPlan.Files.Imports.Forward;

/// <summary>
/// One number of beds for all the records says nothing of a shelter that closed during them. A plan must not count on
/// its beds, and the fit must not take them for free ones.
/// </summary>
internal static class EmptyShelters
{
    private const int FewestNights = 28;

    // A shelter that is seldom used has long gaps, and one more is no sign.
    private const int TimesLongestGap = 2;

    /// <summary>
    /// Takes away the beds of each shelter that has stood empty for too long, from its last resident on.
    /// </summary>
    /// <param name="shelters">Those of the records.</param>
    /// <param name="nights">The nights that the records show in full, from 0.</param>
    public static void Close(IReadOnlyCollection<ShelterBeds> shelters, int[] nights)
    {
        // Where all are empty, it is the records that have ended.
        if (shelters.All(shelter => shelter.Taken(nights[^1]) == 0))
        {
            return;
        }

        foreach (var shelter in shelters.Where(shelter => shelter.Source is BedSource.Given or BedSource.Case))
        {
            var used = Array.FindAll(nights, night => shelter.Taken(night) > 0);
            if (used.Length == 0)
            {
                continue;
            }

            var longestGap = used.Zip(used.Prepend(nights[0] - 1), (night, before) => night - before - 1).Max();
            var empty = nights[^1] - used[^1];
            if (empty >= FewestNights && empty > TimesLongestGap * longestGap)
            {
                shelter.Capacity.AsSpan(used[^1] + 1).Clear();
            }
        }
    }
}

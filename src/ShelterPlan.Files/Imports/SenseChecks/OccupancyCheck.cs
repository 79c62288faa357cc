namespace ShelterPlan.Files.Imports.SenseChecks;

/// <summary>Sets each shelter's beds against its residents, whatever records gave them.</summary>
internal static class OccupancyCheck
{
    private const int TwoWeeks = 14;

    // Beds are far above their use at this many times the fullest night, and this many more.
    private const int TimesFullest = 5;
    private const int SpareBeds = 20;

    /// <param name="check">Where findings go.</param>
    /// <param name="shelters">The case's.</param>
    /// <param name="nights">The positions of the nights that the records cover, in order.</param>
    public static void Run(SenseCheck check, List<ShelterBeds> shelters, IReadOnlyList<int> nights)
    {
        var overfull = new WarningType(
            check.File,
            "A shelter has more residents than beds for two weeks or more on end.",
            "Check its beds, and look for exits that were never recorded and for rows that repeat."
        );
        var unused = new WarningType(
            check.File,
            "A shelter has over five times as many beds as it ever has residents, and they count as free.",
            "Check that its beds are not mistyped, and that all its residents are in the records.",
            WarningScope.Uncounted
        );
        foreach (var shelter in shelters)
        {
            if (IsOverfullForWeeks(shelter, nights))
            {
                check.Account.Warn(overfull, place: shelter);
            }

            var fullest = nights.Max(shelter.Taken);
            if (fullest > 0 && nights.Max(night => shelter.Capacity[night]) > (TimesFullest * fullest) + SpareBeds)
            {
                check.Account.Warn(unused, place: shelter);
            }
        }
    }

    private static bool IsOverfullForWeeks(ShelterBeds shelter, IReadOnlyList<int> nights)
    {
        var inARow = 0;
        for (var i = 0; i < nights.Count && inARow < TwoWeeks; i++)
        {
            inARow = shelter.Taken(nights[i]) > shelter.Capacity[nights[i]] ? inARow + 1 : 0;
        }

        return inARow == TwoWeeks;
    }
}

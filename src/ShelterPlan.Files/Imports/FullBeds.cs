namespace ShelterPlan.Files.Imports;

/// <summary>Whether the records show beds so full that youth must have been turned away.</summary>
internal static class FullBeds
{
    // Beds stand empty between an exit and the next entry, so a large shelter is full before its last bed is taken.
    private const double FullShare = 0.95;

    private const double ManyNightsOfSystem = 0.1;

    // One shelter counts too, since its youth may be welcome nowhere else. A tiny one is often full by chance.
    private const double ManyNightsOfShelter = 0.25;
    private const int FewestBeds = 5;

    /// <summary>A clause that says what was full and how often. Null if nothing was.</summary>
    /// <param name="shelters">The case's.</param>
    /// <param name="nights">The positions of the nights that the records cover.</param>
    public static string? Of(List<ShelterBeds> shelters, IReadOnlyList<int> nights)
    {
        var fullNights = nights.Count(night =>
            IsFull(
                shelters.Sum(shelter => (long)shelter.Taken(night)),
                shelters.Sum(shelter => (long)shelter.Capacity[night])
            )
        );
        if (fullNights >= Math.Max(2, ManyNightsOfSystem * nights.Count))
        {
            return FormattableString.Invariant(
                $"The beds were full or nearly so on {fullNights:N0} of {nights.Count:N0} nights"
            );
        }

        bool IsOftenFull(ShelterBeds shelter) =>
            nights.Count(night =>
                shelter.Capacity[night] >= FewestBeds && IsFull(shelter.Taken(night), shelter.Capacity[night])
            )
            >= ManyNightsOfShelter * nights.Count;

        var full = shelters.FindAll(IsOftenFull).ConvertAll(shelter => shelter.Name);
        return full.Count == 0
            ? null
            : $"The beds at {ImportWarning.Listed(full)} were full or nearly so on at least a quarter of the nights";
    }

    private static bool IsFull(long taken, long beds) => beds > 0 && taken >= FullShare * beds;
}

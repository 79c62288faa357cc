using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports;

/// <summary>The types of bed that imports tell apart, by their names in the case.</summary>
internal static class ProgramTypes
{
    public const string Emergency = "emergency";
    public const string Transitional = "transitional";
    public const string RapidRehousing = "rapid rehousing";
    public const string SupportiveHousing = "supportive housing";

    /// <summary>The role of the column that gives a row's type.</summary>
    public const string Role = "kind";

    public static IReadOnlyList<string> InOrder { get; } = [Emergency, Transitional, RapidRehousing, SupportiveHousing];

    /// <summary>Gives each shelter its type as its service, unless there is only one type.</summary>
    public static void Apply(IReadOnlyCollection<ShelterBeds> shelters)
    {
        var areMixed = shelters.DistinctBy(shelter => shelter.ProgramType).Count() > 1;
        foreach (var shelter in shelters)
        {
            shelter.Service = areMixed ? shelter.ProgramType : CaseBuilder.Bed;
        }
    }

    /// <summary>What a case says when its records told types apart.</summary>
    public static IEnumerable<Assumption> Notes(IReadOnlyCollection<ShelterBeds> shelters)
    {
        var transitional = shelters
            .Where(shelter => shelter.Service == Transitional)
            .Select(shelter => shelter.Name)
            .ToList();
        if (transitional.Count > 0)
        {
            yield return Assumption.Note(
                $"Transitional beds are those of {ImportWarning.Listed(transitional)}, "
                    + "and the rest are emergency beds. "
                    + "A youth needs one kind or the other, and cannot take a free bed of the other kind."
            );
        }
    }
}

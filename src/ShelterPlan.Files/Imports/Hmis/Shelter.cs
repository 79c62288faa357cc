using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>
/// One shelter of the case: the places of one type at one project. Those for veterans are a shelter of their own, since
/// rules belong to shelters.
/// </summary>
internal sealed class Shelter(Project project, HouseholdType householdType, BedNight[] nights, bool isForVeterans)
{
    public Project Project => project;

    public HouseholdType HouseholdType => householdType;

    public bool IsForVeterans => isForVeterans;

    public string Name { get; set; } = project.Name;

    public string Service => project.ServiceOf(householdType);

    /// <summary>The nights of youth who were housed here, and show as overflow.</summary>
    public int NightsBeyondInventory => isForVeterans ? 0 : nights.Sum(night => night.HousedBeyondInventory);

    private IEnumerable<YouthClass> Hosted =>
        project.Hosted.Keys.Where(youth => project.PlaceOf(youth.Wants) == householdType);

    // Where both share the beds, adults' beds take minors down to the youngest who stayed in one, and minors' beds take
    // adults up to the oldest.
    private int Youngest =>
        householdType == HouseholdType.Adults ? Hosted.Select(youth => youth.Age).Append(Client.AdultAge).Min() : 0;

    private int? Oldest =>
        householdType == HouseholdType.Minors
            ? Hosted.Select(youth => youth.Age).Append(Client.AdultAge - 1).Max()
            : null;

    /// <summary>The shelters of a project that any of these youth could use, or did.</summary>
    public static List<Shelter> Of(ProjectBeds beds, IReadOnlyCollection<YouthClass> youth)
    {
        var shelters = new List<Shelter>();
        foreach (var (householdType, nights) in beds.HouseholdTypes)
        {
            var open = new Shelter(beds.Project, householdType, nights, isForVeterans: false);
            var veterans = new Shelter(beds.Project, householdType, nights, isForVeterans: true);
            var isForYouth = beds.Project.IsForYouth(familyUnits: householdType == HouseholdType.Families);
            var hasVeterans = isForYouth && veterans.HasPlaces && youth.Any(veterans.Accepts);
            if (open.Hosted.Any() || (isForYouth && open.HasPlaces && youth.Any(open.Accepts)))
            {
                shelters.Add(open);
            }

            if (hasVeterans)
            {
                shelters.Add(veterans);
            }
        }

        var hasBoth =
            shelters.Exists(shelter => shelter.HouseholdType == HouseholdType.Adults)
            && shelters.Exists(shelter => shelter.HouseholdType == HouseholdType.Minors);

        // The project's own name goes to the beds that it lists.
        var listsOnlyMinors = beds.Project.Lists(HouseholdType.Minors) && !beds.Project.Lists(HouseholdType.Adults);
        var main = listsOnlyMinors ? HouseholdType.Minors : HouseholdType.Adults;
        foreach (var shelter in shelters)
        {
            shelter.Name += shelter.Suffix(isBeside: hasBoth && shelter.HouseholdType != main);
        }

        return shelters;
    }

    /// <summary>Days count from 1.</summary>
    public int CapacityOn(int day) => isForVeterans ? nights[day - 1].ForVeterans : nights[day - 1].Capacity;

    public ShelterBeds Beds() =>
        new(Name, nights.Length)
        {
            Service = Service,
            ProgramType = project.Step ?? ProgramTypes.Emergency,
            Capacity = [.. nights.Select((_, night) => CapacityOn(night + 1))],
            InUse = Array.ConvertAll(nights, night => isForVeterans ? night.VeteransInUse : night.InUse),
            Youth = Array.ConvertAll(nights, night =>
                isForVeterans ? night.Residents.Youth - night.YouthInOpenPlaces : night.YouthInOpenPlaces
            ),
        };

    public IEnumerable<EligibilityRule> Rules()
    {
        if (householdType != HouseholdType.Families)
        {
            yield return new EligibilityRule(
                Name,
                YouthProfile.AgeAttribute,
                Oldest is null ? $"{Youngest}+" : $"0 to {Oldest}"
            );
        }

        if (isForVeterans)
        {
            yield return new EligibilityRule(Name, YouthProfile.VeteranAttribute, "yes");
        }
    }

    private bool HasPlaces => Enumerable.Range(1, nights.Length).Any(day => CapacityOn(day) > 0);

    private bool Accepts(YouthClass youth)
    {
        var isSameService = (youth.Wants == HouseholdType.Families) == (householdType == HouseholdType.Families);
        var isOfAge = youth.Age >= Youngest && youth.Age <= (Oldest ?? int.MaxValue);
        return isSameService && isOfAge && (youth.IsVeteran || !isForVeterans);
    }

    private string Suffix(bool isBeside) =>
        (householdType, isForVeterans) switch
        {
            (HouseholdType.Families, false) => " (family units)",
            (HouseholdType.Families, true) => " (veterans' family units)",
            (HouseholdType.Minors, false) when isBeside => " (minors' beds)",
            (HouseholdType.Adults, false) when isBeside => " (adults' beds)",
            (HouseholdType.Minors, true) => " (minor veterans' beds)",
            (_, true) => " (veterans' beds)",
            _ => "",
        };
}

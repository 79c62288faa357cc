namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>A project's lines in the import's table of shelters: one for beds, and one for family units.</summary>
internal static class ProjectLines
{
    public static ShelterLine LeftOutByName(Project project) =>
        new(project.Name, IsFamilyUnits: false, IsInCase: false) { Remark = "left out by name" };

    public static IEnumerable<ShelterLine> Of(ProjectBeds beds, List<Shelter> shelters)
    {
        if (beds.HouseholdTypes.Count == 0)
        {
            yield return new(beds.Project.Name, IsFamilyUnits: false, IsInCase: false)
            {
                Listed = 0,
                Remark = "left out: no beds and no residents",
            };
        }

        foreach (
            var householdTypes in beds.HouseholdTypes.GroupBy(householdType =>
                householdType.Key == HouseholdType.Families
            )
        )
        {
            yield return Of(beds.Project, householdTypes.Key, householdTypes.ToDictionary(), shelters);
        }
    }

    private static ShelterLine Of(
        Project project,
        bool isFamilyUnits,
        Dictionary<HouseholdType, BedNight[]> householdTypes,
        List<Shelter> shelters
    )
    {
        var days = householdTypes.Values.First().Length;
        long Total(Func<BedNight, int> count) => ProjectBeds.Total(householdTypes.Values, count);
        double Mean(Func<BedNight, int> count) => (double)Total(count) / days;

        List<UnavailableBeds> withheld =
        [
            new(Mean(night => night.Closed), "while it was not operating"),
            new(Mean(night => night.NotRecorded), "with residents not recorded in HMIS"),
            new(Mean(night => night.Overflow), "listed as overflow"),
            new(Mean(night => night.ForVeterans), "for veterans only"),
            new(Mean(night => night.ForChronic), "for the chronically homeless"),
        ];
        double forYouth = 0;
        foreach (var (householdType, nights) in householdTypes)
        {
            var open = nights.Average(night => night.Open);
            if (shelters.Exists(shelter => shelter.HouseholdType == householdType && !shelter.IsForVeterans))
            {
                forYouth += open;
            }
            else
            {
                withheld.Add(new UnavailableBeds(open, WhyUnused(project, householdType)));
            }
        }

        bool IsOver(BedNight night) => night.YouthOver + night.OthersOver > 0;
        var isInCase = shelters.Exists(shelter => householdTypes.ContainsKey(shelter.HouseholdType));
        return new ShelterLine(project.Name, isFamilyUnits, isInCase)
        {
            Listed = Mean(night => night.Listed),
            Remark = Total(night => night.Listed) == 0 ? "none is listed" : null,
            ForYouth = forYouth,
            Unavailable = withheld.FindAll(part => part.Places > 0),
            YouthNights = Total(night => night.Residents.Youth),
            OtherNights = Total(night => night.Residents.Others),
            NightsOver = Enumerable
                .Range(0, days)
                .Count(day => householdTypes.Values.Any(nights => IsOver(nights[day]))),
        };
    }

    private static string WhyUnused(Project project, HouseholdType householdType)
    {
        if (!project.IsForYouth(familyUnits: householdType == HouseholdType.Families))
        {
            return "left out, as none is for youth and no youth stayed";
        }

        if (project.LeftOut is not null)
        {
            return "left out, as no resident is recorded";
        }

        return householdType switch
        {
            HouseholdType.Families => "for families, and no youth heads one",
            HouseholdType.Minors => "for minors, and no single youth is one",
            _ => "for adults, and no single youth is one",
        };
    }
}

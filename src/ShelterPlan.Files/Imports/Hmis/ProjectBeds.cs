namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>A project's places night by night, for each type that it lists or that anyone there wanted.</summary>
internal sealed class ProjectBeds
{
    private readonly NightRange period;
    private long youthNightsInOtherType;

    public ProjectBeds(Project project, NightRange period)
    {
        Project = project;
        this.period = period;
        foreach (var householdType in Enum.GetValues<HouseholdType>())
        {
            if (project.Lists(householdType) || project.HasResidents(householdType))
            {
                AddResidents(householdType);
            }
        }

        var recorded = RecordedNights();
        foreach (var row in project.Inventory)
        {
            var nights = row.Nights.Within(period);
            for (var night = nights.First; night <= nights.Last; night++)
            {
                var index = night - period.First;
                HouseholdTypes[row.HouseholdType][index].List(row, project.Operating.Has(night), recorded[index]);
            }
        }

        for (var index = 0; index < period.Nights; index++)
        {
            Lend(index);
        }
    }

    public Project Project { get; }

    /// <summary>Each array starts at the period's first night.</summary>
    public SortedDictionary<HouseholdType, BedNight[]> HouseholdTypes { get; } = [];

    public static long Total(IEnumerable<BedNight[]> bedTypes, Func<BedNight, int> count) =>
        bedTypes.Sum(nights => nights.Sum(night => (long)count(night)));

    /// <summary>Enters what is doubtful about the beds of a project that is meant for youth.</summary>
    public void Audit(ImportAccount account)
    {
        var unknown = Project.Participation.Count == 0;
        account.WarnOfNights(HmisWarnings.Closed, Project, Total(night => night.Closed));
        account.WarnOfNights(
            unknown ? HmisWarnings.UnknownParticipation : HmisWarnings.NotRecorded,
            Project,
            Total(night => night.NotRecorded)
        );
        if (Total(night => night.Residents.Youth + night.Residents.Others) == 0)
        {
            account.WarnOfNights(
                Project.LeftOut is null ? HmisWarnings.EmptyInPeriod : HmisWarnings.NoResidents,
                Project,
                Total(night => night.Open)
            );
        }

        if (Project.LeftOut is not null)
        {
            return;
        }

        account.WarnOfNights(HmisWarnings.LowInventory, Project, Total(night => night.HousedBeyondInventory));
        account.WarnOfNights(
            HmisWarnings.Crowded,
            Project,
            Total(night => Math.Max(0, night.OthersOver - night.Overflow))
        );
        account.WarnOfNights(
            HmisWarnings.OtherHouseholdType,
            Project,
            Total(night => night.Borrowed) + youthNightsInOtherType
        );
        foreach (var row in Project.Inventory.Where(row => row.Warning is not null))
        {
            account.Warn(
                row.Warning!,
                row.Row,
                Project,
                (long)Math.Max(1, row.Places) * row.Nights.Within(period).Nights
            );
        }
    }

    private long Total(Func<BedNight, int> count) => Total(HouseholdTypes.Values, count);

    private void AddResidents(HouseholdType wanted)
    {
        var place = Project.PlaceOf(wanted);
        if (!HouseholdTypes.TryGetValue(place, out var nights))
        {
            nights = new BedNight[period.Nights];
            HouseholdTypes[place] = nights;
        }

        foreach (var (index, residents) in Project.ResidentsOf(wanted, period).Index())
        {
            nights[index].Residents = nights[index].Residents.Plus(residents);
            if (place != wanted)
            {
                youthNightsInOtherType += residents.Youth;
            }
        }
    }

    private bool[] RecordedNights()
    {
        var recorded = new bool[period.Nights];
        if (Project.Participation.Count == 0)
        {
            var shown = Project.IsAskedFor ? period : Project.Occupied;
            shown?.Slice(recorded, period).Fill(true);
        }

        // Where statuses overlap, the one that records nobody wins.
        foreach (var status in Project.Participation.OrderByDescending(status => status.IsRecorded))
        {
            status.Nights.Slice(recorded, period).Fill(status.IsRecorded);
        }

        return recorded;
    }

    /// <summary>
    /// Houses those whose type of place the project does not list in its other places: a bed for each member of a
    /// family, or a unit for each single person. The youth among them keep only the places that they had, and no other
    /// youth gains one.
    /// </summary>
    private void Lend(int index)
    {
        foreach (var (householdType, nights) in HouseholdTypes)
        {
            if (nights[index].Listed > 0 || Project.Inventory.Exists(row => IsUncounted(row, householdType, index)))
            {
                continue;
            }

            var lenders = HouseholdTypes.Values.Where(other => other[index].Listed > 0).ToList();
            var others = nights[index].Residents.OtherPeople;
            var youth = nights[index].Residents.YouthPeople;
            foreach (var lender in lenders)
            {
                var taken = lender == lenders[^1] ? others : Math.Min(others, lender[index].Spare);
                lender[index].LentToOthers += taken;
                others -= taken;

                var left = Math.Min(youth, lender[index].Spare);
                lender[index].LentToYouth += left;
                youth -= left;
            }

            if (lenders.Count > 0)
            {
                nights[index].Borrow(nights[index].Residents.YouthPeople - youth);
            }
        }
    }

    // Family beds with no number of units are still where the families are.
    private bool IsUncounted(InventoryRow row, HouseholdType householdType, int index) =>
        row.HouseholdType == householdType && row.Nights.Has(period.First + index);
}

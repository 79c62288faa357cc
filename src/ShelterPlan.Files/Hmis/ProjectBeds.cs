namespace ShelterPlan.Files.Hmis;

/// <summary>A project's places night by night, for each kind that it lists or that anyone there wanted.</summary>
internal sealed class ProjectBeds
{
    private readonly NightRun period;

    public ProjectBeds(Project project, NightRun period)
    {
        Project = project;
        this.period = period;
        foreach (var kind in Enum.GetValues<BedKind>().Where(kind => project.Lists(kind) || project.HasResidents(kind)))
        {
            Kinds[kind] = Array.ConvertAll(project.ResidentsOf(kind, period), residents => new BedNight
            {
                Residents = residents,
            });
        }

        var recorded = RecordedNights();
        foreach (var row in project.Inventory)
        {
            var nights = row.Nights.Within(period);
            for (var night = nights.First; night <= nights.Last; night++)
            {
                var index = night - period.First;
                Kinds[row.Kind][index].List(row, project.Operating.Has(night), recorded[index]);
            }
        }

        for (var index = 0; index < period.Nights; index++)
        {
            Lend(index);
        }
    }

    public Project Project { get; }

    /// <summary>Each array starts at the period's first night.</summary>
    public SortedDictionary<BedKind, BedNight[]> Kinds { get; } = [];

    public long Total(Func<BedNight, int> count) => Kinds.Values.Sum(nights => nights.Sum(night => (long)count(night)));

    /// <summary>Enters what is doubtful about the beds of a project that is meant for youth.</summary>
    public void Audit(ImportAccount account)
    {
        var unknown = Project.Participation.Count == 0;
        account.WarnOfNights(Doubts.Closed, Project, Total(night => night.Closed));
        account.WarnOfNights(
            unknown ? Doubts.UnknownParticipation : Doubts.NotRecorded,
            Project,
            Total(night => night.NotRecorded)
        );
        if (Project.Occupied is null)
        {
            account.WarnOfNights(
                Project.IsAskedFor ? Doubts.AskedForEmpty : Doubts.NoResidents,
                Project,
                Total(night => night.Open)
            );
        }

        if (Project.LeftOut is not null)
        {
            return;
        }

        account.WarnOfNights(Doubts.LowInventory, Project, Total(HousedBeyondInventory));
        account.WarnOfNights(Doubts.Crowded, Project, Total(night => Math.Max(0, night.OthersOver - night.Overflow)));
        account.WarnOfNights(
            Doubts.OtherKindOfBed,
            Project,
            Total(night => night.Borrowed) + Project.NightsInOtherKind
        );
        foreach (var row in Project.Inventory.Where(row => row.Doubt is not null))
        {
            account.Warn(
                row.Doubt!,
                row.Row,
                Project,
                (long)Math.Max(1, row.Places) * row.Nights.Within(period).Nights
            );
        }
    }

    /// <summary>The youth over capacity whom the overflow beds that are listed do not explain.</summary>
    public static int HousedBeyondInventory(BedNight night) =>
        Math.Max(0, night.YouthOver - Math.Max(0, night.Overflow - night.OthersOver));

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

    private void Lend(int index)
    {
        foreach (var (kind, nights) in Kinds)
        {
            if (nights[index].Listed > 0 || Project.Inventory.Exists(row => IsUncounted(row, kind, index)))
            {
                continue;
            }

            if (Kinds.Values.FirstOrDefault(other => other[index].Listed > 0) is { } lender)
            {
                nights[index].BorrowFrom(ref lender[index]);
            }
        }
    }

    // Family beds with no number of units are still where the families are.
    private bool IsUncounted(InventoryRow row, BedKind kind, int index) =>
        row.Kind == kind && row.Nights.Has(period.First + index);
}

namespace ShelterPlan.Files.Hmis;

/// <summary>What became of one row of Enrollment.csv. Each row has exactly one fate.</summary>
internal enum Fate
{
    YouthStay,
    InYouthFamily,
    NotHeadOfHousehold,
    OutsideAges,
    NoBirthDate,
    NoClient,
    OfOtherArea,
    OtherProjectType,
    ProjectNotChosen,
    ProjectLeftOut,
    ProjectNotForYouth,
    OtherArea,
    NoProject,
    Deleted,
    Repeated,
    NoEntryDate,
    ExitBeforeEntry,
    NoNights,
    NoMoveIn,
    AfterClosing,
    OutsidePeriod,
    AlreadyCounted,
}

internal sealed record FateText(string Use, string Reason);

/// <summary>The account of an import: every enrollment is used, or counted under a reason.</summary>
internal sealed class ImportAccount
{
    private const string ForOthers = "used for other residents";
    private const string NotUsed = "not used";

    private readonly Dictionary<Doubt, ImportWarning> warnings = [];

    public int[] Fates { get; } = new int[Enum.GetValues<Fate>().Length];

    /// <summary>One for each kind, in order of the nights that they touch.</summary>
    public IEnumerable<ImportWarning> Warnings =>
        warnings
            .Values.OrderByDescending(warning => warning.Nights)
            .ThenByDescending(warning => warning.BearsOnCase)
            .ThenBy(warning => warning.Text, StringComparer.Ordinal);

    public static FateText Describe(Fate fate) =>
        fate switch
        {
            Fate.YouthStay => new("used for youth", "A youth's stay"),
            Fate.InYouthFamily => new("used for youth's families", "In a youth's family, which takes one unit"),
            Fate.NotHeadOfHousehold => new(ForOthers, "Not the head of the household"),
            Fate.OutsideAges => new(ForOthers, "Outside the chosen ages"),
            Fate.NoBirthDate => new(ForOthers, "No birth date that can be trusted"),
            Fate.NoClient => new(ForOthers, "The person is not in Client.csv"),
            Fate.OfOtherArea => new(
                ForOthers,
                "Of another Continuum of Care, in a project with all its beds in this one"
            ),
            Fate.OtherProjectType => new(NotUsed, "In a project of another type"),
            Fate.ProjectNotChosen => new(NotUsed, "In a project that was not chosen"),
            Fate.ProjectLeftOut => new(NotUsed, "In a project that was left out by name"),
            Fate.ProjectNotForYouth => new(NotUsed, "In a project with no beds for youth, where none stayed"),
            Fate.OtherArea => new(NotUsed, "In another Continuum of Care"),
            Fate.NoProject => new(NotUsed, "The project is not in Project.csv"),
            Fate.Deleted => new(NotUsed, "Marked as deleted"),
            Fate.Repeated => new(NotUsed, "A repeat of another row"),
            Fate.NoEntryDate => new(NotUsed, "No entry date"),
            Fate.ExitBeforeEntry => new(NotUsed, "The exit is before the entry"),
            Fate.NoNights => new(NotUsed, "No night: left on the day of entry, or no bed night recorded"),
            Fate.NoMoveIn => new(NotUsed, "In permanent housing, with no move-in date"),
            Fate.AfterClosing => new(NotUsed, "Every night is after the project closed"),
            Fate.OutsidePeriod => new(NotUsed, "No night inside the period"),
            _ => new(NotUsed, "Every night is counted under another enrollment of the person"),
        };

    public static bool IsOtherResident(Fate fate) => Describe(fate).Use == ForOthers;

    public void Count(Fate fate) => Fates[(int)fate]++;

    public void Warn(Doubt doubt, int? row = null, Project? project = null, long nights = 0)
    {
        if (!warnings.TryGetValue(doubt, out var warning))
        {
            warning = new ImportWarning(doubt);
            warnings[doubt] = warning;
        }

        warning.Add(row, project, nights);
    }

    public void Warn(Doubt doubt, Enrollment enrollment, long nights) =>
        Warn(doubt, enrollment.Row, enrollment.Project, nights);

    /// <summary>Warns only if there are such nights.</summary>
    public void WarnOfNights(Doubt doubt, Project project, long nights)
    {
        if (nights > 0)
        {
            Warn(doubt, null, project, nights);
        }
    }

    /// <summary>Gives the doubts about the export as a whole their extent.</summary>
    public void SetAllNights(long nights)
    {
        foreach (var warning in warnings.Values.Where(warning => warning.Doubt.Reach == Reach.EveryNight))
        {
            warning.Nights = nights;
        }
    }
}

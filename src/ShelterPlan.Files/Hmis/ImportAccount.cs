using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Hmis;

/// <summary>What became of one row of Enrollment.csv. Each row has exactly one fate.</summary>
internal enum Fate
{
    YouthStay,
    NotHeadOfHousehold,
    OutsideAges,
    NoBirthDate,
    NoClient,
    OtherProjectType,
    ProjectNotChosen,
    NoProject,
    Deleted,
    Repeated,
    NoEntryDate,
    ExitBeforeEntry,
    NoNights,
    OutsidePeriod,
    AlreadyCounted,
}

/// <summary>Something that a data manager can mend, with the first few rows that show it.</summary>
internal sealed record ImportWarning(string File, string Text, string Remedy)
{
    private const int RowsNamed = 5;

    public int Count { get; private set; }

    public List<int> Rows { get; } = [];

    public void Add(int? row)
    {
        Count++;
        if (row is { } number && Rows.Count < RowsNamed)
        {
            Rows.Add(number);
        }
    }

    public Problem AsProblem() =>
        new(
            File,
            Rows.Count == 0
                ? Text
                : $"{Text} ({(Count == 1 ? "Row" : $"{Count} rows, such as")} {string.Join(", ", Rows)}.)",
            Remedy
        )
        {
            IsWarning = true,
        };
}

/// <summary>The account of an import: every enrollment is used, or counted under a reason.</summary>
internal sealed class ImportAccount
{
    private readonly Dictionary<string, ImportWarning> warnings = [];

    public int[] Fates { get; } = new int[Enum.GetValues<Fate>().Length];

    public IEnumerable<ImportWarning> Warnings => warnings.Values;

    public static (string Use, string Reason) Describe(Fate fate) =>
        fate switch
        {
            Fate.YouthStay => ("used for youth", "A youth's stay"),
            Fate.NotHeadOfHousehold => ("used for other residents", "Not the head of the household"),
            Fate.OutsideAges => ("used for other residents", "Outside the chosen ages"),
            Fate.NoBirthDate => ("used for other residents", "No birth date that can be trusted"),
            Fate.NoClient => ("used for other residents", "The person is not in Client.csv"),
            Fate.OtherProjectType => ("not used", "In a project of another type"),
            Fate.ProjectNotChosen => ("not used", "In a project that was not chosen"),
            Fate.NoProject => ("not used", "The project is not in Project.csv"),
            Fate.Deleted => ("not used", "Marked as deleted"),
            Fate.Repeated => ("not used", "A repeat of another row"),
            Fate.NoEntryDate => ("not used", "No entry date"),
            Fate.ExitBeforeEntry => ("not used", "The exit is before the entry"),
            Fate.NoNights => ("not used", "No night: left on the day of entry, or no bed night recorded"),
            Fate.OutsidePeriod => ("not used", "No night inside the period"),
            _ => ("not used", "Every night is counted under another enrollment of the person"),
        };

    public void Count(Fate fate, int row)
    {
        Fates[(int)fate]++;
        var remedy = fate switch
        {
            Fate.NoBirthDate => "Youth among them are counted as other residents. Record their birth dates.",
            Fate.NoClient =>
                "Youth among them are counted as other residents. Check that the export is whole, and that Excel has not changed its IDs.",
            Fate.NoProject => "Check that the export is whole, and that Excel has not changed its IDs.",
            Fate.NoEntryDate or Fate.ExitBeforeEntry => "Correct the dates.",
            Fate.Repeated or Fate.AlreadyCounted => "Remove the repeats, or correct their dates.",
            _ => null,
        };
        if (remedy is not null)
        {
            Warn("Enrollment.csv", $"{Describe(fate).Reason}.", remedy, row);
        }
    }

    public void Warn(string file, string text, string remedy, int? row = null) =>
        (
            warnings.TryGetValue(text, out var known) ? known : warnings[text] = new ImportWarning(file, text, remedy)
        ).Add(row);
}

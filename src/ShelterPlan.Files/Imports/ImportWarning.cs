using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports;

/// <summary>All the instances of one type of warning, with the first few rows that show it.</summary>
internal sealed class ImportWarning(WarningType warningType)
{
    private const int RowsNamed = 5;
    private const int ProjectsInSentence = 3;

    private readonly Dictionary<WarningSubject, long> nightsAt = [];
    private readonly SortedSet<int> rows = [];

    public WarningType Type => warningType;

    public string Text => warningType.Text;

    public int Count { get; private set; }

    /// <summary>The bed nights that it touches.</summary>
    public long Nights { get; set; }

    public IReadOnlyCollection<int> Rows => rows;

    /// <summary>The names of the projects, the most touched first.</summary>
    public List<string> Projects =>
        [
            .. nightsAt
                .OrderByDescending(at => at.Value)
                .ThenBy(at => at.Key.Name, Names.Comparer)
                .Select(at => at.Key.Name),
        ];

    public bool BearsOnCase => Nights > 0 || warningType.Scope != WarningScope.ItsNights;

    /// <summary>The warning with its extent, and no row or count of people.</summary>
    public string Sentence
    {
        get
        {
            var where = Projects.Count == 0 ? "" : $" at {Listed(Projects)}";
            if (Nights == 0 || warningType.Scope == WarningScope.EveryNight)
            {
                return Projects.Count == 0 ? Text : $"{Text} This is{where}.";
            }

            var unit = Nights == 1 ? "bed night" : "bed nights";
            return FormattableString.Invariant($"{Text} This touches {Nights:N0} {unit}{where}.");
        }
    }

    /// <summary>A few names, and how many more there are.</summary>
    public static string Listed(List<string> names)
    {
        if (names.Count <= ProjectsInSentence + 1)
        {
            return Names.List(names);
        }

        return Names.List(names.Take(ProjectsInSentence).Append($"{names.Count - ProjectsInSentence} others"));
    }

    public void Add(int? row, WarningSubject? project, long nights)
    {
        Count++;
        Nights += nights;
        if (project is not null)
        {
            nightsAt[project] = nightsAt.GetValueOrDefault(project) + nights;
        }

        if (row is { } number && rows.Add(number) && rows.Count > RowsNamed)
        {
            rows.Remove(rows.Max);
        }
    }

    public Problem AsProblem()
    {
        var lead = Count == 1 ? "Row" : $"{Count} rows, such as";
        var where = rows.Count == 0 ? "" : $" ({lead} {string.Join(", ", rows)}.)";
        return new Problem(warningType.File, Sentence + where, warningType.Remedy)
        {
            IsWarning = true,
            Choices = warningType.Otherwise is { } other ? [other] : [],
        };
    }
}

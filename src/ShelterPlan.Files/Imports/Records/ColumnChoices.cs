using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports.Records;

/// <summary>Which column has which role, as the user said or as it was guessed, and why.</summary>
internal sealed class ColumnChoices
{
    public const string Ignore = "ignore";

    private const string AsNamed = "It was named.";

    private static readonly string[] Repeatable =
    [
        Ignore,
        "attribute",
        "person",
        "count",
        "program-count",
        "program-capacity",
    ];

    private readonly TableSurvey survey;
    private readonly Dictionary<SurveyedColumn, ColumnUse> uses = [];
    private readonly HashSet<string> settled = [];

    public ColumnChoices(TableSurvey survey, IReadOnlyList<NameValue> given, string[] roles)
    {
        this.survey = survey;
        foreach (var (name, heading) in given)
        {
            var role = roles.Append(Ignore).FirstOrDefault(known => Names.Key(known) == Names.Key(name))
                ?? throw ImportSettings.Bad(
                    Mention.Option("column"),
                    name,
                    $"The roles are {Names.List(roles.Append(Ignore))}."
                );
            if (!settled.Add(role) && !Repeatable.Contains(role))
            {
                throw new CaseException(Mention.Option("column"), $"The role {role} is given twice.", "Give it once.");
            }

            if (heading.Length > 0)
            {
                var column = survey.Named(Mention.Option("column"), heading);
                if (!uses.TryAdd(column, new ColumnUse(column.Heading, role == Ignore ? null : role, AsNamed)))
                {
                    throw new CaseException(
                        Mention.Option("column"),
                        $"The column {column} is given two roles.",
                        "Give it one."
                    );
                }
            }
        }
    }

    public string Label => survey.Raw.Label;

    /// <summary>How a column is given a role, to follow "name the column".</summary>
    public static Message WithRole(string role) =>
        Message.Either($"with {Mention.Option("column", $"{role}=HEADING")}", "in the list above it");

    /// <summary>A sentence on how to correct a guess.</summary>
    public static Message IfWrong(string role) =>
        Message.Either(
            $"If that is wrong, give {Mention.Option("column", $"{role}=HEADING")}.",
            $"If that is wrong, choose the {role} in the list above the right column."
        );

    /// <summary>A sentence on how to name a column that was not found.</summary>
    public static Message NameIt(string role, string example) =>
        Message.Either(
            $"Name it, as in {Mention.Option("column", $"{role}=\"{example}\"")}.",
            "Name it in the list above its column."
        );

    /// <summary>The columns that nothing is decided of yet.</summary>
    public List<SurveyedColumn> Free => survey.Columns.FindAll(column => !uses.ContainsKey(column));

    public List<ColumnUse> Uses =>
        survey.Columns.ConvertAll(column =>
            uses.GetValueOrDefault(column) ?? new(column.Heading, null, "It is not needed.")
        );

    public SurveyedColumn? this[string role] => All(role).FirstOrDefault();

    public List<SurveyedColumn> All(string role) =>
        survey.Columns.FindAll(column => uses.GetValueOrDefault(column)?.Role == role);

    /// <summary>Whether the role has its column, or is said to have none.</summary>
    public bool IsSettled(string role) => settled.Contains(role);

    /// <summary>Whether the role is said to have no column.</summary>
    public bool HasNone(string role) => IsSettled(role) && this[role] is null;

    /// <summary>The position of the role's column, or -1, where the reader has an empty cell.</summary>
    public int PositionOf(string role) => this[role]?.Position ?? -1;

    /// <summary>Records a decision. A null role means that the column is not read.</summary>
    public void Decide(SurveyedColumn column, string? role, string why)
    {
        uses[column] = new ColumnUse(column.Heading, role, why);
        if (role is not null)
        {
            settled.Add(role);
        }
    }

    /// <summary>Takes the one free column that fits, and refuses to choose among several.</summary>
    public void GuessOnly(string role, Func<SurveyedColumn, bool> fits)
    {
        var fitting = IsSettled(role) ? [] : Free.FindAll(column => fits(column));
        if (fitting.Count > 1)
        {
            throw Unclear(role, fitting);
        }

        GuessFirst(role, fitting);
    }

    /// <summary>Takes the first of these, and says which others there were.</summary>
    public void GuessFirst(string role, IEnumerable<SurveyedColumn> bestFirst)
    {
        if (!IsSettled(role) && bestFirst.ToList() is [var best, .. var others])
        {
            var rivals = others.Count == 0 ? "" : $" It could also be {string.Join(" or ", others)}.";
            Decide(best, role, $"Guessed from its heading and values.{rivals}");
        }
    }

    public CaseException Unclear(string role, List<SurveyedColumn> fitting, string more = "") =>
        new(
            Label,
            $"{Names.List(fitting.Select(column => $"{column}"))} could each be the {role} column.",
            Message.Either(
                $"Say which, as in {Mention.Option("column", $"{role}={fitting[0]}")}.",
                "Say which, in the list above its column."
            ) + more
        );

    /// <summary>The values of these roles reach the case and its reports.</summary>
    public void RequireImpersonal(params string[] roles)
    {
        if (roles.SelectMany(All).FirstOrDefault(column => column.PersonalContent is not null) is { } column)
        {
            throw new CaseException(
                Label,
                $"{column} seems to hold {column.PersonalContent}, which never go into a case.",
                "Leave this column unread. If it holds something else, give it a heading that says what."
            );
        }
    }

    public SurveyedColumn Require(string role, Message what) =>
        this[role]
        ?? throw new CaseException(
            Label,
            $"No column was found with {what}. "
                + $"The headings are {Names.List(survey.Columns.Select(column => $"{column}"))}.",
            NameIt(role, "Its heading")
        );
}

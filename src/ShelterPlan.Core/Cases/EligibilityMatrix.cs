namespace ShelterPlan.Core.Cases;

/// <summary>
/// Which organizations accept which youth. Youth who are alike in every ruled attribute share a profile.
/// </summary>
internal sealed class EligibilityMatrix
{
    private const string ArrivalDay = "arrival_day";

    // In place of an attribute's position: the rule is on the day of arrival, or on an attribute that no listed youth
    // has.
    private const int ByArrival = -2;
    private const int NotListed = -1;

    private readonly ImmutableArray<Youth> youth;
    private readonly int[] openings;
    private readonly List<ParsedRule>[] rules;
    private readonly int[] profileOf;
    private readonly List<bool[]> open = [];

    public EligibilityMatrix(CaseTables tables, Dictionary<string, int> organizations)
    {
        youth = tables.Youth;
        rules = RulesByOrganization(tables, organizations);
        openings =
        [
            .. tables.Organizations.Select(o => o.OpeningDay ?? 1).Where(day => day > 1).Distinct().OrderDescending(),
        ];
        int[] ruled = [.. rules.SelectMany(r => r).Select(r => r.Attribute).Distinct()];
        var profiles = new Dictionary<string, int>();
        var refusers = new Dictionary<AttributeValue, int[]>();
        profileOf = new int[youth.Length];
        for (var y = 0; y < youth.Length; y++)
        {
            var key = string.Join('\n', ruled.Select(a => Value(y, a)));
            if (!profiles.TryGetValue(key, out profileOf[y]))
            {
                profileOf[y] = open.Count;
                profiles[key] = open.Count;
                open.Add(Accepting(y, ruled, refusers));
            }

            if ((long)open.Count * rules.Length > Limits.EligibilityPairs)
            {
                throw new CaseException(
                    "eligibility",
                    "The rules tell too many kinds of youth apart.",
                    "Group the values of the attributes that rules use."
                );
            }
        }
    }

    public int ProfileOf(int y) => profileOf[y];

    /// <summary>By organization, whether it accepts the youth.</summary>
    public bool[] OpenTo(int y) => open[profileOf[y]];

    /// <summary>The rules of an organization that turn the youth away, each with the youth's value.</summary>
    public IEnumerable<Refusal> Refusals(int y, int organization) =>
        rules[organization]
            .Where(rule => !rule.Accepts.AcceptsAll(Value(y, rule.Attribute)))
            .Select(rule => new Refusal(rule.Rule, Value(y, rule.Attribute)));

    /// <summary>A late opening is one more rule, on the day of arrival.</summary>
    private static List<ParsedRule>[] RulesByOrganization(CaseTables tables, Dictionary<string, int> organizations)
    {
        var attributes = Names.Index(tables.Attributes, Names.Key);
        List<ParsedRule>[] rules = [.. tables.Organizations.Select(_ => new List<ParsedRule>())];
        foreach (var rule in tables.Eligibility)
        {
            var attribute = attributes.GetValueOrDefault(Names.Key(rule.Attribute), NotListed);
            rules[organizations[rule.Organization]].Add(new ParsedRule(rule, attribute));
        }

        foreach (var (i, late) in tables.Organizations.Index().Where(o => o.Item.OpeningDay > 1))
        {
            rules[i].Add(new ParsedRule(new EligibilityRule(late.Name, ArrivalDay, $"{late.OpeningDay}+"), ByArrival));
        }

        return rules;
    }

    /// <summary>
    /// Profiles are many and values few, so the organizations that refuse a value are found only once.
    /// </summary>
    private bool[] Accepting(int y, int[] ruled, Dictionary<AttributeValue, int[]> refusers)
    {
        var accepts = new bool[rules.Length];
        Array.Fill(accepts, true);
        foreach (var attribute in ruled)
        {
            foreach (var organization in refusers.GetOrAdd(new(attribute, Value(y, attribute)), Refusing))
            {
                accepts[organization] = false;
            }
        }

        return accepts;
    }

    private int[] Refusing(AttributeValue cell)
    {
        bool Refuses(ParsedRule rule) => rule.Attribute == cell.Attribute && !rule.Accepts.AcceptsAll(cell.Value);

        return [.. Enumerable.Range(0, rules.Length).Where(organization => rules[organization].Exists(Refuses))];
    }

    private string Value(int y, int attribute) =>
        attribute switch
        {
            // The last opening before the arrival stands for the day itself, which keeps profiles few.
            ByArrival => openings
                .FirstOrDefault(day => day <= youth[y].ArrivalDay)
                .ToString(CultureInfo.InvariantCulture),
            NotListed => "",
            _ => youth[y].Values[attribute],
        };

    internal readonly record struct Refusal(EligibilityRule Rule, string Value);

    private sealed record AttributeValue(int Attribute, string Value);

    private sealed record ParsedRule(EligibilityRule Rule, int Attribute)
    {
        public ValueSet Accepts { get; } = new(Rule.Accepts);
    }
}

namespace ShelterPlan.Core.Cases;

/// <summary>Which organizations accept which youth. Youth who are alike in every ruled attribute share a profile.</summary>
internal sealed class Doors
{
    public const string ArrivalDay = "arrival_day";

    private const int ByArrival = -2;

    private readonly ImmutableArray<Youth> youth;
    private readonly int[] openings;
    private readonly List<(EligibilityRule Rule, int Attribute, ValueSet Accepts)>[] rules;
    private readonly int[] profileOf;
    private readonly List<bool[]> open = [];

    public Doors(CaseTables tables, Dictionary<string, int> organizations)
    {
        youth = tables.Youth;
        var attributes = Names.Index(tables.Attributes, Names.Key);
        rules = [.. tables.Organizations.Select(_ => new List<(EligibilityRule, int, ValueSet)>())];
        foreach (var rule in tables.Eligibility)
        {
            // An attribute that only the population has is unknown for the youth who are listed.
            rules[organizations[rule.Organization]]
                .Add((rule, attributes.GetValueOrDefault(Names.Key(rule.Attribute), -1), new ValueSet(rule.Accepts)));
        }

        openings =
        [
            .. tables.Organizations.Select(o => o.OpeningDay ?? 1).Where(day => day > 1).Distinct().OrderDescending(),
        ];
        foreach (var (i, late) in tables.Organizations.Index().Where(o => o.Item.OpeningDay > 1))
        {
            var rule = new EligibilityRule(late.Name, ArrivalDay, $"{late.OpeningDay}+");
            rules[i].Add((rule, ByArrival, new ValueSet(rule.Accepts)));
        }

        int[] ruled = [.. rules.SelectMany(r => r).Select(r => r.Attribute).Distinct()];
        var profiles = new Dictionary<string, int>();
        var verdicts = new Dictionary<(ValueSet, string), bool>();
        profileOf = new int[youth.Length];
        for (var y = 0; y < youth.Length; y++)
        {
            var key = string.Join('\n', ruled.Select(a => Value(y, a)));
            if (!profiles.TryGetValue(key, out profileOf[y]))
            {
                profiles[key] = profileOf[y] = open.Count;
                open.Add([.. rules.Select(own => own.TrueForAll(r => Passes(r.Accepts, Value(y, r.Attribute))))]);
            }

            if ((long)open.Count * rules.Length > Limits.Doors)
            {
                throw new CaseException(
                    "eligibility",
                    "The rules tell too many kinds of youth apart.",
                    "Group the values of the attributes that rules use."
                );
            }
        }

        bool Passes(ValueSet accepts, string value) =>
            verdicts.TryGetValue((accepts, value), out var known)
                ? known
                : verdicts[(accepts, value)] = accepts.AcceptsAll(value);
    }

    public int ProfileOf(int y) => profileOf[y];

    /// <summary>By organization, whether it accepts the youth.</summary>
    public bool[] OpenTo(int y) => open[profileOf[y]];

    /// <summary>The rules of an organization that turn the youth away, each with the youth's value.</summary>
    public IEnumerable<(EligibilityRule Rule, string Value)> Refusals(int y, int organization) =>
        rules[organization]
            .Where(r => !r.Accepts.AcceptsAll(Value(y, r.Attribute)))
            .Select(r => (r.Rule, Value(y, r.Attribute)));

    private string Value(int y, int attribute) =>
        attribute switch
        {
            // The last opening before the arrival stands for the day itself, which keeps profiles few.
            ByArrival => openings
                .FirstOrDefault(day => day <= youth[y].ArrivalDay)
                .ToString(CultureInfo.InvariantCulture),
            < 0 => "",
            _ => youth[y].Values[attribute],
        };
}

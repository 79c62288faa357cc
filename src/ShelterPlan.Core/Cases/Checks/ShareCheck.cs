namespace ShelterPlan.Core.Cases.Checks;

/// <summary>Checks a population's shares: of attributes, of those who need each kind of service, and of intensities.</summary>
internal sealed class ShareCheck(CaseCheck check, Population population)
{
    // Enough for shares that were each rounded, such as three of 33.3%.
    private const double Rounding = 0.005;

    private readonly AttributeValues drawn = new(check.Tables with { Attributes = [], Youth = [] });

    public static void Run(CaseCheck check, Population population)
    {
        var shares = new ShareCheck(check, population);
        shares.Attributes();
        shares.Demand();
        shares.Patterns();
    }

    private static void AddsUp(RowCheck row, double sum, string what)
    {
        if (Math.Abs(sum - 1) > Rounding + 1e-9)
        {
            row.Error(
                "share",
                null,
                FormattableString.Invariant($"The shares of {what} add up to {sum * 100:0.##}%."),
                "Make them add up to 100%."
            );
        }
    }

    private void Attributes()
    {
        var ordered = AttributeShare.InOrder(population.Shares).Select(rows => rows.Key).ToHashSet();
        foreach (var rows in population.Shares.Index().GroupBy(s => Names.Key(s.Item.Attribute)))
        {
            var (name, first) = (rows.First().Item.Attribute, check.Problems.At("attributes", rows.First().Index));
            foreach (var group in rows.GroupBy(s => s.Item.Given?.Key))
            {
                var seen = new HashSet<string>();
                foreach (var (i, share) in group)
                {
                    var row = check.Problems.At("attributes", i);
                    row.Share("share", share.Share);
                    if (!share.Spread().All(value => seen.Add(ValueSet.Canonical(value))))
                    {
                        row.Error(
                            "value",
                            share.Value,
                            "An earlier row has the same value.",
                            "Keep one row for each value."
                        );
                    }
                }

                var (head, given) = (check.Problems.At("attributes", group.First().Index), group.First().Item.Given);
                AddsUp(head, group.Sum(s => s.Item.Share), given is null ? name : $"{name} where {given}");
                Given(head, given);
            }

            if (rows.Key is "youth" or "arrivalday")
            {
                first.Error(
                    "attribute",
                    name,
                    "The youth table has a column of this name for another purpose.",
                    "Rename the attribute."
                );
            }
            else if (!ordered.Contains(rows.Key))
            {
                first.Error(
                    "given_attribute",
                    null,
                    $"{name} is given an attribute that is given in a circle.",
                    "Let one of them stand alone."
                );
            }
            else
            {
                Coverage(first, name, [.. rows.Select(s => s.Item.Given).DistinctBy(g => g?.Key)]);
            }
        }

        foreach (var (i, rule) in check.Tables.Eligibility.Index())
        {
            var key = Names.Key(rule.Attribute);
            if (
                check.Tables.Attributes.Any(a => Names.Key(a) == key)
                && !population.Shares.Any(s => Names.Key(s.Attribute) == key)
                && !new ValueSet(rule.Accepts).Contains(ValueSet.Unknown)
            )
            {
                check
                    .Problems.At("eligibility", i)
                    .Warn(
                        "attribute",
                        rule.Attribute,
                        "The population has no shares for this, so the rule shuts out every drawn youth.",
                        "Add it to the attributes table."
                    );
            }
        }
    }

    // Every youth must fall under exactly one set of shares.
    private void Coverage(RowCheck row, string attribute, Group?[] groups)
    {
        Group[] given = [.. groups.OfType<Group>()];
        if (given.DistinctBy(g => Names.Key(g.Attribute)).Count() > 1)
        {
            row.Error(
                "given_attribute",
                null,
                $"{attribute} is given more than one attribute.",
                "Give it one other attribute at most."
            );
            return;
        }

        foreach (
            var value in population
                .Shares.Where(s => given.Length > 0 && Names.Key(s.Attribute) == Names.Key(given[0].Attribute))
                .SelectMany(s => s.Spread())
                .Distinct()
        )
        {
            var count = given.Count(g => new ValueSet(g.Values).AcceptsAny(value));
            if (count > 1 || (count == 0 && given.Length == groups.Length))
            {
                var message =
                    $"Youth whose {given[0].Attribute} is {value} have {(count == 0 ? "no" : "two sets of")} shares of {attribute}.";
                row.Error(
                    "given_value",
                    null,
                    message,
                    "Cover each value once. Rows with no given_attribute cover the rest."
                );
            }
        }
    }

    private void Given(RowCheck row, Group? given)
    {
        if (given is not null && drawn.Find(row, "given_attribute", given.Attribute) is { } values)
        {
            if (Names.Split(given.Values).Length > 0 && !values.Any(new ValueSet(given.Values).Contains))
            {
                row.Error(
                    "given_value",
                    given.Values,
                    $"No drawn youth has this {given.Attribute}.",
                    Names.Suggest(given.Values, values, "Use a value from the attributes table.")
                );
            }
            else
            {
                EligibilityCheck.Accepts(row, "given_value", given.Values, values);
            }
        }
    }

    private void Demand()
    {
        var categories = Names.Index(check.Tables.Services, s => s.Kind);
        var seen = new HashSet<(int, string?)>();
        var beds = new List<Demand>();
        foreach (var (i, demand) in population.Demand.Index())
        {
            var row = check.Problems.At("demand", i);
            row.Share("share", demand.Share);
            Given(row, demand.Given);
            if (row.Find("category", demand.Category, categories, "services") is not (>= 0 and var category))
            {
                continue;
            }

            var intensities = Intensity.AllOf(check.Tables, demand.Category);
            if (!seen.Add((category, demand.Given?.Key)))
            {
                row.Error(
                    "category",
                    demand.Category,
                    "An earlier row gives the share of the same youth.",
                    "Keep one row."
                );
            }
            else if (intensities.Length == 0)
            {
                row.Error(
                    "category",
                    demand.Category,
                    "Nothing says how often youth come for this.",
                    "Add its services to the patterns table."
                );
            }
            else if (intensities.Any(s => s.Service.IsBed))
            {
                RequireOneBed(row, demand, beds);
                beds.Add(demand);
            }
        }

        if (population.Demand.IsEmpty)
        {
            check
                .Problems.At("demand")
                .Error(
                    null,
                    null,
                    "Nothing says what the drawn youth need.",
                    "Add a demand table, with a row such as: bed, 100%."
                );
        }
        else if (beds.Count == 0 && !check.Problems.HasErrors && check.Tables.Services.Any(s => s.IsBed))
        {
            check
                .Problems.At("demand")
                .Warn(null, null, "No drawn youth needs a bed.", "If they do, add a row such as: bed, 100%.");
        }
    }

    private void RequireOneBed(RowCheck row, Demand demand, List<Demand> earlier)
    {
        if (
            earlier.Find(other =>
                !Names.Same(other.Category, demand.Category) && !AreApart(other.Given, demand.Given)
            ) is
            { } clash
        )
        {
            row.Error(
                "category",
                demand.Category,
                $"A youth could then need two beds: this and {clash.Category}.",
                "Give both bed services one category, and split it in the patterns table. Or give each to other values of one attribute."
            );
        }
    }

    /// <summary>Whether no drawn youth can be in both groups.</summary>
    private bool AreApart(Group? one, Group? other)
    {
        if (one is null || other is null || Names.Key(one.Attribute) != Names.Key(other.Attribute))
        {
            return false;
        }

        var values = population
            .Shares.Where(s => Names.Key(s.Attribute) == Names.Key(one.Attribute))
            .SelectMany(s => s.Spread());
        return !values.Where(new ValueSet(one.Values).AcceptsAny).Any(new ValueSet(other.Values).AcceptsAny);
    }

    private void Patterns()
    {
        var index = Names.Index(population.Patterns, p => p.Service);
        var known = new List<(RowCheck Row, Service Service, NeedPattern Pattern)>();
        foreach (var (i, pattern) in population.Patterns.Index())
        {
            var row = check.Problems.At("patterns", i);
            row.Unique("service", pattern.Service, index);
            row.Share("share", pattern.Share);
            row.Within("visits_per_week", pattern.VisitsPerWeek, 0.001, 7);
            row.Within("visits", pattern.Visits, 1, Limits.Day);
            row.Within("start_from", pattern.StartFrom, 0, Limits.Day);
            row.Within("start_by", pattern.StartBy, pattern.StartFrom, Limits.Day);
            row.Within("start_by_max", pattern.StartByMax, pattern.StartBy ?? pattern.StartFrom, Limits.Day);
            if (check.FindService(row, pattern.Service) is >= 0 and var s)
            {
                known.Add((row, check.Tables.Services[s], pattern));
                Frequency(row, check.Tables.Services[s], pattern);
            }
        }

        foreach (var kind in known.GroupBy(k => k.Service.Kind, Names.Comparer))
        {
            AddsUp(
                kind.First().Row,
                kind.Sum(k => k.Pattern.Share ?? (kind.Count() == 1 ? 1 : 0)),
                $"the intensities of {kind.Key}"
            );
            if (kind.Count() > 1 && kind.FirstOrDefault(k => k.Pattern.Share is null) is { Pattern: not null } blank)
            {
                blank.Row.Error(
                    "share",
                    null,
                    $"{kind.Key} has several intensities, and each needs a share.",
                    "Give one, or 0%."
                );
            }

            if (!population.Demand.Any(d => Names.Same(d.Category, kind.Key)))
            {
                kind.First()
                    .Row.Warn(
                        "service",
                        kind.First().Pattern.Service,
                        "No drawn youth needs this.",
                        $"Add {kind.Key} to the demand table."
                    );
            }
        }
    }

    private static void Frequency(RowCheck row, Service service, NeedPattern pattern)
    {
        if (service.IsBed && (pattern.VisitsPerWeek is not null || pattern.Visits is not null || pattern.StartFrom > 0))
        {
            row.Error(
                "service",
                pattern.Service,
                "A bed is needed every night from arrival.",
                "Leave visits_per_week, visits and start_from empty."
            );
        }
        else if (!service.IsBed && pattern.VisitsPerWeek is null == pattern.Visits is null)
        {
            row.Error(
                "visits_per_week",
                pattern.VisitsPerWeek,
                "A pattern needs one frequency.",
                "Give either visits_per_week or visits."
            );
        }
    }
}

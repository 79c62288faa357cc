namespace ShelterPlan.Core.Cases.Checks;

/// <summary>Checks a population's shares: of attributes, and of those who need each kind of service.</summary>
internal sealed class ShareCheck(CaseCheck check, Population population)
{
    // Enough for shares that were each rounded, such as three of 33.3%.
    public const double Rounding = 0.005;

    private readonly AttributeValues drawn = new(check.Tables with { Attributes = [], Youth = [] });

    public static void Run(CaseCheck check, Population population)
    {
        var shares = new ShareCheck(check, population);
        shares.Attributes();
        shares.RulesOnListedAttributes();
        shares.Demand();
        shares.Stays();
        PatternCheck.Run(check, population);
        PathwayCheck.Run(check, population, shares);
        AdmissionCheck.Run(check, population, shares);
    }

    public static void AddsUp(RowCheck row, double sum, string what)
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
            var name = rows.First().Item.Attribute;
            var first = check.Problems.At("attributes", rows.First().Index);
            foreach (var group in rows.GroupBy(s => s.Item.Given?.Key))
            {
                SharesOfGroup(name, [.. group.Select(share => share.Index)]);
            }

            if (rows.Key is "youth" or "arrivalday")
            {
                first.Error(
                    "attribute",
                    name,
                    $"The {Mention.Table("youth")} table has a column of this name for another purpose.",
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
    }

    /// <summary>The rows at these positions are one attribute's shares among one group.</summary>
    private void SharesOfGroup(string attribute, int[] rows)
    {
        var seen = new HashSet<string>();
        foreach (var i in rows)
        {
            var share = population.Shares[i];
            var row = check.Problems.At("attributes", i);
            row.Share("share", share.Share);
            if (!share.Spread().All(value => seen.Add(ValueSet.Canonical(value))))
            {
                row.Error("value", share.Value, "An earlier row has the same value.", "Keep one row for each value.");
            }
        }

        var head = check.Problems.At("attributes", rows[0]);
        var given = population.Shares[rows[0]].Given;
        AddsUp(
            head,
            rows.Sum(i => population.Shares[i].Share),
            given is null ? attribute : $"{attribute} where {given}"
        );
        Given(head, given);
    }

    public IEnumerable<string> ValuesOf(string attribute) =>
        population.Shares.Where(s => Names.Key(s.Attribute) == Names.Key(attribute)).SelectMany(s => s.Spread());

    private void RulesOnListedAttributes()
    {
        foreach (var (i, rule) in check.Tables.Eligibility.Index())
        {
            var isListed = Names.PositionOf(check.Tables.Attributes, rule.Attribute) >= 0;
            if (isListed && !ValuesOf(rule.Attribute).Any() && !new ValueSet(rule.Accepts).Contains(ValueSet.Unknown))
            {
                check
                    .Problems.At("eligibility", i)
                    .Warn(
                        "attribute",
                        rule.Attribute,
                        "The population has no shares for this, so the rule shuts out every drawn youth.",
                        $"Add it to the {Mention.Table("attributes")} table."
                    );
            }
        }
    }

    // Every youth must fall under exactly one set of shares.
    private void Coverage(RowCheck row, string attribute, YouthGroup?[] groups)
    {
        YouthGroup[] given = [.. groups.OfType<YouthGroup>()];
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

        if (given.Length == 0)
        {
            return;
        }

        var hasRowsForTheRest = given.Length < groups.Length;
        foreach (var value in ValuesOf(given[0].Attribute).Distinct())
        {
            var count = given.Count(g => new ValueSet(g.Values).AcceptsAny(value));
            if (count > 1 || (count == 0 && !hasRowsForTheRest))
            {
                var howMany = count == 0 ? "no" : "two sets of";
                var message = $"Youth whose {given[0].Attribute} is {value} have {howMany} shares of {attribute}.";
                row.Error(
                    "given_value",
                    null,
                    message,
                    $"Cover each value once. Rows with no {Mention.Column("given_attribute")} cover the rest."
                );
            }
        }
    }

    public void Given(RowCheck row, YouthGroup? given)
    {
        if (given is not null && drawn.Find(row, "given_attribute", given.Attribute) is { } values)
        {
            if (Names.Split(given.Values).Length > 0 && !values.Any(new ValueSet(given.Values).Contains))
            {
                row.Error(
                    "given_value",
                    given.Values,
                    $"No drawn youth has this {given.Attribute}.",
                    Names.Suggest(given.Values, values, $"Use a value from the {Mention.Table("attributes")} table.")
                );
            }
            else
            {
                EligibilityCheck.Accepts(row, "given_value", given.Values, values);
            }
        }
    }

    private void Stays()
    {
        static string KeyOf(ObservedStay stay) =>
            $"{stay.Given?.Key}\n{stay.Service}\n{stay.Organization}".ToUpperInvariant();

        foreach (var rows in population.Stays.Index().GroupBy(stay => KeyOf(stay.Item)))
        {
            var (position, first) = rows.First();
            var row = check.Problems.At("stays", position);
            Given(row, first.Given);
            if (first.Service is { } name && check.FindService(row, name) >= 0 && !check.Tables.IsBed(name))
            {
                row.OnlyForBeds("service", name);
            }

            if (first.Organization is { } shelter)
            {
                AdmissionCheck.RequireBeds(check, row, shelter);
            }

            var isOfSome = first is not { Given: null, Service: null, Organization: null };
            if (isOfSome && !rows.Any(stay => stay.Item.Weight > 0))
            {
                row.Error("weight", first.Weight, "No stay of this group has a weight.", "Give one a weight above 0.");
            }
        }
    }

    private void Demand()
    {
        var categories = Names.Index(check.Tables.Services, s => s.CategoryOrName);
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

            if (!population.Pathways.IsEmpty && check.Tables.Services[category].IsBed)
            {
                row.Warn(
                    "category",
                    demand.Category,
                    "The pathways say who needs a bed, so this row is not used.",
                    "Remove it."
                );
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
                    $"Add its services to the {Mention.Table("patterns")} table."
                );
            }
            else if (intensities.Any(s => s.Service.IsBed))
            {
                RequireOneBed(row, demand, beds);
                beds.Add(demand);
            }
        }

        if (!population.Pathways.IsEmpty)
        {
            return;
        }

        if (population.Demand.IsEmpty)
        {
            check.Problems.Add(
                new Problem(
                    "demand",
                    "Nothing says what the drawn youth need.",
                    $"Add a {Mention.Table("demand")} table, with a row such as: bed, 100%."
                )
                {
                    SoughtIn = "pathways",
                }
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
        bool Clashes(Demand other) =>
            !Names.Same(other.Category, demand.Category) && !AreApart(other.Given, demand.Given);

        if (earlier.Find(Clashes) is { } clash)
        {
            row.Error(
                "category",
                demand.Category,
                $"A youth could then need two beds: this and {clash.Category}.",
                $"Give both bed services one category, and split it in the {Mention.Table("patterns")} table. "
                    + $"Or give each to other values of one attribute, "
                    + $"or let one follow the other in a {Mention.Table("pathways")} table."
            );
        }
    }

    /// <summary>Whether no drawn youth can be in both groups.</summary>
    private bool AreApart(YouthGroup? one, YouthGroup? other)
    {
        if (one is null || other is null || Names.Key(one.Attribute) != Names.Key(other.Attribute))
        {
            return false;
        }

        var values = ValuesOf(one.Attribute);
        return !values.Where(new ValueSet(one.Values).AcceptsAny).Any(new ValueSet(other.Values).AcceptsAny);
    }
}

namespace ShelterPlan.Core.Cases.Checks;

/// <summary>Checks the eligibility rules. A slip here shuts youth out without any other sign, so near misses are named.</summary>
internal static class EligibilityCheck
{
    public static void Run(CaseCheck check)
    {
        var attributes = new AttributeValues(check.Tables);
        var seen = new HashSet<(int, string)>();
        foreach (var (i, rule) in check.Tables.Eligibility.Index())
        {
            var row = check.Problems.At("eligibility", i);
            var organization = check.FindOrganization(row, rule.Organization);
            if (organization >= 0 && !seen.Add((organization, Names.Key(rule.Attribute))))
            {
                row.Warn(
                    "attribute",
                    rule.Attribute,
                    $"{rule.Organization} has two rules on this, and a youth must pass both.",
                    "To accept either, list the values in one row, separated by semicolons."
                );
            }

            if (attributes.Find(row, "attribute", rule.Attribute) is { } values)
            {
                Accepts(row, "accepts", rule.Accepts, values);
            }
        }
    }

    /// <summary>Checks a list of values against those that youth have.</summary>
    public static void Accepts(RowCheck row, string column, string list, HashSet<string> values)
    {
        var items = Names.Split(list);
        if (items.Length == 0)
        {
            row.Error(
                column,
                list,
                "The list is empty.",
                "List the values, separated by semicolons, or remove the row."
            );
        }

        var absent = new List<string>();
        foreach (var item in items.Where(item => !values.Contains(ValueSet.Canonical(item))))
        {
            var canonical = ValueSet.Canonical(item);
            if (ValueSet.RangeOf(item) is { } range)
            {
                if (range.From > range.To)
                {
                    row.Error(column, item, "The range runs backwards.", $"Write {range.To}-{range.From}.");
                }
            }
            else if (
                int.TryParse(canonical, CultureInfo.InvariantCulture, out var serial)
                && serial is > 36_000 and < 73_000
                && values.All(v => v.Length != 5 || !v.All(char.IsAsciiDigit))
            )
            {
                row.Error(
                    column,
                    item,
                    "This looks like a range that Excel turned into a date.",
                    "Format the cell as Text and type the range again, or write it as 1 to 5."
                );
            }
            else if (item[0] is '<' or '>' or '≤' or '≥')
            {
                row.Error(column, item, "A comparison is not understood.", "Write a range, such as 16-20 or 21+.");
            }
            else if (
                item.Split(',') is { Length: > 1 } parts
                && parts.Any(part => values.Any(new ValueSet(part).Contains))
            )
            {
                row.Error(column, item, "Commas do not separate values.", "Use semicolons, as in female;non-binary.");
            }
            else if (canonical is not (ValueSet.Unknown or "yes" or "no") && !canonical.All(char.IsAsciiDigit))
            {
                absent.Add(canonical);
            }
        }

        var accepts = new ValueSet(list);
        string[] refused = [.. values.Where(v => !accepts.Contains(v))];
        var slips = absent
            .Select(item => (Item: item, Close: Names.Closest(item, refused)))
            .Where(slip => slip.Close is not null)
            .ToList();
        slips.ForEach(slip =>
            row.Warn(column, slip.Item, "No youth has this value.", $"Did you mean \"{slip.Close}\"?")
        );
        foreach (var value in slips.Count > 0 ? [] : refused.Where(v => v != ValueSet.Unknown && items.Length > 0))
        {
            if (
                ValueSet.NumbersOf(value) is null
                && items.All(item => ValueSet.NumbersOf(item) is not null || Names.Same(item, ValueSet.Unknown))
            )
            {
                row.Warn(
                    column,
                    list,
                    $"Some youth have \"{Names.Printable(value)}\", which is no number, so this refuses them.",
                    "Write their value as a number alone."
                );
            }
            else if (Array.Find(items, item => Names.IsSlip(value, item)) is { } meant)
            {
                row.Warn(
                    column,
                    list,
                    $"Some youth have \"{Names.Printable(value)}\", which this refuses.",
                    $"If that means \"{meant}\", spell it so."
                );
            }
        }

        if (slips.Count == 0 && items.Length > 0 && values.Count > 0 && refused.Length == values.Count)
        {
            row.Warn(
                column,
                list,
                "This matches no youth of the case.",
                "Check it against the values that the youth have."
            );
        }
    }

    /// <summary>Warns where an empty value is all that keeps youth from an organization.</summary>
    public static void WarnOfUnknowns(Case valid, ProblemList problems)
    {
        var tables = valid.Tables;
        var shutOut = new Dictionary<EligibilityRule, int>();
        var unsure = Enumerable
            .Range(0, tables.Youth.Length)
            .Where(y => tables.Population is not null || tables.Youth[y].Values.Any(IsUnknown));
        foreach (var alike in unsure.GroupBy(valid.Doors.ProfileOf))
        {
            for (var organization = 0; organization < tables.Organizations.Length; organization++)
            {
                var refusals = valid.Doors.Refusals(alike.First(), organization).ToList();
                if (refusals.TrueForAll(r => IsUnknown(r.Value)))
                {
                    refusals.ForEach(r => shutOut[r.Rule] = shutOut.GetValueOrDefault(r.Rule) + alike.Count());
                }
            }
        }

        foreach (var (rule, count) in shutOut)
        {
            problems
                .At("eligibility", tables.Eligibility.IndexOf(rule))
                .Warn(
                    "accepts",
                    rule.Accepts,
                    $"{count} youth cannot go to {rule.Organization} only because their {rule.Attribute} is unknown.",
                    "Fill in their values, or add ;unknown to the rule."
                );
        }

        static bool IsUnknown(string value) => string.IsNullOrWhiteSpace(value) || Names.Same(value, ValueSet.Unknown);
    }
}

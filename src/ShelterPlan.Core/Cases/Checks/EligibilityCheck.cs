namespace ShelterPlan.Core.Cases.Checks;

/// <summary>
/// Checks the eligibility rules. A slip here shuts youth out without any other sign, so near misses are named.
/// </summary>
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
            if (IsPlainWord(row, column, item, values))
            {
                absent.Add(ValueSet.Canonical(item));
            }
        }

        var accepts = new ValueSet(list);
        string[] refused = [.. values.Where(value => !accepts.Contains(value))];
        var hasSlip = false;
        foreach (var word in absent)
        {
            if (Names.Closest(word, refused) is { } close)
            {
                row.Warn(column, word, "No youth has this value.", $"Did you mean \"{close}\"?");
                hasSlip = true;
            }
        }

        if (hasSlip || items.Length == 0)
        {
            return;
        }

        foreach (var value in refused.Where(value => value != ValueSet.Unknown))
        {
            WarnIfMistyped(row, column, list, value);
        }

        if (values.Count > 0 && refused.Length == values.Count)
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
        foreach (var alike in unsure.GroupBy(valid.Eligibility.ProfileOf))
        {
            for (var organization = 0; organization < tables.Organizations.Length; organization++)
            {
                var refusals = valid.Eligibility.Refusals(alike.First(), organization).ToList();
                if (!refusals.TrueForAll(refusal => IsUnknown(refusal.Value)))
                {
                    continue;
                }

                foreach (var (rule, _) in refusals)
                {
                    shutOut[rule] = shutOut.GetValueOrDefault(rule) + alike.Count();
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

    /// <summary>
    /// Reports an item that is written wrongly. True for a well-formed word, which may still be misspelt.
    /// </summary>
    private static bool IsPlainWord(RowCheck row, string column, string item, HashSet<string> values)
    {
        if (ValueSet.RangeOf(item) is { } range)
        {
            if (range.From > range.To)
            {
                row.Error(column, item, "The range runs backwards.", $"Write {range.To}-{range.From}.");
            }

            return false;
        }

        var canonical = ValueSet.Canonical(item);
        if (IsExcelDate(canonical, values))
        {
            row.Error(
                column,
                item,
                "This looks like a range that Excel turned into a date.",
                "Format the cell as Text and type the range again, or write it as 1 to 5."
            );
            return false;
        }

        if (item[0] is '<' or '>' or '≤' or '≥')
        {
            row.Error(column, item, "A comparison is not understood.", "Write a range, such as 16-20 or 21+.");
            return false;
        }

        var parts = item.Split(',');
        if (parts.Length > 1 && parts.Any(part => values.Any(new ValueSet(part).Contains)))
        {
            row.Error(column, item, "Commas do not separate values.", "Use semicolons, as in female;non-binary.");
            return false;
        }

        return canonical is not (ValueSet.Unknown or "yes" or "no") && !canonical.All(char.IsAsciiDigit);
    }

    // Excel's numbers for the days from 1998 to 2099, unless youth have values of five digits too, such as postal
    // codes.
    private static bool IsExcelDate(string item, HashSet<string> values) =>
        int.TryParse(item, CultureInfo.InvariantCulture, out var serial)
        && serial is > 36_000 and < 73_000
        && !values.Any(value => value.Length == 5 && value.All(char.IsAsciiDigit));

    /// <summary>Warns if a youth's value is refused only for the way in which it is written.</summary>
    private static void WarnIfMistyped(RowCheck row, string column, string list, string value)
    {
        var items = Names.Split(list);
        var shown = Names.Printable(value);
        var known = Array.FindAll(items, item => !Names.Same(item, ValueSet.Unknown));
        var listsNumbers = known.Length > 0 && known.All(item => ValueSet.NumbersOf(item) is not null);
        if (listsNumbers && ValueSet.NumbersOf(value) is null)
        {
            row.Warn(
                column,
                list,
                $"Some youth have \"{shown}\", which is no number, so this refuses them.",
                "Write their value as a number alone."
            );
        }
        else if (Array.Find(items, item => Names.IsTypo(value, item)) is { } meant)
        {
            row.Warn(
                column,
                list,
                $"Some youth have \"{shown}\", which this refuses.",
                $"If that means \"{meant}\", spell it so."
            );
        }
    }
}

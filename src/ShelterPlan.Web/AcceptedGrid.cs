using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Files;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web;

/// <summary>One line of the grid as the user left it.</summary>
internal sealed record GridLine(string Organization, string Attribute, List<string> Accepted);

/// <summary>The lines that changed.</summary>
internal sealed record GridEdit(long Version, List<GridLine> Lines);

/// <summary>An attribute, with the values that the case's youth have.</summary>
internal sealed record GridAttribute(string Name, List<string> Values);

/// <summary>The eligibility table as a grid of shelters by group.</summary>
internal sealed class AcceptedGrid
{
    private const int MostValues = 40;

    private readonly ILookup<RuleKey, ValueSet> rules;

    public AcceptedGrid(SavedCase saved)
    {
        Saved = saved;
        var tables = saved.Checked.Case?.Tables ?? new CaseTables { HorizonDays = 1 };
        rules = tables.Eligibility.ToLookup(r => Key(r.Organization, r.Attribute), r => new ValueSet(r.Accepts));
        bool HasRules(Organization one) => tables.Eligibility.Any(rule => Names.Same(rule.Organization, one.Name));

        Organizations = [.. tables.Organizations.Where(one => one.IsShelter || HasRules(one)).Select(one => one.Name)];
        var known = new AttributeValues(tables);
        foreach (var name in known.All.DistinctBy(Names.Key))
        {
            var values = Ordered(known.Find(new ProblemList().At(""), null, name)!);
            if (values.Count <= MostValues)
            {
                Attributes.Add(new GridAttribute(name, values));
            }
            else
            {
                TooWide.Add(name);
            }
        }
    }

    public SavedCase Saved { get; }

    public List<string> Organizations { get; }

    public List<GridAttribute> Attributes { get; } = [];

    /// <summary>The attributes that have too many values for a grid.</summary>
    public List<string> TooWide { get; } = [];

    /// <summary>Every known value of every attribute, written as age=18.</summary>
    public List<string> Groups =>
        [.. Attributes.SelectMany(one => one.Values.SkipLast(1).Select(value => $"{one.Name}={value}"))];

    /// <summary>The groups that no one accepts, such as "age 16". Youth of unknown value are not among them.</summary>
    public List<string> ShutOut =>
        [
            .. Attributes.SelectMany(one =>
                one.Values.SkipLast(1)
                    .Where(value => !Organizations.Exists(organization => Accepts(organization, one.Name, value)))
                    .Select(value => $"{one.Name} {value}")
            ),
        ];

    public bool Accepts(string organization, string attribute, string value) =>
        rules[Key(organization, attribute)].All(rule => rule.Contains(value));

    /// <summary>Rewrites the rules of the changed lines, and leaves every other row as it was typed.</summary>
    /// <param name="edit">The lines.</param>
    /// <param name="opened">
    /// The grid as its page had it. A tick that was left alone stays as another tab saved it.
    /// </param>
    public TypedTable Apply(GridEdit edit, AcceptedGrid? opened = null)
    {
        var stored = Saved.Table("eligibility") is { Header.Count: > 0 } typed
            ? typed
            : TypedTables.Blank("eligibility");
        var table = stored with { Rows = [.. stored.Rows] };
        foreach (var line in edit.Lines)
        {
            Rewrite(table, line, opened ?? this);
        }

        return table;
    }

    private static RuleKey Key(string organization, string attribute) =>
        new(organization.Trim().ToUpperInvariant(), Names.Key(attribute));

    private static List<string> Ordered(IEnumerable<string> values) =>
        [
            .. values
                .Except([ValueSet.Unknown])
                .OrderBy(v => ValueSet.NumbersOf(v)?.From ?? long.MaxValue)
                .ThenBy(v => v, StringComparer.Ordinal),
            ValueSet.Unknown,
        ];

    /// <summary>Puts one row for the line in place of the organization's old rows on that attribute.</summary>
    private void Rewrite(TypedTable table, GridLine? line, AcceptedGrid opened)
    {
        var shown = Attributes.Find(attribute => attribute.Name == line?.Attribute)?.Values;
        if (line is null || shown is null || !Organizations.Contains(line.Organization))
        {
            throw RequestException.Bad("The grid does not match the case. Reload the page.");
        }

        var organizationAt = table.Header.IndexOf("organization");
        var attributeAt = table.Header.IndexOf("attribute");
        var acceptsAt = table.Header.IndexOf("accepts");
        var old = table.Rows.FindAll(row =>
            Key(row[organizationAt], row[attributeAt]) == Key(line.Organization, line.Attribute)
        );
        table.Rows.RemoveAll(old.Contains);

        var changed = shown.FindAll(value =>
            line.Accepted.Contains(value) != opened.Accepts(line.Organization, line.Attribute, value)
        );

        // The grid shows only the values that youth have. Any other stays as it was, unless its band's tick changed.
        bool IsAccepted(string value) =>
            changed.Find(one => one == value || (!shown.Contains(value) && RuleText.Covers(one, value))) is { } ticked
                ? line.Accepted.Contains(ticked)
                : Accepts(line.Organization, line.Attribute, value);

        string[] items = [.. old.SelectMany(row => Names.Split(row[acceptsAt])).Select(ValueSet.Canonical)];
        var rule = RuleText.Of(shown, items, IsAccepted);
        if (shown.Find(value => IsAccepted(value) != (rule is null || new ValueSet(rule).Contains(value))) is { } lost)
        {
            throw RequestException.Bad(
                $"At {line.Organization}, “{lost}” overlaps another value of {line.Attribute}, "
                    + $"so no rule can accept only one of them. Tick both or neither."
            );
        }

        if (rule is not null)
        {
            var row = table.Header.ConvertAll(_ => "");
            row[organizationAt] = line.Organization;
            row[attributeAt] = line.Attribute;
            row[acceptsAt] = rule;
            table.Rows.Add(row);
        }
    }

    private sealed record RuleKey(string Organization, string Attribute);
}

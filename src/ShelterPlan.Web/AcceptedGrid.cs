using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Files;
using ShelterPlan.Web.Storage;

namespace ShelterPlan.Web;

/// <summary>One line of the grid as the user left it.</summary>
internal sealed record GridLine(string Organization, string Attribute, List<string> Accepted);

/// <summary>The lines that changed.</summary>
internal sealed record GridEdit(long Version, List<GridLine> Lines);

/// <summary>The eligibility table as a grid of shelters by group.</summary>
internal sealed class AcceptedGrid
{
    private const int MostValues = 40;

    private readonly ILookup<(string, string), ValueSet> rules;

    public AcceptedGrid(SavedCase saved)
    {
        Saved = saved;
        var tables = saved.Checked.Case?.Tables ?? new CaseTables { HorizonDays = 1 };
        var values = new AttributeValues(tables);
        rules = tables.Eligibility.ToLookup(r => Key(r.Organization, r.Attribute), r => new ValueSet(r.Accepts));
        Organizations =
        [
            .. tables
                .Organizations.Where(o =>
                    o.IsShelter || tables.Eligibility.Any(r => Names.Same(r.Organization, o.Name))
                )
                .Select(o => o.Name),
        ];
        Attributes =
        [
            .. values
                .All.DistinctBy(Names.Key)
                .Select(name => (Name: name, Values: Ordered(values.Find(new ProblemList().At(""), null, name)!)))
                .Where(a => a.Values.Count <= MostValues),
        ];
    }

    public SavedCase Saved { get; }

    public List<string> Organizations { get; }

    public List<(string Name, List<string> Values)> Attributes { get; }

    public bool Accepts(string organization, string attribute, string value) =>
        rules[Key(organization, attribute)].All(rule => rule.Contains(value));

    /// <summary>Rewrites the rules of the changed lines, and leaves every other row as it was typed.</summary>
    public TypedTable Apply(GridEdit edit)
    {
        var stored = Saved.Table("eligibility") is { Header.Count: > 0 } typed
            ? typed
            : TypedTables.Blank("eligibility");
        var rows = stored.Rows.ToList();
        var at = (
            Organization: stored.Header.IndexOf("organization"),
            Attribute: stored.Header.IndexOf("attribute"),
            Accepts: stored.Header.IndexOf("accepts")
        );
        foreach (var line in edit.Lines)
        {
            var values = Organizations.Contains(line?.Organization ?? "")
                ? Attributes.Find(a => a.Name == line!.Attribute).Values
                : null;
            var accepted = values?.FindAll(line!.Accepted.Contains)
                ?? throw Refusal.Bad("The grid does not match the case. Reload the page.");
            var old = rows.FindAll(row =>
                Key(row[at.Organization], row[at.Attribute]) == Key(line!.Organization, line.Attribute)
            );
            rows.RemoveAll(old.Contains);
            string[] items = [.. old.SelectMany(row => Names.Split(row[at.Accepts])).Select(ValueSet.Canonical)];
            if (
                Rule(values, items, value =>
                    values.Contains(value)
                        ? accepted.Contains(value)
                        : Accepts(line!.Organization, line.Attribute, value)
                ) is
                { } rule
            )
            {
                rows.Add([
                    .. stored.Header.Select(
                        (_, i) =>
                            i == at.Organization ? line!.Organization
                            : i == at.Attribute ? line!.Attribute
                            : i == at.Accepts ? rule
                            : ""
                    ),
                ]);
            }
        }

        return stored with
        {
            Rows = rows,
        };
    }

    private static (string, string) Key(string organization, string attribute) =>
        (organization.Trim().ToUpperInvariant(), Names.Key(attribute));

    private static long? Whole(string value) =>
        long.TryParse(value, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static List<string> Ordered(IEnumerable<string> values) =>
        [
            .. values
                .Except([ValueSet.Unknown])
                .OrderBy(v => Whole(v) ?? long.MaxValue)
                .ThenBy(v => v, StringComparer.Ordinal),
            ValueSet.Unknown,
        ];

    /// <summary>
    /// The rule that accepts just what <paramref name="accepts"/> does, or null if that is everyone. The grid shows
    /// only the values that youth have, so the old rule's other values and ages are carried over.
    /// </summary>
    private static string? Rule(List<string> shown, string[] old, Func<string, bool> accepts)
    {
        static IEnumerable<long> Ends(string item)
        {
            if (Whole(item) is { } number)
            {
                return [number];
            }

            if (ValueSet.RangeOf(item) is not var (from, to))
            {
                return [];
            }

            return to == long.MaxValue ? [from] : [from, to];
        }

        // Between one of these edges and the next, all numbers fare alike.
        var ends = shown.Concat(old).SelectMany(Ends).ToList();
        List<long> edges =
            ends.Count == 0 ? [] : [.. ends.SelectMany(end => new[] { end, end + 1 }).Append(0).Distinct().Order()];
        var turns = edges
            .Where((edge, i) => accepts($"{edge}") != (i > 0 && accepts($"{edges[i - 1]}")))
            .Chunk(2)
            .ToList();
        var words = shown.Union(old.Where(item => !Ends(item).Any())).Where(value => Whole(value) is null).ToList();
        var ranges = turns.Select(run =>
            run is [var from, var past]
                ? from + 1 == past
                    ? $"{from}"
                    : $"{from}-{past - 1}"
                : $"{run[0]}+"
        );
        return words.TrueForAll(word => accepts(word)) && (edges.Count == 0 || turns is [[0]])
            ? null
            : string.Join(';', ranges.Concat(words.Where(accepts)).DefaultIfEmpty("nobody"));
    }
}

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
        Organizations = [.. tables.Organizations.Where(o => o.IsShelter || tables.Eligibility.Any(r => Names.Same(r.Organization, o.Name))).Select(o => o.Name)];
        Attributes = [.. values.All.DistinctBy(Names.Key).Select(name => (Name: name, Values: Ordered(values.Find(new ProblemList().At(""), null, name)!))).Where(a => a.Values.Count <= MostValues)];
    }

    public SavedCase Saved { get; }

    public List<string> Organizations { get; }

    public List<(string Name, List<string> Values)> Attributes { get; }

    public bool Accepts(string organization, string attribute, string value) => rules[Key(organization, attribute)].All(rule => rule.Contains(value));

    /// <summary>Rewrites the rules of the changed lines, and leaves every other row as it was typed.</summary>
    public TypedTable Apply(GridEdit edit)
    {
        var stored = Saved.Table("eligibility") is { Header.Count: > 0 } typed ? typed : TypedTables.Blank("eligibility");
        var (rows, at) = (stored.Rows.ToList(), (Organization: stored.Header.IndexOf("organization"), Attribute: stored.Header.IndexOf("attribute"), Accepts: stored.Header.IndexOf("accepts")));
        foreach (var line in edit.Lines)
        {
            var values = Organizations.Contains(line?.Organization ?? "") ? Attributes.Find(a => a.Name == line!.Attribute).Values : null;
            var accepted = values?.FindAll(line!.Accepted.Contains) ?? throw Refusal.Bad("The grid does not match the case. Reload the page.");
            rows.RemoveAll(row => Key(row[at.Organization], row[at.Attribute]) == Key(line!.Organization, line.Attribute));
            if (accepted.Count < values.Count)
            {
                rows.Add([.. stored.Header.Select((_, i) => i == at.Organization ? line!.Organization : i == at.Attribute ? line!.Attribute : i == at.Accepts ? List(accepted) : "")]);
            }
        }

        return stored with { Rows = rows };
    }

    private static (string, string) Key(string organization, string attribute) => (organization.Trim().ToUpperInvariant(), Names.Key(attribute));

    private static long? Whole(string value) => long.TryParse(value, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static List<string> Ordered(IEnumerable<string> values) => [.. values.Except([ValueSet.Unknown]).OrderBy(v => Whole(v) ?? long.MaxValue).ThenBy(v => v, StringComparer.Ordinal), ValueSet.Unknown];

    /// <summary>The values as a rule, with runs of numbers as ranges.</summary>
    private static string List(List<string> values) => values.Count == 0 ? "nobody"
        : string.Join(';', values.Index().GroupBy(v => Whole(v.Item) is { } number ? $"{number - v.Index}" : $"={v.Item}").Select(run => run.Count() == 1 ? run.First().Item : $"{run.First().Item}-{run.Last().Item}"));
}

using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.Records;
using ShelterPlan.Files.Imports.StayLists;

namespace ShelterPlan.Files.Imports.Refusals;

/// <summary>
/// Finds refusals of youth who are unlike all who got a bed, such as minors where only adults stayed. A fit takes them
/// for youth whom more of the same beds would shelter.
/// </summary>
/// <param name="reader">The log.</param>
/// <param name="rows">Its rows of the period.</param>
/// <param name="stayed">A case that lists the youth who got a bed.</param>
internal sealed class NeverAdmitted(LogReader reader, List<LogRow> rows, CaseTables stayed)
{
    private const int FewestRefusals = 10;
    private const double LeastShare = 0.05;
    private const double ClearChance = 0.001;

    /// <summary>Null if there are few such refusals. It repeats no cell of the log.</summary>
    public string? Warning() =>
        OfAges()
        ?? reader
            .Attributes.Select((column, place) => Of(column.Heading, place))
            .FirstOrDefault(one => one is not null);

    private string? OfAges()
    {
        var ages = ValuesOf(ListColumns.Age).Select(ValueSet.NumbersOf).OfType<WholeRange>().ToList();
        if (ages.Count == 0)
        {
            return null;
        }

        var youngest = ages.Min(age => age.From);
        var oldest = ages.Max(age => age.To);
        var unseen = rows.Where(row => row.Age is { } age && (age.To < youngest || age.From > oldest));
        return Words(unseen, "an age");
    }

    private string? Of(string heading, int place)
    {
        var seen = ValuesOf(heading).ToHashSet(Names.Comparer);
        var known = rows.FindAll(row => !MissingValues.IsNobody(row.Values[place]));
        var unseen = known.FindAll(row => !seen.Contains(row.Values[place]));

        // If no value matches, the two files only write them differently.
        return unseen.Count == known.Count ? null : Words(unseen, $"a value under \"{heading}\"");
    }

    private IEnumerable<string> ValuesOf(string attribute) =>
        stayed
            .Attributes.Index()
            .Where(one => Names.Key(one.Item) == Names.Key(attribute))
            .SelectMany(one => stayed.Youth.Select(youth => youth.Values[one.Index]))
            .Distinct();

    private string? Words(IEnumerable<LogRow> unseen, string what)
    {
        var count = unseen.Sum(row => row.Refusals);
        var all = rows.Sum(row => row.Refusals);
        var share = (double)count / Math.Max(1, all);
        if (count < FewestRefusals || share < LeastShare || Math.Pow(1 - share, stayed.Youth.Length) >= ClearChance)
        {
            return null;
        }

        return $"Of the log's {Numerals.Count(all)} refusals, {Numerals.Count(count)} have {what} "
            + "that no youth who stayed has. If no shelter accepts those youth, "
            + "more of today's beds will not help them, though the case assumes that they will. "
            + "Plan for those youth separately, and take their rows out of the log.";
    }
}

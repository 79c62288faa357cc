using ShelterPlan.Core.Cases;
using ShelterPlan.Files.Imports.Records;
using ShelterPlan.Files.Imports.SenseChecks;

namespace ShelterPlan.Files.Imports.Census;

/// <summary>Looks at a census's counts as a whole, for rows that would be counted wrongly.</summary>
internal sealed class CensusChecks(CensusReader census)
{
    private readonly ImportAccount account = census.Rows.Account;
    private readonly string file = census.Rows.File;

    /// <summary>
    /// A total can have any name, so it is known by being the sum of two or more others as they change.
    /// </summary>
    public List<NightCount> WithoutTotal(List<NightCount> counts)
    {
        const int FewestNights = 3;
        var nights = counts.GroupBy(count => count.Day).ToList();
        var halves = nights
            .Where(night => night.Count(count => count.Count > 0) > 2)
            .Select(night => (Largest: night.MaxBy(count => count.Count), All: night.Sum(count => (long)count.Count)))
            .Where(night => 2L * night.Largest.Count == night.All)
            .CountBy(night => night.Largest.Shelter)
            .Where(shelter => shelter.Value >= Math.Max(FewestNights, 0.9 * nights.Count))
            .ToList();
        if (
            halves is not [var (total, _)]
            || counts.Where(count => count.Shelter == total).DistinctBy(count => count.Count).Count() == 1
        )
        {
            return counts;
        }

        var warningType = new WarningType(
            file,
            "One program's count is always the sum of the others, so it is taken for their total.",
            "Remove rows of totals.",
            WarningScope.Uncounted
        );
        foreach (var count in counts.Where(count => count.Shelter == total))
        {
            account.Warn(warningType, count.Row);
        }

        return counts.FindAll(count => count.Shelter != total);
    }

    /// <summary>A few counts far above their beds are slips. Where most are, the column is something else.</summary>
    public void CheckAgainstCapacity(List<NightCount> counts)
    {
        var over = counts.FindAll(count => count.IsFarAboveCapacity);
        if (2 * over.Count > counts.Count)
        {
            var problem = new Problem(
                file,
                "Here and in most rows, the count is far above the capacity. It may be a percentage, "
                    + "or the capacity may be free beds.",
                Message.Either(
                    $"Name the right columns with {Mention.Option("column", "count=HEADING")} "
                        + $"and {Mention.Option("column", "capacity=HEADING")}.",
                    "Choose the count and the capacity in the lists above their columns."
                )
            );
            throw new CaseException([problem with { File = census.Choices.Label, Row = over[0].Row }]);
        }

        var warningType = new WarningType(
            file,
            "Counts are far above their capacity, and are used as they are.",
            "Check them."
        );
        foreach (var count in over)
        {
            account.Warn(warningType, count.Row, nights: count.Count - count.Capacity!.Value);
        }
    }

    /// <summary>
    /// A few repeats are corrections. Many that differ are a breakdown, which neither adding nor choosing reads
    /// rightly.
    /// </summary>
    public List<NightCount> WithoutRepeats(List<NightCount> counts)
    {
        const int RowsPerCorrection = 20;
        var warningType = new WarningType(
            file,
            "A program has several rows for one night, and the last is used.",
            "Remove the repeats."
        );
        var latest = new Dictionary<(int Day, int Shelter, string Program), NightCount>();
        var differing = new List<int>();
        foreach (var count in counts)
        {
            var key = (count.Day, count.Shelter, count.Program);
            if (latest.TryGetValue(key, out var earlier))
            {
                account.Warn(warningType, earlier.Row, nights: Math.Abs(earlier.Count - count.Count));
                if (earlier with { Row = count.Row, Index = count.Index } != count)
                {
                    differing.Add(count.Row);
                }
            }

            latest[key] = count;
        }

        if (differing.Count > Math.Max(2, counts.Count / RowsPerCorrection))
        {
            var problem = new Problem(
                file,
                "Here and in many other rows, a program has a second count for the same night.",
                $"Choose among them with {Mention.Option("where")}. If they are parts of one program, "
                    + $"name the column that tells them apart {ColumnChoices.WithRole("program-id")}, "
                    + $"and their counts and beds are added up."
            );
            throw new CaseException([problem with { File = census.Choices.Label, Row = differing[0] }]);
        }

        return [.. latest.Values];
    }
}

using System.Runtime.InteropServices;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Populations;

/// <summary>
/// Draws youth from a population. Each draw has a stream named by the replication, the youth's number and its purpose,
/// so two scenarios share every draw that their difference does not touch (common random numbers).
/// </summary>
internal static class Sampler
{
    private const long StayKey = 2;

    /// <summary>The tables with the drawn youth after the listed ones, and no population.</summary>
    public static CaseTables Draw(CaseTables tables, int seed, int replication)
    {
        if (tables.Population is not { } population)
        {
            return tables;
        }

        var demographics = new Demographics(tables);
        var stays = new Stays(population, demographics.Attributes);
        NeedDraw[] kinds =
        [
            .. population
                .Demand.GroupBy(d => d.Category, Names.Comparer)
                .Select(d => new NeedDraw(tables, d, demographics.Attributes)),
        ];
        string[] blanks = [.. Enumerable.Repeat("", demographics.Attributes.Length - tables.Attributes.Length)];
        var youth = tables.Youth.Select(y => y with { Values = y.Values.AddRange(blanks) }).ToList();
        var needs = tables.Needs.ToList();
        Cohort[] cohorts = [new("resident", 1 - population.WarmUpDays, 0), new("arrival", 1, tables.HorizonDays)];
        foreach (var (cohort, first, last) in cohorts)
        {
            var stream = RandomStream.Seeded(seed).For(replication).For(RandomStream.Key(cohort));

            var prefix = UnusedPrefix(tables, cohort);
            foreach (var (number, arrival, random) in new Arrivals(tables, first, last).Draw(stream))
            {
                // Most of a warm-up have left by day 1, and their attributes are then never needed.
                var values = stays.DependOnYouth ? demographics.Draw(random) : null;
                var stay = stays.Draw(random.For(StayKey), values);
                if (arrival + stay <= 1)
                {
                    continue;
                }

                var id = $"{prefix}{number:D4}";
                values ??= demographics.Draw(random);
                youth.Add(new Youth(id, Math.Max(1, arrival), ImmutableCollectionsMarshal.AsImmutableArray(values)));
                foreach (var kind in kinds)
                {
                    if (kind.Draw(random, id, values, arrival, stay) is { } need)
                    {
                        needs.Add(need);
                    }
                }
            }
        }

        return tables with
        {
            Attributes = demographics.Attributes,
            Youth = [.. youth],
            Needs = [.. needs],
            Population = null,
            Scenarios = [],
        };
    }

    /// <summary>A start for the IDs of drawn youth that no listed youth's ID has.</summary>
    private static string UnusedPrefix(CaseTables tables, string cohort)
    {
        var prefix = $"{cohort}-";
        while (tables.Youth.Any(y => y.Id.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)))
        {
            prefix = $"drawn-{prefix}";
        }

        return prefix;
    }

    /// <summary>The youth who arrive over a run of days.</summary>
    private sealed record Cohort(string Name, int FirstDay, int LastDay);
}

using System.Runtime.InteropServices;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Populations;

/// <summary>
/// Draws youth from a population. Each draw has a stream named by the replication, the youth's number and its purpose,
/// so two scenarios share every draw that their difference does not touch (common random numbers).
/// </summary>
internal static class Sampler
{
    /// <summary>The tables with the drawn youth after the listed ones, and no population.</summary>
    public static CaseTables Draw(CaseTables tables, int seed, int replication)
    {
        if (tables.Population is not { } population)
        {
            return tables;
        }

        var demographics = new Demographics(tables);
        var stays = new Stays(population, demographics.Attributes);
        var kinds = NeedDraw.All(tables, demographics.Attributes);
        string[] blanks = [.. Enumerable.Repeat("", demographics.Attributes.Length - tables.Attributes.Length)];
        var youth = tables.Youth.Select(y => y with { Values = y.Values.AddRange(blanks) }).ToList();
        var needs = tables.Needs.ToList();
        var residents = 0;
        foreach (var cohort in Arrivals.Cohorts(tables))
        {
            var prefix = UnusedPrefix(tables, cohort.Name);
            foreach (var (number, arrival, random) in cohort.Draw(seed, replication))
            {
                // Most of a warm-up have left by day 1, and their attributes are then never needed.
                var values = stays.DependOnYouth ? demographics.Draw(random) : null;
                var stay = stays.Draw(random, values);
                if (arrival + stay <= 1)
                {
                    continue;
                }

                residents += cohort.IsWarmUp ? 1 : 0;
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
            DrawnResidents = new WholeRange(tables.Youth.Length, tables.Youth.Length + residents - 1),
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
}

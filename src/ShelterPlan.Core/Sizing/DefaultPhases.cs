using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;

namespace ShelterPlan.Core.Sizing;

/// <summary>
/// The phases of a case that lists none. Where its years differ, a target for the whole period would hide the worst.
/// </summary>
internal static class DefaultPhases
{
    /// <summary>Empty where one phase will do.</summary>
    public static ImmutableArray<Phase> Of(Case source, Targets targets)
    {
        var tables = source.Tables;
        if (!source.HasPathways && !YearsDiffer(tables, targets))
        {
            return [];
        }

        var phases = Years.Of(tables).ToList();

        // A target for a part of a year would be one for its season.
        foreach (var grant in tables.Population?.Seasons is [_, ..] ? [] : tables.EndingBeds())
        {
            var first = grant.LastDay + 1;
            var isNew = phases.TrueForAll(phase => phase.FirstDay != first);
            if (isNew)
            {
                phases.Add(Phase.From(tables, first));
            }
        }

        return Renewals.AddTo(tables, phases) is [_, _, ..] several ? several : [];
    }

    private static bool YearsDiffer(CaseTables tables, Targets targets)
    {
        if (tables.EndingBeds().Count > 0 || tables.Additions.Any(row => row.TermYears is not null))
        {
            return true;
        }

        return tables.IsOfYearlyRate
            && (tables.Population!.Growth != 0 || targets.Confidence is not null || !tables.Calendar.IsEmpty);
    }
}

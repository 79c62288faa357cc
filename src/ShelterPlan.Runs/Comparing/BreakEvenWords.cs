using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Scenarios;
using ShelterPlan.Core.Comparing;
using ShelterPlan.Reports;

namespace ShelterPlan.Runs.Comparing;

/// <summary>Says how large an option's effect must be, in the terms in which a program reports its results.</summary>
internal static class BreakEvenWords
{
    private const double HardlyAny = 0.02;

    /// <summary>Null for an option that has no effect to doubt, or no price to set against beds.</summary>
    public static string? Of(OptionResult result, CaseTables tables)
    {
        if (!result.HasBreakEven)
        {
            return null;
        }

        var name = Words.Quoted(Words.Capital(result.Option.Name));
        if (result.BreakEven is not { } strength)
        {
            return $"{name} would not beat beds even with a far greater effect than is assumed.";
        }

        if (strength < HardlyAny)
        {
            return $"{name} does as well as beds with hardly any of the effect that is assumed.";
        }

        var changed = Scenario.With(tables, result.Option.Changes);
        var effects = Array.FindAll(result.Option.Changes, Levers.IsEffect);
        if (effects is [var only] && Assumed(only, tables, changed) is > 0 and var size)
        {
            var least = Words.Percent(strength * size);
            var whom = tables.KeptOutShare > 0 ? "the youth who still ask" : "youth";
            if (only.Figure == Lever.PathwayShare)
            {
                return $"{name} beats beds if it diverts at least {least} of {whom}, before any come back. "
                    + $"The assumption is {Words.Share(size)}.";
            }

            var needed = IsOfStays(only)
                ? $"shortens stays by at least {least}"
                : $"keeps at least {least} of {whom} out of shelter";
            var net = changed.DiversionReturn > 0 && !IsOfStays(only) ? ", after those who come back" : "";
            return $"{name} beats beds if it {needed}. The assumption is {Words.Share(size)}{net}.";
        }

        return $"{name} beats beds if it has at least {Words.Percent(strength)} of the effect that is assumed.";
    }

    private static bool IsOfStays(ScenarioChange change) => change.Figure is Lever.Stay or Lever.StayMean;

    /// <summary>
    /// The share by which a change lowers the youth who come, or all their stays. Null for any other.
    /// </summary>
    private static double? Assumed(ScenarioChange change, CaseTables before, CaseTables after)
    {
        var isForAll = change.Organization is null && (change.Service is null || !before.HasBedTypes);
        return change.Figure switch
        {
            Lever.Diversion => 1 - ((1 - after.KeptOutShare) / (1 - before.KeptOutShare)),
            Lever.Arrivals => 1 - (after.Population?.Arrivals / before.Population?.Arrivals),
            Lever.Stay when isForAll => 1 - change.Times,
            Lever.StayMean when isForAll => 1 - (after.Population?.MeanStay() / before.Population?.MeanStay()),
            Lever.PathwayShare => 1 - (ToBeds(after) / ToBeds(before)),
            _ => null,
        };
    }

    /// <summary>The share of arrivals whose first step is a bed. Null if groups have ways of their own.</summary>
    private static double? ToBeds(CaseTables tables)
    {
        var first = tables.Population?.Pathways.Where(way => Names.Same(way.From, "arrival")).ToList() ?? [];
        return first.Count == 0 || first.Exists(way => way.Given is not null)
            ? null
            : first.Where(way => tables.IsBed(way.To)).Sum(way => way.Share);
    }
}

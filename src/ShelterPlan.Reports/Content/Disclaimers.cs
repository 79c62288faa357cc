using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Populations;

namespace ShelterPlan.Reports.Content;

/// <summary>The assumptions and limits that hold for every report.</summary>
internal static class Disclaimers
{
    public const string Sources =
        "An existing bed is one that is free today. An extra bed is added inside a shelter, up to its ceiling. "
        + "An overflow bed is found elsewhere, such as in a hotel, once the shelter is full.";

    public const string Foresight =
        "The plan knows every arrival and every stay in advance. "
        + "Real shelters do not, so its cost is a floor on what is needed. The real peak can be higher or lower.";

    public const string NightByNight =
        "Extra and overflow units are paid for only on the days when they are used. "
        + "Beds and staff that last cost more, and the peak is the better guide to how many to build.";

    public const string OtherPlans =
        "The proof is about the cost alone. "
        + "Plans of nearly the same cost can differ in their peaks and in which shelter carries the overflow.";

    public const string Ranges =
        "A range holds nine periods in ten, and is wider where few were simulated. A difference has instead the "
        + "interval in which its average lies, nine times in ten. Neither says anything of errors in the input.";

    public const string FromTo = "Nine periods in ten fall between “from” and “to”.";

    public static string Of(WarmUp warmUp)
    {
        var days = Words.Count(warmUp.Days, "day");
        return warmUp.IsAdded
            ? "The case starts with none of these youth in shelter, which would make its first weeks look too good. "
                + $"A warm-up of {days} was added, and its youth are not counted."
            : $"The warm-up of {days} is simulated with the beds of day 1, and its youth are not counted.";
    }

    public static IEnumerable<string> Common(CaseTables tables, Words words)
    {
        yield return words.CutsStays
            ? $"Only the {words.Period} are planned. Stays and services that run past the end are cut there."
            : $"Only the {words.Period} are counted. Youth who still wait at the end are followed beyond it.";
        if (WarmUp.StartsEmpty(tables))
        {
            yield return "Day 1 starts with none of these youth in shelter, so need builds up over the first weeks. "
                + "Earlier residents are the units in use, which do not leave.";
        }

        if (tables.HasFamilyUnits)
        {
            yield return "A parent and their children stay together in one family unit. "
                + "Tables and charts count the unit as one bed, and the family as one youth.";
        }

        if (tables.Services.Any(s => s.IsBed && s.WaitCost == 0))
        {
            yield return "Waiting for a bed has no price in this case, so a youth may be kept waiting, "
                + "within the days allowed, where that saves money.";
        }

        if (tables.Services.Any(s => !s.IsBed && s.HoursPerVisit is null))
        {
            yield return "Where the case gives no length for a visit, it counts as one hour.";
        }

        yield return "Costs use the case's own prices, with no inflation or discounting. "
            + "The price of an unmet need is a penalty that the case sets, not money that anyone spends.";
    }
}

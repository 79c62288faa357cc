using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Scenarios;

namespace ShelterPlan.Core.Comparing;

/// <summary>Tells which scenarios cannot both come true. Their mix would have a price without its effect.</summary>
internal static class Conflicts
{
    /// <summary>Whether only one of two options can be chosen.</summary>
    public static bool Between(Option a, Option b) =>
        (a.Row.ExclusiveGroup is { } group && Names.Same(b.Row.ExclusiveGroup, group)) || AreOverOneFigure(a, b);

    /// <summary>A closure that is both an option and an outlook cannot happen twice.</summary>
    public static bool Between(Option option, Outlook outlook) =>
        Names.Same(option.Name, outlook.Name) || SetDifferently(option.Changes, outlook.Changes);

    /// <summary>Whether they change a figure in ways that cannot both be, or both claim a saving from it.</summary>
    public static bool AreOverOneFigure(Option a, Option b)
    {
        // Beds, staff and vouchers can be counted, so a mix checks for itself that their savings add up.
        var saveTwice =
            a.Saves
            && b.Saves
            && a.Changes.Any(one => !Levers.IsBought(one) && b.Changes.Any(other => Overlap(one, other)));
        return saveTwice || SetDifferently(a.Changes, b.Changes) || AreOverVouchers(a, b);
    }

    /// <summary>A case has one stock of vouchers, with one longest stay. It is either cut or enlarged.</summary>
    private static bool AreOverVouchers(Option a, Option b)
    {
        static bool ChangesStock(Option option) =>
            option.Changes.Any(change => change.Figure is Lever.VoucherNights or Lever.VoucherBudget);
        static bool HasLongest(Option option) => option.Changes.Any(change => change.Figure == Lever.VoucherMaxNights);

        if (!ChangesStock(a) || !ChangesStock(b))
        {
            return false;
        }

        return a.Saves != b.Saves || a.IsTrim || b.IsTrim || HasLongest(a) != HasLongest(b);
    }

    private static bool SetDifferently(ScenarioChange[] a, ScenarioChange[] b) =>
        Setting(a).Any(one => Setting(b).Any(other => Overlap(one, other) && !SetSame(one, other)));

    /// <summary>Without a further program's share who come back, which is its own.</summary>
    private static IEnumerable<ScenarioChange> Setting(ScenarioChange[] changes) =>
        changes
            .Where(change => change.SetTo is not null || change.SetToList is not null)
            .Where(change => change.Figure != Lever.DiversionReturn || !changes.Any(DiversionChanges.AddsProgram));

    private static bool SetSame(ScenarioChange a, ScenarioChange b) =>
        a.SetTo == b.SetTo && Names.Same(a.SetToList, b.SetToList);

    private static bool Overlap(ScenarioChange a, ScenarioChange b)
    {
        // An empty column picks everything.
        static bool Meet(string? one, string? other) => one is null || other is null || Names.Same(one, other);

        return a.Figure == b.Figure
            && Meet(a.Organization, b.Organization)
            && Meet(a.Service, b.Service)
            && Meet(a.Attribute, b.Attribute)
            && Meet(a.Value, b.Value)
            && Meet(a.From, b.From)
            && Meet(a.To, b.To);
    }
}

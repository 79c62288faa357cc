using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Core.Cases.Scenarios;
using ShelterPlan.Core.Investment;

namespace ShelterPlan.Core.Comparing;

/// <summary>Some options together, perhaps under an outlook. They do not add up, so a mix is simulated whole.</summary>
internal sealed record Mix(params Option[] Options)
{
    public static Mix None { get; } = new();

    public Outlook? Outlook { get; init; }

    public IEnumerable<CostItem> Costs => Options.SelectMany(option => option.Costs);

    /// <summary>The same for two mixes that make the same changes, whatever their names and prices.</summary>
    public string Key => string.Join("\n\n", Scenarios.Select(changes => string.Join('\n', changes.Select(KeyOf))));

    /// <summary>A scenario that sets a figure comes first, or it would undo those that scale it or add to it.</summary>
    private IEnumerable<ScenarioChange[]> Scenarios =>
        Options
            .Select(option => option.Changes)
            .Prepend(Outlook?.Changes ?? [])
            .Where(changes => changes.Length > 0)
            .OrderBy(changes => changes.All(change => change.SetTo is null))
            .ThenBy(changes => changes.Any(change => (change.Times ?? change.Plus) is not null));

    private IEnumerable<ScenarioChange> Changes => Scenarios.SelectMany(changes => changes);

    /// <summary>Every mix of some options in which no two conflict.</summary>
    public static List<Mix> AllOf(List<Option> options)
    {
        List<Mix> mixes = [None];
        foreach (var option in options)
        {
            var rivals = options.FindAll(other => Conflicts.Between(option, other));
            var open = mixes.FindAll(mix => !mix.Options.Any(rivals.Contains));
            mixes.AddRange(open.Select(mix => new Mix([.. mix.Options, option])));
        }

        return mixes;
    }

    public Mix Without(Option option) => this with { Options = Array.FindAll(Options, other => other != option) };

    /// <summary>The tables with its changes made, and not checked.</summary>
    public CaseTables Changed(CaseTables tables) => Scenario.With(tables, Changes);

    /// <summary>Null if the changes cannot all be made, as when two of them close the same beds.</summary>
    public Case? ApplyTo(CaseTables tables)
    {
        if (Outlook is not null && Options.Any(option => Conflicts.Between(option, Outlook)))
        {
            return null;
        }

        var changed = Changed(tables);
        var hasYouth = changed.Population is not { Arrivals: 0 } || !changed.Youth.IsEmpty;
        if (!hasYouth || CaseCheck.ErrorsAfterChange(changed).Any() || !CostsAddUp(tables))
        {
            return null;
        }

        return SizeCheck.Build(WithRoomLeft(tables, changed));
    }

    private static string KeyOf(ScenarioChange change) => $"{change with { Scenario = "" }} {change.Strength:R}";

    /// <summary>Each option is priced by itself, so two that close the same bed would both claim its saving.</summary>
    private bool CostsAddUp(CaseTables tables)
    {
        const double Rounding = 1e-6;
        var bought = Array.FindAll(Options, option => option.Changes.Any(Levers.IsBought));
        if (bought.Length < 2)
        {
            return true;
        }

        var together = new Mix(bought).Changed(tables);
        var apart = Array.ConvertAll(bought, option => Scenario.With(tables, option.Changes));
        bool AddsUp(Func<CaseTables, double?> gain) =>
            gain(together) is not { } whole || Math.Abs(whole - apart.Sum(one => gain(one) ?? 0)) < Rounding;
        double Nights(CaseTables some) => Vouchers.Of(some)?.NightsInYear ?? 0;

        return AddsUp(changed => Nights(changed) - Nights(tables))
            && tables.Offers.All(offer => AddsUp(changed => CapacityChange.Of(offer, tables, changed)?.Mean));
    }

    /// <summary>Beds that an option adds take up the room that there is to build, and leave its prices alone.</summary>
    private CaseTables WithRoomLeft(CaseTables before, CaseTables after)
    {
        if (!Changes.Any(change => change.Figure == Lever.Capacity))
        {
            return after;
        }

        Addition Less(Addition row)
        {
            var added = CapacityChange.Of(before.OfferOf(row.Organization, row.Service), before, after)?.Most;
            var left = added is { } units ? row.MaxUnits - units : 0;
            return row with { MaxUnits = Math.Clamp(left, 0, row.MaxUnits) };
        }

        var keepsPrices = !Changes.Any(change => change.Figure == Lever.ExtraCost);
        return after with
        {
            Additions = [.. after.Additions.Select(Less)],
            Offers = keepsPrices
                ? [.. after.Offers.Zip(before.Offers, (offer, old) => offer with { ExtraCost = old.ExtraCost })]
                : after.Offers,
        };
    }
}

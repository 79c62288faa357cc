using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Scenarios;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Sizing;

namespace ShelterPlan.Core.Comparing;

/// <summary>Sorts a case's scenarios into options, which have a price, and outlooks, which have none.</summary>
internal sealed class OptionCatalog
{
    private readonly CaseTables tables;
    private readonly UnitPrices prices;

    /// <param name="tables">The case.</param>
    /// <param name="prices">Those of its beds and staff.</param>
    /// <param name="hasBudget">Whether new money is to be spent. A closure may then be a threat to withstand.</param>
    public OptionCatalog(CaseTables tables, UnitPrices prices, bool hasBudget)
    {
        this.tables = tables;
        this.prices = prices;
        var unlisted = Scenario.NamesOf(tables).Skip(1).Select(name => new PricedOption(name));
        foreach (var row in tables.Options.Concat(unlisted).DistinctBy(row => row.Scenario, Names.Comparer))
        {
            var changes = Scenario.ChangesOf(tables, row.Scenario);
            if (CostsOf(row, changes) is { } costs)
            {
                var option = new Option(row, changes, costs) { IsListed = tables.Options.Contains(row) };
                Options.Add(option);
                if (hasBudget && option is { IsListed: false, Saves: true })
                {
                    Outlooks.Add(new Outlook(row.Scenario, changes));
                }

                continue;
            }

            Outlooks.Add(new Outlook(row.Scenario, changes));
            if (tables.Options.Contains(row) || Levers.OnlyBuys(changes))
            {
                Unpriced.Add(row.Scenario);
            }
        }
    }

    /// <summary>In the order of the options table, and then in that of the scenarios.</summary>
    public List<Option> Options { get; } = [];

    public List<Outlook> Outlooks { get; } = [];

    /// <summary>The outlooks that look like options, and so may have been meant to have a price.</summary>
    public List<string> Unpriced { get; } = [];

    /// <summary>What the row leaves empty is filled in from the case's prices. Null if there is no price.</summary>
    private List<CostItem>? CostsOf(PricedOption row, ScenarioChange[] changes)
    {
        var yearly = (row.YearlyCost ?? 0) - (row.YearlySaving ?? 0);
        var typed = new CostItem(row.Scenario, yearly, row.OneOffCost ?? 0, row.LifeYears)
        {
            ReadyDay = 1 + (row.LeadDays ?? 0),
        };
        if (row.YearlyCost is not null || row.YearlySaving is not null)
        {
            return [typed];
        }

        if (!Levers.OnlyBuys(changes) || FromCase(row.Scenario, Scenario.With(tables, changes)) is not { } items)
        {
            return row.OneOffCost is null ? null : [typed];
        }

        CostItem AsTyped(CostItem item) =>
            item with
            {
                OneOff = row.OneOffCost is null ? item.OneOff : 0,
                LifeYears = row.LifeYears ?? item.LifeYears,
                ReadyDay = row.LeadDays is null ? item.ReadyDay : typed.ReadyDay,
            };

        return [.. items.Select(AsTyped), typed];
    }

    /// <summary>Null if some of what changes has no price, or if nothing that has one changes.</summary>
    private List<CostItem>? FromCase(string name, CaseTables changed)
    {
        var items = new List<CostItem>();
        foreach (var offer in tables.Offers)
        {
            var change = CapacityChange.Of(offer, tables, changed);
            if (change is { Mean: 0 })
            {
                continue;
            }

            if (change is null || prices.DailyCost(offer) is not { } daily)
            {
                return null;
            }

            var addition = change.Most > 0 ? prices.AdditionTo(offer) : null;
            var oneOff = change.Most * (addition?.OneOffCost ?? 0);
            items.Add(
                new CostItem(name, Years.DaysInOne * change.Mean * daily, oneOff, addition?.LifeYears)
                {
                    ReadyDay = 1 + (addition?.LeadDays ?? 0),
                }
            );
        }

        if (Vouchers.Of(changed)?.NightsInYear != Vouchers.Of(tables)?.NightsInYear)
        {
            if (Vouchers.YearlyCostIn(changed) - Vouchers.YearlyCostIn(tables) is not { } more)
            {
                return null;
            }

            items.Add(new CostItem(name, more));
        }

        return items.Count == 0 ? null : items;
    }
}

namespace ShelterPlan.Core.Cases.Scenarios;

/// <summary>Applies changes to a case's tables, one after another.</summary>
internal sealed class Scenario(CaseTables tables)
{
    private readonly PopulationChanges populationChanges = new(tables.Services);
    private readonly DiversionChanges diversionChanges = new();

    /// <summary>Whether any change so far has made a difference.</summary>
    public bool HasChanged { get; private set; }

    /// <summary>The base, then each scenario in the order of the table.</summary>
    public static string[] NamesOf(CaseTables tables) =>
        [ScenarioChange.Base, .. tables.Scenarios.Select(c => c.Scenario).Distinct(Names.Comparer)];

    public static ScenarioChange[] ChangesOf(CaseTables tables, string name) =>
        [.. tables.Scenarios.Where(c => Names.Same(c.Scenario, name))];

    public static CaseTables Of(CaseTables tables, string name) => With(tables, ChangesOf(tables, name));

    public static CaseTables With(CaseTables tables, IEnumerable<ScenarioChange> changes)
    {
        var scenario = new Scenario(tables);
        foreach (var change in changes)
        {
            scenario.Apply(change);
        }

        return scenario.Result();
    }

    public static bool ChangesAnything(CaseTables tables, IEnumerable<ScenarioChange> changes)
    {
        var scenario = new Scenario(tables);
        return changes.Any(change => scenario.Apply(change) && scenario.HasChanged);
    }

    public static bool IsAny(string list) => Names.Key(list) is "any" or "all" or "anyone" or "everyone";

    /// <summary>False if the change matched nothing.</summary>
    public bool Apply(ScenarioChange row)
    {
        var change = new Change(row, tables);
        tables = Levers.TableOf(row.Figure) switch
        {
            LeverTable.Offers => OfferChanges.Apply(change, tables),
            LeverTable.Services => tables with { Services = Services(change) },
            LeverTable.Eligibility => tables with { Eligibility = Rules(change) },
            LeverTable.Settings => Settings(change),
            _ when tables.Population is { } old => tables with { Population = populationChanges.Apply(change, old) },
            _ => tables,
        };
        HasChanged |= change.HasMatched && !change.KeepsNumbers;
        return change.HasMatched;
    }

    public CaseTables Result()
    {
        var population = tables.Population is null ? null : populationChanges.Balance(tables.Population, tables);
        return tables with { Scenarios = [], Options = [], Population = population };
    }

    private CaseTables Settings(Change change) =>
        change.Figure switch
        {
            Lever.Diversion or Lever.DiversionReturn => diversionChanges.Apply(change, tables),
            Lever.VoucherNights => tables with { VoucherNights = change.New(tables.VoucherNights ?? 0) },
            Lever.VoucherBudget => tables with { VoucherBudget = change.New(tables.VoucherBudget ?? 0) },
            Lever.VoucherPrice => tables with { VoucherPrice = change.New(Vouchers.PriceIn(tables)) },
            _ => tables with { VoucherMaxNights = Limit(change.NewWhole(tables.VoucherMaxNights)) },
        };

    private static int? Limit(int? nights) => nights == Offer.Unlimited ? null : nights;

    private ImmutableArray<Service> Services(Change change)
    {
        Service Changed(Service old) =>
            change.Figure switch
            {
                Lever.UnmetCost => old with { UnmetCost = change.New(old.UnmetCost) },
                Lever.WaitCost => old with { WaitCost = change.New(old.WaitCost) },
                Lever.MaxNights when old.IsBed => old with { MaxNights = Limit(change.NewWhole(old.MaxNights)) },
                Lever.FlexibilityDays when old.Schedule == Schedule.Periodic => old with
                {
                    FlexibilityDays = change.NewWhole(old.FlexibilityDays),
                },
                _ => old,
            };

        return Change.Each(tables.Services, service => change.PicksService(service.Name), Changed);
    }

    private ImmutableArray<EligibilityRule> Rules(Change change)
    {
        var list = change.Row.SetToList!;
        var old = tables
            .Eligibility.Where(rule =>
                change.PicksOrganization(rule.Organization) && change.PicksAttribute(rule.Attribute)
            )
            .ToList();
        var kept = tables.Eligibility.RemoveRange(old);
        if (IsAny(list) || change.Row.Attribute is not { } attribute)
        {
            change.HasMatched = old.Count > 0 && IsAny(list);
            return kept;
        }

        // A provider gets the rule only if it is named, or had one already.
        bool TakesRule(Organization one) =>
            one.IsShelter
            || change.Row.Organization is not null
            || old.Exists(rule => Names.Same(rule.Organization, one.Name));

        var ruled = tables.Organizations.Where(one => change.PicksOrganization(one.Name) && TakesRule(one)).ToList();
        change.HasMatched = ruled.Count > 0;
        return kept.AddRange(ruled.Select(one => new EligibilityRule(one.Name, attribute, list)));
    }
}

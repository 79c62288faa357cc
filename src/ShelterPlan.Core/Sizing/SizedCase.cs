using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Simulation;

namespace ShelterPlan.Core.Sizing;

/// <summary>
/// A case as sizing takes it: with a warm-up, with what may be built filled in, and with no extra beds.
/// </summary>
internal sealed class SizedCase
{
    /// <summary>Stands in for no ceiling.</summary>
    public const int NoCeiling = 1_000_000;

    public SizedCase(Case source, SizingSettings settings)
    {
        var tables = source.Tables;
        var beds = source
            .Offers.Where((_, offer) => source.IsShelterBed(offer))
            .Select(supply => supply.Offer)
            .ToList();
        RequireBeds(source, beds);
        settings.Admission.Check(tables);
        var limited = beds.FindAll(offer => offer.Capacity < Offer.Unlimited);
        var mayGrow = MayGrow(limited, tables);
        Prices = new UnitPrices(tables, settings.BedCost ?? mayGrow.Max(offer => offer.ExtraCost));

        if (tables.Phases.IsEmpty)
        {
            tables = tables with { Phases = DefaultPhases.Of(source, settings.Targets) };
        }

        ImmutableArray<Addition> additions =
        [
            .. tables.Additions.Where(addition =>
                beds.Contains(tables.OfferOf(addition.Organization, addition.Service))
            ),
        ];
        if (additions.IsEmpty && tables.Sites.IsEmpty)
        {
            additions = FromOffers(mayGrow, settings.BedCost);
            SometimesShut.AddRange(limited.Except(mayGrow).Select(offer => offer.Organization));
        }

        // Equal choices are tried in this order, so it must not be that of the rows.
        var buildable = tables with
        {
            Additions =
            [
                .. additions.OrderBy(row => row.Organization, Names.Order).ThenBy(row => row.Service, Names.Order),
            ],
            Sites = [.. tables.Sites.OrderBy(row => row.Organization, Names.Order)],
            Offers = [.. tables.Offers.Select(offer => offer with { MaxCapacity = null })],
        };
        Choices = new BuildChoices(buildable);
        Model = SimulationModel.TurningAway(Choices.Tables, settings.Admission, settings.WarmUp);
    }

    public BuildChoices Choices { get; }
    public SimulationModel Model { get; }
    public UnitPrices Prices { get; }
    public CaseTables Tables => Model.Tables;

    /// <summary>The shelters that were not let grow by default, because they are shut on some days.</summary>
    public List<string> SometimesShut { get; } = [];

    /// <summary>The shelters whose beds have no price, and were given the highest of the others'.</summary>
    public List<string> PricedAsDearest { get; } = [];

    /// <summary>Whether anything that may be built has a price. If not, beds are counted.</summary>
    public bool HasPrices =>
        Tables.Additions.Any(row => row.OneOffCost + row.DailyCost > 0)
        || Tables.Sites.Any(row => row.OpeningCost + row.OneOffCost + row.DailyCost > 0);

    /// <summary>Whether a case has no row that could price a new bed, so that the user must be asked for one.</summary>
    public static bool NeedsBedPrice(CaseTables tables) =>
        tables.Sites.IsEmpty
        && !tables.Additions.Any(row => tables.IsBed(row.Service))
        && !tables.Offers.Any(offer => tables.IsBed(offer.Service) && offer.ExtraCost is not null);

    private static void RequireBeds(Case source, List<Offer> beds)
    {
        var tables = source.Tables;
        if (beds.Count == 0)
        {
            throw new CaseException(
                "offers",
                "The case has no beds, so there is nothing to size.",
                "Give a shelter an offer of a service whose schedule is bed. Its capacity may be 0."
            );
        }

        var isDrawn =
            tables.Population is { Arrivals: > 0 } population
            && population.Demand.Any(row =>
                row.Share > 0
                && tables.Services.Any(service => service.IsBed && Names.Same(service.CategoryOrName, row.Category))
            );
        var hasSteps = tables.Population?.Pathways.Any(row => row.Share > 0 && tables.IsBed(row.To)) == true;
        if (!isDrawn && !hasSteps && !source.BedNeeds().Any())
        {
            throw new CaseException(
                tables.Population is null ? "needs" : "demand",
                "No youth needs a bed in the period, so there is nothing to size.",
                "Add the need for a bed."
            );
        }
    }

    private static List<Offer> MayGrow(List<Offer> limited, CaseTables tables)
    {
        var lasting = limited.FindAll(offer => !Supply.IsSometimesShut(offer, tables));
        return lasting.Count == 0 ? limited : lasting;
    }

    private ImmutableArray<Addition> FromOffers(List<Offer> beds, double? bedCost)
    {
        if (bedCost is null)
        {
            var borrowing = beds.Where(offer => offer.ExtraCost is null && Prices.DailyCost(offer) is not null);
            PricedAsDearest.AddRange(borrowing.Select(offer => offer.Organization));
        }

        return
        [
            .. beds.Select(offer => new Addition(
                offer.Organization,
                offer.Service,
                Math.Min(NoCeiling, Supply.RoomToBuild(offer) ?? NoCeiling),
                OneOffCost: 0,
                Prices.DailyCost(offer) ?? 0
            )),
        ];
    }
}

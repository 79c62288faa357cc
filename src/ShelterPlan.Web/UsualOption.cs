using ShelterPlan.Core.Cases;
using ShelterPlan.Reports;

namespace ShelterPlan.Web;

/// <summary>What was typed to add a usual option. <c>Where</c> is a position in the option's list of places.</summary>
internal sealed record NewOption(
    long Version,
    string Kind,
    double? Size = null,
    double? Detail = null,
    int Where = 0,
    double? Price = null
);

/// <summary>An offer or a rule that an option can be about, as the change that it starts from.</summary>
internal sealed record Place(string Label, ScenarioChange Change);

/// <summary>One of the options that the app can add from a size and a price. None has a size of its own.</summary>
/// <param name="Kind">What the form calls it.</param>
/// <param name="Label">What the user sees.</param>
/// <param name="Make">Gives the scenario's changes, under its name.</param>
internal sealed record UsualOption(string Kind, string Label, Func<NewOption, Place?, ScenarioChange[]> Make)
{
    public static UsualOption[] All { get; } =
    [
        new("beds", "More beds", (typed, at) =>
            Capacity($"{Words.Count(typed.Size!.Value, "more bed")} at {at!.Label}", at, typed.Size)
        )
        {
            Size = "Beds",
            Places = tables => Offers(tables, ofBeds: true),
            IsPricedByCase = true,
        },
        new("vouchers", "Motel vouchers", (typed, _) => Vouchers(typed))
        {
            Size = "Motel nights a year",
            Detail = "Longest stay, in nights",
            IsPricedByCase = true,
        },
        new("diversion", "Diversion", (typed, _) => Diversion(typed))
        {
            Size = "Percent of youth who are diverted",
            Detail = "Percent of those who come back",
            IsShare = true,
        },
        new("stays", "A case manager, for shorter stays", (typed, _) =>
            [Scaled($"Stays {Percent(typed)} shorter", Lever.Stay, -typed.Size)]
        )
        {
            Size = "Percent by which stays are shorter",
            IsShare = true,
            Suits = tables => tables.Population is not null,
        },
        new("staff", "More staff for a service", (typed, at) =>
            Capacity($"{Words.Count(typed.Size!.Value)} more a day of {at!.Label}", at, typed.Size)
        )
        {
            Size = "More appointments a day",
            Places = tables => Offers(tables, ofBeds: false),
            IsPricedByCase = true,
        },
        new("rule", "Lift a rule", (_, at) =>
            [at!.Change with { Scenario = $"No rule on {at.Change.Attribute} at {at.Change.Organization}" }]
        )
        {
            Places = Rules,
        },
        new("door", "One front door for all shelters", (_, _) =>
            [new("One front door", Lever.SentOn) { SetTo = 1, SetToShare = true }]
        )
        {
            Suits = tables => tables.Population is { Doors: [_, ..], SentOn: < 1 },
        },
        new("close", "Close beds", (typed, at) =>
            Capacity($"{Words.Count(typed.Size!.Value, "bed")} fewer at {at!.Label}", at, -typed.Size)
        )
        {
            Size = "Beds",
            Places = tables => Offers(tables, ofBeds: true),
            IsPricedByCase = true,
            IsSaving = true,
        },
        new("outlook", "An outlook: more youth come", (typed, _) =>
            [Scaled($"{Percent(typed)} more youth", Lever.Arrivals, typed.Size)]
        )
        {
            Size = "Percent more youth",
            IsOutlook = true,
            Suits = tables => tables.Population is not null,
        },
    ];

    /// <summary>The label of its size. Null if it has none.</summary>
    public string? Size { get; private init; }

    /// <summary>The label of a second number, which may be left empty.</summary>
    public string? Detail { get; private init; }

    /// <summary>
    /// Whether its size is a percentage of youth or of stays. Two sizes of it then exclude each other.
    /// </summary>
    public bool IsShare { get; private init; }

    /// <summary>Whether its price may be left empty.</summary>
    public bool IsPricedByCase { get; private init; }

    public bool IsSaving { get; private init; }

    public bool IsOutlook { get; private init; }

    /// <summary>Null if it is for the whole case.</summary>
    public Func<CaseTables, List<Place>>? Places { get; private init; }

    private Func<CaseTables, bool> Suits { get; init; } = _ => true;

    public static IEnumerable<UsualOption> For(CaseTables tables) =>
        All.Where(one => one.Suits(tables) && one.Places?.Invoke(tables) is not []);

    /// <summary>
    /// A case with only this scenario, and with its row of the options table unless it is an outlook.
    /// </summary>
    public CaseTables Rows(NewOption typed, CaseTables tables)
    {
        var place = Places?.Invoke(tables).ElementAtOrDefault(typed.Where);
        if (Places is not null && place is null)
        {
            throw RequestException.Bad("Choose where it is.");
        }

        RequireNumbers(typed);
        if (
            IsSaving
            && tables.OfferOf(place!.Change.Organization!, place.Change.Service!).Capacity is { } beds
            && beds < typed.Size
        )
        {
            throw RequestException.Bad($"{place.Label} has only {Words.Count(beds, "bed")}.");
        }

        var changes = Make(typed, place);
        var row = new PricedOption(changes[0].Scenario)
        {
            YearlyCost = IsSaving ? null : typed.Price,
            YearlySaving = IsSaving ? typed.Price : null,
            ExclusiveGroup = IsShare ? Kind : null,
        };
        return tables with { Scenarios = [.. changes], Options = IsOutlook ? [] : [row] };
    }

    private static string Percent(NewOption typed) => Words.Share(typed.Size!.Value / 100);

    private static ScenarioChange Scaled(string name, Lever figure, double? percent) =>
        new(name, figure) { Times = (100 + percent) / 100 };

    private static ScenarioChange[] Capacity(string name, Place at, double? units) =>
        [at.Change with { Scenario = name, Plus = units }];

    private static ScenarioChange[] Vouchers(NewOption typed)
    {
        var longest = typed.Detail is { } most ? $", up to {Words.Count(most)} each" : "";
        var nights = new ScenarioChange(
            $"{Words.Count(typed.Size!.Value, "motel night")}{longest}",
            Lever.VoucherNights
        )
        {
            Plus = typed.Size,
        };
        return typed.Detail is null
            ? [nights]
            : [nights, new(nights.Scenario, Lever.VoucherMaxNights) { SetTo = typed.Detail }];
    }

    private static ScenarioChange[] Diversion(NewOption typed)
    {
        var diverted = new ScenarioChange($"Diversion of {Percent(typed)}", Lever.Diversion)
        {
            Plus = typed.Size / 100,
            PlusShare = true,
        };
        var returning = new ScenarioChange(diverted.Scenario, Lever.DiversionReturn)
        {
            SetTo = typed.Detail / 100,
            SetToShare = true,
        };
        return typed.Detail is null ? [diverted] : [diverted, returning];
    }

    private static List<Place> Offers(CaseTables tables, bool ofBeds)
    {
        string LabelOf(Offer offer) =>
            ofBeds switch
            {
                false => $"{offer.Service} at {offer.Organization}",
                true when tables.Services.Count(service => service.IsBed) > 1 =>
                    $"{offer.Organization} ({offer.Service})",
                true => offer.Organization,
            };

        return
        [
            .. tables
                .Offers.Where(offer => offer.Capacity < Offer.Unlimited && tables.IsBed(offer.Service) == ofBeds)
                .Where(offer => !tables.IsSite(offer.Organization))
                .Select(offer => new Place(
                    LabelOf(offer),
                    new("", Lever.Capacity) { Organization = offer.Organization, Service = offer.Service }
                )),
        ];
    }

    private static List<Place> Rules(CaseTables tables) =>
        [
            .. tables
                .Eligibility.Where(rule => !tables.IsSite(rule.Organization))
                .Select(rule => new Place(
                    $"{rule.Organization}: {rule.Attribute} {rule.Accepts}",
                    new("", Lever.Accepts)
                    {
                        Organization = rule.Organization,
                        Attribute = rule.Attribute,
                        SetToList = "any",
                    }
                )),
        ];

    private void RequireNumbers(NewOption typed)
    {
        if (Size is not null && (typed.Size is not > 0 || (IsShare && typed.Size >= 100)))
        {
            throw RequestException.Bad($"For “{Size}”, give a number above 0{(IsShare ? " and below 100" : "")}.");
        }

        if (Size is not null && !IsShare && !IsOutlook && !double.IsInteger(typed.Size!.Value))
        {
            throw RequestException.Bad($"For “{Size}”, give a whole number.");
        }

        if (typed.Price < 0 || typed.Detail < 0)
        {
            throw RequestException.Bad("Give no number below 0.");
        }

        if (typed.Price is null && !IsPricedByCase && !IsOutlook)
        {
            throw RequestException.Bad("Give its cost for a year, or 0 if it is free.");
        }
    }
}

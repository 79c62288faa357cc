using ShelterPlan.Files.Tables;

namespace ShelterPlan.Files.Guided;

/// <summary>One question of the guided start. The app's page and the small workbook are both made from these.</summary>
/// <param name="Name">Its name in a workbook and in a workspace, which never changes.</param>
/// <param name="Label">The question in plain words.</param>
/// <param name="IfEmpty">What stands in for no answer. Null if one is needed.</param>
internal sealed record Question(string Name, string Label, string? IfEmpty = null)
{
    public const string Emergency = "emergency";
    public const string Transitional = "transitional";
    public const string OnlyParents = "only parents";
    public const string NoParents = "no parents";
    public const string OnlyFemale = "only girls and women";
    public const string OnlyMale = "only boys and men";

    public static readonly Question City = new("city", "Name of your city or area", "My city");
    public static readonly Question Served = new("youth_served", "Youth who get a bed in a year");
    public static readonly Question TurnedAway = new(
        "turned_away",
        "Others who are turned away in a year",
        "not known"
    );
    public static readonly Question Stay = new("usual_stay", "Average stay, in nights") { Quantity = Quantity.Nights };
    public static readonly Question BedPrice = new("bed_price", "Price of one more bed, for a night", "not known")
    {
        Quantity = Quantity.NightlyPrice,
    };
    public static readonly Question MotelPrice = new(
        "motel_price",
        "Price of a motel night",
        $"a bed's price, or {Imports.ImportedShelters.OverflowNight}"
    )
    {
        Quantity = Quantity.NightlyPrice,
    };
    public static readonly Question Currency = new("currency", "Currency", "$");
    public static readonly Question Minors = new("percent_under_18", "Percent who are under 18", "all ages equally");
    public static readonly Question Older = new("percent_over_20", "Percent who are 21 or over", "all ages equally");
    public static readonly Question Parents = new("percent_parents", "Percent who are parents", "10");
    public static readonly Question Female = new("percent_female", "Percent who are girls or women", "45");
    public static readonly Question LongStay = new(
        "transitional_stay",
        "Average stay in a transitional bed, in nights",
        "any bed serves any youth"
    )
    {
        Quantity = Quantity.Nights,
    };
    public static readonly Question GoOn = new(
        "percent_go_on",
        "With that, percent who go on to a transitional bed",
        "20"
    );

    private const string ByChance = "by chance alone";

    public static readonly Question YouthLow = new("youth_low", "Youth who ask in a year, at the least", ByChance);
    public static readonly Question YouthHigh = new("youth_high", "Youth who ask in a year, at the most", ByChance);
    public static readonly Question StayLow = new("stay_low", "Average stay, at the least", ByChance)
    {
        Quantity = Quantity.Nights,
    };
    public static readonly Question StayHigh = new("stay_high", "Average stay, at the most", ByChance)
    {
        Quantity = Quantity.Nights,
    };
    public static readonly Question YearToYear = new(
        "percent_year_to_year",
        "Percent by which demand moves in a year",
        "20"
    );

    public static readonly Question Shelter = new("shelter", "Name");
    public static readonly Question BedType = new("kind", "Kind", Emergency) { Choices = [Emergency, Transitional] };
    public static readonly Question Beds = new("beds", "Beds");
    public static readonly Question Ages = new("ages", "Ages, such as 16-20", "any");
    public static readonly Question TakesParents = new("parents", "Parents", "anyone")
    {
        Choices = ["anyone", NoParents, OnlyParents],
    };
    public static readonly Question Gender = new("gender", "Gender", "anyone")
    {
        Choices = ["anyone", OnlyFemale, OnlyMale],
    };
    public static readonly Question Limit = new("longest_stay", "Most nights", "no limit")
    {
        Quantity = Quantity.Nights,
    };

    /// <summary>The first is the default.</summary>
    public string[] Choices { get; init; } = [];

    public Quantity Quantity { get; private init; }

    public bool IsPercent => Name.StartsWith("percent", StringComparison.Ordinal);

    public static Question[] OfYouth => [Served, TurnedAway, Stay];
    public static Question[] OfPrices => [BedPrice, MotelPrice, Currency];
    public static Question[] OfAssumptions => [Minors, Older, Parents, Female, LongStay, GoOn];
    public static Question[] OfRanges => [YouthLow, YouthHigh, StayLow, StayHigh, YearToYear];
    public static Question[] OfCity => [City, .. OfYouth, .. OfPrices, .. OfAssumptions, .. OfRanges];
    public static Question[] OfShelter => [Shelter, BedType, Beds, Ages, TakesParents, Gender, Limit];
}

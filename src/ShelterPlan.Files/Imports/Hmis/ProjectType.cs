namespace ShelterPlan.Files.Imports.Hmis;

/// <summary>HUD's types of project that have beds, as FY2024 numbers them.</summary>
internal static class ProjectType
{
    public const int EntryExitShelter = 0;
    public const int NightByNightShelter = 1;
    public const int TransitionalHousing = 2;
    public const int SafeHaven = 8;

    public const int StreetOutreach = 4;

    private const int SupportiveHousing = 3;
    private const int HousingOnly = 9;
    private const int HousingWithServices = 10;
    public const int RapidRehousing = 13;

    /// <summary>The types whose residents still count as homeless.</summary>
    public static IReadOnlyList<int> Temporary { get; } =
    [EntryExitShelter, NightByNightShelter, TransitionalHousing, SafeHaven];

    public static IReadOnlyList<int> WithBeds { get; } =
    [.. Temporary, SupportiveHousing, HousingOnly, HousingWithServices, RapidRehousing];

    /// <summary>The step of a pathway that a type with beds is.</summary>
    public static string ProgramTypeOf(int? type) =>
        type switch
        {
            TransitionalHousing => ProgramTypes.Transitional,
            RapidRehousing => ProgramTypes.RapidRehousing,
            _ => IsPermanentHousing(type) ? ProgramTypes.SupportiveHousing : ProgramTypes.Emergency,
        };

    public static bool IsPermanentHousing(int? type) =>
        type is SupportiveHousing or HousingOnly or HousingWithServices or RapidRehousing;

    public static bool HasBeds(int? type) => WithBeds.Any(known => known == type);
}

namespace ShelterPlan.Core.Cases;

/// <summary>The year of growth rates and yearly costs. It has no leap day.</summary>
internal static class Years
{
    public const int DaysInOne = 365;

    public static double In(double days) => days / DaysInOne;
}

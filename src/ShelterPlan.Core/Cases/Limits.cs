namespace ShelterPlan.Core.Cases;

/// <summary>The largest case that is accepted. Each limit is far above real use.</summary>
internal static class Limits
{
    public const int HorizonDays = 11_000;
    public const int Day = 19_999;
    public const int Youth = 2_000_000;
    public const int Party = 1000;
    public const int StaysOfYouth = 500;

    /// <summary>For a warm-up that the case does not give itself.</summary>
    public const int WarmUpDays = 3650;

    public const int Organizations = 10_000;
    public const int Services = 2_000;
    public const int Attributes = 200;
    public const int Rows = 20_000_000;
    public const long UnpackedBytes = 2L << 30;
    public const int Units = 100_000_000;
    public const double Price = 1e12;
    public const long OfferDays = 100_000_000;
    public const long Visits = 300_000_000;

    /// <summary>Days looked at to price every need once at one organization.</summary>
    public const long Work = 10_000_000_000;

    /// <summary>Pairs of a distinct type of youth and an organization.</summary>
    public const long EligibilityPairs = 500_000_000;

    /// <summary>Nearer to 100%, a youth would ask for ever, which is a waiting list.</summary>
    public const double AskAgain = 0.95;
    public const int DaysToAskAgain = 90;
    public const int TurnoverNights = 365;

    /// <summary>In years, of what a one-off cost buys.</summary>
    public const double ShortestLife = 0.01;
    public const double LongestLife = 200;
}

namespace ShelterPlan.Core.Cases;

/// <summary>So many youth of so many.</summary>
internal sealed record Proportion(int Count, int Of)
{
    public double? Share => Of > 0 ? (double)Count / Of : null;

    public static Proportion? From(int? count, int? of) => count is { } some && of is { } all ? new(some, all) : null;
}

/// <summary>
/// What the records themselves show of all youth, or of one group. A figure is null where it is not recorded, or is
/// hidden because it is of few youth.
/// </summary>
/// <param name="Attribute">Null for all youth.</param>
/// <param name="Group">Its value.</param>
/// <param name="Youth">Those with a night.</param>
internal sealed record BaselineRow(string? Attribute, string? Group, int Youth)
{
    public const string NotRecorded = "not recorded";

    public int? StaysEnded { get; init; }
    public int? StaysOpen { get; init; }

    /// <summary>In nights, of the stays that ended.</summary>
    public double? MeanStay { get; init; }
    public double? MedianStay { get; init; }

    /// <summary>The exits to permanent housing, of those that HUD's measure 7b.1 counts.</summary>
    public Proportion? Permanent { get; init; }

    /// <summary>Of the exits that it counts, those whose destination is not known.</summary>
    public int? UnknownExits { get; init; }

    /// <summary>Those whose returns are looked for. With destinations, they left for permanent housing.</summary>
    public int? Leavers { get; init; }

    /// <summary>Those who came back within 180 days, of the leavers who could be followed for so long.</summary>
    public Proportion? ReturnedIn6 { get; init; }

    /// <summary>The same for 365 days.</summary>
    public Proportion? ReturnedIn12 { get; init; }

    /// <summary>How the group differs from other youth by more than chance, each as a phrase.</summary>
    public string? Differs { get; init; }
}

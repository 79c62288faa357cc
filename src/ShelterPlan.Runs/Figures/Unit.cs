namespace ShelterPlan.Runs.Figures;

/// <summary>What a key figure counts. summary.json names it in snake case.</summary>
internal enum Unit
{
    /// <summary>In the case's currency, for the case's period unless the meaning says otherwise.</summary>
    Money,
    MoneyPerYear,
    Beds,
    Youth,
    Stays,
    Nights,
    Days,
    Hours,

    /// <summary>Full-time people.</summary>
    Staff,

    /// <summary>From 0 to 1.</summary>
    Share,
}

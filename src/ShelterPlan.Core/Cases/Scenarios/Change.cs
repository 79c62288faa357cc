namespace ShelterPlan.Core.Cases.Scenarios;

/// <summary>
/// One row of a scenario at work: which rows of the case it picks, and what it makes of their figure.
/// </summary>
internal sealed class Change(ScenarioChange row, CaseTables tables)
{
    private const double LargestWhole = 2e9;

    public ScenarioChange Row => row;

    public Lever Figure => row.Figure;

    /// <summary>Whether it has found any figure to change.</summary>
    public bool HasMatched { get; set; }

    /// <summary>Whether every number that it has found was at its new value already.</summary>
    public bool KeepsNumbers { get; private set; }

    public static ImmutableArray<T> Each<T>(ImmutableArray<T> rows, Func<T, bool> picks, Func<T, T> changed) =>
        [.. rows.Select(one => picks(one) ? changed(one) : one)];

    // A candidate site is in no study, so no change can match it.
    public bool PicksOrganization(string name) => Names.Same(row.Organization ?? name, name) && !tables.IsSite(name);

    public bool PicksService(string name) =>
        row.Service is null || Names.Same(row.Service, name) || Names.Same(row.Service, tables.CategoryOf(name));

    public bool PicksOffer(string organization, string service) =>
        PicksOrganization(organization) && PicksService(service);

    public bool PicksAttribute(string? name) =>
        row.Attribute is null || Names.Key(row.Attribute) == Names.Key(name ?? "");

    public bool PicksValue(string? value) =>
        row.Value is null || (value is not null && ValueSet.Canonical(row.Value) == ValueSet.Canonical(value));

    /// <summary>The figure after the change. One that is missing can be set, but not scaled or added to.</summary>
    public double? New(double? old)
    {
        var value = row.SetTo ?? (old * row.Times) ?? (old + row.Plus);
        if (value is null)
        {
            return old;
        }

        if (row.Strength != 1 && old is not null)
        {
            value = old + (row.Strength * (value - old));
        }

        KeepsNumbers = (KeepsNumbers || !HasMatched) && value == old;
        HasMatched = true;
        return value;
    }

    public double New(double old) => New((double?)old)!.Value;

    /// <summary>The same for a count, rounded with halves up. An unlimited one can only be set.</summary>
    public int? NewWhole(int? old)
    {
        if (row.SetTo == Offer.Unlimited)
        {
            HasMatched = true;
            return Offer.Unlimited;
        }

        var value = New(old == Offer.Unlimited ? null : old);
        return value is null ? old : (int)Math.Min(Math.Floor(value.Value + 0.5 + 1e-9), LargestWhole);
    }

    public int NewWhole(int old) => NewWhole((int?)old)!.Value;
}

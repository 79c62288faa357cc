namespace ShelterPlan.Core.Cases;

/// <summary>The figures that can be marked as assumed.</summary>
internal enum AssumedFigure
{
    Note,
    Capacity,
    VisitCost,
    ExtraCost,
    OverflowCost,
    UnmetCost,
    HoursPerVisit,

    /// <summary>A capacity that was too low for the youth who were in fact housed.</summary>
    LowInventory,

    /// <summary>A capacity that nobody gave, taken from the shelter's fullest night.</summary>
    FullestNight,

    /// <summary>The demand is only that of youth who got a bed, and others did not.</summary>
    Floor,

    /// <summary>
    /// The demand allows for youth who got no bed. Any value is their share of all, as it was counted.
    /// </summary>
    Unserved,

    /// <summary>The case has had orders built into it, and their cost over its period is the value.</summary>
    Built,

    /// <summary>Nobody counted the youth who got no bed, and the demand has an estimate of them.</summary>
    Estimated,

    /// <summary>The case does not reproduce the records or the count that it was made from.</summary>
    Mismatch,

    YearToYear,

    /// <summary>The share of youth who are of a group.</summary>
    Share,

    /// <summary>The case plans far beyond what its records cover.</summary>
    Extrapolated,

    /// <summary>The rules on who is accepted. The value is how many there are.</summary>
    Eligibility,
}

/// <summary>An input that stands in for a fact nobody had. A null organization or service means all.</summary>
internal sealed record Assumption(
    AssumedFigure Figure,
    string? Organization,
    string? Service,
    double? Value,
    string Text
)
{
    private const double ShareRounding = 1e-4;

    /// <summary>For a share, whose it is.</summary>
    public YouthGroup? Group { get; init; }

    /// <summary>Whether it belongs next to every answer, and not among the notes.</summary>
    public bool IsForHeadline =>
        Figure is AssumedFigure.Mismatch or AssumedFigure.Estimated or AssumedFigure.Extrapolated;

    /// <summary>The notes, and the assumptions whose values nobody has replaced yet.</summary>
    public static IEnumerable<string> Standing(CaseTables tables) =>
        tables.Assumptions.Where(a => !a.IsForHeadline && a.Stands(tables)).Select(a => a.Text).Distinct();

    /// <summary>The rows of one type that stand.</summary>
    public static List<Assumption> Marks(CaseTables tables, AssumedFigure figure) =>
        [.. tables.Assumptions.Where(a => a.Figure == figure && a.Stands(tables))];

    /// <summary>The shelters whose capacity was found too low, and has not been corrected.</summary>
    public static List<string> LowInventories(CaseTables tables) =>
        [.. Marks(tables, AssumedFigure.LowInventory).Select(a => a.Organization).OfType<string>()];

    /// <summary>Whether more youth needed a bed than the case has.</summary>
    public static bool IsFloor(CaseTables tables) => Marks(tables, AssumedFigure.Floor).Count > 0;

    /// <summary>The cost of all that has been built into the case, which no run of it counts.</summary>
    public static double BuiltCost(CaseTables tables) =>
        Marks(tables, AssumedFigure.Built).Sum(mark => mark.Value ?? 0);

    public static Assumption Note(string text) => new(AssumedFigure.Note, null, null, null, text);

    private bool Stands(CaseTables tables)
    {
        var services = tables.Services.Where(s => Names.Same(Service ?? s.Name, s.Name));
        var offers = tables.Offers.Where(o =>
            Names.Same(Service ?? o.Service, o.Service) && Names.Same(Organization ?? o.Organization, o.Organization)
        );
        return Value is null
            || Figure switch
            {
                AssumedFigure.Capacity or AssumedFigure.LowInventory or AssumedFigure.FullestNight => offers.Any(o =>
                    o.Capacity == Value
                ),
                AssumedFigure.VisitCost => offers.Any(o => o.VisitCost == Value),
                AssumedFigure.ExtraCost => offers.Any(o => o.ExtraCost == Value),
                AssumedFigure.OverflowCost => offers.Any(o => o.OverflowCost == Value),
                AssumedFigure.UnmetCost => services.Any(s => s.UnmetCost == Value),
                AssumedFigure.HoursPerVisit => services.Any(s => s.HoursPerVisit == Value),
                AssumedFigure.Eligibility => tables.Eligibility.Length == Value,
                AssumedFigure.YearToYear => tables.Population?.YearToYear == Value,
                AssumedFigure.Share when Group is not null => tables.Population is { } population
                    && Math.Abs(AttributeShare.Of(Group, population.Shares) - Value.Value) < ShareRounding,
                _ => true,
            };
    }
}

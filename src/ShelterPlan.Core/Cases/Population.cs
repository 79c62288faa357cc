namespace ShelterPlan.Core.Cases;

internal enum ArrivalProcess
{
    Fixed,
    Poisson,
}

internal enum StayDistribution
{
    Normal,
    Lognormal,
    Observed,
}

/// <summary>A profile of the youth who will arrive. The settings are explained in the schema.</summary>
internal sealed record Population
{
    public required double Arrivals { get; init; }

    public ArrivalProcess ArrivalProcess { get; init; }

    public double Growth { get; init; }

    public int WarmUpDays { get; init; }

    public StayDistribution StayDistribution { get; init; }

    public double? StayMean { get; init; }

    public double? StaySd { get; init; }

    public double StayScale { get; init; } = 1;

    public double LeaveEarly { get; init; }

    public double QuickExitShare { get; init; } = 0.5;

    public double QuickExitMean { get; init; } = 3;

    public double QuickExitSd { get; init; } = 0.5;

    public double EarlyExitFraction { get; init; } = 1.0 / 3;

    public ImmutableArray<Season> Seasons { get; init; } = [];

    public ImmutableArray<AttributeShare> Shares { get; init; } = [];

    public ImmutableArray<ObservedStay> Stays { get; init; } = [];

    public ImmutableArray<Demand> Demand { get; init; } = [];

    public ImmutableArray<NeedPattern> Patterns { get; init; } = [];
}

/// <summary>How many arrive on a day of a month, or of a run of days, against a day of weight 1.</summary>
internal sealed record Season(int? Month, int? FirstDay, int? LastDay, double Weight);

/// <summary>The youth who have any of some values of an attribute.</summary>
internal sealed record YouthGroup(string Attribute, string Values)
{
    public static YouthGroup? Of(string? attribute, string? values) =>
        attribute is null && values is null ? null : new(attribute ?? "", values ?? "");

    /// <summary>Reads "survivor=yes". An attribute alone means yes.</summary>
    public static YouthGroup? Parse(string? text)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return null;
        }

        return text.Split('=', 2, StringSplitOptions.TrimEntries) is [var attribute, var values]
            ? new(attribute, values)
            : new(text, "yes");
    }

    /// <summary>The same for every spelling of the group.</summary>
    public string Key =>
        $"{Names.Key(Attribute)}={string.Join(';', ValueSet.ValuesOf(Values).Order(StringComparer.Ordinal))}";

    public override string ToString() => $"{Attribute} is {Values}";
}

internal sealed record AttributeShare(string Attribute, string Value, double Share, YouthGroup? Given)
{
    private const int MostInRange = 1000;

    /// <summary>
    /// Each attribute's rows after those of the attributes that it is given. Attributes in a circle are left out.
    /// </summary>
    public static List<IGrouping<string, AttributeShare>> InOrder(IEnumerable<AttributeShare> shares)
    {
        var waiting = shares.GroupBy(s => Names.Key(s.Attribute)).ToList();
        bool IsReady(AttributeShare row) =>
            row.Given is null || !waiting.Exists(other => other.Key == Names.Key(row.Given.Attribute));

        var ordered = new List<IGrouping<string, AttributeShare>>();
        while (waiting.Find(rows => rows.All(IsReady)) is { } ready)
        {
            ordered.Add(ready);
            waiting.Remove(ready);
        }

        return ordered;
    }

    /// <summary>
    /// The values that the row stands for: each number of a range such as 18-20, or the value itself.
    /// </summary>
    public string[] Spread()
    {
        if (ValueSet.RangeOf(Value) is not var (from, to) || to < from || to - from >= MostInRange)
        {
            return [Value];
        }

        var count = (int)(to - from + 1);
        return [.. Enumerable.Range(0, count).Select(i => (from + i).ToString(CultureInfo.InvariantCulture))];
    }
}

internal sealed record ObservedStay(int Days, double Weight);

/// <summary>The share of youth, or of a group, who need a kind of service.</summary>
internal sealed record Demand(string Category, double Share, YouthGroup? Given);

/// <summary>How those who need a kind of service use one of its intensities. Days count from arrival.</summary>
internal sealed record NeedPattern(string Service)
{
    public double? Share { get; init; }

    public double? VisitsPerWeek { get; init; }

    public int? Visits { get; init; }

    public int StartFrom { get; init; }

    public int? StartBy { get; init; }

    public int? StartByMax { get; init; }
}

namespace ShelterPlan.Core.Cases;

/// <summary>How many arrive on a day of a month, or of a run of days, against a day of weight 1.</summary>
public sealed record Season(int? Month, int? FirstDay, int? LastDay, double Weight);

/// <summary>The youth who have any of some values of an attribute, listed as in an eligibility rule.</summary>
public sealed record YouthGroup(string Attribute, string Values)
{
    /// <summary>The same for every spelling of the group.</summary>
    internal string Key =>
        $"{Names.Key(Attribute)}={string.Join(';', ValueSet.ValuesOf(Values).Order(StringComparer.Ordinal))}";

    /// <summary>The group in words.</summary>
    public override string ToString() => $"{Attribute} is {Values}";

    internal static YouthGroup? Of(string? attribute, string? values) =>
        attribute is null && values is null ? null : new(attribute ?? "", values ?? "");

    /// <summary>Reads "survivor=yes". An attribute alone means yes.</summary>
    internal static YouthGroup? Parse(string? text)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return null;
        }

        var parts = text.Split('=', 2, StringSplitOptions.TrimEntries);
        return parts is [var attribute, var values] ? new(attribute, values) : new(text, "yes");
    }
}

/// <summary>
/// The share of youth, or of a given group, who have a value. A range such as 18-20 is shared out evenly.
/// </summary>
public sealed record AttributeShare(string Attribute, string Value, double Share, YouthGroup? Given = null)
{
    private const int MostInRange = 1000;

    /// <summary>
    /// Each attribute's rows after those of the attributes that it is given. Attributes in a circle are left out.
    /// </summary>
    internal static List<IGrouping<string, AttributeShare>> InOrder(IEnumerable<AttributeShare> shares)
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

    /// <summary>A group's share by the rows that are for everyone, or for everyone else.</summary>
    internal static double Of(YouthGroup group, IEnumerable<AttributeShare> shares) =>
        shares.Where(row => row.Given is null && row.IsIn(group)).Sum(row => row.Share);

    /// <summary>The rows with a group's odds multiplied, among all youth and within each other group.</summary>
    internal static ImmutableArray<AttributeShare> WithOdds(
        ImmutableArray<AttributeShare> shares,
        YouthGroup group,
        double factor
    )
    {
        double Weight(AttributeShare row) => row.IsIn(group) ? factor * row.Share : row.Share;
        string SplitOf(AttributeShare row) => $"{Names.Key(row.Attribute)} {row.Given?.Key}";

        var splits = shares.ToLookup(SplitOf);
        return [.. shares.Select(row => row with { Share = Weight(row) / splits[SplitOf(row)].Sum(Weight) })];
    }

    private bool IsIn(YouthGroup group) =>
        Names.Key(Attribute) == Names.Key(group.Attribute) && Spread().All(new ValueSet(group.Values).AcceptsAny);

    /// <summary>A range in square brackets, which is one group. Null for any other value.</summary>
    internal string? Band => Value is ['[', .. var range, ']'] && ValueSet.RangeOf(range) is not null ? range : null;

    /// <summary>A value as a row must write it to stand for itself, even if it is a band such as 500-999.</summary>
    internal static string Literal(string value) => ValueSet.RangeOf(value)?.To < long.MaxValue ? $"[{value}]" : value;

    /// <summary>The values that the row stands for: each number of a range, or the value itself.</summary>
    internal string[] Spread()
    {
        if (Band is { } band)
        {
            return [band];
        }

        if (ValueSet.RangeOf(Value) is not var (from, to) || to < from || to - from >= MostInRange)
        {
            return [Value];
        }

        var count = (int)(to - from + 1);
        return [.. Enumerable.Range(0, count).Select(i => (from + i).ToString(CultureInfo.InvariantCulture))];
    }
}

/// <summary>A stay of some nights, with how many such there were, or their share.</summary>
public sealed record ObservedStay(int Days, double Weight)
{
    /// <summary>The group that has these stays. Those with none are for everyone else.</summary>
    public YouthGroup? Given { get; init; }

    /// <summary>The type of bed that has these stays. Those with none are the population's.</summary>
    public string? Service { get; init; }

    /// <summary>The shelter that has these stays, in place of all others.</summary>
    public string? Organization { get; init; }
}

/// <summary>The share of youth, or of a given group, who ask at one shelter first.</summary>
public sealed record Door(string Organization, double Share, YouthGroup? Given = null);

/// <summary>The share of youth, or of a given group, who need a category of service.</summary>
public sealed record Demand(string Category, double Share, YouthGroup? Given = null);

/// <summary>
/// How those who need a category of service use one of its intensities. Days count from arrival, which is 0.
/// </summary>
public sealed record NeedPattern(string Service)
{
    /// <summary>
    /// Of those who need the category, the share at this intensity. All of them when it is the only one.
    /// </summary>
    public double? Share { get; init; }

    /// <summary>The frequency, so that visits scale with the stay. Null for a bed.</summary>
    public double? VisitsPerWeek { get; init; }

    /// <summary>In place of a frequency, a fixed number of visits.</summary>
    public int? Visits { get; init; }

    /// <summary>The first day on which it may start.</summary>
    public int StartFrom { get; init; }

    /// <summary>The last day on which it may start. The first when missing.</summary>
    public int? StartBy { get; init; }

    /// <summary>With this, each youth's last day is drawn evenly from <see cref="StartBy"/> to here.</summary>
    public int? StartByMax { get; init; }

    /// <summary>For a bed, the mean of a lognormal stay, in place of the population's stay.</summary>
    public double? StayMean { get; init; }

    /// <summary>Its standard deviation.</summary>
    public double? StaySd { get; init; }

    /// <summary>For a bed, a factor on its stays, however they are given.</summary>
    public double? StayScale { get; init; }

    /// <summary>For a type of bed, the youth who are in it on day 1.</summary>
    public int? Residents { get; init; }

    /// <summary>For a step of a pathway, the youth who have no bed on day 1, and wait for this type.</summary>
    public int? Backlog { get; init; }
}

/// <summary>
/// The share of youth, or of a given group, who go from one place to another. A place is a type of bed,
/// <c>arrival</c>, <c>housed</c> or <c>left</c>. Those who go from the last two are returns.
/// </summary>
public sealed record Pathway(string From, string To, double Share, YouthGroup? Given = null)
{
    /// <summary>For a return, the mean days before it. It is on the next day when missing.</summary>
    public double? AfterDays { get; init; }
}

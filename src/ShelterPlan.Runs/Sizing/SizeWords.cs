using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Sizing;
using ShelterPlan.Reports;
using ShelterPlan.Reports.Content;

namespace ShelterPlan.Runs.Sizing;

/// <summary>The phrases that the parts of a sizing's report share.</summary>
internal sealed class SizeWords(SizingResult result)
{
    private readonly CaseTables tables = result.Case.Tables;
    private readonly Targets targets = result.Settings.Targets;

    public Words Words { get; } = new(result.Case.Tables) { FirstDay = result.Criteria.Windows[0].First };

    public Basis Basis => new(Words) { IsYearly = true, HasNoOverflow = true };

    /// <summary>What one draw is called.</summary>
    public string Period => Words.Span;

    /// <summary>Whether the youth are drawn, and so differ from one replication to the next.</summary>
    public bool IsDrawn => tables.Population is not null;

    public string AreTurnedAway => LeftOut.AreTurnedAway(LosesBeds);

    public string TurnedAway => LeftOut.TurnedAway(LosesBeds);

    /// <summary>Follows "youth", for the share that the answer is about.</summary>
    public string AreUnserved => targets.Leading == TargetType.Late ? $"have no bed {InTime}" : AreTurnedAway;

    /// <summary>The same as a heading.</summary>
    public string Unserved => targets.Leading == TargetType.Late ? $"No bed {InTime}" : TurnedAway;

    /// <summary>The most that this share may be. Null if the only target is on how full the beds are.</summary>
    public double? Limit => targets.Leading == TargetType.Late ? 1 - targets.WaitShare : targets.TurnAway;

    private bool LosesBeds => result.WithAddedBeds.Requests.LostBed + result.WithTodaysBeds.Requests.LostBed > 0;

    private string InTime =>
        targets.MaxWait is > 0 and var days ? $"within {Words.Count(days, "day")}" : "on the day that they ask";

    /// <summary>Such as "1 is turned away", for the share that the answer is about.</summary>
    public string Without(double youth)
    {
        var count = youth == 0 ? "none" : Words.Mean(youth);
        if (count != "1")
        {
            return $"{count} {AreUnserved}";
        }

        if (targets.Leading == TargetType.Late)
        {
            return $"1 has no bed {InTime}";
        }

        return LosesBeds ? "1 gets no bed or loses one" : "1 is turned away";
    }

    public static Tile OfOccupancy(Breakdown today) =>
        new(Words.Percent(today.Occupancy), "of the beds are full on an average night");

    public static string Rule(EligibilityRule rule) => $"the rule on {rule.Attribute} at {rule.Organization}";

    /// <summary>Whether the period has dates, and leaves out some seasons.</summary>
    public bool IsPartOfYear => result.Case.Tables is { StartDate: not null, HorizonDays: < Years.DaysInNearlyOne };

    /// <summary>
    /// Where one target is averaged over years with a trend, the share by which the last year's arrivals are above
    /// their average. Null if that is slight.
    /// </summary>
    public double? LastYearChange
    {
        get
        {
            const double Slight = 0.05;
            if (tables.Population is not { Growth: not 0 } || result.Criteria.Windows is not [_])
            {
                return null;
            }

            var daily = new ArrivalCurve(tables, 1, tables.HorizonDays).Daily().ToList();
            var change = (daily.TakeLast(Years.DaysInOne).Average() / daily.Average()) - 1;
            return Math.Abs(change) >= Slight ? change : null;
        }
    }

    /// <summary>The targets, to follow "so that".</summary>
    public string Targets()
    {
        var each = targets.Each.Count == 0 ? "" : $", in each group by {Words.List(targets.Each)},";
        var parts = new List<string>();
        if (targets.TurnAway is { } share)
        {
            var most = share == 0 ? "no" : $"no more than {Words.Target(share)} of";
            parts.Add($"{most} youth{each} {AreTurnedAway}");
        }

        if (targets.MaxWait is not null)
        {
            parts.Add($"{Words.Target(targets.WaitShare)} of youth{each} have a bed {InTime}");
        }

        if (targets.Occupancy is { } full)
        {
            parts.Add($"the beds are at most {Words.Target(full)} full");
        }

        var first = result.Criteria.Windows[0].First;
        var isYearly = tables
            .Phases.Select(phase => phase.FirstDay)
            .SequenceEqual(Years.Of(tables).Select(year => year.FirstDay));
        var phase = isYearly ? "year" : "stage of the plan";
        var phases = result.Criteria.Windows.Count > 1 ? $" in each {phase}" : "";
        phases += first > 1 ? $" from {Words.Day(first)}" : "";
        if (!IsDrawn)
        {
            return Words.List(parts) + phases;
        }

        var often = targets.Confidence is null ? ", on average" : $", in {SinglePeriods}";
        return Words.List(parts) + phases + often;
    }

    /// <summary>Those in which the targets must hold, such as "90% of years".</summary>
    public string SinglePeriods => $"{Words.Target(targets.Confidence!.Value)} of {Period}s";

    public static string Place(Buildout buildout, string shelter) =>
        buildout.Orders.Any(order => order.Opens && order.Organization == shelter) ? $"the new {shelter}" : shelter;

    /// <summary>Where the beds go, such as "12 at Elm and 5 at Oak".</summary>
    public static string Split(Buildout buildout, bool inFull = false)
    {
        var shelters = buildout
            .AtPeak()
            .Orders.GroupBy(order => order.Organization)
            .OrderByDescending(orders => orders.Sum(order => order.Units))
            .ToList();
        var named = shelters.ConvertAll(orders =>
            $"{Words.Count(orders.Sum(order => order.Units))} at {Place(buildout, orders.Key)}"
        );
        if (inFull || named.Count <= Words.MostNamed)
        {
            return Words.List(named);
        }

        var rest = shelters.Skip(Words.MostNamed - 1).Sum(orders => orders.Sum(order => order.Units));
        return Words.List([
            .. named.Take(Words.MostNamed - 1),
            $"{Words.Count(rest)} at {named.Count - Words.MostNamed + 1} other shelters",
        ]);
    }

    /// <summary>The cost, starting with a comma. Empty where there is no price.</summary>
    public string Cost(CostedBuildout costed)
    {
        if (!result.Case.HasPrices)
        {
            return "";
        }

        var once = costed.OneOffCost > 0 ? $" and {Words.Money(costed.OneOffCost)} once" : "";
        var ready = costed.Buildout.Orders.DistinctBy(order => order.Phase).Count() > 1 ? " when all are ready" : "";
        if (costed.Buildout.HasTerms)
        {
            once = costed.OneOffCost > 0 ? $" and {Words.Money(costed.OneOffCost)} in all to start them" : "";
            ready = " while they run";
        }

        return $", for {Words.Money(costed.YearlyCost)} a year{ready}{once}";
    }

    /// <summary>Whom a shelter accepts.</summary>
    public string Accepts(string organization)
    {
        var rules = tables
            .Eligibility.Where(rule => Names.Same(rule.Organization, organization))
            .Select(rule => $"{rule.Attribute}: {rule.Accepts.Replace(";", ", ", StringComparison.Ordinal)}");
        return string.Join("; ", rules.DefaultIfEmpty("any youth"));
    }

    /// <summary>What a criterion counts, as a table names it.</summary>
    public string Of(Criterion criterion)
    {
        var pool = criterion.Pool.Select(shelter => result.Shelters[shelter].Organization).Distinct().ToList();
        var what = criterion.TargetType switch
        {
            TargetType.TurnedAway => TurnedAway,
            TargetType.Late => $"No bed {InTime}",
            _ when criterion.Pool.Length == result.Shelters.Length => "Beds filled",
            _ => $"Beds filled at {Words.Few(pool, "shelters")}",
        };
        var group = criterion.Group is { } own ? $", {own.Attribute}: {own.Values}" : "";
        var phase =
            result.Criteria.Windows.Count > 1 ? $", in {result.Criteria.Windows[criterion.Window].Phase.Name}" : "";
        return what + group + phase + (criterion.IsSettled ? ", once the beds have settled" : "");
    }
}

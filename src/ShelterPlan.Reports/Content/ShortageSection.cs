using ShelterPlan.Core;
using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Plans;
using static ShelterPlan.Core.Heading;

namespace ShelterPlan.Reports.Content;

/// <summary>For whom and where more beds are needed, as far as that holds beyond one plan.</summary>
internal sealed class ShortageSection(Shortage? shortage, Privacy privacy)
{
    private const int MostNamed = 3;
    private const int MostValues = 4;

    // That beds must accept most youth goes without saying.
    private const double MostOfAllYouth = 0.5;

    // A shelter's need holds up when the least that was found is this share of the most.
    private const double Firm = 0.75;

    // The share of all shelters' peaks from which one is worth naming.
    private const double WorthNaming = 0.15;

    private readonly List<GroupShortage> groups =
    [
        .. (shortage?.Groups ?? [])
            .Where(group => group.Beds >= 1 && !privacy.IsSmall(group.Values.Values.Sum()))
            .OrderByDescending(group => group.Beds),
    ];

    private readonly List<ShelterShortage> shelters = shortage?.Shelters ?? [];

    /// <summary>Whether the bounds are means over several periods, and the ranges those of the first.</summary>
    public bool IsMean { get; init; }

    /// <summary>The first page's sentence. Null where no group is sure to need beds.</summary>
    public string? ForWhom() =>
        shelters.Count > 1 && MustAccept(2) is [_, ..] named ? $"Of the added beds, {Words.List(named)}." : null;

    /// <summary>For the analyst. Null where no more beds are needed.</summary>
    public string? Answer()
    {
        if (shelters.Count < 2)
        {
            return shelters is [var only] ? $"They are needed at {only.Name}, the only shelter with beds." : null;
        }

        var named = MustAccept(MostNamed);
        var proven = shelters
            .Where(shelter => shelter.Proven >= 1)
            .OrderByDescending(shelter => shelter.Proven)
            .Select(shelter => $"{Words.Count(Math.Floor(shelter.Proven))} at {shelter.Name}")
            .ToList();
        if (proven.Count > MostNamed)
        {
            proven = [.. proven.Take(MostNamed), $"some at {Words.Count(proven.Count - MostNamed, "other shelter")}"];
        }
        var sentences = new List<string>();
        if (named.Count > 0)
        {
            var overlap = named.Count > 1 ? " One bed can count for several of these." : "";
            sentences.Add($"Whatever the plan, {(IsMean ? "on average " : "")}{Words.List(named)}.{overlap}");
        }

        if (proven.Count > 0)
        {
            var nights = proven.Count > 1 ? ", each on its own busiest night" : "";
            sentences.Add(
                $"Some youth are accepted by one shelter alone, which puts at least {Words.List(proven)}{nights}."
            );
        }

        sentences.Add(Where(sentences.Count > 0 ? "the rest" : "these beds"));
        return string.Join(' ', sentences);
    }

    public Section? Build()
    {
        if (shelters.Count < 2)
        {
            return null;
        }

        const string Text =
            "A plan has to put each bed somewhere, but plans of nearly the same cost put many of them elsewhere. "
            + "This is what holds beyond one plan.";
        var isLong = groups.Count > BarChart.UsualBars;
        var listed = isLong ? groups.FindAll(group => group.Share <= MostOfAllYouth) : groups;
        return new Section(
            "For whom, and where",
            Text,
            listed.Count > 0 ? [ByGroup(listed), ByShelter()] : [ByShelter()]
        );
    }

    private List<string> MustAccept(int most) =>
        [
            .. groups
                .Where(group => group.Share <= MostOfAllYouth)
                .DistinctBy(group => Names.Key(group.Attribute))
                .Take(most)
                .Select(group => $"at least {Words.Count(Math.Floor(group.Beds))} must accept {NameOf(group)}"),
        ];

    /// <summary>By the values that the rule refuses. If a rare one could name a youth, by the rule.</summary>
    private string NameOf(GroupShortage group)
    {
        var values = Words.InRanges([
            .. group.Values.OrderByDescending(value => value.Value).Select(value => value.Key),
        ]);
        if (values.Count > MostValues || group.Values.Values.Any(privacy.IsSmall))
        {
            var accepted = string.Join(" or ", Names.Split(group.Accepts));
            return $"youth whose {group.Attribute.Replace('_', ' ')} is not {accepted}";
        }

        return Words.Group(group.Attribute, string.Join(" or ", values));
    }

    private string Where(string which)
    {
        var firm = shelters
            .Where(shelter => shelter.Found is { Least: > 0 } range && range.Least >= Firm * range.Most)
            .Where(shelter => !IsMean && shelter.Found!.Least > shelter.Proven)
            .Where(shelter => shelter.Planned >= WorthNaming * shelters.Sum(all => all.Planned))
            .OrderByDescending(shelter => shelter.Planned)
            .Take(MostNamed)
            .Select(shelter => $"{Show(shelter.Found!)} at {shelter.Name}")
            .ToList();
        if (firm.Count > 0)
        {
            return $"Every plan of nearly the same cost that was found needs {Words.List(firm)}, "
                + "each on its own busiest night.";
        }

        return shelters.Exists(shelter => shelter.Found is { } range && range.Least < range.Most)
            ? $"The choice of shelter for {which} is open: plans of nearly the same cost put them in different places."
            : "The evidence gives each shelter's part.";
    }

    private static string Show(PeakRange range) =>
        range.Least == range.Most
            ? Words.Count(range.Least)
            : $"{Words.Count(range.Least)} to {Words.Count(range.Most)}";

    private Figure ByGroup(List<GroupShortage> listed)
    {
        var columns = new Columns<GroupShortage>
        {
            { "Youth whom a rule shuts out of some shelters", group => Words.Capital(NameOf(group)) },
            { Count("Added beds that must accept them, at least"), group => group.Beds },
        };
        return new Figure(
            "For whom the beds must be",
            columns.ToTable("Beds by group", listed),
            Note: "On some night, this many of the group have no bed even if they "
                + "get every free one that accepts them. "
                + "That is proven for every plan. The groups overlap, so the rows do not add up."
                + (IsMean ? " These are averages over the periods." : "")
                + (listed.Count < groups.Count ? " Groups that hold most of all youth are not listed." : "")
        );
    }

    private Figure ByShelter()
    {
        var columns = new Columns<ShelterShortage>
        {
            { "Shelter", shelter => shelter.Name },
            { Count("In this plan"), shelter => shelter.Planned },
            { Count("Fewest found"), shelter => shelter.Found?.Least },
            { Count("Most found"), shelter => shelter.Found?.Most },
            { Count("At least, in any plan"), shelter => shelter.Proven },
        };
        var estimates = shelters
            .Where(shelter => shelter.Found is not null)
            .Select(shelter => new Estimate(shelter.Name, shelter.Planned, shelter.Found!.Least, shelter.Found.Most))
            .ToList();
        return new Figure(
            "More beds at each shelter's peak, among nearly equal plans",
            columns.ToTable("Shelter ranges", shelters),
            estimates.Count > 0 ? new RangeChart(estimates, Shown.Count) : null,
            $"The whiskers span plans that were found within {Words.Percent(Shortage.NearlyEqual)} of this one's cost"
                + $"{(IsMean ? ", for the first simulated period" : "")}. Others may reach further."
        )
        {
            IsTableOpen = shelters.Count <= BarChart.UsualBars,
        };
    }
}

using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Guided;

/// <summary>Youth who may stay equally long.</summary>
/// <param name="Given">Null for all who are in no earlier group.</param>
/// <param name="Limit">Null for none.</param>
/// <param name="Share">Of all youth who arrive.</param>
internal sealed record LimitGroup(YouthGroup? Given, int? Limit, double Share);

/// <summary>
/// Turns shelters' limits into limits on groups of youth, since a case has none by shelter. A youth may stay as long as
/// the most generous shelter that accepts them allows.
/// </summary>
internal static class GuidedLimits
{
    /// <summary>Null, for no limit, is the longest of all.</summary>
    public static int? Longest(IEnumerable<int?> limits) => limits.MaxBy(limit => limit ?? int.MaxValue);

    /// <summary>The youth whom these shelters accept. Each belongs to the first group that fits.</summary>
    public static List<LimitGroup> Of(List<GuidedShelter> shelters, List<AttributeShare> shares)
    {
        var left = Profiles(shelters, shares);
        if (left.Count == 0)
        {
            return [new LimitGroup(null, Longest(shelters.Select(one => one.Limit)), 1)];
        }

        var groups = new List<LimitGroup>();
        while (left.Exists(profile => profile.Limit != left[0].Limit) && NextGroup(left) is { } group)
        {
            groups.Add(group);
            left.RemoveAll(profile => profile.IsIn(group.Given!));
        }

        var limit = Longest(left.Select(profile => profile.Limit));
        return [.. groups, new LimitGroup(null, limit, left.Sum(profile => profile.Share))];
    }

    /// <summary>Every combination of the attributes' values that some shelter accepts.</summary>
    private static List<Profile> Profiles(List<GuidedShelter> shelters, List<AttributeShare> shares)
    {
        List<AttributeShare[]> combinations =
        [
            [],
        ];
        foreach (var values in shares.GroupBy(share => share.Attribute))
        {
            combinations =
            [
                .. combinations.SelectMany(earlier => values.Select(value => earlier.Append(value).ToArray())),
            ];
        }

        var profiles = new List<Profile>();
        foreach (var values in combinations)
        {
            var hosts = shelters.FindAll(one => values.All(value => one.Accepts(value.Attribute, value.Value)));
            if (hosts.Count > 0)
            {
                profiles.Add(new Profile(values, Longest(hosts.Select(one => one.Limit))));
            }
        }

        return profiles;
    }

    /// <summary>Values of one attribute whose youth all have one limit, the shortest there is. Or null.</summary>
    private static LimitGroup? NextGroup(List<Profile> left)
    {
        var alike = left.SelectMany(profile => profile.Values)
            .Distinct()
            .Select(value => new Holders(value, left.FindAll(profile => profile.Values.Contains(value))))
            .Where(holders => holders.Profiles.TrueForAll(profile => profile.Limit == holders.Limit));
        return alike
            .GroupBy(holders => new { holders.Value.Attribute, holders.Limit })
            .Select(same => new LimitGroup(
                new YouthGroup(same.Key.Attribute, string.Join(';', same.Select(holders => holders.Value.Value))),
                same.Key.Limit,
                same.SelectMany(holders => holders.Profiles).Sum(profile => profile.Share)
            ))
            .OrderBy(group => group.Limit ?? int.MaxValue)
            .ThenByDescending(group => group.Share)
            .FirstOrDefault();
    }

    private sealed record Profile(AttributeShare[] Values, int? Limit)
    {
        public double Share => Values.Aggregate(1.0, (share, value) => share * value.Share);

        public bool IsIn(YouthGroup group) =>
            Values.Any(value => value.Attribute == group.Attribute && Names.Split(group.Values).Contains(value.Value));
    }

    private sealed record Holders(AttributeShare Value, List<Profile> Profiles)
    {
        public int? Limit => Profiles[0].Limit;
    }
}

using ShelterPlan.Core.Cases;
using static ShelterPlan.Core.Numerals;

namespace ShelterPlan.Files.Guided;

/// <summary>
/// Who arrives, as far as the shelters' rules tell youth apart. A group that nobody gave a share is assumed only if
/// some shelter accepts it, so that no guess of ours shows as youth who are shut out.
/// </summary>
internal sealed class GuidedYouth
{
    public const string Age = "age";
    public const string Parenting = "parenting";
    public const string Gender = "gender";
    private const int UsualYoungest = 16;
    private const int UsualOldest = 24;
    private const int YoungestAlone = 12;
    private const double UsualParents = 0.1;
    private const double UsualFemale = 0.45;
    private const double OtherGenders = 0.05;
    private readonly List<GuidedShelter> shelters;

    public GuidedYouth(AnswerReader city, List<GuidedShelter> shelters)
    {
        this.shelters = shelters;
        AddAges(city);
        AddParents(city.Share(Question.Parents));
        AddGenders(city.Share(Question.Female));
        if (Shares.DistinctBy(share => share.Attribute).Count() > 1)
        {
            Notes.Add("A youth's age, gender and parenting are assumed to say nothing of one another.");
        }
    }

    public List<AttributeShare> Shares { get; } = [];
    public List<string> Notes { get; } = [];

    private bool HasRuleOn(string attribute) =>
        shelters.Exists(one => one.Rules().Any(rule => rule.Attribute == attribute));

    private bool IsAccepted(string attribute, string value) => shelters.Exists(one => one.Accepts(attribute, value));

    private void Add(string attribute, string value, double share)
    {
        if (share > 1e-9)
        {
            Shares.Add(new AttributeShare(attribute, value, Math.Round(share, 6)));
        }
    }

    private void AddAges(AnswerReader city)
    {
        AgeBand[] bands =
        [
            new(AgesIn(UsualYoungest, 17, YoungestAlone, 17), city.Share(Question.Minors)),
            new(AgesIn(18, 20, 18, 20), null),
            new(AgesIn(21, UsualOldest, 21, GuidedShelter.Oldest), city.Share(Question.Older)),
        ];
        var left = 1 - bands.Sum(band => band.Share ?? 0);
        if (left < -1e-9)
        {
            city.Refuse(Question.Older, "With those under 18, this is more than all youth.", "Lower one of the two.");
        }

        if (!HasRuleOn(Age) && bands.All(band => band.Share is null))
        {
            return;
        }

        var open = bands.Where(band => band.Share is null).SelectMany(band => band.Ages).ToList();
        var assumed = open.FindAll(age => IsAccepted(Age, $"{age}")) is [_, ..] accepted ? accepted : open;
        foreach (var (ages, share) in bands)
        {
            var own = share is null ? ages.FindAll(assumed.Contains) : ages;
            foreach (var age in own)
            {
                Add(Age, $"{age}", share / own.Count ?? left / assumed.Count);
            }
        }

        if (bands.Count(band => band.Share is null) > 1)
        {
            Notes.Add(
                $"Youth of each age that a shelter accepts, from {assumed[0]} to {assumed[^1]}, "
                    + "are assumed to come equally often."
            );
        }
    }

    /// <summary>The usual ages of a band, and any others in it that a shelter names.</summary>
    private List<int> AgesIn(int usualFrom, int usualTo, int from, int to)
    {
        var named = shelters
            .Select(one => one.Ages)
            .OfType<WholeRange>()
            .Where(range => range.To <= GuidedShelter.Oldest)
            .ToList();
        bool IsKnown(int age) =>
            (age >= usualFrom && age <= usualTo) || named.Exists(range => range.From <= age && age <= range.To);
        return [.. Enumerable.Range(from, to - from + 1).Where(IsKnown)];
    }

    private void AddParents(double? given)
    {
        if (given is null && !HasRuleOn(Parenting))
        {
            return;
        }

        var usual = IsAccepted(Parenting, "no") ? UsualParents : 1;
        var share = given ?? (IsAccepted(Parenting, "yes") ? usual : 0);
        Add(Parenting, "yes", share);
        Add(Parenting, "no", 1 - share);
        if (given is null)
        {
            Notes.Add($"It is assumed that {Percent(share)} of youth are parents.");
        }
    }

    private void AddGenders(double? given)
    {
        if (given is null && !HasRuleOn(Gender))
        {
            return;
        }

        var usual = IsAccepted(Gender, "male") ? UsualFemale : 1;
        var female = given ?? (IsAccepted(Gender, "female") ? usual : 0);
        var other = IsAccepted(Gender, "other") ? Math.Min(OtherGenders, 1 - female) : 0;
        Add(Gender, "female", female);
        Add(Gender, "male", 1 - female - other);
        Add(Gender, "other", other);
        var known = given is null ? $"{Percent(female)} of youth are girls or women, and that " : "";
        Notes.Add($"It is assumed that {known}{Percent(1 - female - other)} of youth are boys or men.");
    }

    private sealed record AgeBand(List<int> Ages, double? Share);
}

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
    private bool areAgesAssumed;

    public GuidedYouth(AnswerReader city, List<GuidedShelter> shelters)
    {
        this.shelters = shelters;
        AddAges(city);
        AddParents(city.Share(Question.Parents));
        AddGenders(city.Share(Question.Female));
        JointShares = [.. Shares];
        var isJoint = GiveMothersTheirShelter() | KeepParentsToTheirAges();
        foreach (var (position, guess) in Assumptions.Index().Where(row => row.Item.Group is not null).ToList())
        {
            Assumptions[position] = guess with { Value = AttributeShare.Of(guess.Group!, JointShares) };
        }

        if (Shares.DistinctBy(share => share.Attribute).Count() > 1)
        {
            var lead = isJoint ? "Otherwise, a" : "A";
            Note($"{lead} youth's age, gender and parenting are assumed to say nothing of one another.");
        }
    }

    /// <summary>Each attribute by itself.</summary>
    public List<AttributeShare> Shares { get; } = [];

    /// <summary>The same with those that go together, as the case has them.</summary>
    public List<AttributeShare> JointShares { get; }
    public List<Assumption> Assumptions { get; } = [];

    private static YouthGroup Parents => new(Parenting, "yes");

    private void Note(string text) => Assumptions.Add(Assumption.Note(text));

    /// <summary>A share that a rule makes matter is marked, so that a sizing can try others in its place.</summary>
    private void Guess(string text, YouthGroup? group)
    {
        if (group is not null && AttributeShare.Of(group, Shares) is > 0 and < 0.999)
        {
            Assumptions.Add(new Assumption(AssumedFigure.Share, null, null, null, text) { Group = group });
            return;
        }

        Note(text);
    }

    /// <summary>
    /// Where the shelters for parents take only mothers, no fathers are made up. False if that is not so.
    /// </summary>
    private bool GiveMothersTheirShelter()
    {
        var forParents = shelters.FindAll(one => one.Parents == Question.OnlyParents);
        var parents = AttributeShare.Of(Parents, Shares);
        var female = AttributeShare.Of(new YouthGroup(Gender, "female"), Shares);
        var takeNoFathers =
            forParents.Count > 0
                ? forParents.TrueForAll(one => one.Gender == Question.OnlyFemale)
                : !shelters.Exists(one => one.Accepts(Parenting, "yes") && one.Accepts(Gender, "male"));
        if (!takeNoFathers || parents is 0 or 1 || female is 1 || female < parents)
        {
            return false;
        }

        // The others' shares keep those of all youth as they were.
        AttributeShare OfOthers(AttributeShare row) =>
            row with
            {
                Share = Math.Round((row.Share - (row.Value == "female" ? parents : 0)) / (1 - parents), 6),
            };

        JointShares.RemoveAll(row => row.Attribute == Gender);
        JointShares.Add(new AttributeShare(Gender, "female", 1, Parents));
        JointShares.AddRange(Shares.Where(row => row.Attribute == Gender).Select(OfOthers));
        Note("The parents who ask are assumed to be mothers, since the beds for parents are only for them.");
        return true;
    }

    /// <summary>
    /// No parent is made up at an age at which no shelter takes parents. False if there is no such age.
    /// </summary>
    private bool KeepParentsToTheirAges()
    {
        var ages = Shares.FindAll(row => row.Attribute == Age);
        var taken = ages.FindAll(row =>
            shelters.Exists(one => one.Accepts(Parenting, "yes") && one.Accepts(Age, row.Value))
        );
        if (
            !areAgesAssumed
            || AttributeShare.Of(Parents, Shares) is 0 or 1
            || taken.Count == 0
            || taken.Count == ages.Count
        )
        {
            return false;
        }

        var all = taken.Sum(row => row.Share);
        JointShares.AddRange(taken.Select(row => row with { Share = Math.Round(row.Share / all, 6), Given = Parents }));
        Note("Parents are assumed to be of the ages that the shelters take them at.");
        return true;
    }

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

        areAgesAssumed = bands.All(band => band.Share is null);
        if (bands.Count(band => band.Share is null) > 1)
        {
            var narrowest = shelters
                .Select(one => assumed.FindAll(age => one.Accepts(Age, $"{age}")))
                .Where(ages => ages.Count > 0)
                .MinBy(ages => ages.Count);
            var group = narrowest is null ? null : new YouthGroup(Age, string.Join(';', narrowest));
            Guess(
                $"Youth of each age that a shelter accepts, from {assumed[0]} to {assumed[^1]}, "
                    + "are assumed to come equally often.",
                group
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
            Guess($"It is assumed that {Percent(share)} of youth are parents.", Parents);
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
        Guess(
            $"It is assumed that {known}{Percent(1 - female - other)} of youth are boys or men.",
            given is null ? new YouthGroup(Gender, "female") : null
        );
    }

    private sealed record AgeBand(List<int> Ages, double? Share);
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Populations;

/// <summary>Where a youth asks first, and whether the youth is sent on if that shelter is full.</summary>
/// <param name="Organization">The shelter's position.</param>
/// <param name="IsSentOn">Whether the youth may have a bed elsewhere.</param>
internal readonly record struct FirstDoor(int Organization, bool IsSentOn);

/// <summary>Draws each youth's door, among the shelters that accept the youth. One thread uses it at a time.</summary>
internal sealed class DoorDraw
{
    private const long DoorKey = 7;

    private readonly CaseTables tables;
    private readonly Group[] groups;
    private readonly Dictionary<string, int> organizations;
    private readonly ILookup<string, Rule> rules;
    private readonly Dictionary<(int Organization, int Place), bool[]> isOpen = [];
    private readonly Dictionary<(ulong Profile, int Place), Choice> known = [];

    public DoorDraw(CaseTables tables, ImmutableArray<string> attributes)
    {
        this.tables = tables;
        groups =
        [
            .. tables
                .Population!.Doors.GroupBy(door => door.Given?.Key)
                .OrderBy(rows => rows.Key is null)
                .Select(rows => new Group(
                    rows.First().Given is { } given ? new Membership(given, attributes) : null,
                    [.. rows.Where(door => door.Share > 0).OrderBy(door => door.Organization, Names.Order)]
                )),
        ];
        rules = tables.Eligibility.ToLookup(
            rule => rule.Organization,
            rule => new Rule(Names.PositionOf(attributes, rule.Attribute), new ValueSet(rule.Accepts)),
            Names.Comparer
        );

        organizations = Names.Index(tables.Organizations, one => one.Name);
        var services = Names.Index(tables.Services, one => one.Name);
        foreach (var offer in tables.Offers.Where(offer => tables.IsBed(offer.Service)))
        {
            var organization = organizations[offer.Organization];
            var opens = tables.Organizations[organization].OpeningDay ?? 1;
            var days = Supply.DaysOf(offer, tables);
            isOpen[(organization, services[offer.Service])] =
            [
                .. days.Select((own, day) => own.Capacity > 0 && day >= opens),
            ];
        }
    }

    /// <summary>Null for one who goes wherever a bed is free, since no door is for the youth or it is shut.</summary>
    /// <param name="random">The stream of this request.</param>
    /// <param name="youth">Who asks, for what and when.</param>
    /// <param name="sentOn">The share who are sent on.</param>
    public FirstDoor? Draw(RandomStream random, in Request youth, double sentOn)
    {
        if (!known.TryGetValue((youth.Profile, youth.Place), out var choice))
        {
            choice = ChoiceOf(youth.Values, youth.Place);
            known[(youth.Profile, youth.Place)] = choice;
        }

        if (choice.Organizations.Length == 0)
        {
            return null;
        }

        random = random.For(DoorKey);
        var drawn = WeightedChoice.At(choice.Cumulative, random.Uniform());
        var isOpenToday = choice.IsOpen[drawn][Math.Clamp(youth.Day, 1, tables.HorizonDays)];
        return isOpenToday ? new FirstDoor(choice.Organizations[drawn], random.Uniform() < sentOn) : null;
    }

    private Choice ChoiceOf(string[] values, int place)
    {
        bool Accepts(Door door) =>
            rules[door.Organization]
                .All(rule => rule.Accepts.AcceptsAll(rule.Attribute < 0 ? "" : values[rule.Attribute]));
        int PositionOf(Door door) => organizations[door.Organization];

        var all = Array.Find(groups, group => group.Members?.Holds(values) != false)?.Doors ?? [];
        var doors = Array.FindAll(all, door => isOpen.ContainsKey((PositionOf(door), place)) && Accepts(door));
        var positions = Array.ConvertAll(doors, PositionOf);
        return new Choice(
            positions,
            WeightedChoice.Cumulative(doors.Select(door => door.Share)),
            Array.ConvertAll(positions, organization => isOpen[(organization, place)])
        );
    }

    /// <summary>A youth's asking for a type of bed. Youth with the same values have the same profile.</summary>
    internal readonly record struct Request(ulong Profile, string[] Values, int Place, int Day);

    private sealed record Group(Membership? Members, Door[] Doors);

    private sealed record Rule(int Attribute, ValueSet Accepts);

    /// <summary>The doors that some youth choose among, each with the days on which it is open.</summary>
    private sealed record Choice(int[] Organizations, double[] Cumulative, bool[][] IsOpen);
}

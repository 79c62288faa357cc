using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Fitting;

namespace ShelterPlan.Files.Guided;

/// <summary>
/// Makes an ordinary case of the guided start's answers. What it assumes goes in the assumptions table.
/// </summary>
internal sealed class GuidedCase
{
    public const int MostShelters = 1000;

    private const int MostYouth = 100_000;
    private const double MostPrice = 1e9;
    private const double UsualGoOn = 0.2;

    // A night with no bed must weigh more than any way of giving one.
    private const int PenaltyInNights = 2;
    private readonly AnswerReader city;
    private readonly List<GuidedShelter> shelters = [];
    private readonly List<Assumption> assumptions = [];

    // The notes that can change the answer most, which go first.
    private readonly List<string> weighty = [];

    // Null where the youth who are turned away were not counted.
    private GuidedCount? count;

    public GuidedCase(Answers answers)
    {
        city = new AnswerReader(answers.City, shelter: null, Wrong);
        foreach (var (position, typed) in answers.Shelters.Index())
        {
            Add(new AnswerReader(typed, position, Wrong));
        }

        if (shelters.Count == 0)
        {
            Add(new AnswerReader([], shelter: 0, Wrong));
        }

        var tables = answers.AreFromBeforeRanges() ? AsExact(Build()) : Build();
        if (Wrong.Count == 0)
        {
            Tables = count?.Fit(tables) ?? tables;
        }
    }

    public List<WrongAnswer> Wrong { get; } = [];

    /// <summary>Answers that were read in one of two ways.</summary>
    public List<WrongAnswer> Doubts => city.Doubts;

    /// <summary>Null if any answer is wrong.</summary>
    public CaseTables? Tables { get; }

    private static CaseTables AsExact(CaseTables tables) =>
        tables with
        {
            Population = tables.Population! with { Ranges = [], YearToYear = 0, ArrivalsDays = null },
            Assumptions =
            [
                .. tables
                    .Assumptions.Where(row => row.Figure != AssumedFigure.YearToYear)
                    .Select(row => row.Figure == AssumedFigure.Share ? Assumption.Note(row.Text) : row),
            ],
        };

    private static bool Accept(List<GuidedShelter> some, AttributeShare share) =>
        some.Exists(one => one.Accepts(share.Attribute, share.Value));

    private static List<YouthGroup> Groups(Population population, Func<AttributeShare, bool> picks) =>
        [
            .. population
                .Shares.Where(picks)
                .GroupBy(share => share.Attribute, share => share.Value)
                .Select(values => new YouthGroup(values.Key, string.Join(';', values))),
        ];

    private void Add(AnswerReader answers)
    {
        var shelter = GuidedShelter.Read(answers);
        if (shelter.Name.Length > 0 && shelters.Exists(other => Names.Same(other.Name, shelter.Name)))
        {
            answers.Refuse(Question.Shelter, "Another shelter has this name.", "Give each its own.");
        }

        shelters.Add(shelter);
    }

    private void Note(string text) => assumptions.Add(Assumption.Note(text));

    private CaseTables Build()
    {
        var served = city.Number(Question.Served, 1, MostYouth) ?? 1;
        var turnedAway = city.Number(Question.TurnedAway, 0, MostYouth);
        var arrivals = Arrivals(served, turnedAway);
        var stay = city.Number(Question.Stay, 1, GuidedStays.LongestAverage) ?? 1;
        var bedPrice = city.Number(Question.BedPrice, 1, MostPrice);
        var motelPrice = city.Number(Question.MotelPrice, 1, MostPrice) ?? AssumedMotelPrice(bedPrice);
        var youth = new GuidedYouth(city, shelters);
        assumptions.AddRange(youth.Assumptions);
        var stayRange = GuidedRanges.OfStay(city, stay, served);
        var isRangeGiven = (city.Text(Question.StayLow) ?? city.Text(Question.StayHigh)) is not null;
        count = turnedAway is { } others
            ? new GuidedCount(served, others, stay, isRangeGiven ? stayRange : null)
            : null;
        var longStay = LongStay();
        string ServiceOf(GuidedShelter shelter) => longStay is null ? CaseBuilder.Bed : shelter.BedType;

        var penalty = PenaltyInNights * Math.Max(bedPrice ?? 0, motelPrice);
        var bedTypes = shelters.OrderBy(one => one.BedType == Question.Transitional).GroupBy(ServiceOf);
        double AverageIn(string service) => service == Question.Transitional ? longStay!.Value : stay;
        var stays = bedTypes
            .Select(bedType => new GuidedStays(bedType.Key, [.. bedType], youth.Shares, AverageIn(bedType.Key)))
            .ToList();

        weighty.AddRange(stays.SelectMany(own => own.Notes()));
        var first = stays[0];
        var population = CaseBuilder.RandomArrivals(arrivals, stays.Max(own => own.Slowest)) with
        {
            StayDistribution = first.AreCut ? StayDistribution.Observed : StayDistribution.Lognormal,
            StayMean = first.AreCut ? null : stay,
            StaySd = first.AreCut ? null : first.Deviation,
            Stays = [.. first.Rows(service: null)],
            Shares = [.. youth.Shares],
            Ranges = [GuidedRanges.OfArrivals(city, arrivals), stayRange],
        };
        Note(
            "Youth are assumed to come at random all year, and not to wait for a bed. "
                + "Stays vary by as much as their average, up to any limit."
        );
        Note(
            "Any shelter is assumed to be able to add beds at once, "
                + "at the price that was given and with no cost to build."
        );
        assumptions.Add(
            new(
                AssumedFigure.UnmetCost,
                null,
                null,
                penalty,
                "A night with no shelter is assumed to carry a penalty of twice the dearer price."
            )
        );

        // Twice what all youth together would fill.
        var mostAdded = 10 + (int)(2 * arrivals * (stay + (longStay ?? 0)) / Years.DaysInOne);
        var builder = new CaseBuilder(city.Text(Question.City) ?? Question.City.IfEmpty!, Years.DaysInOne)
        {
            Currency = city.Text(Question.Currency) ?? Question.Currency.IfEmpty,
            Population = (stays is [_, var second] ? WithTwoSteps(population, second) : population) with
            {
                Shares = [.. youth.JointShares],
                YearToYear = YearToYear(),
                ArrivalsDays = Years.DaysInOne,
            },
        };
        foreach (var own in stays)
        {
            builder.AddService(new Service(own.Service, Schedule.Bed, penalty) { MaxNights = own.Limit });
        }

        foreach (var shelter in shelters)
        {
            builder.AddShelter(new Offer(shelter.Name, ServiceOf(shelter), shelter.Beds) { OverflowCost = motelPrice });
            builder.AddRules(shelter.Rules());
            if (bedPrice is { } price)
            {
                builder.AllowBuilding(new Addition(shelter.Name, ServiceOf(shelter), mostAdded, 0, price));
            }
        }

        builder.Assume(weighty.Select(Assumption.Note).Concat(assumptions).Distinct());
        return builder.Build();
    }

    /// <summary>Every shelter needs one, though the beds for a target do not depend on it.</summary>
    private double AssumedMotelPrice(double? bedPrice)
    {
        var price = bedPrice ?? Imports.ImportedShelters.OverflowNight;
        var text = FormattableString.Invariant(
            $"No price was given for a motel night, so it is assumed to be {price:0.##}."
        );
        assumptions.Add(new(AssumedFigure.OverflowCost, null, null, price, text));
        return price;
    }

    private double YearToYear()
    {
        var given = city.Share(Question.YearToYear);
        assumptions.AddRange(given is null ? [CaseBuilder.YearToYear(estimate: null)] : []);
        return given ?? YearToYearFit.Usual;
    }

    private double Arrivals(double served, double? turnedAway)
    {
        if (turnedAway is null)
        {
            const string Text = "Youth who were turned away are not counted, so the real need is likely higher.";
            assumptions.Add(new(AssumedFigure.Floor, null, null, null, Text));
        }

        if (turnedAway is > 0 and var others)
        {
            const string Text =
                "Youth who were turned away are assumed to be like the rest, and each to be counted once.";
            assumptions.Add(new(AssumedFigure.Unserved, null, null, Math.Round(others / (served + others), 9), Text));
        }

        return served + (turnedAway ?? 0);
    }

    /// <summary>Null where all beds are of one type.</summary>
    private double? LongStay()
    {
        var nights = city.Number(Question.LongStay, 1, GuidedStays.LongestAverage);
        var hasBothBedTypes = shelters.DistinctBy(one => one.BedType).Count() > 1;
        if (nights is not null && !hasBothBedTypes)
        {
            city.Refuse(Question.LongStay, "This is for a city with both kinds of shelter.", "Leave it empty.");
            return null;
        }

        if (nights is null && hasBothBedTypes)
        {
            Note(
                "Emergency and transitional beds are assumed to serve the same stays. To plan them apart, "
                    + "give the average stay in a transitional bed."
            );
        }

        return nights;
    }

    /// <summary>A youth takes the first way that fits, so parents come first where a shelter is theirs alone.</summary>
    private IEnumerable<Pathway> WaysIn(Population population, List<GuidedShelter> transitional)
    {
        var emergency = shelters.Except(transitional).ToList();
        var general = emergency.FindAll(one => one.Parents != Question.OnlyParents);
        var direct = Groups(population, share => !Accept(general, share) && Accept(transitional, share));
        var parents = new YouthGroup(GuidedYouth.Parenting, "yes");
        if (
            general.Count < emergency.Count
            && population.Shares.Any(share => share is { Attribute: GuidedYouth.Parenting, Value: "yes" })
        )
        {
            direct.Remove(parents);
            yield return new("arrival", Question.Emergency, 1, parents);
        }

        foreach (var group in direct)
        {
            weighty.Add("Youth whom no emergency shelter accepts are assumed to ask for a transitional bed at once.");
            yield return new("arrival", Question.Transitional, 1, group);
        }

        yield return new("arrival", Question.Emergency, 1);
    }

    private Population WithTwoSteps(Population population, GuidedStays stays)
    {
        var goOn = city.Share(Question.GoOn);
        if (goOn is null)
        {
            weighty.Add("It is assumed that 20% of the youth whom a transitional shelter accepts go on to one.");
        }

        var transitional = shelters.FindAll(one => one.BedType == Question.Transitional);
        var refused = Groups(population, share => !Accept(transitional, share));
        var longer = new NeedPattern(Question.Transitional);
        if (!stays.AreCut)
        {
            longer = longer with { StayMean = stays.Average, StaySd = stays.Deviation };
        }

        return population with
        {
            Demand = [],
            Patterns = [new(Question.Emergency), longer],
            Stays = [.. population.Stays, .. stays.Rows(Question.Transitional)],
            Pathways =
            [
                .. WaysIn(population, transitional),
                .. refused.Select(group => new Pathway(Question.Emergency, "left", 1, group)),
                new(Question.Emergency, Question.Transitional, goOn ?? UsualGoOn),
                new(Question.Emergency, "left", Math.Round(1 - (goOn ?? UsualGoOn), 6)),
                new(Question.Transitional, "left", 1),
            ],
        };
    }
}

namespace ShelterPlan.Core.Cases.Checks;

/// <summary>Checks that every youth has a way through the pathways, to steps that exist and in the end out.</summary>
internal sealed class PathwayCheck(CaseCheck check, Population population, ShareCheck shares)
{
    private const string Table = "pathways";
    private const int MostProfiles = 2000;
    private readonly ImmutableArray<Pathway> rows = population.Pathways;
    private readonly HashSet<string> told = new(Names.Comparer);

    public static void Run(CaseCheck check, Population population, ShareCheck shares)
    {
        if (population.Pathways.IsEmpty)
        {
            return;
        }

        var pathways = new PathwayCheck(check, population, shares);
        pathways.ServiceNames();
        if (pathways.Rows() & pathways.Sums())
        {
            pathways.Ways();
        }
    }

    private static bool IsExit(string name) =>
        PathwayNodes.Named.TryGetValue(name, out var place) && PathwayNodes.IsExit(place);

    private static string ForWhom(YouthGroup? group) => group is null ? "" : $" where {group}";

    private void ServiceNames()
    {
        foreach (
            var (i, service) in check
                .Tables.Services.Index()
                .Where(row => PathwayNodes.Named.ContainsKey(row.Item.Name))
        )
        {
            check
                .Problems.At("services", i)
                .Error(
                    "service",
                    service.Name,
                    $"The {Mention.Table("pathways")} table uses this word for a place.",
                    "Rename the service."
                );
        }
    }

    /// <summary>False if a row names no place.</summary>
    private bool Rows()
    {
        var areKnown = true;
        var seen = new HashSet<string>(Names.Comparer);
        foreach (var (i, pathway) in rows.Index())
        {
            var row = check.Problems.At(Table, i);
            areKnown &= IsPlace(row, "from", pathway.From) & IsPlace(row, "to", pathway.To);
            row.Share("share", pathway.Share);
            shares.Given(row, pathway.Given);
            AfterDays(row, pathway);
            if (!seen.Add($"{pathway.From}\n{pathway.To}\n{pathway.Given?.Key}\n{pathway.AfterDays}"))
            {
                row.Error("to", pathway.To, "An earlier row has the same way for the same youth.", "Keep one row.");
            }

            if (check.Tables.IsBed(pathway.To) && told.Add($"offer {pathway.To}"))
            {
                RequireOffer(row, pathway.To);
            }
        }

        return areKnown;
    }

    private bool IsPlace(RowCheck row, string column, string name)
    {
        var isArrival = PathwayNodes.Named.GetValueOrDefault(name) == PathwayNodes.Arrival;
        if (check.Tables.IsBed(name) || IsExit(name) || (isArrival && column == "from"))
        {
            return true;
        }

        var beds = check.Tables.Services.Where(service => service.IsBed).Select(service => service.Name);
        string[] known = [.. beds, .. PathwayNodes.Named.Keys.Where(place => column == "from" || IsExit(place))];
        var list = $"Write one of these: {string.Join(", ", known)}.";
        var message = check.Services.ContainsKey(name)
            ? "This service is not a bed. Other services follow the youth from step to step."
            : "This is not a place that youth can go to or from.";
        row.Problems.Add(
            new Problem(Table, message, Names.Suggest(name, known, list))
            {
                Row = row.Row,
                Column = column,
                Value = name,
                SoughtIn = "services",
            }
        );
        return false;
    }

    private static void AfterDays(RowCheck row, Pathway pathway)
    {
        if (IsExit(pathway.From))
        {
            row.Within("after_days", pathway.AfterDays, 0, Limits.Day);
            if (pathway.AfterDays is null)
            {
                row.Warn(
                    "after_days",
                    null,
                    "These youth come back on the very next day.",
                    "Give the mean days before a return."
                );
            }
        }
        else if (pathway.AfterDays > 0)
        {
            row.Error(
                "after_days",
                pathway.AfterDays,
                "Only a return, from housed or left, comes after some days.",
                $"Leave the cell empty. How long youth stay in a step goes in the {Mention.Table("patterns")} table."
            );
        }
    }

    private void RequireOffer(RowCheck row, string bed)
    {
        var shelters = check.Tables.Organizations.Where(o => o.IsShelter).Select(o => o.Name).ToHashSet(Names.Comparer);
        if (!check.Tables.Offers.Any(offer => Names.Same(offer.Service, bed) && shelters.Contains(offer.Organization)))
        {
            Message remedy =
                $"Give a shelter an offer of it in the {Mention.Table("offers")} table. "
                + $"If it is yet to be built, its capacity is 0.";
            row.Problems.Add(
                new Problem(Table, "No shelter offers this step.", remedy)
                {
                    Row = row.Row,
                    Column = "to",
                    Value = bed,
                    SoughtIn = "offers",
                }
            );
        }
    }

    /// <summary>False if some shares do not add up.</summary>
    private bool Sums()
    {
        var areRight = true;
        foreach (var same in rows.Index().GroupBy(row => $"{row.Item.From}\n{row.Item.Given?.Key}", Names.Comparer))
        {
            var (i, first) = same.First();
            var sum = same.Sum(row => row.Item.Share);
            var isReturn = IsExit(first.From);
            if ((isReturn ? sum - 1 : Math.Abs(sum - 1)) <= ShareCheck.Rounding + 1e-9)
            {
                continue;
            }

            areRight = false;
            check
                .Problems.At(Table, i)
                .Error(
                    "share",
                    null,
                    FormattableString.Invariant(
                        $"The shares from {first.From}{ForWhom(first.Given)} add up to {sum * 100:0.##}%."
                    ),
                    isReturn
                        ? "Returns add up to 100% at most."
                        : "Make them add up to 100%, with rows to housed and left for those who go."
                );
        }

        return areRight;
    }

    private void Ways()
    {
        var reached = new HashSet<string>(Names.Comparer);
        var starts = population.Patterns.Where(row => row.Residents > 0 || row.Backlog > 0).Select(row => row.Service);
        foreach (var profile in Profiles().Take(MostProfiles))
        {
            var ways = WaysOf(profile);
            var places = Reach(ways, ["arrival", .. starts.Where(ways.Contains)]);
            reached.UnionWith(places);
            foreach (var place in places.Where(place => !IsExit(place) && !ways.Contains(place)))
            {
                TellOfDeadEnd(place, profile);
            }

            // A place with no rows has been told of, and so counts as an end here.
            bool IsEnd(string place) => ways[place].Sum(way => way.Share) < 1 - ShareCheck.Rounding - 1e-9;
            var endless = places.Where(place => !Reach(ways, [place]).Any(IsEnd));
            if (endless.Select(place => Reach(ways, [place])).MinBy(loop => loop.Count) is { } loop)
            {
                TellOfLoop(loop, ways[loop[0]].First());
            }
            else if (PlaceOfTooManyStays(ways, starts.Where(ways.Contains).Append("arrival")) is { } busiest)
            {
                TellOfLongLoop(ways[busiest].MaxBy(way => way.Share)!);
            }
        }

        foreach (var (i, row) in rows.Index().DistinctBy(row => row.Item.From, Names.Comparer))
        {
            if (!reached.Contains(row.From) && reached.Count > 1)
            {
                check
                    .Problems.At(Table, i)
                    .Warn(
                        "from",
                        row.From,
                        "No youth comes here, so this row is not used.",
                        "Add a row that leads here."
                    );
            }
        }
    }

    /// <summary>
    /// Values of the attributes that the rows are given, once for each way in which the rows can apply.
    /// </summary>
    private IEnumerable<List<YouthGroup>> Profiles()
    {
        IEnumerable<List<YouthGroup>> profiles =
        [
            [],
        ];
        foreach (var groups in rows.Select(row => row.Given).OfType<YouthGroup>().GroupBy(g => Names.Key(g.Attribute)))
        {
            var own = shares
                .ValuesOf(groups.Key)
                .Select(value => new YouthGroup(groups.First().Attribute, value))
                .DistinctBy(youth => string.Concat(groups.Select(group => Fits(group, [youth]))))
                .ToList();
            profiles = from earlier in profiles from value in own select (List<YouthGroup>)[.. earlier, value];
        }

        return profiles;
    }

    private static bool Fits(YouthGroup group, List<YouthGroup> profile) =>
        profile.Exists(own =>
            Names.Key(own.Attribute) == Names.Key(group.Attribute) && new ValueSet(group.Values).AcceptsAny(own.Values)
        );

    /// <summary>By place, the rows that such a youth can take.</summary>
    private ILookup<string, Pathway> WaysOf(List<YouthGroup> profile) =>
        rows.Where(row => row.Given is null || Fits(row.Given, profile))
            .GroupBy(row => row.From, Names.Comparer)
            .SelectMany(from => from.GroupBy(row => row.Given?.Key).OrderBy(group => group.Key is null).First())
            .Where(row => row.Share > 0)
            .ToLookup(row => row.From, Names.Comparer);

    private static List<string> Reach(ILookup<string, Pathway> ways, List<string> starts)
    {
        List<string> places = [.. starts];
        for (var i = 0; i < places.Count; i++)
        {
            places.AddRange([.. ways[places[i]].Select(way => way.To).Except(places, Names.Comparer)]);
        }

        return places;
    }

    /// <summary>
    /// Follows a youth from each start. It gives where the youth most likely is on passing the limit, or null.
    /// </summary>
    private string? PlaceOfTooManyStays(ILookup<string, Pathway> ways, IEnumerable<string> starts)
    {
        const double Negligible = 1e-4;

        // A return is drawn only if it comes in time, which is less likely the longer it takes.
        double days = check.Tables.HorizonDays + Math.Max(population.WarmUpDays, Limits.WarmUpDays);
        double Chance(Pathway way) =>
            IsExit(way.From) ? way.Share * days / (days + Math.Max(1, way.AfterDays ?? 1)) : way.Share;

        foreach (var start in starts)
        {
            var chances = new Dictionary<string, double> { [start] = 1 };
            double stays = 0;
            for (var move = 0; move < Limits.Day && chances.Values.Sum() > Negligible; move++)
            {
                chances = chances
                    .SelectMany(at => ways[at.Key].Select(way => KeyValuePair.Create(way.To, at.Value * Chance(way))))
                    .AggregateBy(next => next.Key, 0.0, (sum, next) => sum + next.Value, Names.Comparer)
                    .ToDictionary();
                var inBeds = chances.Where(at => !IsExit(at.Key) && ways.Contains(at.Key)).ToList();
                stays += inBeds.Sum(at => at.Value);
                if (stays > Limits.StaysOfYouth)
                {
                    return inBeds.MaxBy(at => at.Value).Key;
                }
            }
        }

        return null;
    }

    private void TellOfLongLoop(Pathway way)
    {
        if (told.Add("loop"))
        {
            check
                .Problems.At(Table, rows.IndexOf(way))
                .Error(
                    "to",
                    way.To,
                    $"This is part of a loop that youth{ForWhom(way.Given)} hardly ever leave. "
                        + $"They would have more than {Limits.StaysOfYouth} stays each on average, which is the limit.",
                    "Raise the shares that go to housed or left, or lower the returns."
                );
        }
    }

    private void TellOfDeadEnd(string place, List<YouthGroup> profile)
    {
        if (!told.Add($"end {place}"))
        {
            return;
        }

        var hasRows = rows.Any(row => Names.Same(row.From, place));
        var whom = hasRows ? $"youth whose {Names.List(profile.Select(group => $"{group}"))}" : "youth";
        var leading = rows.Index().Where(row => Names.Same(row.Item.To, place)).Select(row => (int?)row.Index);
        var position = leading.FirstOrDefault();
        check
            .Problems.At(Table, position)
            .Error(
                position is null ? null : "to",
                position is null ? null : place,
                $"Nothing says where {whom} go from {place}.",
                hasRows
                    ? (Message)$"Add rows from {place} for them, "
                        + $"or rows with no {Mention.Column("given_attribute")}, which cover everyone else."
                    : $"Add rows from {place}, whose shares add up to 100%."
            );
    }

    private void TellOfLoop(List<string> loop, Pathway first)
    {
        if (told.Add("loop"))
        {
            var remedy = loop.Exists(IsExit)
                ? "Let the returns add up to less than 100%."
                : "Give one of its steps a row to housed or left.";
            check
                .Problems.At(Table, rows.IndexOf(first))
                .Error(
                    "to",
                    first.To,
                    "This is part of a loop that never ends: "
                        + $"youth{ForWhom(first.Given)} go round {Names.List(loop)} for ever.",
                    remedy
                );
        }
    }
}

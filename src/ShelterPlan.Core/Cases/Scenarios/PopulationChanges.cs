namespace ShelterPlan.Core.Cases.Scenarios;

/// <summary>Changes a population. It remembers the shares that were set, so that the others can make up 100%.</summary>
internal sealed class PopulationChanges(ImmutableArray<Service> services)
{
    private readonly HashSet<object> setShares = new(ReferenceEqualityComparer.Instance);

    public Population Apply(Change change, Population old)
    {
        // A low or a high value would not follow its figure.
        old = old.WithRangesAsDistances();
        if (change.Figure is Lever.Stay or Lever.StayMean or Lever.StaySd)
        {
            return StayChanges.Apply(change, old, services);
        }
        return change.Figure switch
        {
            Lever.Arrivals => old with { Arrivals = change.New(old.Arrivals) },
            Lever.Growth => old with { Growth = change.New(old.Growth) },
            Lever.WarmUpDays => old with { WarmUpDays = change.NewWhole(old.WarmUpDays) },
            Lever.BacklogDays => old with { BacklogDays = change.NewWhole(old.BacklogDays) },
            Lever.PathwayShare or Lever.AfterDays => old with { Pathways = Pathways(change, old.Pathways) },
            Lever.LeaveEarly => old with { LeaveEarly = change.New(old.LeaveEarly) },
            Lever.QuickExitShare => old with { QuickExitShare = change.New(old.QuickExitShare) },
            Lever.QuickExitMean => old with { QuickExitMean = change.New(old.QuickExitMean) },
            Lever.QuickExitSd => old with { QuickExitSd = change.New(old.QuickExitSd) },
            Lever.EarlyExitFraction => old with { EarlyExitFraction = change.New(old.EarlyExitFraction) },
            Lever.SentOn => old with { SentOn = change.New(old.SentOn) },
            Lever.AskAgain => old with { AskAgain = change.New(old.AskAgain) },
            Lever.AskAgainDays => old with { AskAgainDays = change.New(old.AskAgainDays) },
            Lever.YearToYear => old with { YearToYear = change.New(old.YearToYear) },
            Lever.DoorShare => old with { Doors = Doors(change, old.Doors) },
            Lever.SeasonWeight => old with { Seasons = Seasons(change, old.Seasons) },
            Lever.AttributeShare => old with { Shares = Shares(change, old.Shares) },
            Lever.NeedShare => old with { Demand = Demand(change, old.Demand) },
            _ => old with { Patterns = Patterns(change, old.Patterns) },
        };
    }

    /// <summary>Shares that no change set make up the rest of their 100%, in their old proportions.</summary>
    public Population Balance(Population population, CaseTables tables) =>
        population with
        {
            Shares = Balance(
                population.Shares,
                groupOf: row => $"{Names.Key(row.Attribute)} {row.Given?.Key}",
                shareOf: row => row.Share,
                withShare: (row, share) => row with { Share = share }
            ),
            Patterns = Balance(
                population.Patterns,
                groupOf: row => tables.CategoryOf(row.Service).ToUpperInvariant(),
                shareOf: row => row.Share ?? 1,
                withShare: (row, share) => row with { Share = share }
            ),
            Doors = Balance(
                population.Doors,
                groupOf: row => $"{row.Given?.Key}",
                shareOf: row => row.Share,
                withShare: (row, share) => row with { Share = share }
            ),
            Pathways = Balance(
                population.Pathways,
                groupOf: row => $"{row.From} {row.Given?.Key}".ToUpperInvariant(),
                shareOf: row => row.Share,
                withShare: (row, share) => row with { Share = share }
            ),
        };

    private static ImmutableArray<Season> Seasons(Change change, ImmutableArray<Season> seasons)
    {
        bool Picks(Season season) =>
            change.PicksValue($"{season.Month ?? season.FirstDay}")
            || (season.Month is { } month && month == Months.Parse(change.Row.Value!));

        return Change.Each(seasons, Picks, season => season with { Weight = change.New(season.Weight) });
    }

    private static ImmutableArray<Demand> Demand(Change change, ImmutableArray<Demand> demand)
    {
        bool Picks(Demand row) =>
            Names.Same(change.Row.Service ?? row.Category, row.Category)
            && change.PicksAttribute(row.Given?.Attribute)
            && change.PicksValue(row.Given?.Values);

        return Change.Each(demand, Picks, row => row with { Share = change.New(row.Share) });
    }

    private static NeedPattern Changed(Change change, NeedPattern old) =>
        change.Figure switch
        {
            Lever.IntensityShare => old with { Share = change.New(old.Share ?? 1) },
            Lever.VisitsPerWeek when old.VisitsPerWeek is { } weekly => old with { VisitsPerWeek = change.New(weekly) },
            Lever.Visits when old.Visits is { } visits => old with { Visits = change.NewWhole(visits) },
            Lever.Backlog when old.Backlog is not null || change.Row.Service is not null => old with
            {
                Backlog = change.NewWhole(old.Backlog ?? 0),
            },
            Lever.StartFrom => old with { StartFrom = change.NewWhole(old.StartFrom) },
            Lever.StartBy => old with { StartBy = change.NewWhole(old.StartBy ?? old.StartFrom) },
            Lever.StartByMax => old with
            {
                StartByMax = change.NewWhole(old.StartByMax ?? old.StartBy ?? old.StartFrom),
            },
            _ => old,
        };

    private ImmutableArray<AttributeShare> Shares(Change change, ImmutableArray<AttributeShare> shares) =>
        Change.Each(
            shares,
            row => change.PicksAttribute(row.Attribute) && change.PicksValue(row.Band ?? row.Value),
            row => Remember(row with { Share = change.New(row.Share) })
        );

    private ImmutableArray<Door> Doors(Change change, ImmutableArray<Door> doors) =>
        Change.Each(
            doors,
            row =>
                change.PicksOrganization(row.Organization)
                && change.PicksAttribute(row.Given?.Attribute)
                && change.PicksValue(row.Given?.Values),
            row => Remember(row with { Share = change.New(row.Share) })
        );

    private ImmutableArray<NeedPattern> Patterns(Change change, ImmutableArray<NeedPattern> patterns) =>
        Change.Each(
            patterns,
            row => change.PicksService(row.Service),
            row =>
            {
                var isSet = change.Figure == Lever.IntensityShare || setShares.Contains(row);
                return isSet ? Remember(Changed(change, row)) : Changed(change, row);
            }
        );

    private ImmutableArray<Pathway> Pathways(Change change, ImmutableArray<Pathway> pathways)
    {
        bool IsFrom(Pathway row) =>
            Names.Same(change.Row.From ?? row.From, row.From)
            && change.PicksAttribute(row.Given?.Attribute)
            && change.PicksValue(row.Given?.Values);
        bool IsTo(Pathway row) => Names.Same(change.Row.To ?? row.To, row.To);
        static bool IsReturn(Pathway row) => PathwayNodes.IsExit(PathwayNodes.Named.GetValueOrDefault(row.From));
        if (change.Figure == Lever.AfterDays)
        {
            return Change.Each(
                pathways,
                row => IsReturn(row) && IsFrom(row) && IsTo(row),
                row => row with { AfterDays = change.New(row.AfterDays ?? 1) }
            );
        }

        // A way that nobody takes today, such as diversion from arrival to housed, starts from a share of none.
        if (change.Row is { From: { } from, To: { } to, Times: null })
        {
            var groups = pathways.Where(IsFrom).GroupBy(row => row.Given?.Key).Where(rows => !rows.Any(IsTo));
            pathways = pathways.AddRange(groups.Select(rows => rows.First() with { To = to, Share = 0 }));
            if (change.Row.Attribute is null && !pathways.Any(IsFrom))
            {
                pathways = pathways.Add(new Pathway(from, to, 0));
            }
        }

        return Change.Each(
            pathways,
            row => IsFrom(row) && IsTo(row),
            row =>
            {
                var changed = row with { Share = change.New(row.Share) };
                return IsReturn(row) ? changed : Remember(changed);
            }
        );
    }

    private T Remember<T>(T row)
        where T : class
    {
        setShares.Add(row);
        return row;
    }

    private ImmutableArray<T> Balance<T>(
        ImmutableArray<T> rows,
        Func<T, string> groupOf,
        Func<T, double> shareOf,
        Func<T, double, T> withShare
    )
        where T : class
    {
        var groups = rows.ToLookup(groupOf);
        bool MustGiveWay(T row) => !setShares.Contains(row) && groups[groupOf(row)].Any(setShares.Contains);

        return Change.Each(rows, MustGiveWay, row =>
        {
            var group = groups[groupOf(row)];
            var left = Math.Max(0, 1 - group.Where(setShares.Contains).Sum(shareOf));
            var unset = group.Where(other => !setShares.Contains(other)).Sum(shareOf);
            return withShare(row, unset > 0 ? shareOf(row) * left / unset : 0);
        });
    }
}

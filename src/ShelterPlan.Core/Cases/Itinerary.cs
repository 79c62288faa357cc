namespace ShelterPlan.Core.Cases;

/// <summary>One listed youth's stays, in order of time.</summary>
internal sealed record Itinerary(int Youth, List<Need> BedNeeds)
{
    /// <summary>One for each youth who needs a bed, in the order of the youth. Unknown youth are left out.</summary>
    public static IEnumerable<Itinerary> All(CaseTables tables)
    {
        var beds = tables.Services.Where(s => s.IsBed).Select(s => s.Name).ToHashSet(Names.Comparer);
        var stays = tables.Needs.Where(need => beds.Contains(need.Service)).ToLookup(n => n.Youth, Names.Comparer);
        foreach (var (position, youth) in tables.Youth.Index())
        {
            if (stays.Contains(youth.Id))
            {
                yield return new Itinerary(position, [.. stays[youth.Id].OrderBy(bedNeed => bedNeed.EarliestStart)]);
            }
        }
    }

    /// <summary>Whether the youth goes straight from the stay before to this one.</summary>
    public bool Follows(int stay)
    {
        if (stay == 0 || stay >= BedNeeds.Count)
        {
            return false;
        }

        var before = BedNeeds[stay - 1];
        return before.Exit is null && BedNeeds[stay].EarliestStart <= before.LatestStart + before.DurationDays;
    }

    /// <summary>The place from which the youth comes to a stay.</summary>
    public int Before(int stay, CaseTables tables)
    {
        if (stay == 0)
        {
            var isResident = tables.Youth[Youth].ArrivalDay < 1 && BedNeeds[0].EarliestStart == 1;
            return isResident ? PathwayNodes.Resident : PathwayNodes.Arrival;
        }

        return Follows(stay)
            ? PathwayNodes.Of(BedNeeds[stay - 1].Service, tables.Services)
            : PathwayNodes.Of(BedNeeds[stay - 1].Exit);
    }

    /// <summary>The last stay that may start by a day, or else the first.</summary>
    public int StayOn(int day) => Math.Max(0, BedNeeds.FindLastIndex(bedNeed => bedNeed.EarliestStart <= day));

    /// <summary>The youth's moves, if every stay starts on its first day.</summary>
    public IEnumerable<Move> Moves(CaseTables tables)
    {
        foreach (var (position, bedNeed) in BedNeeds.Index())
        {
            var place = PathwayNodes.Of(bedNeed.Service, tables.Services);
            yield return new Move(Youth, Before(position, tables), place, bedNeed.EarliestStart);
            if (!Follows(position + 1))
            {
                yield return new Move(
                    Youth,
                    place,
                    PathwayNodes.Of(bedNeed.Exit),
                    bedNeed.EarliestStart + bedNeed.DurationDays
                );
            }
        }
    }
}

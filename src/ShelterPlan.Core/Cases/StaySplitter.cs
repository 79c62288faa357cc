namespace ShelterPlan.Core.Cases;

/// <summary>
/// Gives each stay a youth of its own, since a plan gives a youth one host. The youth's other needs are cut where the
/// stays meet, so that each visit is counted once, with the stay in which it falls.
/// </summary>
internal sealed class StaySplitter
{
    private readonly CaseTables tables;
    private readonly HashSet<string> ids;
    private readonly ILookup<string, Need> needsOf;
    private readonly ILookup<string, Preference> preferencesOf;
    private readonly List<Youth> youth = [];
    private readonly List<Need> needs = [];
    private readonly List<Preference> preferences = [];

    private StaySplitter(CaseTables tables)
    {
        this.tables = tables;
        var beds = tables.Services.Where(s => s.IsBed).Select(s => s.Name).ToHashSet(Names.Comparer);
        ids = tables.Youth.Select(one => one.Id).ToHashSet(Names.Comparer);
        needsOf = tables.Needs.Where(need => !beds.Contains(need.Service)).ToLookup(n => n.Youth, Names.Comparer);
        preferencesOf = tables.Preferences.ToLookup(preference => preference.Youth, Names.Comparer);
    }

    /// <summary>The first stay keeps the youth's ID, and the second has "/2" after it.</summary>
    public static CaseTables Split(CaseTables tables)
    {
        var splitter = new StaySplitter(tables);
        var itineraries = Itinerary.All(tables).ToDictionary(itinerary => itinerary.Youth);
        for (var person = 0; person < tables.Youth.Length; person++)
        {
            splitter.Add(itineraries.GetValueOrDefault(person) ?? new Itinerary(person, []));
        }

        return tables with
        {
            Youth = [.. splitter.youth],
            Needs = [.. splitter.needs],
            Preferences = [.. splitter.preferences],
        };
    }

    /// <summary>The part of a need that falls from one day up to another. Null if no visit does.</summary>
    private static Need? Part(Need need, int from, int until)
    {
        // Visits are taken to be evenly spaced from the last day on which they may start.
        int VisitsBefore(int day)
        {
            var days = Math.Clamp((long)day - need.LatestStart, 0, need.DurationDays);
            return (int)(((days * need.Visits) + need.DurationDays - 1) / need.DurationDays);
        }

        var earlier = VisitsBefore(from);
        var visits = VisitsBefore(until) - earlier;
        if (visits == 0)
        {
            return null;
        }

        var first = need.LatestStart + (earlier * need.DurationDays / need.Visits);
        return need with
        {
            EarliestStart = Math.Max(need.EarliestStart, from),
            LatestStart = first,
            DurationDays = Math.Min(until, need.LatestStart + need.DurationDays) - first,
            Visits = visits,
        };
    }

    private void Add(Itinerary itinerary)
    {
        var person = tables.Youth[itinerary.Youth];
        var stays = itinerary.BedNeeds;
        for (var stay = 0; stay < Math.Max(1, stays.Count); stay++)
        {
            var row = stay == 0 ? person : Later(person, itinerary, stay);
            var from = stay == 0 ? int.MinValue : stays[stay].EarliestStart;
            var until = stay + 1 < stays.Count ? stays[stay + 1].EarliestStart : int.MaxValue;
            var others = needsOf[person.Id].Select(need => Part(need, from, until)).OfType<Need>();
            youth.Add(row);
            needs.AddRange(stays.Skip(stay).Take(1).Concat(others).Select(need => need with { Youth = row.Id }));
            preferences.AddRange(preferencesOf[person.Id].Select(preference => preference with { Youth = row.Id }));
        }
    }

    private Youth Later(Youth person, Itinerary itinerary, int stay)
    {
        var id = $"{person.Id}/{stay + 1}";
        while (!ids.Add(id))
        {
            id += "'";
        }

        return person with
        {
            Id = id,
            ArrivalDay = itinerary.BedNeeds[stay].EarliestStart,
            IsLaterStay = true,
            HadBed = itinerary.Follows(stay),
        };
    }
}

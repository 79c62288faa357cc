using System.Runtime.InteropServices;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Populations;

/// <summary>One stay of a journey, with its days. Those before day 1 are the warm-up's.</summary>
/// <param name="Service">The type of bed.</param>
/// <param name="Asks">The first day on which it may start.</param>
/// <param name="Latest">The last.</param>
/// <param name="Nights">Its length.</param>
internal readonly record struct Leg(int Service, int Asks, int Latest, int Nights)
{
    /// <summary>The day from which its nights count.</summary>
    public int Starts { get; init; } = Asks;

    /// <summary>Null if the youth goes on to another bed.</summary>
    public Destination? Exit { get; init; }

    public int Ends => Starts + Nights;

    public bool IsWithin(int horizon) => Ends > 1 && Asks <= horizon;

    public static Destination? ExitTo(int place) =>
        place switch
        {
            PathwayNodes.Housed => Destination.Housed,
            PathwayNodes.Left => Destination.Left,
            _ => null,
        };
}

/// <summary>
/// Lists youth with their stays as a case's tables do, and draws the services that go with the stays.
/// </summary>
internal sealed class Roster
{
    private readonly CaseTables tables;
    private readonly ImmutableArray<string> attributes;
    private readonly NeedDraw[] all;
    private readonly NeedDraw[] appointments;
    private readonly Dictionary<Cohort, string> prefixes = [];
    private readonly List<Youth> youth;
    private readonly List<Need> needs;

    /// <summary>It starts with the tables' own youth and needs.</summary>
    public Roster(CaseTables tables, ImmutableArray<string> attributes)
    {
        this.tables = tables;
        this.attributes = attributes;
        all = tables.Population is null ? [] : NeedDraw.All(tables, attributes);
        appointments = Array.FindAll(all, service => !service.IsBed);
        string[] blanks = [.. Enumerable.Repeat("", attributes.Length - tables.Attributes.Length)];
        youth = [.. tables.Youth.Select(y => y with { Values = y.Values.AddRange(blanks) })];
        needs = [.. tables.Needs];
    }

    public int Count => youth.Count;

    /// <summary>The tables with everyone listed, and no population.</summary>
    public CaseTables Tables() =>
        tables with
        {
            Attributes = attributes,
            Youth = [.. youth],
            Needs = [.. needs],
            Population = null,
            Diversion = null,
            DiversionReturn = null,
            Scenarios = [],
            Options = [],
        };

    /// <summary>Adds a youth who has one stay at most, with all that the demand gives.</summary>
    public void Add(Cohort cohort, Arrival arrival, string[] values, int stay)
    {
        var id = IdOf(cohort, arrival.Number);
        youth.Add(new Youth(id, Math.Max(1, arrival.Day), ImmutableCollectionsMarshal.AsImmutableArray(values)));
        AddNeeds(all, id, arrival, values, stay);
    }

    /// <summary>Adds a journey's stays. False if none is in the horizon, and the youth is left out.</summary>
    public bool Add(Journey journey, IReadOnlyList<string> values, List<Leg> legs)
    {
        var inside = legs.FindAll(leg => leg.IsWithin(tables.HorizonDays));
        if (inside.Count == 0)
        {
            return false;
        }

        var isListed = journey.Cohort == Cohort.Listed;
        var id = isListed ? youth[journey.Number].Id : IdOf(journey.Cohort, journey.Number);
        needs.AddRange(inside.Select(leg => NeedOf(id, leg)));
        if (!isListed)
        {
            var isResident = inside[0].Asks < 1 || journey.From == PathwayNodes.Resident;
            youth.Add(new Youth(id, Math.Max(1, inside[0].Asks), [.. values]) { HadBed = isResident });
            AddServices(id, journey, [.. values], legs);
        }

        return true;
    }

    private Need NeedOf(string id, Leg leg)
    {
        var nights = leg.Ends - Math.Max(1, leg.Starts);
        var latest = leg.Starts < 1 ? 1 : Math.Min(leg.Latest, Limits.Day);
        return new Need(id, tables.Services[leg.Service].Name, Math.Max(1, leg.Asks), latest, nights, nights)
        {
            Exit = leg.Exit,
        };
    }

    /// <summary>Services are drawn once for each episode, as they would be for one long stay.</summary>
    private void AddServices(string id, Journey journey, string[] values, List<Leg> legs)
    {
        int? arrival = legs[0].Asks - journey.Before;
        foreach (var (position, leg) in legs.Index())
        {
            arrival ??= leg.Asks;
            if (leg.Exit is null && position < legs.Count - 1)
            {
                continue;
            }

            if (leg.Ends > 1 && arrival <= tables.HorizonDays)
            {
                var days = Math.Min(Limits.Day, leg.Ends - arrival.Value);
                AddNeeds(appointments, id, new Arrival(journey.Number, arrival.Value, journey.Random), values, days);
            }

            arrival = null;
        }
    }

    private void AddNeeds(NeedDraw[] services, string id, Arrival arrival, string[] values, int stay)
    {
        foreach (var service in services)
        {
            if (service.Draw(arrival.Random, id, values, arrival.Day, stay) is { } need)
            {
                needs.Add(need);
            }
        }
    }

    private string IdOf(Cohort cohort, int number) => $"{prefixes.GetOrAdd(cohort, UnusedPrefix)}{number:D4}";

    /// <summary>A start for the IDs of drawn youth that no listed youth's ID has.</summary>
    private string UnusedPrefix(Cohort cohort)
    {
        var prefix = cohort switch
        {
            Cohort.WarmUp => "resident-",
            Cohort.Resident => "present-",
            Cohort.Backlog => "backlog-",
            _ => "arrival-",
        };
        while (tables.Youth.Any(y => y.Id.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)))
        {
            prefix = $"drawn-{prefix}";
        }

        return prefix;
    }
}

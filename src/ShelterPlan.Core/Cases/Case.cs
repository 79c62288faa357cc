using ShelterPlan.Core.Cases.Checks;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Populations;

namespace ShelterPlan.Core.Cases;

/// <summary>A planning problem that has passed every check. It never changes, and threads may share it.</summary>
public sealed class Case
{
    private readonly int[] firstNeed;
    private readonly Dictionary<(int Organization, int Service), int> offerIndex = [];
    private readonly Dictionary<(int Youth, int Offer), double> preferences = [];

    /// <summary>Indexes tables that are known to be valid.</summary>
    internal Case(CaseTables tables)
    {
        Tables = tables;
        ServiceIndex = Names.Index(tables.Services, s => s.Name);
        OrganizationIndex = Names.Index(tables.Organizations, o => o.Name);
        YouthIndex = Names.Index(tables.Youth, y => y.Id);
        Doors = new Doors(tables, OrganizationIndex);

        var calendars = tables.Calendar.ToLookup(c => (OrganizationIndex[c.Organization], ServiceIndex[c.Service]));
        Offers = new Supply[tables.Offers.Length];
        foreach (var (i, offer) in tables.Offers.Index())
        {
            var key = (OrganizationIndex[offer.Organization], ServiceIndex[offer.Service]);
            int[] openTo = [.. Names.Split(offer.OpenTo).Select(name => OrganizationIndex[name]).Distinct()];
            Offers[i] = new Supply(offer, key.Item1, key.Item2, openTo, [.. calendars[key]]);
            offerIndex[key] = i;
        }

        foreach (var preference in tables.Preferences)
        {
            if (
                OfferOf(OrganizationIndex[preference.Organization], ServiceIndex[preference.Service])
                is >= 0
                    and var offer
            )
            {
                preferences[(YouthIndex[preference.Youth], offer)] = preference.VisitCost;
            }
        }

        (Needs, Cut) = CutNeeds();
        firstNeed = new int[tables.Youth.Length + 1];
        for (int y = 0, n = 0; y < tables.Youth.Length; y++)
        {
            while (n < Needs.Length && Needs[n].Youth == y)
            {
                n++;
            }

            firstNeed[y + 1] = n;
        }

        Routes = new Routes(this);
    }

    /// <summary>The tables that the case was made from. Change a copy with <c>with</c>, and check it again.</summary>
    public CaseTables Tables { get; }

    /// <summary>True when nothing is left to draw or to decide.</summary>
    internal bool IsDefinite => Tables.Population is null && Tables.Sites.IsEmpty;

    internal int Horizon => Tables.HorizonDays;

    internal Dictionary<string, int> ServiceIndex { get; }

    internal Dictionary<string, int> OrganizationIndex { get; }

    internal Dictionary<string, int> YouthIndex { get; }

    internal Doors Doors { get; }

    internal Routes Routes { get; }

    internal Supply[] Offers { get; }

    /// <summary>The needs inside the horizon, by youth, each youth's bed first.</summary>
    internal CutNeed[] Needs { get; }

    internal HorizonCut Cut { get; }

    internal IReadOnlyDictionary<(int Youth, int Offer), double> Preferences => preferences;

    /// <summary>Checks the tables and reports every problem at once. Bad input does not throw.</summary>
    public static CheckedCase Check(CaseTables tables)
    {
        ArgumentNullException.ThrowIfNull(tables);
        return CaseCheck.Run(tables);
    }

    /// <summary>The case as it is planned: with youth drawn from its population, if any, and without sites that are only candidates.</summary>
    /// <exception cref="CaseException">The drawn case is past the limits on size.</exception>
    public Case Sample(int seed) => Sample(seed, 1);

    internal Case Sample(int seed, int replication) =>
        IsDefinite ? this : SizeCheck.Build(Buildout.Nothing.Apply(Sampler.Draw(Tables, seed, replication)));

    internal int OfferOf(int organization, int service) => offerIndex.GetValueOrDefault((organization, service), -1);

    internal (int First, int End) NeedsOf(int youth) => (firstNeed[youth], firstNeed[youth + 1]);

    /// <summary>The position of the youth's bed need, or -1.</summary>
    internal int BedNeedOf(int youth) =>
        firstNeed[youth] < firstNeed[youth + 1] && ServiceOf(firstNeed[youth]).IsBed ? firstNeed[youth] : -1;

    internal Service ServiceOf(int need) => Tables.Services[Needs[need].Service];

    internal double VisitCost(int youth, int offer) =>
        preferences.Count > 0 && preferences.TryGetValue((youth, offer), out var own) ? own : Offers[offer].VisitCost;

    private (CutNeed[] Needs, HorizonCut Cut) CutNeeds()
    {
        var kept = new CutNeed[Tables.Needs.Length];
        var order = new long[kept.Length];
        int count = 0,
            shortened = 0;
        long nights = 0,
            visits = 0;
        foreach (var need in Tables.Needs)
        {
            var service = ServiceIndex[need.Service];
            var isBed = Tables.Services[service].IsBed;
            var cut = CutNeed.Of(need, YouthIndex[need.Youth], service, Horizon);
            (isBed ? ref nights : ref visits) += need.Visits - (cut?.Visits ?? 0);
            if (cut is { } inside)
            {
                shortened += inside.Duration < need.DurationDays ? 1 : 0;
                order[count] = ((long)inside.Youth << 32) + (isBed ? 0 : service + 1);
                kept[count++] = inside;
            }
        }

        Array.Sort(order, kept, 0, count);
        Array.Resize(ref kept, count);
        return (kept, new HorizonCut(order.Length - count, shortened, nights, visits));
    }
}

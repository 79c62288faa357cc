using ShelterPlan.Core.Cases.Checks;

namespace ShelterPlan.Core.Cases;

/// <summary>A planning problem that has passed every check. It never changes, and threads may share it.</summary>
public sealed partial class Case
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
        Eligibility = new EligibilityMatrix(tables, OrganizationIndex);

        var calendars = tables.Calendar.ToLookup(c => (OrganizationIndex[c.Organization], ServiceIndex[c.Service]));
        Offers = new Supply[tables.Offers.Length];
        foreach (var (i, offer) in tables.Offers.Index())
        {
            var organization = OrganizationIndex[offer.Organization];
            var service = ServiceIndex[offer.Service];
            int[] openTo = [.. Names.Split(offer.OpenTo).Select(name => OrganizationIndex[name]).Distinct()];
            Offers[i] = new Supply(offer, organization, service, openTo, [.. calendars[(organization, service)]]);
            offerIndex[(organization, service)] = i;
        }

        foreach (var preference in tables.Preferences)
        {
            var offer = OfferOf(OrganizationIndex[preference.Organization], ServiceIndex[preference.Service]);
            if (offer >= 0)
            {
                preferences[(YouthIndex[preference.Youth], offer)] = preference.VisitCost;
            }
        }

        Needs = TruncateNeeds(out var cut);
        Truncation = cut;
        firstNeed = FirstNeeds();
        HasPathways = tables.HasPathways();
        Routes = new Routes(this);
    }

    /// <summary>The tables that the case was made from. Change a copy with <c>with</c>, and check it again.</summary>
    public CaseTables Tables { get; }

    /// <summary>The files that it was read from, so that no result replaces one. Only its reader sets them.</summary>
    internal IReadOnlyList<string> InputFiles { get; set; } = [];

    /// <summary>Those of its check, with their cells if it was read from files.</summary>
    internal ImmutableArray<Problem> Warnings { get; set; } = [];

    /// <summary>True when nothing is left to draw or to decide.</summary>
    internal bool IsDeterministic =>
        Tables.Population is null && Tables.Sites.IsEmpty && (!HasPathways || Tables.Moves is not null);

    /// <summary>Whether the case says where youth go after a stay.</summary>
    internal bool HasPathways { get; }

    /// <summary>Whether results count each type of bed apart.</summary>
    internal bool CountsBedTypes => HasPathways || Tables.HasBedTypes;
    internal int Horizon => Tables.HorizonDays;

    internal Dictionary<string, int> ServiceIndex { get; }

    internal Dictionary<string, int> OrganizationIndex { get; }

    internal Dictionary<string, int> YouthIndex { get; }

    internal EligibilityMatrix Eligibility { get; }

    internal Routes Routes { get; }

    internal Supply[] Offers { get; }

    /// <summary>The needs inside the horizon, by youth, each youth's bed first.</summary>
    internal TruncatedNeed[] Needs { get; }

    internal HorizonTruncation Truncation { get; }

    internal IReadOnlyDictionary<(int Youth, int Offer), double> Preferences => preferences;

    /// <summary>Checks the tables and reports every problem at once. Bad input does not throw.</summary>
    public static CheckedCase Check(CaseTables tables)
    {
        ArgumentNullException.ThrowIfNull(tables);
        var cells = CellCheck.Run(tables);
        return cells.HasErrors ? new CheckedCase(null, cells.All) : CaseCheck.Run(tables);
    }

    internal int OfferOf(int organization, int service) => offerIndex.GetValueOrDefault((organization, service), -1);

    internal NeedRange NeedsOf(int youth) => new(firstNeed[youth], firstNeed[youth + 1]);

    /// <summary>The position of the youth's bed need, or -1.</summary>
    internal int BedNeedOf(int youth) =>
        firstNeed[youth] < firstNeed[youth + 1] && ServiceOf(firstNeed[youth]).IsBed ? firstNeed[youth] : -1;

    internal Service ServiceOf(int need) => Tables.Services[Needs[need].Service];

    internal Youth YouthOf(int need) => Tables.Youth[Needs[need].Youth];

    /// <summary>Whether an offer is of beds at a shelter. A provider's beds are never used.</summary>
    internal bool IsShelterBed(int offer) =>
        Tables.Services[Offers[offer].Service].IsBed && Tables.Organizations[Offers[offer].Organization].IsShelter;

    internal IEnumerable<int> BedNeeds() =>
        Enumerable.Range(0, Tables.Youth.Length).Select(BedNeedOf).Where(need => need >= 0);

    /// <summary>The position of the same person's first stay.</summary>
    internal int PersonOf(int youth)
    {
        while (youth > 0 && Tables.Youth[youth].IsLaterStay)
        {
            youth--;
        }

        return youth;
    }

    internal int People => Tables.Youth.Count(youth => !youth.IsLaterStay);

    /// <summary>Some needs, with each person's together.</summary>
    internal IEnumerable<IGrouping<int, int>> ByPerson(IEnumerable<int> needs) =>
        needs.GroupBy(need => PersonOf(Needs[need].Youth));

    internal double VisitCost(int youth, int offer) =>
        preferences.Count > 0 && preferences.TryGetValue((youth, offer), out var own) ? own : Offers[offer].VisitCost;

    private int[] FirstNeeds()
    {
        var first = new int[Tables.Youth.Length + 1];
        foreach (var need in Needs)
        {
            first[need.Youth + 1]++;
        }

        for (var youth = 1; youth < first.Length; youth++)
        {
            first[youth] += first[youth - 1];
        }

        return first;
    }

    private TruncatedNeed[] TruncateNeeds(out HorizonTruncation lost)
    {
        var kept = new TruncatedNeed[Tables.Needs.Length];
        var order = new long[kept.Length];
        var count = 0;
        var shortened = 0;
        long nightsLost = 0;
        long visitsLost = 0;
        foreach (var need in Tables.Needs)
        {
            var service = ServiceIndex[need.Service];
            var isBed = Tables.Services[service].IsBed;
            var cut = TruncatedNeed.Of(need, YouthIndex[need.Youth], service, Horizon);
            var cutOff = need.Visits - (cut?.Visits ?? 0);
            nightsLost += isBed ? cutOff : 0;
            visitsLost += isBed ? 0 : cutOff;
            if (cut is { } inside)
            {
                shortened += inside.Duration < need.DurationDays ? 1 : 0;

                // By youth, and then by service with the bed first.
                order[count] = ((long)inside.Youth << 32) + (isBed ? 0 : service + 1);
                kept[count++] = inside;
            }
        }

        Array.Sort(order, kept, 0, count);
        Array.Resize(ref kept, count);
        lost = new HorizonTruncation(order.Length - count, shortened, nightsLost, visitsLost);
        return kept;
    }
}

using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Plans;

/// <summary>What became of one need. <c>Offer</c> is -1 when it is unmet.</summary>
internal record struct NeedOutcome(int Offer, ImmutableArray<int> Days, BySource Units);

/// <summary>The parts of a plan's cost.</summary>
internal readonly record struct CostParts(
    double InHouse,
    double Referrals,
    double Extra,
    double Overflow,
    double Unmet,
    double Waiting
)
{
    public double Total => Spending + Unmet + Waiting;
    public double Spending => InHouse + Referrals + Extra + Overflow;
}

/// <summary>What a valid plan uses: by need, by offer, by day and in all.</summary>
internal sealed class PlanUsage
{
    /// <summary>Reads a verified plan.</summary>
    public PlanUsage(Case planned, Plan plan)
    {
        Case = planned;
        Needs = Outcomes(planned, plan);
        var served = Enumerable.Range(0, Needs.Length).ToLookup(need => Needs[need].Offer);
        Offers = [.. planned.Offers.Select((_, offer) => new OfferUse(planned, offer, served[offer], Needs))];
        DailyBeds = BedsByDay();
        BedNights = BySource.Sum(DailyBeds);
        PeakBeds = DailyBeds.Aggregate((a, b) => a.Max(b));
        BedYouth = YouthIn(planned, planned.BedNeeds(), Needs);
        Cost = CostOfParts();
    }

    public Case Case { get; }

    public NeedOutcome[] Needs { get; }

    public OfferUse[] Offers { get; }

    /// <summary>All beds on each day. An unmet stay counts from its earliest start. Index 0 is unused.</summary>
    public BySource[] DailyBeds { get; }

    public BySource BedNights { get; }

    /// <summary>Each source's own busiest day, for the system as a whole.</summary>
    public BySource PeakBeds { get; }

    /// <summary>The most extra and overflow beds together on one night.</summary>
    public long PeakAdded => DailyBeds.Max(day => day.Extra + day.Overflow);

    /// <summary>Youth with at least one night of each type.</summary>
    public BySource BedYouth { get; }

    public CostParts Cost { get; }

    public int Wait(int need) => Needs[need].Offer < 0 ? 0 : Needs[need].Days[0] - Case.Needs[need].Earliest;

    public NeedResult Result(int need) => new(Needs[need].Offer, Needs[need].Units, Wait(need));

    public bool IsReferred(int need) => Needs[need].Offer >= 0 && !Offers[Needs[need].Offer].Organization.IsShelter;

    /// <summary>The organization at which the youth stays, or -1.</summary>
    public int HostOf(int youth)
    {
        var bed = Case.BedNeedOf(youth);
        return bed >= 0 && Needs[bed].Offer >= 0 ? Case.Offers[Needs[bed].Offer].Organization : -1;
    }

    public string NameOfHost(int host) => host < 0 ? "No shelter" : Case.Tables.Organizations[host].Name;

    /// <summary>The beds of one type on each night, from the first.</summary>
    public BySource[] NightsIn(int service)
    {
        var nights = new BySource[Case.Horizon];
        foreach (var use in Offers.Where(offer => offer.Supply.Service == service).SelectMany(offer => offer.Daily()))
        {
            nights[use.Day - 1] = nights[use.Day - 1].Plus(use.Units);
        }

        return nights;
    }

    /// <summary>Of the people behind some needs, those who have at least one unit from each source.</summary>
    public static BySource YouthIn(Case planned, IEnumerable<int> needs, NeedOutcome[] outcomes)
    {
        if (!planned.HasPathways)
        {
            return BySource.Sum(needs.Select(need => outcomes[need].Units.Any()));
        }

        return BySource.Sum(
            planned.ByPerson(needs).Select(own => BySource.Sum(own.Select(n => outcomes[n].Units)).Any())
        );
    }

    private static NeedOutcome[] Outcomes(Case planned, Plan plan)
    {
        NeedOutcome[] outcomes =
        [
            .. planned.Needs.Select(need => new NeedOutcome(-1, [], BySource.OfUnmet(need.Visits))),
        ];
        foreach (var placement in plan.Placements)
        {
            var service = planned.ServiceIndex[placement.Service];
            var need = planned.NeedsOf(planned.YouthIndex[placement.Youth]).First;
            while (planned.Needs[need].Service != service)
            {
                need++;
            }

            // Its units are handed out later, by the OfferUse of its offer.
            var offer = planned.OfferOf(planned.OrganizationIndex[placement.Organization], service);
            outcomes[need] = new NeedOutcome(offer, placement.Days, Units: default);
        }

        return outcomes;
    }

    private BySource[] BedsByDay()
    {
        var days = new BySource[Case.Horizon + 1];
        foreach (var use in Offers.Where(offer => offer.Service.IsBed).SelectMany(offer => offer.Daily()))
        {
            days[use.Day] = days[use.Day].Plus(use.Units);
        }

        foreach (var need in Case.BedNeeds().Where(need => Needs[need].Offer < 0))
        {
            var stay = Case.Needs[need];
            for (var day = stay.Earliest; day < stay.Earliest + stay.Duration; day++)
            {
                days[day] = days[day].Plus(BySource.OfUnmet(1));
            }
        }

        return days;
    }

    private CostParts CostOfParts()
    {
        var needs = Enumerable.Range(0, Needs.Length);
        return new CostParts(
            InHouse: Offers.Where(offer => offer.Organization.IsShelter).Sum(offer => offer.VisitCost),
            Referrals: Offers.Where(offer => !offer.Organization.IsShelter).Sum(offer => offer.VisitCost),
            Extra: Offers.Sum(offer => offer.ExtraCost),
            Overflow: Offers.Sum(offer => offer.OverflowCost),
            Unmet: needs.Sum(need => Case.ServiceOf(need).UnmetCost * Needs[need].Units.Unmet),
            Waiting: needs.Sum(need => Case.ServiceOf(need).WaitCost * Wait(need))
        );
    }
}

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
    public double Total => InHouse + Referrals + Extra + Overflow + Unmet + Waiting;
}

/// <summary>What a valid plan uses: by need, by offer, by day and in all.</summary>
internal sealed class Findings
{
    /// <summary>Reads a verified plan.</summary>
    public Findings(Case planned, Plan plan)
        : this(planned, Outcomes(planned, plan)) { }

    public Findings(Case planned, NeedOutcome[] needs)
    {
        (Case, Needs) = (planned, needs);
        var served = Enumerable.Range(0, needs.Length).Where(n => needs[n].Offer >= 0).ToLookup(n => needs[n].Offer);
        DailyBeds = new BySource[planned.Horizon + 1];
        Offers =
        [
            .. Enumerable
                .Range(0, planned.Offers.Length)
                .Select(offer => new OfferUse(planned, offer, served[offer], needs)),
        ];
        foreach (var beds in Offers.Where(o => o.Service.IsBed))
        {
            foreach (var (day, _, units) in beds.Daily())
            {
                DailyBeds[day] = DailyBeds[day].Plus(units);
            }
        }

        double unmet = 0,
            waiting = 0;
        foreach (var (n, need) in planned.Needs.Index())
        {
            var service = planned.ServiceOf(n);
            if (needs[n].Offer >= 0)
            {
                waiting += service.WaitCost * Wait(n);
                continue;
            }

            needs[n].Units = new BySource(0, 0, 0, need.Visits);
            unmet += service.UnmetCost * need.Visits;
            for (var day = need.Earliest; service.IsBed && day < need.Earliest + need.Duration; day++)
            {
                DailyBeds[day] = DailyBeds[day].Plus(new BySource(0, 0, 0, 1));
            }
        }

        BedNights = DailyBeds.Aggregate((a, b) => a.Plus(b));
        PeakBeds = DailyBeds.Aggregate((a, b) => a.Max(b));
        BedYouth = BedNeeds.Aggregate(default(BySource), (sum, n) => sum.Plus(needs[n].Units.Any()));
        Cost = new CostParts(
            Offers.Where(o => o.Organization.IsShelter).Sum(o => o.VisitCost),
            Offers.Where(o => !o.Organization.IsShelter).Sum(o => o.VisitCost),
            Offers.Sum(o => o.ExtraCost),
            Offers.Sum(o => o.OverflowCost),
            unmet,
            waiting
        );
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

    /// <summary>Youth with at least one night of each kind.</summary>
    public BySource BedYouth { get; }

    public CostParts Cost { get; }

    public IEnumerable<int> BedNeeds =>
        Enumerable.Range(0, Case.Tables.Youth.Length).Select(Case.BedNeedOf).Where(n => n >= 0);

    public int Wait(int need) => Needs[need].Offer < 0 ? 0 : Needs[need].Days[0] - Case.Needs[need].Earliest;

    public NeedResult Result(int need) => new(Needs[need].Offer, Needs[need].Units, Wait(need));

    public bool IsReferred(int need) => Needs[need].Offer >= 0 && !Offers[Needs[need].Offer].Organization.IsShelter;

    /// <summary>The organization at which the youth stays, or -1.</summary>
    public int HostOf(int youth) =>
        Case.BedNeedOf(youth) is >= 0 and var bed && Needs[bed].Offer >= 0
            ? Case.Offers[Needs[bed].Offer].Organization
            : -1;

    private static NeedOutcome[] Outcomes(Case planned, Plan plan)
    {
        var outcomes = new NeedOutcome[planned.Needs.Length];
        Array.Fill(outcomes, new NeedOutcome(-1, [], default));
        foreach (var placement in plan.Placements)
        {
            var service = planned.ServiceIndex[placement.Service];
            var need = planned.NeedsOf(planned.YouthIndex[placement.Youth]).First;
            while (planned.Needs[need].Service != service)
            {
                need++;
            }

            outcomes[need] = new NeedOutcome(
                planned.OfferOf(planned.OrganizationIndex[placement.Organization], service),
                placement.Days,
                default
            );
        }

        return outcomes;
    }
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Studies;

namespace ShelterPlan.Core.Simulation;

/// <summary>A shelter's bed nights that were free to give, and those that its youth had. An unlimited one has no occupancy, and counts none as free.</summary>
internal sealed record ShelterNights(string Name, double Free, BySource Nights)
{
    public double Filled => Math.Min(Free, Nights.Existing);
}

/// <summary>One draw of youth, lived day by day.</summary>
internal sealed class Replication
{
    public const string WaitDays = "mean_wait_days";
    public const string Waited = "youth_who_waited";
    public const string WithoutBed = "nights_without_bed";
    public const string TurnedAway = "youth_turned_away";
    public const string Occupancy = "occupancy";
    public const string Missed = "needs_missed";

    public Replication(Case lived, SimulationOptions options, DayUnits[][]? units = null)
    {
        Ledger = new Ledger(lived, units ?? UnitsOf(lived));
        var (desk, book) = (new FrontDesk(Ledger, options), new AppointmentBook(Ledger));
        for (var day = 1; day <= lived.Horizon; day++)
        {
            desk.Live(day);
            book.Live(day);
        }

        Nights = desk.Nights;
        NeedResult[] needs =
        [
            .. lived.Needs.Select((_, n) => new NeedResult(Ledger.Offers[n], Ledger.Got[n], Ledger.Waits[n])),
        ];
        int[] beds = [.. Enumerable.Range(0, lived.Tables.Youth.Length).Select(lived.BedNeedOf).Where(n => n >= 0)];
        Groups = GroupOutcomes.Of(lived, n => needs[n]);
        var byOffer = beds.ToLookup(n => needs[n].Offer, n => needs[n].Units);
        Shelters =
        [
            .. lived
                .Offers.Index()
                .Where(o =>
                    lived.Tables.Services[o.Item.Service].IsBed
                    && lived.Tables.Organizations[o.Item.Organization].IsShelter
                )
                .GroupBy(o => o.Item.Organization)
                .OrderBy(g => g.Key)
                .Select(own => new ShelterNights(
                    lived.Tables.Organizations[own.Key].Name,
                    own.Any(o => Ledger.Units[o.Index].Any(d => d.Capacity == Offer.Unlimited))
                        ? 0
                        : own.Sum(o => Ledger.Units[o.Index].Sum(d => (double)d.Free)),
                    own.SelectMany(o => byOffer[o.Index]).Aggregate(default(BySource), (a, b) => a.Plus(b))
                )),
        ];
        var nights = Nights.Aggregate((a, b) => a.Plus(b));

        // The horizon ends every wait on the last night, which would make a peak that is not real.
        var isCut = lived.Tables.Needs.Any(n =>
            n.LatestStart > lived.Horizon
            && n.EarliestStart <= lived.Horizon
            && lived.Tables.Services[lived.ServiceIndex[n.Service]].IsBed
        );
        var whole = isCut && lived.Horizon > 1 ? Nights[..^1] : Nights;
        Measures = new()
        {
            [StudyRun.Cost] = needs.Select((need, n) => need.Cost(lived, n)).Sum(),
            ["youth"] = beds.Length,
            [WaitDays] = beds.Select(n => (double)needs[n].Wait).DefaultIfEmpty().Average(),
            [Waited] = beds.Count(n => needs[n].Wait > 0),
            [WithoutBed] = nights.Unmet,
            [TurnedAway] = beds.Count(n => needs[n].Offer < 0 && lived.Routes.Direct(n).Length > 0),
            [StudyRun.Unplaced] = beds.Count(n => lived.Routes.Direct(n).Length == 0),
            [Occupancy] = Shelters.Sum(s => s.Filled) / Math.Max(1, Shelters.Sum(s => s.Free)),
            ["existing_bed_nights"] = nights.Existing,
            ["extra_bed_nights"] = nights.Extra,
            [StudyRun.OverflowNights] = nights.Overflow,
            [StudyRun.PeakOverflow] = whole.Max(night => night.Overflow),
            [StudyRun.PeakAdded] = whole.Max(night => night.Extra + night.Overflow),
            [Missed] = book.Missed,
        };
        foreach (var (name, peak) in Ledger.Added.Peaks(whole.Length - 1))
        {
            Measures[name] = peak;
        }
    }

    public Ledger Ledger { get; }

    public BySource[] Nights { get; }

    public List<GroupOutcome> Groups { get; }

    public List<ShelterNights> Shelters { get; }

    public Dictionary<string, double> Measures { get; }

    /// <summary>The same for every draw of a case, so it is worked out once.</summary>
    public static DayUnits[][] UnitsOf(Case lived) => [.. lived.Offers.Select(o => o.Days(lived.Tables))];
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Outcomes;
using ShelterPlan.Core.Plans;

namespace ShelterPlan.Core.Simulation;

/// <summary>
/// A shelter's bed nights that were free to give, and those that its youth had. An unlimited one has no occupancy, and
/// counts none as free.
/// </summary>
internal sealed record ShelterNights(string Name, double Free, BySource Nights)
{
    public double Filled => Math.Min(Free, Nights.Existing);
}

/// <summary>One draw of youth, lived day by day.</summary>
internal sealed class Replication
{
    public Replication(Case lived, SimulationSettings settings, DayUnits[][]? units = null)
    {
        Ledger = new Ledger(lived, units ?? UnitsOf(lived));
        var desk = new FrontDesk(Ledger, settings);
        var book = new AppointmentBook(Ledger);
        for (var day = 1; day <= lived.Horizon; day++)
        {
            desk.Live(day);
            book.Live(day);
        }

        Nights = desk.Nights;
        Groups = GroupOutcomes.Of(lived, Ledger.Result);
        Shelters = NightsByShelter(lived);
        Measures = MeasuresOf(lived, book.Missed);

        var residents = lived.Tables.DrawnResidents;
        var arrivals = lived
            .BedNeeds()
            .Where(bed => lived.Needs[bed].Youth < residents.From || lived.Needs[bed].Youth > residents.To)
            .ToList();
        Arrivals = arrivals.Count;
        ArrivalsWithoutBed = arrivals.Count(bed => Ledger.Offers[bed] < 0);
    }

    public Ledger Ledger { get; }

    /// <summary>The youth who need a bed, less the residents from a warm-up.</summary>
    public int Arrivals { get; }

    /// <summary>Those of them who got none, for lack of room or because of a rule.</summary>
    public int ArrivalsWithoutBed { get; }
    public BySource[] Nights { get; }

    public List<GroupOutcome> Groups { get; }

    public List<ShelterNights> Shelters { get; }

    public Dictionary<Measure, double> Measures { get; }

    /// <summary>The same for every draw of a case, so it is worked out once.</summary>
    public static DayUnits[][] UnitsOf(Case lived) => [.. lived.Offers.Select(o => o.Days(lived.Tables))];

    /// <summary>
    /// Whether the horizon ends some waits on its last night, which would make a peak that is not real.
    /// </summary>
    private static bool CutsWaitsShort(Case lived) =>
        lived.Horizon > 1
        && lived.Tables.Needs.Any(need =>
            need.LatestStart > lived.Horizon
            && need.EarliestStart <= lived.Horizon
            && lived.Tables.Services[lived.ServiceIndex[need.Service]].IsBed
        );

    private List<ShelterNights> NightsByShelter(Case lived)
    {
        var nightsAt = lived.BedNeeds().ToLookup(need => Ledger.Offers[need], need => Ledger.Got[need]);
        var shelters = Enumerable
            .Range(0, lived.Offers.Length)
            .Where(lived.IsShelterBed)
            .GroupBy(offer => lived.Offers[offer].Organization)
            .OrderBy(offers => offers.Key);
        var rows = new List<ShelterNights>();
        foreach (var offers in shelters)
        {
            var days = offers.SelectMany(offer => Ledger.Units[offer]);
            var free = days.Any(day => day.Capacity == Offer.Unlimited) ? 0 : days.Sum(day => (double)day.Free);
            var nights = BySource.Sum(offers.SelectMany(offer => nightsAt[offer]));
            rows.Add(new ShelterNights(lived.Tables.Organizations[offers.Key].Name, free, nights));
        }

        return rows;
    }

    private Dictionary<Measure, double> MeasuresOf(Case lived, int needsMissed)
    {
        int[] beds = [.. lived.BedNeeds()];
        var total = BySource.Sum(Nights);
        var counted = CutsWaitsShort(lived) ? Nights[..^1] : Nights;
        bool IsAccepted(int bed) => lived.Routes.Direct(bed).Length > 0;

        // Their order is that of the columns of runs.csv.
        var measures = new Dictionary<Measure, double>
        {
            [Measure.Cost] = lived.Needs.Select((_, need) => Ledger.Result(need).Cost(lived, need)).Sum(),
            [Measure.Youth] = beds.Length,
            [Measure.MeanWaitDays] = beds.Select(bed => (double)Ledger.Waits[bed]).DefaultIfEmpty().Average(),
            [Measure.YouthWhoWaited] = beds.Count(bed => Ledger.Waits[bed] > 0),
            [Measure.NightsWithoutBed] = total.Unmet,
            [Measure.YouthTurnedAway] = beds.Count(bed => Ledger.Offers[bed] < 0 && IsAccepted(bed)),
            [Measure.UnmetBedYouth] = beds.Count(bed => !IsAccepted(bed)),
            [Measure.Occupancy] = Shelters.Sum(s => s.Filled) / Math.Max(1, Shelters.Sum(s => s.Free)),
            [Measure.ExistingBedNights] = total.Existing,
            [Measure.ExtraBedNights] = total.Extra,
            [Measure.OverflowBedNights] = total.Overflow,
            [Measure.PeakOverflowBeds] = counted.Max(night => night.Overflow),
            [Measure.PeakAddedBeds] = counted.Max(night => night.Extra + night.Overflow),
            [Measure.NeedsMissed] = needsMissed,
        };
        foreach (var (measure, peak) in Ledger.Added.Peaks(counted.Length - 1))
        {
            measures[measure] = peak;
        }

        return measures;
    }
}

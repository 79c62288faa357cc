using ShelterPlan.Core.Cases;
using static ShelterPlan.Core.Numerals;

namespace ShelterPlan.Files.Imports.Forward;

/// <summary>The beds that there were as the records ended, to stand for every later day.</summary>
internal sealed class LatestBeds
{
    // A shelter with no beds of record is taken as closed once it has been empty for so long.
    private const int NightsToBeClosed = 90;

    // A program's last counts may only be late.
    private const int NightsLate = 7;

    private readonly List<ShelterBeds> shelters;
    private readonly int lastNight;

    // The nights of the last year that the records cover, from 0.
    private readonly int[] lastYear;

    public LatestBeds(Import import)
    {
        shelters = import.Beds;
        lastNight = import.Days.Length == 0 ? 0 : import.LastDay - 1;
        lastYear =
        [
            .. import
                .Days.DefaultIfEmpty(1)
                .Select(day => day - 1)
                .Where(night => night <= lastNight && night > lastNight - Years.DaysInOne),
        ];
        Closed = shelters.FindAll(shelter =>
            IsClosed(shelter) && shelters.Exists(other => other.Service == shelter.Service && !IsClosed(other))
        );
    }

    /// <summary>The last shelter of a type of bed is kept, so that there is a place to add beds.</summary>
    public List<ShelterBeds> Closed { get; }

    public int Total => shelters.Except(Closed).Sum(shelter => CapacityOf(shelter) - InUseAt(shelter));

    public CaseTables ApplyTo(CaseTables tables)
    {
        var open = shelters.Except(Closed).ToDictionary(shelter => shelter.Name);
        Offer Latest(Offer offer) =>
            open.TryGetValue(offer.Organization, out var shelter)
                ? offer with
                {
                    Capacity = CapacityOf(shelter),
                    InUse = InUse.Count(InUseAt(shelter)),
                }
                : offer;

        // A mark of doubtful beds stands only while the offer has its value.
        Assumption Marked(Assumption row) =>
            row.Figure is AssumedFigure.FullestNight or AssumedFigure.LowInventory
            && open.TryGetValue(row.Organization!, out var shelter)
                ? row with
                {
                    Value = CapacityOf(shelter),
                }
                : row;

        var latest = tables with
        {
            Offers = [.. tables.Offers.Select(Latest)],
            Calendar = [],
            Assumptions = [.. tables.Assumptions.Select(Marked)],
        };
        return ShelterRemoval.Remove(latest, Closed.Select(shelter => shelter.Name));
    }

    /// <summary>Null if none is closed.</summary>
    public string? OfClosed =>
        Closed.Count == 0
            ? null
            : "Shelters that were closed or long empty as the records ended are left out: "
                + $"{ImportWarning.Listed(Closed.ConvertAll(shelter => shelter.Name))}. Their youth ask at the others. "
                + "Add any that will open again.";

    public IEnumerable<string> Notes()
    {
        if (OfClosed is not null)
        {
            yield return OfClosed;
        }

        var changed = shelters
            .Except(Closed)
            .Where(shelter => lastYear.DistinctBy(night => shelter.Capacity[night]).Count() > 1)
            .ToList();
        if (changed.Count > 0)
        {
            string Span(ShelterBeds shelter) =>
                $"{shelter.Name} ({Count(lastYear.Min(night => shelter.Capacity[night]))} "
                + $"to {Count(lastYear.Max(night => shelter.Capacity[night]))}, "
                + $"and {Count(CapacityOf(shelter))} at the end)";

            yield return $"The beds changed during the last year at {ImportWarning.Listed(changed.ConvertAll(Span))}. "
                + "The plan has those of the last night. Put any seasonal beds in the calendar.";
        }

        if (shelters.Except(Closed).Sum(InUseAt) is > 0 and var held && lastYear.Length > 1)
        {
            yield return $"Other residents are assumed to hold {Count(held)} beds on every night, "
                + "which is their average of the last year.";
        }
    }

    private bool IsClosed(ShelterBeds shelter)
    {
        var isEmpty = lastYear
            .Where(night => night > lastNight - NightsToBeClosed)
            .All(night => shelter.Taken(night) == 0);
        return shelter.IsAssumed ? isEmpty : CapacityOf(shelter) == 0 && shelter.Youth[lastNight] == 0;
    }

    private int CapacityOf(ShelterBeds shelter)
    {
        if (shelter.IsAssumed)
        {
            return lastYear.Max(shelter.Taken);
        }

        var lastNights = lastYear
            .Where(night => night > lastNight - NightsLate)
            .Select(night => shelter.Capacity[night]);
        return lastNights.LastOrDefault(beds => beds > 0);
    }

    /// <summary>Others keep the share of the beds that they held.</summary>
    private int InUseAt(ShelterBeds shelter)
    {
        if (shelter.IsAssumed)
        {
            return (int)Math.Round(lastYear.Average(night => shelter.InUse[night]));
        }

        var beds = lastYear.Sum(night => (double)shelter.Capacity[night]);
        var held = lastYear.Sum(night => (double)Math.Min(shelter.InUse[night], shelter.Capacity[night]));
        return beds == 0 ? 0 : InUse.Share(held / beds).UnitsOf(CapacityOf(shelter));
    }
}

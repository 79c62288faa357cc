using ShelterPlan.Core.Cases;

namespace ShelterPlan.Files.Imports;

/// <summary>Where an import got a shelter's beds.</summary>
internal enum BedSource
{
    Records,
    Given,

    /// <summary>The case that is being updated.</summary>
    Case,

    /// <summary>Nobody gave them, so its fullest night stands in.</summary>
    Assumed,
}

/// <summary>One shelter of an imported case on each night of the period, from the first.</summary>
internal sealed class ShelterBeds(string name, int days) : WarningSubject(name)
{
    public string Service { get; set; } = CaseBuilder.Bed;

    /// <summary>One of the <see cref="ProgramTypes"/>, whether or not the case tells them apart.</summary>
    public string ProgramType { get; init; } = ProgramTypes.Emergency;

    public int[] Capacity { get; init; } = new int[days];

    /// <summary>The beds that others than youth held.</summary>
    public int[] InUse { get; init; } = new int[days];

    public int[] Youth { get; init; } = new int[days];

    public BedSource Source { get; private set; }

    public bool IsAssumed => Source == BedSource.Assumed;

    public int Taken(int night) => Youth[night] + InUse[night];

    /// <summary>Gives it these beds on every night, or with none those of its fullest night.</summary>
    public void SetBeds(int? beds)
    {
        Source = beds is null ? BedSource.Assumed : BedSource.Given;
        Array.Fill(Capacity, beds ?? Enumerable.Range(0, days).Max(Taken));
    }

    /// <summary>
    /// For records that give no beds: those of a case that is being updated, or else its fullest night.
    /// </summary>
    public void SetUnknownBeds(ImportSettings settings, NightRange period)
    {
        SetBeds(null);
        if (
            Capacity[0] > 0
            && settings.Match?.BedsOf(Name, period, [.. Enumerable.Range(0, days).Select(Taken)]) is { } nightly
        )
        {
            Source = BedSource.Case;
            nightly.CopyTo(Capacity, 0);
        }
    }

    /// <summary>Its line in the table of shelters, over the nights that the records cover.</summary>
    public ShelterLine Line(IReadOnlyList<int> nights) =>
        new(Name, IsFamilyUnits: false, IsInCase: true)
        {
            Listed = IsAssumed ? null : nights.Average(night => Capacity[night]),
            ForYouth = nights.Average(night => Capacity[night]),
            Remark = Remark(),
            YouthNights = nights.Sum(night => (long)Youth[night]),
            OtherNights = nights.Sum(night => (long)InUse[night]),
            NightsOver = nights.Count(night => Taken(night) > Capacity[night]),
        };

    private string? Remark()
    {
        var assumed = Source switch
        {
            BedSource.Assumed => "assumed: its fullest night",
            BedSource.Case => "as in the case",
            _ => null,
        };
        return Service == CaseBuilder.Bed ? assumed : $"{Service}; {assumed}".TrimEnd(';', ' ');
    }

    // The offer has the beds of the last night. Where there were fewer the ceiling falls too, or the difference would
    // count as room to add.
    public IEnumerable<CalendarEntry> Calendar()
    {
        var beds = CalendarRuns.Of(Name, Service, days, day =>
            Capacity[day - 1] == Capacity[^1]
                ? default
                : new DayValues(Capacity[day - 1], InUse: null, Ceiling: Capacity[day - 1])
        );
        var inUse = CalendarRuns.Of(Name, Service, days, day =>
            InUse[day - 1] == 0 ? default : new DayValues(Capacity: null, InUse[day - 1])
        );
        return beds.Concat(inUse);
    }
}

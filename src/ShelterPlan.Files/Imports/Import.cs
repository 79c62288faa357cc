using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Fitting;
using ShelterPlan.Files.Imports.Baseline;
using ShelterPlan.Files.Imports.Refusals;

namespace ShelterPlan.Files.Imports;

/// <summary>A column of the records, and what the import made of it.</summary>
/// <param name="Heading">As the file has it.</param>
/// <param name="Role">Its name for the option "column", or null if it was not read.</param>
/// <param name="Why">How that was decided.</param>
internal sealed record ColumnUse(string Heading, string? Role, string Why);

/// <summary>
/// A case made from records, with the account of how. A reader fills in the shelters and what it read, and
/// <see cref="ImportedDemand"/> then adds the demand.
/// </summary>
internal record Import(CaseTables Tables, ImportAccount Account, List<ShelterLine> Shelters)
{
    /// <summary>For records whose columns had to be guessed.</summary>
    public List<ColumnUse> Columns { get; init; } = [];

    /// <summary>
    /// A clause that says why the records cannot show all who needed a bed. Null if nothing suggests it.
    /// </summary>
    public string? HiddenNeed { get; init; }

    /// <summary>The distinct youth with a night, where the records tell people apart.</summary>
    public int? People { get; init; }

    public int? Stays { get; init; }

    /// <summary>The youth on each night that the records cover.</summary>
    public int[] Nightly { get; init; } = [];

    /// <summary>Whether those figures are totals that were shared out, and so are true of no one night.</summary>
    public bool IsFromTotals { get; init; }

    /// <summary>The day of the case for each of those nights.</summary>
    public int[] Days { get; init; } = [];

    /// <summary>The population that was fitted to a history, before anyone was added to it.</summary>
    public PopulationFit? Fit { get; init; }

    /// <summary>How the case was then calibrated to the records, and whether it reproduces them.</summary>
    public RecordFit? Calibration { get; init; }
    public LogSummary? Log { get; init; }
    public Backtest? Backtest { get; init; }

    /// <summary>What is known of the youth who got no bed. Null if nobody counted them.</summary>
    public RefusalCount? Refusals { get; init; }

    /// <summary>For the baseline. Null for counts.</summary>
    public RecordedYouth? Recorded { get; init; }

    /// <summary>The shelters of the case, night by night.</summary>
    public List<ShelterBeds> Beds { get; init; } = [];

    /// <summary>
    /// The youth who asked on each day. Null unless a population was fitted to stays, or a plan to a long census.
    /// </summary>
    public DailyDemand? Asking { get; init; }

    /// <summary>Null for counts.</summary>
    public History? History { get; init; }

    /// <summary>The last day that the records show in full. A list's exits may go on after its entries.</summary>
    public int LastDay => History is { DailyArrivals.Length: > 0 and var days } ? days : Days[^1];

    /// <summary>The date of the latest night that the records tell of. Null if that is not known.</summary>
    public virtual DateOnly? LastNight => Tables.RecordsEnd;

    public long Nights => Nightly.Sum(youth => (long)youth);
}

using ShelterPlan.Files.Results;

namespace ShelterPlan.Runs.Definitions;

/// <summary>What a front end gives a run, beside its case and options.</summary>
/// <param name="Folder">Where the results will go.</param>
/// <param name="Reading">The time that reading the case took.</param>
/// <param name="Progress">Called from any thread.</param>
/// <param name="Cancellation">Stops the run, which then keeps its best result so far.</param>
internal sealed record RunContext(
    string Folder,
    TimeSpan Reading,
    IProgress<RunProgress> Progress,
    CancellationToken Cancellation
)
{
    private const double WritingPerReading = 2;
    private const double MostShareForFiles = 0.35;

    /// <summary>The words in which its report and workbook are written.</summary>
    public Vocabulary Vocabulary { get; init; } = Vocabulary.Document;

    /// <summary>Whether the Word brief and the slides are written too.</summary>
    public bool HasDocuments { get; init; }

    /// <summary>Set if the results could not take their place.</summary>
    public FallbackFolder? FallbackFolder { get; private set; }

    /// <summary>Where the results are, once they are written.</summary>
    public string Results => FallbackFolder?.Folder ?? Folder;

    /// <summary>
    /// Reading the case counts against a limit on the whole run, and so does writing, unless that would starve the
    /// search.
    /// </summary>
    public TimeSpan? TimeForSearch(TimeSpan? limit)
    {
        if (limit is not { } whole)
        {
            return null;
        }

        var files = Reading + (WritingPerReading * Reading);
        var mostForFiles = MostShareForFiles * whole;
        return whole - (files < mostForFiles ? files : mostForFiles);
    }

    /// <summary>Writes a run's results, if there is a run, and hands it back.</summary>
    public Run? Write(Run? run)
    {
        if (run is not null)
        {
            Progress.Report(new RunProgress("Writing the results"));
            FallbackFolder = run.WriteOrKeep(Folder, Vocabulary, HasDocuments);
        }

        return run;
    }
}

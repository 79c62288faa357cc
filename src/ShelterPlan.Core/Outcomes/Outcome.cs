using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Outcomes;

/// <summary>The measures of one case over some draws of youth.</summary>
public sealed class Outcome
{
    private readonly IReadOnlyList<Dictionary<Measure, double>> draws;

    private readonly IReadOnlyList<Dictionary<Measure, double>>? forRanges;

    /// <param name="draws">The measures of each draw.</param>
    /// <param name="forRanges">Other draws that vary more, from which the range of single periods is taken.</param>
    internal Outcome(
        IReadOnlyList<Dictionary<Measure, double>> draws,
        IReadOnlyList<Dictionary<Measure, double>>? forRanges = null
    )
    {
        this.draws = draws;
        this.forRanges = forRanges;
    }

    /// <summary>The number of draws.</summary>
    public int Draws => draws.Count;

    /// <summary>The measures that this kind of run gives.</summary>
    public ImmutableArray<Measure> Measures => draws.Count == 0 ? [] : [.. draws[0].Keys];

    /// <summary>A measure in each draw, in order of replication.</summary>
    /// <exception cref="ArgumentException">It is not one of <see cref="Measures"/>.</exception>
    public ImmutableArray<double> Values(Measure measure)
    {
        if (draws.Count == 0 || !draws[0].ContainsKey(measure))
        {
            throw new ArgumentException($"This run does not measure {measure}.", nameof(measure));
        }

        return [.. draws.Select(draw => draw[measure])];
    }

    /// <summary>A measure's mean over the draws.</summary>
    /// <exception cref="ArgumentException">It is not one of <see cref="Measures"/>.</exception>
    public Interval Of(Measure measure)
    {
        var interval = Interval.Of(Values(measure)).FromZero();
        if (forRanges is not null)
        {
            interval = interval.WithRangeOf(new Outcome(forRanges).Of(measure));
        }

        return measure is Measure.Occupancy or Measure.ShareWithoutBed or Measure.Gap ? interval.UpToOne() : interval;
    }

    /// <summary>
    /// This outcome's measure less another's, draw by draw, over the draws that both have. Runs with the same seed
    /// share their draws, which cancels most of the noise.
    /// </summary>
    /// <exception cref="ArgumentException">One of the two lacks the measure.</exception>
    public Interval ChangeFrom(Outcome other, Measure measure)
    {
        ArgumentNullException.ThrowIfNull(other);
        return Interval.Paired(Values(measure), other.Values(measure));
    }
}

using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Fitting;

/// <summary>A figure of the records that a model must reproduce.</summary>
internal enum RecordedFigure
{
    Refusals,
    YouthTurnedAway,
    MeanYouth,
    Admissions,
    FullNights,
}

/// <summary>One figure as it was recorded, beside the model's mean and range. A null shelter is all of them.</summary>
internal sealed record FigureCheck(
    RecordedFigure Figure,
    string? Shelter,
    double Recorded,
    double Modelled,
    double Low,
    double High
)
{
    public bool IsReproduced => Low <= Recorded && Recorded <= High;
}

/// <summary>Whether a fitted case, simulated in today's beds, leaves the records that it was fitted to.</summary>
/// <param name="Checks">Those of all shelters come first.</param>
/// <param name="HasTooFewBeds">Whether the records have more youth than the beds could hold.</param>
internal sealed record Reproduction(List<FigureCheck> Checks, bool HasTooFewBeds)
{
    private const int FewestDraws = 20;

    // A right model misses any one of the figures about this often.
    private const double FalseAlarms = 0.05;

    // A figure this near is reproduced, however many youth make it precise. Full nights turn on a single bed.
    private const double NearShare = 0.05;
    private const double NearShareOfNights = 0.1;
    private const double NearCount = 3;

    /// <summary>Null unless a shelter seems to have opened, closed or grown.</summary>
    public BedChange? BedChange { get; private init; }

    /// <summary>The shelters that have no refusal, in a log that names one for nearly all.</summary>
    public List<string> Unlogged { get; private init; } = [];

    /// <summary>Those of refusals come first, and then those that are furthest out.</summary>
    public IEnumerable<FigureCheck> Missed =>
        Checks
            .Where(check => !check.IsReproduced)
            .OrderBy(check => check.Figure > RecordedFigure.YouthTurnedAway)
            .ThenByDescending(check => Math.Abs(check.Recorded - check.Modelled) / (check.Recorded + check.Modelled));

    public static Reproduction Of(Population population, Evidence evidence, RecordSimulator simulator)
    {
        var recorded = new RecordSummary(evidence.Counts, simulator.Beds);
        var simulated = simulator.Simulate(population, Math.Max(FewestDraws, 2 * simulator.Draws));
        var figures = Figures(evidence, simulator.Beds, !population.Doors.IsEmpty).ToList();

        // Bonferroni's correction.
        var deviations = Normal.InvCDF(0, 1, 1 - (FalseAlarms / 2 / figures.Count));
        FigureCheck Check(Compared figure)
        {
            var mean = simulated.Average(figure.Of);
            var margin = Math.Max(
                deviations * simulated.Select(figure.Of).StandardDeviation(),
                Math.Max(NearShare * mean, figure.Near)
            );
            return new FigureCheck(
                figure.Figure,
                figure.Shelter,
                figure.Of(recorded),
                mean,
                Math.Max(0, mean - margin),
                Math.Min(figure.Most, mean + margin)
            );
        }

        return new Reproduction(figures.ConvertAll(Check), IsOverBeds(evidence.Counts, simulator.Beds))
        {
            BedChange = BedChange.Find(evidence.Counts, simulator.Beds),
            Unlogged =
            [
                .. simulator
                    .Beds.Capacity.Shelters.Where(
                        (_, shelter) => recorded.NamesDoors && recorded.Shelters[shelter].Refusals == 0
                    )
                    .Select(shelter => shelter.Offer.Organization),
            ],
        };
    }

    /// <summary>Whether more than a few of the recorded nights were spent in beds that are not said to exist.</summary>
    public static bool IsOverBeds(NightlyCounts counts, RecordedBeds beds)
    {
        const double Few = 0.02;
        double over = 0;
        double all = 0;
        foreach (var (youth, own) in counts.Youth.Zip(beds.Beds))
        {
            over += beds.Nights.Sum(night => (long)Math.Max(0, youth[night] - own[night]));
            all += beds.Nights.Sum(night => (long)youth[night]);
        }

        return over > Few * all;
    }

    private static IEnumerable<Compared> Figures(Evidence evidence, RecordedBeds beds, bool hasDoors)
    {
        if (evidence.Refusals is { Requests: not null })
        {
            yield return new(RecordedFigure.Refusals, null, records => records.Refusals, NearCount);
        }

        if (evidence.Refusals is { Requests: null } or { Repeats: not null })
        {
            yield return new(RecordedFigure.YouthTurnedAway, null, records => records.Lost, NearCount);
        }

        if (beds.Beds.Length > 1)
        {
            yield return new(RecordedFigure.MeanYouth, null, records => records.MeanYouth, Near: 1);
        }

        foreach (var (shelter, supply) in beds.Capacity.Shelters.Index())
        {
            var name = supply.Offer.Organization;
            yield return new(RecordedFigure.MeanYouth, name, records => records.Shelters[shelter].MeanYouth, Near: 1);
            if (evidence.Mix is not null)
            {
                yield return new(
                    RecordedFigure.Admissions,
                    name,
                    records => records.Shelters[shelter].Admissions,
                    NearCount
                );
            }

            if (evidence.AreBedsKnown)
            {
                // Where youth go to the most free beds, which shelter fills first turns on how a tie is broken.
                var near = Math.Max(NearCount, (hasDoors ? 1 : 2) * NearShareOfNights * beds.Nights.Length);
                yield return new(RecordedFigure.FullNights, name, records => records.Shelters[shelter].FullNights, near)
                {
                    Most = beds.Nights.Length,
                };
            }
        }
    }

    private sealed record Compared(RecordedFigure Figure, string? Shelter, Func<RecordSummary, double> Of, double Near)
    {
        public double Most { get; init; } = double.PositiveInfinity;
    }
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Simulation;

namespace ShelterPlan.Core.Fitting;

/// <summary>A case that was fitted to records, and how well it reproduces them.</summary>
/// <param name="Tables">With its turnover and its calibrated population.</param>
/// <param name="Calibrated">What the calibration found.</param>
/// <param name="Reproduction">The records beside the model.</param>
internal sealed record RecordFit(CaseTables Tables, Calibrated Calibrated, Reproduction Reproduction)
{
    // With seasons the need turns on the busier half of the year, which has about this share of the arrivals.
    private const double InBusierHalf = 0.6;

    /// <param name="tables">A case whose population is that of the youth who got a bed.</param>
    /// <param name="recorded">Those youth.</param>
    /// <param name="mix">Who they are.</param>
    /// <param name="refusals">What is known of the others.</param>
    public static RecordFit OfStays(CaseTables tables, RecordedStays recorded, ArrivalMix mix, RefusalCount? refusals)
    {
        AddRefusals(recorded.Counts, refusals, recorded.Beds.Capacity);
        var evidence = new Evidence(recorded.Counts, refusals, mix) { AreBedsKnown = Evidence.AreBedsKnownIn(tables) };

        // A geometric party of mean m makes the variance of a count 2m - 1 times its mean.
        var dispersion = (2 * tables.Population!.ArriveTogether) - 1;
        var telling = tables.Population.Seasons.Any(season => season.Month is not null) ? InBusierHalf : 1;
        var error = Math.Sqrt(dispersion / (telling * ArrivalCurve.ExpectedInHorizon(tables)));
        return Of(recorded.WithTurnover(tables), evidence, recorded.Beds.Nights, error);
    }

    /// <param name="tables">A case whose population is that of the youth who got a bed.</param>
    /// <param name="youth">By shelter and then by night, the youth who were counted.</param>
    /// <param name="nights">The nights on which they were, from 0.</param>
    /// <param name="refusals">What is known of those who got no bed.</param>
    /// <param name="error">The relative standard error of the arrivals.</param>
    public static RecordFit OfCensus(
        CaseTables tables,
        Dictionary<string, int[]> youth,
        int[] nights,
        RefusalCount? refusals,
        double error
    )
    {
        var capacity = RecordedBeds.Of(tables, nights).Capacity;
        var counts = new NightlyCounts(capacity.Shelters.Length, tables.HorizonDays);
        foreach (var (shelter, supply) in capacity.Shelters.Index())
        {
            youth[supply.Offer.Organization].CopyTo(counts.Youth[shelter], 0);
        }

        AddRefusals(counts, refusals, capacity);
        return Of(
            tables,
            new Evidence(counts, refusals, Mix: null) { AreBedsKnown = Evidence.AreBedsKnownIn(tables) },
            nights,
            error
        );
    }

    private static RecordFit Of(CaseTables tables, Evidence evidence, int[] nights, double error)
    {
        var simulator = new RecordSimulator(tables, nights);
        var calibrated = new Calibration(tables, evidence, simulator).Fit(error);
        evidence.Counts.Lost = calibrated.Lost;
        return new RecordFit(
            tables with
            {
                Population = calibrated.Population,
            },
            calibrated,
            Reproduction.Of(calibrated.Population, evidence, simulator)
        );
    }

    /// <summary>A count with no dates is put on the first night. Only a log's nights are ever looked at.</summary>
    private static void AddRefusals(NightlyCounts counts, RefusalCount? refusals, BedCapacity capacity)
    {
        var positions = Names.Index([.. capacity.Shelters], shelter => shelter.Offer.Organization);
        RecordedRefusal Of(LoggedRefusal one) =>
            new(one.Day - 1, positions.TryGetValue(one.Shelter ?? "", out var shelter) ? shelter : null);

        counts.Refusals.AddRange(
            refusals?.Log?.Select(Of) ?? Enumerable.Repeat(default(RecordedRefusal), refusals?.Requests ?? 0)
        );
    }
}

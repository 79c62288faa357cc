using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine;
using ShelterPlan.Core.Populations;
using ShelterPlan.Core.Simulation;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Fitting;

/// <summary>
/// What a run of days had, in real records or in one replication. A figure is null if it is not recorded.
/// </summary>
internal sealed record PeriodFigures
{
    public double? Admissions { get; init; }

    /// <summary>The youth who never got a bed.</summary>
    public double? Lost { get; init; }

    /// <summary>With repeats.</summary>
    public double? Refusals { get; init; }

    /// <summary>The whole length of the stays that ended.</summary>
    public double? MeanStay { get; init; }

    public required double MeanYouth { get; init; }
}

/// <summary>Simulates what a case expected of some days that have since been recorded.</summary>
internal sealed class ForecastScore
{
    private const int Seed = 1;
    private const double YouthSimulated = 600_000;
    private const int FewestDraws = 39;
    private const int MostDraws = 999;

    private readonly SimulationModel model;
    private readonly WholeRange days;
    private readonly bool[] isCounted;
    private readonly PeriodFigures[] draws;

    /// <param name="tables">A case with a population.</param>
    /// <param name="days">Those that are scored.</param>
    /// <param name="shelters">Those that the records cover.</param>
    public ForecastScore(CaseTables tables, WholeRange days, HashSet<string> shelters)
    {
        this.days = days;
        model = SimulationModel.TurningAway(tables, AdmissionPolicy.Usual);
        isCounted = Array.ConvertAll(model.Capacity.Shelters, shelter => shelters.Contains(shelter.Offer.Organization));
        draws = new PeriodFigures[
            (int)Math.Clamp(YouthSimulated / Math.Max(1, model.Demand.YouthInDraw), FewestDraws, MostDraws)
        ];
        var team = new ThreadTeam(Environment.ProcessorCount);
        var simulators = new ThreadOwned<BedSimulator>(team, () => new BedSimulator(model) { Refusals = [] });
        var beds = model.Capacity.With([]);
        team.Run(draws.Length, Math.Max(1, draws.Length / (4 * team.Size)), (worker, from, to) =>
        {
            for (var draw = from; draw < to; draw++)
            {
                var youth = model.Demand.Draw(Seed, draw + 1, uncertainty: Uncertainty.Level);
                draws[draw] = Count(simulators[worker].Run(youth, beds, model.Admission), simulators[worker].Refusals!);
            }
        });
    }

    /// <summary>Where a figure was expected to fall, nine times in ten.</summary>
    public PredictionInterval RangeOf(Func<PeriodFigures, double?> figure) =>
        PredictionInterval.Of(draws.Select(figure).OfType<double>().DefaultIfEmpty());

    private bool Has(int day) => day >= days.From && day <= days.To;

    private PeriodFigures Count(ReadOnlySpan<Stay> stays, List<Refusal> refusals)
    {
        var first = (int)days.From;
        var last = (int)days.To;
        double admissions = 0;
        double nights = 0;
        double ended = 0;
        double endedNights = 0;
        foreach (ref readonly var stay in stays)
        {
            if (stay.State != StayState.Admitted || !PathwayNodes.IsBed(stay.Place) || !isCounted[stay.Shelter])
            {
                continue;
            }

            admissions += Has(stay.Starts) && stay.From != PathwayNodes.Resident ? 1 : 0;
            nights += stay.NightsIn(first, last);
            if (Has(stay.Ends - 1) && stay.Ends <= last)
            {
                ended++;
                endedNights += stay.Ends - stay.Starts;
            }
        }

        return new PeriodFigures
        {
            Admissions = admissions,
            Lost = Requests.Of(stays, first, last).NoBed,
            Refusals = refusals.Count(refusal => Has(refusal.Day)),
            MeanStay = ended > 0 ? endedNights / ended : null,
            MeanYouth = nights / (last + 1 - first),
        };
    }
}

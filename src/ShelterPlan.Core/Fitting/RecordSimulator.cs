using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine;
using ShelterPlan.Core.Populations;
using ShelterPlan.Core.Simulation;

namespace ShelterPlan.Core.Fitting;

/// <summary>
/// Simulates the records that a population would leave in today's beds. Every population meets the same draws.
/// </summary>
internal sealed class RecordSimulator
{
    private const int Seed = 1;
    private const double YouthSimulated = 60_000;
    private const int FewestDraws = 6;
    private const int MostDraws = 120;
    private const double MostYouth = 1_000_000;
    private const int FewestForDeviation = 3;

    // To count so many nights of shelters takes as long as to simulate one youth.
    private const double NightsForYouth = 4;

    private readonly SimulationModel model;
    private readonly ThreadTeam team = new(Environment.ProcessorCount);

    /// <param name="tables">A case with a population, which starts as the records do.</param>
    /// <param name="nights">The nights that the records cover, from 0.</param>
    public RecordSimulator(CaseTables tables, int[] nights)
    {
        model = SimulationModel.TurningAway(tables, AdmissionPolicy.Usual, tables.Population!.WarmUpDays);
        Beds = new RecordedBeds(model.Capacity, nights);
        var work = model.Demand.YouthInDraw + (model.Capacity.Shelters.Length * tables.HorizonDays / NightsForYouth);
        Draws = (int)Math.Clamp(YouthSimulated / work, FewestDraws, MostDraws);
    }

    public RecordedBeds Beds { get; }

    /// <summary>Enough for the means that a fit goes by.</summary>
    public int Draws { get; }

    /// <summary>Whether the rules and the types of bed leave some youth several shelters.</summary>
    public bool AcceptsSomeAtSeveral()
    {
        // Classes of youth are known only once they have been drawn.
        model.Demand.Draw(Seed, replication: 1);
        return Array.Exists(model.Admission.ByClass(), youth => youth.Beds.Length > 1);
    }

    public RecordSummary[] Simulate(Population population, int draws)
    {
        var own = model.With(population);
        var today = own.Capacity.With([]);

        // A count of refusals can make the youth many times those by whom the draws were set.
        draws = (int)Math.Clamp(MostYouth / own.Demand.YouthInDraw, FewestForDeviation, draws);
        var simulators = new ThreadOwned<BedSimulator>(team, () => new BedSimulator(own) { Refusals = [] });
        var summaries = new RecordSummary[draws];
        team.Run(draws, Math.Max(1, draws / (4 * team.Size)), (worker, from, to) =>
        {
            for (var draw = from; draw < to; draw++)
            {
                var youth = own.Demand.Draw(Seed, draw + 1, uncertainty: Uncertainty.Chance);
                var stays = simulators[worker].Run(youth, today, own.Admission);
                summaries[draw] = new RecordSummary(Count(stays, simulators[worker].Refusals!), Beds);
            }
        });
        return summaries;
    }

    private NightlyCounts Count(ReadOnlySpan<Stay> stays, List<Refusal> refusals)
    {
        var horizon = model.Days.Horizon;
        var counts = new NightlyCounts(Beds.Beds.Length, horizon);
        foreach (ref readonly var stay in stays)
        {
            if (stay.State == StayState.Admitted && PathwayNodes.IsBed(stay.Place))
            {
                var isAdmission = stay.Starts >= 1 && stay.From != PathwayNodes.Resident;
                counts.AddStay(stay.Shelter, stay.Starts - 1, stay.Ends - 1, isAdmission);
            }
        }

        counts.Lost = Requests.Of(stays, 1, horizon).NoBed;
        foreach (var (day, door) in refusals.Where(refusal => refusal.Day >= 1 && refusal.Day <= horizon))
        {
            counts.Refusals.Add(new RecordedRefusal(day - 1, door == FreeBeds.NoShelter ? null : door));
        }

        return counts;
    }
}

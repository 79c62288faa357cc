using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Populations;

namespace ShelterPlan.Core.Simulation;

/// <summary>A case as it is simulated: who comes, the beds that there are, and how they are given out.</summary>
internal sealed record SimulationModel
{
    private SimulationModel(CaseTables tables, AdmissionPolicy policy, BedDemand demand)
    {
        Tables = tables;
        Demand = demand;
        Capacity = new BedCapacity(tables, demand.Days, withExtraBeds: HasOverflow);
        Admission = new Admission(tables, Capacity.Shelters, demand.Classes, policy);
        Prices = new NightlyPrices(tables, Capacity);
        Links = demand.HasPathways && !HasOverflow ? StepOrder.Links(tables) : [];
    }

    /// <summary>The case, with the warm-up that is simulated.</summary>
    public CaseTables Tables { get; }

    public BedDemand Demand { get; }
    public BedCapacity Capacity { get; }
    public Admission Admission { get; init; }
    public NightlyPrices Prices { get; }

    /// <summary>The ways along which youth can be blocked.</summary>
    public List<Link> Links { get; }

    /// <summary>Null with overflow, and where no youth are drawn.</summary>
    public WarmUp? WarmUp { get; private init; }

    public SimulatedDays Days => Demand.Days;
    public bool HasOverflow => Demand.Planned is not null;

    /// <summary>The same beds and warm-up for other youth, with no overflow.</summary>
    public SimulationModel With(Population population)
    {
        var tables = Tables with { Population = population };
        return new(tables, Admission.Policy, new BedDemand(tables, Admission.Policy, withOverflow: false))
        {
            WarmUp = WarmUp,
        };
    }

    /// <summary>With no overflow and no extra beds, as in <c>size</c> and <c>simulate --turn-away</c>.</summary>
    /// <param name="tables">The case.</param>
    /// <param name="policy">How beds are given out.</param>
    /// <param name="warmUpDays">In place of the case's own warm-up, or of one that is added.</param>
    public static SimulationModel TurningAway(CaseTables tables, AdmissionPolicy policy, int? warmUpDays = null)
    {
        // A list on which nobody gives up is never full, so no warm-up could fill it.
        var patience = new Patience(tables, policy).LongestDrawn;
        var givesUpAfter = patience < Limits.Day ? patience : 0;
        var warmUp = tables.Population is null ? null : WarmUp.Of(tables, warmUpDays, givesUpAfter);
        var warmed = warmUp?.ApplyTo(tables, wasAsked: warmUpDays is not null) ?? tables;
        return new(warmed, policy, new BedDemand(warmed, policy, withOverflow: false)) { WarmUp = warmUp };
    }

    /// <summary>The same from the case's own start, even if that is empty, for setting beside a plan.</summary>
    public static SimulationModel TurningAwayAsPlanned(CaseTables tables, AdmissionPolicy policy)
    {
        var planned = PaperModel.Of(tables);
        return new(planned, policy, new BedDemand(planned, policy, withOverflow: false));
    }

    /// <summary>With the youth, the extra beds and the overflow that a plan has.</summary>
    public static SimulationModel WithOverflow(CaseTables tables, AdmissionPolicy policy, bool cutsStays = false)
    {
        var planned = PaperModel.Of(tables);
        return new(planned, policy, new BedDemand(planned, policy, withOverflow: true, cutsStays));
    }
}

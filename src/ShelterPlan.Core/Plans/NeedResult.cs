using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Plans;

/// <summary>How one need fared, in a plan or in a simulation. <c>Offer</c> is -1 when it is unmet.</summary>
internal readonly record struct NeedResult(int Offer, BySource Units, int Wait)
{
    /// <summary>The need's part of the cost, with the extra and overflow units that fell to it.</summary>
    public double Cost(Case source, int need) => Penalties(source.ServiceOf(need)) + Spending(source, need);

    public double Penalties(Service service) => (Wait * service.WaitCost) + (Units.Unmet * service.UnmetCost);

    /// <summary>The same with no penalties.</summary>
    public double Spending(Case source, int need) =>
        Offer < 0 ? 0 : Units.Spending(source.Offers[Offer], source.VisitCost(source.Needs[need].Youth, Offer));
}

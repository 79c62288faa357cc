using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Simulation;

/// <summary>The price of a night at each shelter, which a listed youth can have a preference for.</summary>
internal sealed class NightlyPrices
{
    private readonly Supply[] shelters;
    private readonly Dictionary<(int Person, int Shelter), double> preferences = [];

    public NightlyPrices(CaseTables tables, BedCapacity capacity)
    {
        shelters = capacity.Shelters;
        var people = tables.Preferences.IsEmpty ? [] : Names.Index(tables.Youth, youth => youth.Id);
        foreach (var row in tables.Preferences)
        {
            preferences[(people[row.Youth], capacity.ShelterOf(row.Organization, row.Service))] = row.VisitCost;
        }
    }

    public double Of(int person, int shelter) =>
        preferences.Count > 0 && preferences.TryGetValue((person, shelter), out var own)
            ? own
            : shelters[shelter].VisitCost;
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Files;

namespace ShelterPlan.Web.Editing;

/// <summary>The guide asks only about beds, so new answers leave a case's other services as they are.</summary>
internal static class AddedServices
{
    /// <summary>The tables that answers made, with the other services of a case.</summary>
    /// <param name="made">By the answers.</param>
    /// <param name="source">Null if the case has errors.</param>
    /// <param name="changes">To the names of its shelters.</param>
    public static CaseTables Into(CaseTables made, CaseTables? source, List<NameChange> changes)
    {
        var services = source?.Services.Where(service => !service.IsBed).ToList() ?? [];
        if (source is null || services.Count == 0)
        {
            return made;
        }

        bool IsAdded(string name) =>
            services.Exists(service => Names.Same(service.Name, name) || Names.Same(service.Category ?? "", name));

        string NewName(string shelter) => changes.Find(change => Names.Same(change.Old, shelter))?.New ?? shelter;

        var offers = source
            .Offers.Where(offer => IsAdded(offer.Service))
            .Select(offer => offer with { Organization = NewName(offer.Organization) })
            .Where(offer => made.Organizations.Any(one => Names.Same(one.Name, offer.Organization)));
        var population = made.Population!;
        return made with
        {
            Services = made.Services.AddRange(services),
            Offers = made.Offers.AddRange(offers),
            Roles = source.Roles,
            Population = population with
            {
                Demand = population.Demand.AddRange(
                    source.Population?.Demand.Where(row => IsAdded(row.Category)) ?? []
                ),
                Patterns = population.Patterns.AddRange(
                    source.Population?.Patterns.Where(row => IsAdded(row.Service)) ?? []
                ),
            },
        };
    }
}

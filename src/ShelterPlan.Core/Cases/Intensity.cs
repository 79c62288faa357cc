namespace ShelterPlan.Core.Cases;

/// <summary>One service of a category, with the way in which drawn youth use it.</summary>
internal sealed record Intensity(Service Service, NeedPattern Pattern)
{
    /// <summary>The services of a category that have a pattern. A lone bed needs none.</summary>
    public static Intensity[] AllOf(CaseTables tables, string category)
    {
        var services = tables.Services.Where(s => Names.Same(s.CategoryOrName, category)).ToList();
        var found = services
            .Join(
                tables.Population!.Patterns,
                service => service.Name,
                pattern => pattern.Service,
                (service, pattern) => new Intensity(service, pattern),
                Names.Comparer
            )
            .ToArray();
        if (found.Length == 0 && services is [{ IsBed: true } bed])
        {
            return [new Intensity(bed, new NeedPattern(bed.Name))];
        }

        return found;
    }
}

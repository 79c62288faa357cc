namespace ShelterPlan.Core.Cases.Scenarios;

/// <summary>Changes the population's stay, and those that types of bed have of their own.</summary>
internal static class StayChanges
{
    public static Population Apply(Change change, Population old, ImmutableArray<Service> services)
    {
        if (change.Row.Service is null)
        {
            return OfAll(change, old);
        }

        var patterns = old.Patterns;
        foreach (var bed in services.Where(service => service.IsBed && change.PicksService(service.Name)))
        {
            var pattern = old.PatternOf(bed.Name);
            var changed = Changed(change, WithMean(pattern ?? new NeedPattern(bed.Name), change, old), old);
            patterns = pattern is null ? patterns.Add(changed) : patterns.Replace(pattern, changed);
        }

        return old with
        {
            Patterns = patterns,
        };
    }

    private static Population OfAll(Change change, Population old)
    {
        if (change.Figure == Lever.Stay)
        {
            return old with { StayScale = change.New(old.StayScale) };
        }

        var changed = old with
        {
            Patterns = Change.Each(old.Patterns, row => row.StayMean is not null, row => Changed(change, row, old)),
        };
        if (old.StayDistribution == StayDistribution.Observed)
        {
            return changed;
        }

        return change.Figure == Lever.StayMean
            ? changed with
            {
                StayMean = change.New(old.StayMean),
            }
            : changed with
            {
                StaySd = change.New(old.StaySd),
            };
    }

    /// <summary>
    /// A type of bed that has the population's lognormal stay can take it over, and so change it alone.
    /// </summary>
    private static NeedPattern WithMean(NeedPattern pattern, Change change, Population population)
    {
        var inherits =
            change.Figure != Lever.Stay
            && pattern.StayMean is null
            && population.StayDistribution == StayDistribution.Lognormal;
        return inherits ? pattern with { StayMean = population.StayMean, StaySd = population.StaySd } : pattern;
    }

    private static NeedPattern Changed(Change change, NeedPattern old, Population population)
    {
        if (change.Figure == Lever.Stay)
        {
            return old with { StayScale = change.New(old.StayScale ?? 1) };
        }

        // Observed stays come before a mean, which would then change nothing.
        if (population.Stays.Any(stay => stay.Given is null && Names.Same(stay.Service, old.Service)))
        {
            return old;
        }

        return change.Figure == Lever.StayMean
            ? old with
            {
                StayMean = change.New(old.StayMean),
            }
            : old with
            {
                StaySd = change.New(old.StaySd),
            };
    }
}

using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Cases.Scenarios;

/// <summary>Changes the population's stay, and those that types of bed have of their own.</summary>
internal static class StayChanges
{
    private const int StaysListed = 4000;

    public static Population Apply(Change change, Population old, ImmutableArray<Service> services)
    {
        if (change.Row.Organization is { } shelter)
        {
            return AtShelter(change, old, shelter);
        }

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

    /// <summary>A shelter with no stays of its own starts from the population's, if all youth have the same.</summary>
    private static Population AtShelter(Change change, Population old, string shelter)
    {
        var own = old.Stays.Where(stay => Names.Same(stay.Organization, shelter)).ToList();
        var picked = own.FindAll(stay => stay.Service is null || change.PicksService(stay.Service));
        var before = own.Count > 0 ? picked : OfEveryone(old with { Stays = [.. old.CommonStays()] });
        var after = before.SelectMany(stay =>
            InWholeNights(stay with { Organization = shelter }, change.New((double)stay.Days))
        );
        return old with { Stays = [.. old.Stays.RemoveRange(picked), .. after] };
    }

    private static List<ObservedStay> OfEveryone(Population population)
    {
        if (population.MeanStay() is null)
        {
            return [];
        }

        if (population.StayByQuantile() is not { } at)
        {
            return [.. population.Stays];
        }

        var nights = Quantiles.Evenly(at, StaysListed).CountBy(stay => WholeNights.Of(stay, Limits.Day));
        return [.. nights.Select(count => new ObservedStay(count.Key, count.Value))];
    }

    /// <summary>The two nearest lengths, weighted so that they keep the mean.</summary>
    private static ObservedStay[] InWholeNights(ObservedStay stay, double nights)
    {
        var exact = Math.Clamp(nights, 1, Limits.Day - 1);
        var shorter = (int)exact;
        return
        [
            stay with
            {
                Days = shorter,
                Weight = stay.Weight * (shorter + 1 - exact),
            },
            stay with
            {
                Days = shorter + 1,
                Weight = stay.Weight * (exact - shorter),
            },
        ];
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
        if (population.CommonStays().Any(stay => stay.Given is null && Names.Same(stay.Service, old.Service)))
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

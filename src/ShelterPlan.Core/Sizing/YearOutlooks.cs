using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Populations;
using ShelterPlan.Core.Statistics;

namespace ShelterPlan.Core.Sizing;

/// <summary>How one year could go with the answer built. Its ranges allow for a demand that moves.</summary>
/// <param name="Year">Its days on which the targets hold.</param>
/// <param name="Added">The most added beds that it has at once.</param>
/// <param name="Youth">Those who ask.</param>
/// <param name="Share">The mean share who are not served, at today's level of demand.</param>
/// <param name="ShareRange">That share, nine times in ten.</param>
/// <param name="Beds">The added beds that would meet the targets in it. Null where that is not worked out.</param>
internal sealed record YearOutlook(
    TargetWindow Year,
    int Added,
    PredictionInterval Youth,
    double Share,
    PredictionInterval ShareRange,
    BedRange? Beds
);

/// <summary>The share of the nights in one type of bed, in a year counted from 0, that are of one group.</summary>
internal sealed record GroupNights(int Year, int Service, YouthGroup Group, double Share);

/// <summary>Looks at an answer one year at a time, whatever phases it was chosen in.</summary>
/// <param name="sampled">A case with a population.</param>
/// <param name="validation">The targets, on the validation sample.</param>
/// <param name="answer">The beds that were chosen.</param>
internal sealed class YearOutlooks(SampledCase sampled, Objective validation, int[] answer)
{
    private readonly CaseTables tables = sampled.Sized.Tables;
    private readonly Criteria criteria = validation.Evaluator.Criteria;
    private readonly Order[] orders = sampled.Choices.Orders(answer);

    public List<YearOutlook> All(bool hasBedRanges)
    {
        // The years of the records themselves are not ahead.
        if (
            tables.Population!.YearToYear == 0
            || tables.DayOf(tables.RecordsEnd) > tables.HorizonDays - Years.DaysInOne
        )
        {
            return [];
        }

        var years = Years.Of(tables);
        var byYear = criteria.Over(sampled.Model, years, tables.HorizonDays);
        var atLevel = new Evaluator(sampled.Validation, sampled.Model.Admission, byYear).Evaluate(
            orders,
            validation.Draws
        );

        // One year's range differs little from the next one's, so it takes many draws to show. Journeys are too slow.
        var draws = sampled.Model.Demand.HasPathways ? validation.Draws : sampled.Sizes.MostValidation;
        var moving = sampled.InSinglePeriods(orders, atLevel, draws);
        var aim = criteria.Targets.Leading;

        // A target for a share of single periods has allowed for the level already.
        var findsBeds = hasBedRanges && criteria.Targets.Confidence is null;
        var outlook = new List<YearOutlook>();
        foreach (var (window, year) in byYear.Windows.Index())
        {
            var added = new Buildout([.. orders.Where(order => order.DaysIn(year.First, year.Last) > 0)]).AtPeak();
            outlook.Add(
                new YearOutlook(
                    year,
                    added.Beds(tables),
                    PredictionInterval.Of(moving.ByPeriod(aim, window).Select(period => period.Whole)),
                    atLevel.Mean(aim, window).Share,
                    moving.RangeOf(aim, window),
                    findsBeds ? BedsIn(year, years.IndexOf(year.Phase), added) : null
                )
            );
        }

        return outlook;
    }

    public List<GroupNights> GroupNights()
    {
        if (criteria.Groups.Count == 1)
        {
            return [];
        }

        var years = TargetWindow.Of(Years.Of(tables), tables.HorizonDays);
        sampled.Validation.Take(sampled.Sizes.Rough);
        var groups = criteria.GroupsByClass();

        // By year, type of bed and group. The first group is all youth.
        var nights = new long[years.Count, tables.Services.Length, criteria.Groups.Count];
        sampled.Validation.Simulate(
            ..sampled.Sizes.Rough,
            sampled.Model.Capacity.With(orders),
            sampled.Model.Admission,
            (_, _, stays) =>
            {
                foreach (ref readonly var stay in stays)
                {
                    for (var year = 0; year < years.Count && stay.IsHosted && PathwayNodes.IsBed(stay.Place); year++)
                    {
                        foreach (var group in groups[stay.Class])
                        {
                            Interlocked.Add(
                                ref nights[year, stay.Place, group],
                                stay.NightsIn(years[year].First, years[year].Last)
                            );
                        }
                    }
                }
            }
        );
        return
        [
            .. from year in Enumerable.Range(0, years.Count)
            from service in Enumerable.Range(0, tables.Services.Length)
            from position in Enumerable.Range(1, criteria.Groups.Count - 1)
            where nights[year, service, position] > 0
            select new GroupNights(
                year,
                service,
                criteria.Groups[position]!,
                (double)nights[year, service, position] / nights[year, service, 0]
            ),
        ];
    }

    private BedRange BedsIn(TargetWindow year, int position, Buildout added)
    {
        // Beds that opened only in this year would start empty, and so too few would seem to be enough.
        var lasting = tables with
        {
            Phases = [tables.Phases[0] with { Budget = null }],
            Additions = [.. tables.Additions.Select(row => row with { TermYears = null })],
        };
        var choices = new BedChoices(new BuildChoices(lasting));
        var start = choices.Nothing;
        foreach (var order in added.Orders)
        {
            var place = choices.Places.Find(one =>
                choices.All[one[0]].Order is var own
                && own.Organization == order.Organization
                && own.Service == order.Service
            );
            start = choices.Add(start, place!, order.Units) ?? start;
        }

        var alone = new Evaluator(
            sampled.Search,
            sampled.Model.Admission,
            criteria.Over(sampled.Model, [year.Phase], year.Last)
        );
        var sensitivity = new Sensitivity(
            new Objective(alone, sampled.Sizes.Rough, choices),
            sampled.Sizes.Coarse,
            choices,
            start
        );
        return sensitivity.WithLevel(new YearLevels(tables).LogVariance(position)).Range(added.Beds(tables));
    }
}

using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Engine;
using ShelterPlan.Core.Investment;
using ShelterPlan.Core.Plans;
using ShelterPlan.Core.Simulation;

namespace ShelterPlan.Core.Sizing;

/// <summary>
/// All that a report tells of one buildout, in the mean period, from the day on which the targets hold.
/// </summary>
internal sealed class Breakdown
{
    public Breakdown(Evaluator evaluator, int replications, Order[] orders, bool byYear)
    {
        var sample = evaluator.Sample;
        var model = sample.Model;
        var horizon = model.Days.Horizon;
        var first = evaluator.Criteria.Windows[0].First;
        var years = byYear && model.Demand.HasPathways ? TargetWindow.Of(Years.Of(model.Tables), horizon) : [];
        var schedule = model.Capacity.With(orders);

        sample.Take(replications);
        var draws = new Draw[replications];
        var censuses = new ThreadOwned<BedCensus>(sample.Team, () => new BedCensus(model, schedule));
        var byClass = new ThreadOwned<Requests[]>(sample.Team, () => new Requests[model.Demand.Classes.All.Length]);
        evaluator.Simulate(orders, draws.Length, (worker, draw, stays) =>
        {
            var steps = sample[draw].Steps;
            var whole = model.Demand.HasPathways ? StayFlows.Of(model.Tables, steps, stays, 1, horizon) : null;
            var yearly = new Flows[years.Count];
            foreach (var (position, year) in years.Index())
            {
                yearly[position] =
                    years.Count == 1 ? whole! : StayFlows.Of(model.Tables, steps, stays, year.First, year.Last);
            }

            censuses[worker].Count(stays);
            draws[draw] = new Draw(
                Requests.Of(stays, first, horizon, byClass[worker]),
                first > 1 ? Requests.Of(stays, 1, first - 1) : default,
                censuses[worker].OccupancyOfAll(first, horizon),
                whole,
                yearly,
                NightsOf(stays, first, horizon)
            );
        });

        Requests = Mean(draws.Select(draw => draw.Requests));
        BeforeTargets = Mean(draws.Select(draw => draw.Before));
        Occupancy = draws.Aggregate(default(Occupancy), (sum, draw) => sum + draw.Occupancy).Share;
        NightsWithoutBed = draws.Average(draw => draw.Nights.WithoutBed);
        VoucherNights = draws.Average(draw => draw.Nights.OnVouchers);
        Groups = GroupsOf(model.Demand.Classes, byClass.All, draws.Length);
        Flows = model.Demand.HasPathways ? Flows.Mean([.. draws.Select(draw => draw.Flows!)]) : null;
        ByYear = [.. years.Select((_, year) => Flows.Mean([.. draws.Select(draw => draw.ByYear[year])]))];
    }

    public Requests Requests { get; }

    /// <summary>Those of the days before the targets hold.</summary>
    public Requests BeforeTargets { get; }

    public double Occupancy { get; }

    /// <summary>Of waiting, and of the stays that youth did not get.</summary>
    public double NightsWithoutBed { get; }

    public double VoucherNights { get; }

    /// <summary>With those that have no youth.</summary>
    public List<GroupOutcome> Groups { get; }

    /// <summary>Over the whole period. Null unless the case has pathways.</summary>
    public Flows? Flows { get; }

    /// <summary>The same in each of the case's <see cref="Years"/>, if that was asked for.</summary>
    public List<Flows> ByYear { get; }

    /// <summary>
    /// The groups that have youth, each with the same group of another buildout as its <c>Earlier</c>.
    /// </summary>
    public List<GroupOutcome> GroupsBeside(Breakdown earlier)
    {
        var before = earlier.Groups.ToDictionary(group => (group.Attribute, group.Value));
        GroupOutcome Before(GroupOutcome group) =>
            before.GetValueOrDefault((group.Attribute, group.Value)) ?? new(group.Attribute, group.Value);

        return [.. Groups.Where(group => group.Youth > 0).Select(group => group with { Earlier = Before(group) })];
    }

    private static Requests Mean(IEnumerable<Requests> draws) =>
        draws.Aggregate((a, b) => a + b).MeanOver(draws.Count());

    private static Nights NightsOf(ReadOnlySpan<Stay> stays, int first, int last)
    {
        long withoutBed = 0;
        long onVouchers = 0;
        foreach (ref readonly var stay in stays)
        {
            if (stay.IsMissed || stay.Starts > stay.Asks || stay.VoucherNights > 0)
            {
                withoutBed += stay.NightsWithoutBedIn(first, last);
                onVouchers += stay.VoucherNightsIn(first, last);
            }
        }

        return new Nights(withoutBed, onVouchers);
    }

    // The counts are whole numbers, so their sums do not depend on which thread had which draw.
    private static List<GroupOutcome> GroupsOf(YouthClasses classes, IEnumerable<Requests[]> byClass, int draws)
    {
        var groups = new GroupTotals(classes);
        foreach (var (number, requests) in byClass.SelectMany(own => own.Index()))
        {
            groups.Add(number, requests);
        }

        return GroupOutcome.Mean(groups.All, draws);
    }

    private readonly record struct Nights(long WithoutBed, long OnVouchers);

    private sealed record Draw(
        Requests Requests,
        Requests Before,
        Occupancy Occupancy,
        Flows? Flows,
        Flows[] ByYear,
        Nights Nights
    );
}

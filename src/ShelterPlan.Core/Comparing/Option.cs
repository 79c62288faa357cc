using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Cases.Scenarios;
using ShelterPlan.Core.Investment;

namespace ShelterPlan.Core.Comparing;

/// <summary>A scenario that a board could choose, with what it costs.</summary>
/// <param name="Row">Its row of the options table, or an empty one if it has none.</param>
/// <param name="Changes">What it changes.</param>
/// <param name="Costs">What is paid for it.</param>
internal sealed record Option(PricedOption Row, ScenarioChange[] Changes, List<CostItem> Costs)
{
    public string Name => Row.Scenario;

    /// <summary>Whether it is in the options table, and not only priced from the case.</summary>
    public bool IsListed { get; init; }

    /// <summary>Whether it is one of the shares of today's vouchers that a cut tries to give up.</summary>
    public bool IsTrim { get; private init; }

    /// <summary>Whether it rests on a guess at what youth or staff would do.</summary>
    public bool HasEffect => Changes.Any(Levers.IsEffect);

    public bool Saves => Costs.Sum(cost => cost.Yearly) < 0;

    /// <summary>Whether it makes youth leave a bed sooner, by a new or a lower limit on stays.</summary>
    public bool LimitsStays(CaseTables tables) =>
        Scenario
            .With(tables, Changes)
            .Services.Zip(tables.Services)
            .Any(bed => bed.First.MaxNights < (bed.Second.MaxNights ?? Limits.Day));

    /// <summary>Whether it saves money by leaving some service with fewer appointments.</summary>
    public bool CutsStaff(CaseTables tables)
    {
        var changed = Scenario.With(tables, Changes);
        return Saves
            && tables.Offers.Any(offer =>
                !tables.IsBed(offer.Service) && CapacityChange.Of(offer, tables, changed)?.Mean < 0
            );
    }

    /// <summary>Ways to take part of a cut from today's vouchers. None if the case has none with a price.</summary>
    public static IEnumerable<Option> FewerVouchers(CaseTables tables, double cut)
    {
        const int Sizes = 4;
        var spent = Vouchers.YearlyCostIn(tables) ?? 0;
        for (var size = 1; size <= Sizes && spent > 0; size++)
        {
            var saving = Math.Min(cut, spent) * size / Sizes;
            var share = saving / spent;
            var name = FormattableString.Invariant($"{Math.Clamp(100 * share, 1, 100):0}% fewer vouchers");
            ScenarioChange[] changes =
            [
                new(name, Lever.VoucherNights) { Plus = -share * (tables.VoucherNights ?? 0) },
                new(name, Lever.VoucherBudget) { Plus = -share * (tables.VoucherBudget ?? 0) },
            ];
            yield return new Option(new(name), changes, [new(name, -saving)]) { IsTrim = true };
        }
    }

    /// <summary>The same option if its effect is so many times that which was stated.</summary>
    public Option WithEffect(double strength) =>
        this with
        {
            Changes = Array.ConvertAll(Changes, one => Levers.IsEffect(one) ? one with { Strength = strength } : one),
        };
}

/// <summary>A scenario that nobody chooses, such as more youth coming.</summary>
internal sealed record Outlook(string Name, ScenarioChange[] Changes);

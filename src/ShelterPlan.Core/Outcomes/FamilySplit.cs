using ShelterPlan.Core.Cases;
using ShelterPlan.Core.Plans;

namespace ShelterPlan.Core.Outcomes;

/// <summary>
/// The extra and overflow places of each night, with beds apart from family units, since neither stands in for the
/// other.
/// </summary>
internal sealed class FamilySplit(CaseTables tables)
{
    private readonly long[] beds = new long[tables.HorizonDays + 1];
    private readonly long[] units = new long[tables.HorizonDays + 1];

    /// <summary>As <see cref="Peaks"/>, for a whole plan.</summary>
    public static Dictionary<Measure, double> PeaksOf(PlanUsage usage)
    {
        if (!usage.Case.Tables.HasFamilyUnits)
        {
            return [];
        }

        var split = new FamilySplit(usage.Case.Tables);
        foreach (var offer in usage.Offers.Where(offer => offer.Service.IsBed))
        {
            foreach (var (day, _, places) in offer.Daily())
            {
                split.Add(offer.Service, day, places.Beyond);
            }
        }

        return split.Peaks(usage.Case.Horizon);
    }

    public void Add(Service service, int day, long places) => (service.IsFamilyUnit ? units : beds)[day] += places;

    /// <summary>
    /// Each type's own peak in the first <paramref name="nights"/>. None if the case has no family units.
    /// </summary>
    public Dictionary<Measure, double> Peaks(int nights)
    {
        if (!tables.HasFamilyUnits)
        {
            return [];
        }

        return new()
        {
            [Measure.PeakAddedSingleBeds] = beds.Take(nights + 1).Max(),
            [Measure.PeakAddedFamilyUnits] = units.Take(nights + 1).Max(),
        };
    }
}

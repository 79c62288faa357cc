namespace ShelterPlan.Core.Plans;

/// <summary>A count of full-time staff, over the whole period and in the busiest tenth of its weeks.</summary>
internal readonly record struct MeanAndBusy(double Mean, double Busy);

/// <summary>The full-time staff of one role at one shelter, or at several together.</summary>
/// <param name="Role">Their role.</param>
/// <param name="Shelter">Where they are.</param>
/// <param name="There">Those whom the appointments that are free for the case's youth stand for.</param>
/// <param name="InUse">Further staff, who serve people outside the case.</param>
/// <param name="Needed">To give the case's youth every visit in the shelter.</param>
/// <param name="Short">Those needed beyond those there. Spare time at one shelter does not count at another.</param>
/// <param name="HiringCost">A year of the staff who are short on average.</param>
/// <param name="ReferralCost">A year of referring out the work that they would do. Null if that has no price.</param>
internal sealed record StaffTotals(
    string Role,
    string Shelter,
    double There,
    double InUse,
    MeanAndBusy Needed,
    MeanAndBusy Short,
    double HiringCost,
    double? ReferralCost
)
{
    public static StaffTotals Sum(IEnumerable<StaffTotals> some, double weight = 1)
    {
        var all = some.ToList();
        double Total(Func<StaffTotals, double> part) => weight * all.Sum(part);

        return all[0] with
        {
            There = Total(one => one.There),
            InUse = Total(one => one.InUse),
            Needed = new(Total(one => one.Needed.Mean), Total(one => one.Needed.Busy)),
            Short = new(Total(one => one.Short.Mean), Total(one => one.Short.Busy)),
            HiringCost = Total(one => one.HiringCost),
            ReferralCost = all.Exists(one => one.ReferralCost is null) ? null : Total(one => one.ReferralCost ?? 0),
        };
    }
}

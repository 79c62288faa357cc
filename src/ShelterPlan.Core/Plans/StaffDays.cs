using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Plans;

/// <summary>The work of one role at one shelter on each day, in full-time staff. Index 0 is day 1.</summary>
internal sealed class StaffDays(int days)
{
    public const int DaysInWeek = 7;

    private const double BusyShare = 0.1;

    // Smaller differences are rounding.
    private const double Least = 1e-9;

    /// <summary>The staff who are free for the case's youth.</summary>
    public double[] There { get; } = new double[days];

    /// <summary>The work for people outside the case.</summary>
    public double[] InUse { get; } = new double[days];

    /// <summary>The work for the case's youth.</summary>
    public double[] Work { get; } = new double[days];

    /// <summary>What all that work would cost if it were referred out. Null if some of it has no price.</summary>
    public double? PriceOfWork { get; set; } = 0;

    public StaffTotals Totals(Role role, string shelter)
    {
        double[] lacking = [.. Work.Zip(There, (wanted, there) => wanted - there)];
        var shortage = lacking.Average() > Least ? lacking.Average() : 0;
        return new StaffTotals(
            role.Name,
            shelter,
            There.Average(),
            InUse.Average(),
            new MeanAndBusy(Work.Average(), Busy(Work)),
            new MeanAndBusy(shortage, Busy(lacking) > Least ? Busy(lacking) : 0),
            shortage * role.YearlyCost,
            shortage > 0 ? ReferralCost(lacking, hired: shortage) : 0
        );
    }

    /// <summary>Part of a week at the end is left out, since it may be all weekdays or all weekend.</summary>
    private static double Busy(double[] daily)
    {
        var weeks = daily
            .Chunk(DaysInWeek)
            .Where(week => week.Length == DaysInWeek)
            .Select(week => week.Average())
            .ToList();
        var busiest = weeks.OrderDescending().Take((int)Math.Ceiling((BusyShare * weeks.Count) - Least));
        return Math.Max(daily.Average(), busiest.DefaultIfEmpty(double.NegativeInfinity).Average());
    }

    /// <summary>New staff are paid in quiet weeks too, but spare referrals only when there is work for them.</summary>
    private double? ReferralCost(double[] lacking, double hired)
    {
        var done = lacking.Chunk(DaysInWeek).Sum(week => week.Length * Math.Clamp(week.Average(), 0, hired));
        return PriceOfWork * done / Work.Sum() / Years.Counted(days);
    }
}

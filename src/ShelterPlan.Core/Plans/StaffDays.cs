using ShelterPlan.Core.Cases;

namespace ShelterPlan.Core.Plans;

/// <summary>The days from <c>First</c> to the one before <c>End</c>.</summary>
internal readonly record struct DayRun(int First, int End)
{
    public int Count => End - First;
}

/// <summary>The work of one role at one shelter on each day, in full-time staff. Index 0 is day 1.</summary>
internal sealed class StaffDays(int days)
{
    public const int DaysInWeek = 7;

    private const double BusyShare = 0.1;

    // Smaller differences are rounding.
    private const double Least = 1e-9;

    // The part of the work that offers with no limit do.
    private readonly double[] covered = new double[days];

    /// <summary>The staff whose slots are free for the case's youth.</summary>
    public double[] Slots { get; } = new double[days];

    /// <summary>The staff whose slots serve people outside the case.</summary>
    public double[] InUse { get; } = new double[days];

    /// <summary>The work for the case's youth.</summary>
    public double[] Work { get; } = new double[days];

    /// <summary>What all that work would cost if it were referred out. Null if some of it has no price.</summary>
    public double? PriceOfWork { get; set; } = 0;

    public void AddWork(DayRun run, double staff, bool isCovered)
    {
        for (var day = run.First; day < run.End; day++)
        {
            Work[day - 1] += staff;
            covered[day - 1] += isCovered ? staff : 0;
        }
    }

    /// <summary>Takes over as much of what another shelter lacks as there is spare time for.</summary>
    public void TakeWorkFrom(StaffDays other)
    {
        var before = other.Work.Sum();
        var own = Lacking();
        var theirs = other.Lacking();
        for (var day = 0; day < days; day++)
        {
            var moved = Math.Max(0, Math.Min(-own[day], theirs[day]));
            Work[day] += moved;
            other.Work[day] -= moved;
        }

        if (other.Work.Sum() < before)
        {
            var price = other.PriceOfWork * (1 - (other.Work.Sum() / before));
            PriceOfWork += price;
            other.PriceOfWork -= price;
        }
    }

    public StaffTotals Totals(Role role, string shelter)
    {
        var lacking = Lacking();
        var shortage = lacking.Average() > Least ? lacking.Average() : 0;
        return new StaffTotals(
            role.Name,
            shelter,
            ByWeek(Slots).Average() + covered.Average(),
            ByWeek(InUse).Average(),
            new MeanAndBusy(Work.Average(), Busy(Work)),
            new MeanAndBusy(shortage, Busy(lacking) > Least ? Busy(lacking) : 0),
            shortage * role.YearlyCost,
            shortage > 0 ? ReferralCost(lacking, hired: shortage) : 0
        );
    }

    /// <summary>
    /// Each day at the mean of its week. Part of a week at the end may be all weekdays, so it takes the last seven
    /// days.
    /// </summary>
    private static double[] ByWeek(double[] daily)
    {
        var weekly = new double[daily.Length];
        for (var first = 0; first < daily.Length; first += DaysInWeek)
        {
            var end = Math.Min(daily.Length, first + DaysInWeek);
            weekly.AsSpan(first..end).Fill(daily[Math.Max(0, end - DaysInWeek)..end].Average());
        }

        return weekly;
    }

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

    private double[] Lacking() => [.. ByWeek(Slots).Select((slots, day) => Work[day] - covered[day] - slots)];

    /// <summary>New staff are paid in quiet weeks too, but spare referrals only when there is work for them.</summary>
    private double? ReferralCost(double[] lacking, double hired)
    {
        var done = lacking.Chunk(DaysInWeek).Sum(week => week.Length * Math.Clamp(week.Average(), 0, hired));
        return PriceOfWork * done / Work.Sum() / Years.Counted(days);
    }
}
